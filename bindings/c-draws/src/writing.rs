//! An outcome as the bytes of a file.

use std::ffi::c_char;
use std::io::Write;
use std::ptr::null_mut;

use entropool_draws::{Json, OutputFormat, PlainTerms, Problem, Provenance};

use crate::arguments::{bad_value, optional_text, places, shared};
use crate::bytes::{Written, append};
use crate::cells::private_table;
use crate::core_library::ep_status;
use crate::guard::{Attempt, create, destroy, guard, part, parts};
use crate::outcomes::{Made, ep_outcome};
use crate::problems::ep_problem;

/// To write the header and each pick's record, with the columns that the draw adds, as the command
/// prints them. For a trial, its lists.
pub const EP_WRITE_ROWS: i32 = 0;
/// To write each pick's record number from 1 on a line, with a tab and its group if it has one.
pub const EP_WRITE_POSITIONS: i32 = 1;
/// To write the rows of `ep_outcome_private_cells`, under their header.
pub const EP_WRITE_PRIVATE_ROWS: i32 = 2;
/// To write the result of a public draw, which `ep_result_verify` checks. Only as text.
pub const EP_WRITE_RESULT: i32 = 3;
/// To write the outcome of any job as the command's --json does. Only as text.
pub const EP_WRITE_JSON: i32 = 4;
/// To write a line for each pick that is safe to show, such as "winner 1: record 4: Oak". Only as text.
pub const EP_WRITE_WORDS: i32 = 5;
/// To write the rows of `EP_WRITE_ROWS` with an apostrophe before each cell of a text that a spreadsheet
/// would run as a formula. Those of a public draw, a workbook or a trial always have it.
pub const EP_WRITE_SPREADSHEET_ROWS: i32 = 6;

/// Rows as the list has them, in UTF-8 and with LF.
pub const EP_FORMAT_TEXT: i32 = 0;
/// That text, compressed with gzip.
pub const EP_FORMAT_GZIP: i32 = 1;
/// That text, compressed with zstd.
pub const EP_FORMAT_ZSTD: i32 = 2;
/// An .xlsx file, in which text stays text.
pub const EP_FORMAT_WORKBOOK: i32 = 3;

/// Bytes that were written. They stay valid when their outcome is freed.
pub struct ep_buffer {
    /// With a terminator.
    bytes: Vec<u8>,
    warning: Option<ep_problem>,
}

impl ep_buffer {
    fn of(Written(mut bytes): Written, warning: Option<&Problem>) -> Attempt<Self> {
        append(&mut bytes, &[0])?;
        Ok(Self { bytes, warning: warning.map(ep_problem::of) })
    }
}

fn format_of(format: i32) -> Attempt<OutputFormat> {
    match format {
        EP_FORMAT_TEXT => Ok(OutputFormat::Text),
        EP_FORMAT_GZIP => Ok(OutputFormat::Gzip),
        EP_FORMAT_ZSTD => Ok(OutputFormat::Zstd),
        EP_FORMAT_WORKBOOK => Ok(OutputFormat::Workbook),
        _ => Err(bad_value(&format!("{format} is no EP_FORMAT_ value"))),
    }
}

fn as_json(made: &Made) -> Attempt<&dyn Json> {
    match made {
        Made::Preview(own) => Ok(own),
        Made::Picks(own) => Ok(own),
        Made::Blocks(own) => Ok(own),
        Made::Sealed(own) => Ok(own),
        Made::Inspection(own) => Ok(own),
        Made::Drawn(own) => Ok(own),
        Made::Plan(_) => Err(made.lacks("JSON but its text")),
    }
}

