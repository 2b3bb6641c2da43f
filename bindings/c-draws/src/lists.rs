//! Lists, from files' bytes or from columns.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

use entropool_draws::entropool::MAX_OUTPUT;
use entropool_draws::text::quoted;
use entropool_draws::{Column, Columns, Kind, List, Options, Problem};

use crate::arguments::{array, bad_value, exclusive, file_name, shared, text};
use crate::bytes::{Contents, append, collected};
use crate::core_library::ep_status;
use crate::guard::{Attempt, Failure, create, destroy, guard};
use crate::options::ep_options;
use crate::problems::ep_problem;

/// The records to draw from. Any number of jobs may use one list.
pub struct ep_list {
    content: Content,
    reading: ep_options,
}

enum Content {
    Files(Vec<(String, Contents)>),
    Columns { records: usize, columns: Arc<Columns<'static>> },
}

impl ep_list {
    pub(crate) fn of_file(name: String, contents: Contents, reading: ep_options) -> Self {
        Self { content: Content::Files(vec![(name, contents)]), reading }
    }

    /// The list and the options of a job with these `rules`.
    pub(crate) fn under(&self, mut rules: ep_options) -> Attempt<(List<'static>, Options)> {
        rules.inherit(&self.reading)?;
        let list = match &self.content {
            Content::Files(files) => {
                List::from(Vec::from_iter(files.iter().map(|(name, bytes)| bytes.named(name))))
            }
            Content::Columns { columns, .. } => columns.clone().into(),
        };
        Ok((list.at_most(rules.most_records.unwrap_or(u64::MAX)), rules.options))
    }

    fn files(&mut self) -> Attempt<&mut Vec<(String, Contents)>> {
        let Content::Files(files) = &mut self.content else {
            return Err(Failure::misuse(Kind::Conflict, "a list of columns takes no file"));
        };
        Ok(files)
    }
}

/// The body of a call that adds a column. `make` gets its name and the number of its cells.
///
/// # Safety
/// Each pointer is null or valid.
unsafe fn add_column(
    list: *mut ep_list,
    name: *const c_char,
    problem: *mut *mut ep_problem,
    make: impl FnOnce(&str, usize) -> Attempt<Column<'static>>,
) -> ep_status {
    // SAFETY: by the contract above.
    unsafe {
        guard(problem, || {
            let (list, name) = (exclusive("list", list)?, text("name", name)?);
            let Content::Columns { records, columns } = &mut list.content else {
                return Err(Failure::misuse(Kind::Conflict, "a list of files takes no column"));
            };
            let column = make(name, *records)?;
            Ok(Arc::make_mut(columns).add(name, column)?)
        })
    }
}

/// Names the first cell that is not UTF-8.
fn packed(name: &str, bytes: Vec<u8>, offsets: Vec<i64>) -> Attempt<Column<'static>> {
    let refuse = |at: usize| {
        let index = offsets.partition_point(|&offset| offset <= at as i64).saturating_sub(1);
        let cause =
            format!("the cell at index {index} of the column {} is not UTF-8", quoted(name));
        Failure::from(Problem::new(Kind::Encoding, &cause))
    };
    let text =
        String::from_utf8(bytes).map_err(|error| refuse(error.utf8_error().valid_up_to()))?;
    match offsets.iter().find(|&&offset| !text.is_char_boundary(offset as usize)) {
        Some(&offset) => Err(refuse(offset as usize - 1)),
        None => Ok(Column::packed(text, offsets)),
    }
}

/// # Safety
/// Each of the `cells` is null or a string.
unsafe fn of_strings(name: &str, cells: &[*const c_char]) -> Attempt<Column<'static>> {
    let (mut bytes, mut offsets) = (Vec::new(), collected((0..cells.len() + 1).map(|_| 0))?);
    for (&cell, end) in cells.iter().zip(&mut offsets[1..]) {
        if !cell.is_null() {
            // SAFETY: by the contract above.
            append(&mut bytes, unsafe { CStr::from_ptr(cell) }.to_bytes())?;
        }
        *end = bytes.len() as i64;
    }
    packed(name, bytes, offsets)
}

/// Makes a list from a copy of a file's bytes: lines, a table, JSON Lines or a workbook, which may be
/// compressed with gzip or zstd.
///
/// `name` may be null. One such as "people.csv" tells the format. `reading` may be null, and holds
/// only options for reading the list. A job may give more of those, and its own values come first.
///
/// What is wrong with the bytes shows in the job, since the columns that its rules name help to tell
/// a header. `ep_list_preview` looks at a list without any rules.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_read(
    bytes: *const c_void,
    len: usize,
    name: *const c_char,
    reading: *const ep_options,
    out: *mut *mut ep_list,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let reading = ep_options::copy("reading", reading)?;
            reading.check_only_reading()?;
            Ok(ep_list::of_file(file_name(name), Contents::copy("bytes", bytes, len)?, reading))
        })
    }
}