fn write(made: &Made, what: i32, format: OutputFormat) -> Attempt<ep_buffer> {
    let drawn = || made.drawn().ok_or_else(|| made.lacks("records that were drawn"));
    let (mut to, mut warning) = (Written::default(), None);
    match (what, made) {
        (EP_WRITE_ROWS | EP_WRITE_SPREADSHEET_ROWS, Made::Blocks(blocks)) => {
            blocks.write(&mut to, format)?
        }
        (EP_WRITE_ROWS, _) => {
            drawn()?.write(&mut to, format)?;
            warning = drawn()?.warning_on_writing(format);
        }
        (EP_WRITE_SPREADSHEET_ROWS, _) => {
            drawn()?.write_for_spreadsheet(&mut to, format)?;
            warning = drawn()?.warning_on_writing(format);
        }
        (EP_WRITE_POSITIONS, _) => drawn()?.write_positions(&mut to, format)?,
        (EP_WRITE_PRIVATE_ROWS, _) => private_table(made)?.write(&mut to, format)?,
        (EP_WRITE_RESULT | EP_WRITE_JSON | EP_WRITE_WORDS, _) if format != OutputFormat::Text => {
            return Err(bad_value("a result, JSON and words are written only as text"));
        }
        (EP_WRITE_RESULT, Made::Drawn(drawn)) => drawn.write_result(&mut to)?,
        (EP_WRITE_RESULT, _) => return Err(made.lacks("result, which takes a public draw")),
        (EP_WRITE_JSON, _) => as_json(made)?.write_json(&mut to, &PlainTerms)?,
        (EP_WRITE_WORDS, _) => {
            for entry in drawn()?.entries()? {
                append(&mut to.0, format!("{entry}\n").as_bytes())?;
            }
        }
        _ => return Err(bad_value(&format!("{what} is no EP_WRITE_ value"))),
    }
    ep_buffer::of(to, warning)
}

/// Writes an outcome into a new buffer. `what` is an `EP_WRITE_` value, and `format` an `EP_FORMAT_` one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_write(
    outcome: *const ep_outcome,
    what: i32,
    format: i32,
    out: *mut *mut ep_buffer,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || write(&shared("outcome", outcome)?.made, what, format_of(format)?))
    }
}

/// Writes the header and the records of each group of an assignment, with no added column, into new
/// buffers at `out[0..groups)`. After a failure all are null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_write_groups(
    outcome: *const ep_outcome,
    format: i32,
    groups: usize,
    out: *mut *mut ep_buffer,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let out = places("out", out, groups)?;
            out.iter_mut().for_each(|buffer| _ = buffer.write(null_mut()));
            let (made, format) = (&shared("outcome", outcome)?.made, format_of(format)?);
            let drawn = made.drawn().ok_or_else(|| made.lacks("records that were drawn"))?;
            let mut files = Vec::from_iter(out.iter().map(|_| Written::default()));
            let to = files.iter_mut().map(|file| (file as &mut dyn Write, format));
            drawn.write_groups(&mut Vec::from_iter(to))?;
            let buffers = files.into_iter().map(|file| ep_buffer::of(file, None));
            for (buffer, out) in buffers.collect::<Attempt<Vec<_>>>()?.into_iter().zip(out) {
                out.write(Box::into_raw(buffer.into()));
            }
            Ok(())
        })
    }
}

/// Writes a working paper, from which someone else can repeat a sample, an assignment or a trial.
///
/// The three texts are lines that only the caller knows, and may be null: on the list's `files`, on
/// the `source` of the randomness, and on how to `repeat` the draw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_write_paper(
    outcome: *const ep_outcome,
    files: *const c_char,
    source: *const c_char,
    repeat: *const c_char,
    out: *mut *mut ep_buffer,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let lines = |name, text| {
                let text = optional_text(name, text);
                text.map(|text| text.unwrap_or_default().lines().map(String::from).collect())
            };
            let mut from = Provenance::default();
            (from.files, from.source) = (lines("files", files)?, lines("source", source)?);
            from.repeat = lines("repeat", repeat)?;
            let paper = match &shared("outcome", outcome)?.made {
                Made::Blocks(blocks) => blocks.paper(&from),
                Made::Picks(outcome) => outcome.paper(&from, &PlainTerms)?,
                other => return Err(other.lacks("working paper")),
            };
            ep_buffer::of(Written(paper.into()), None)
        })
    }
}

/// Its bytes. A zero byte follows them, which `*len` does not count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_buffer_bytes(
    buffer: *const ep_buffer,
    len: *mut usize,
) -> *const c_char {
    // SAFETY: the caller vouches for the pointers.
    unsafe { parts(buffer, len, |own| Some(own.bytes.split_last()?.1)) }.cast()
}

/// A warning that its rows are not what a reader of their format expects, or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_buffer_warning(buffer: *const ep_buffer) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(buffer, |own| own.warning.as_ref()) }
}

/// Frees a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_buffer_free(buffer: *mut ep_buffer) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(buffer) }
}