/// Adds bytes to the end of a list's last file, which can thus arrive piece by piece.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_bytes(
    list: *mut ep_list,
    bytes: *const c_void,
    len: usize,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let (_, last) = exclusive("list", list)?.files()?.last_mut().expect("the first file");
            last.append(array("bytes", bytes.cast(), len)?)
        })
    }
}

/// Adds one more file to a list of `ep_list_read`. A job refuses files whose headers differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_file(
    list: *mut ep_list,
    bytes: *const c_void,
    len: usize,
    name: *const c_char,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let files = exclusive("list", list)?.files()?;
            files.push((file_name(name), Contents::copy("bytes", bytes, len)?));
            Ok(())
        })
    }
}

/// Makes a list of so many rows, at most `EP_MAX_OUTPUT`, which has no column yet.
///
/// Each column has a cell for each row, and is copied. Give those that the rules name, and one such as
/// an id if they can all be empty: a row with nothing in any cell is no record, as in a file. An
/// outcome's numbers still count such a row, but those of a public draw count only its list's records.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_new(records: usize, out: *mut *mut ep_list) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        create(out, null_mut(), || {
            if records as u64 > MAX_OUTPUT {
                return Err(Failure::misuse(Kind::TooLarge, "a list has at most 2^40 rows"));
            }
            let content = Content::Columns { records, columns: Columns::new(records).into() };
            Ok(ep_list { content, reading: ep_options::default() })
        })
    }
}

/// Adds a column of strings, of which a null one is an empty cell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_text(
    list: *mut ep_list,
    name: *const c_char,
    cells: *const *const c_char,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        add_column(list, name, problem, |name, rows| of_strings(name, array("cells", cells, rows)?))
    }
}

/// Adds a column of texts that lie end to end in `len` bytes, as in Arrow.
///
/// Cell `i` runs from `offsets[i]` to `offsets[i + 1]`, so there is one more offset than rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_packed(
    list: *mut ep_list,
    name: *const c_char,
    text: *const c_char,
    len: usize,
    offsets: *const i64,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        add_column(list, name, problem, |name, rows| {
            let bytes = array("text", text.cast::<u8>(), len)?;
            let offsets = array("offsets", offsets, rows.saturating_add(1))?;
            let (first, last) = (offsets[0], offsets[rows]);
            if !offsets.is_sorted() || first < 0 || last > len as i64 {
                let name = quoted(name);
                let cause =
                    format!("the offsets of the column {name} do not ascend within its text");
                return Err(bad_value(&cause));
            }
            let bytes = collected(bytes[first as usize..last as usize].iter().copied())?;
            packed(name, bytes, collected(offsets.iter().map(|offset| offset - first))?)
        })
    }
}

/// Adds a column in which the cell of row `i` is `values[codes[i]]`, one of `count` strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_coded(
    list: *mut ep_list,
    name: *const c_char,
    values: *const *const c_char,
    count: usize,
    codes: *const u32,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        add_column(list, name, problem, |name, rows| {
            let (values, codes) = (array("values", values, count)?, array("codes", codes, rows)?);
            if let Some(row) = codes.iter().position(|&code| code as usize >= count) {
                let name = quoted(name);
                let cause = format!("the code at index {row} of the column {name} has no value");
                return Err(bad_value(&cause));
            }
            Ok(of_strings(name, values)?.coded(collected(codes.iter().copied())?))
        })
    }
}

/// Adds a column of whole numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_int64(
    list: *mut ep_list,
    name: *const c_char,
    cells: *const i64,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        add_column(list, name, problem, |_, rows| {
            Ok(Column::integers(collected(array("cells", cells, rows)?.iter().copied())?))
        })
    }
}

/// Adds a column of doubles, each of which counts as its shortest text, such as 0.1 or 2.0. A NaN is
/// an empty cell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_add_double(
    list: *mut ep_list,
    name: *const c_char,
    cells: *const f64,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        add_column(list, name, problem, |_, rows| {
            Ok(Column::floats(collected(array("cells", cells, rows)?.iter().copied())?))
        })
    }
}

/// Frees a list. The outcomes that were drawn from it stay valid, and keep its memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_free(list: *mut ep_list) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(list) }
}

/// The list and the options of a job.
///
/// # Safety
/// Each pointer is null or live.
pub(crate) unsafe fn inputs(
    list: *const ep_list,
    rules: *const ep_options,
) -> Attempt<(List<'static>, Options)> {
    // SAFETY: by the contract above.
    unsafe { shared("list", list)?.under(ep_options::copy("rules", rules)?) }
}
