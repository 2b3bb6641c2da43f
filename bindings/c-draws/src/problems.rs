//! Errors and warnings as data.

use std::ffi::c_char;

use entropool_draws::{PlainTerms, Problem, Remedy};

use crate::core_library::{EP_ERR_INTERNAL, EP_ERR_NO_MEMORY, ep_status};
use crate::guard::{destroy, look, part};
use crate::text::{Keeper, Kept, ep_text, ep_texts};

/// Why a call failed, or a warning. Act on its kind and its remedies, never on its words.
pub struct ep_problem(Kept<Parts>);

/// Where a problem is.
#[repr(C)]
pub struct ep_place {
    /// Which input it is in: "list", "quotas", "exclusions", "plan", "beacon", "result" or "receipts".
    pub role: ep_text,
    /// The name of that file, unless it has none or the problem is with several.
    pub file: ep_text,
    /// The line of the file, or the row of the sheet, from 1. It is 0 if there is none.
    pub line: u64,
    /// The row of the caller's columns, from 0. It is -1 if there is none.
    pub row: i64,
}

/// One way to settle a problem.
#[repr(C)]
pub struct ep_remedy {
    /// As a sentence.
    pub text: ep_text,
    /// The option to give or to change. With none, the remedy is to change a file.
    pub option: ep_text,
    /// What to give it, for `ep_options_set`. There is none for a flag, or if the user must choose.
    pub value: ep_text,
    /// The values to choose from, if the list has them, such as its columns or its sheets.
    pub choices: ep_texts,
}

impl ep_remedy {
    fn of(remedy: &Remedy, keep: &mut Keeper) -> Self {
        Self {
            text: keep.text(remedy.text(&PlainTerms)),
            option: keep.optional(remedy.option),
            value: keep.optional(remedy.value.as_ref()),
            choices: keep.texts(&remedy.choices),
        }
    }
}

struct Parts {
    kind: ep_text,
    message: ep_text,
    cause: ep_text,
    is_misuse: bool,
    place: Option<ep_place>,
    remedies: Vec<ep_remedy>,
    others: Vec<ep_problem>,
    unlisted: u64,
    warnings: Vec<ep_problem>,
}

impl ep_problem {
    pub(crate) fn of(problem: &Problem) -> Self {
        Self::of_kind(problem.kind().name(), problem)
    }

    pub(crate) fn all(problems: &[Problem]) -> Vec<Self> {
        problems.iter().map(Self::of).collect()
    }

    pub(crate) fn of_failure(status: ep_status, problem: &Problem) -> Self {
        match status {
            EP_ERR_INTERNAL => Self::of_kind("internal", problem),
            EP_ERR_NO_MEMORY => Self::of_kind(entropool_draws::Kind::NoMemory.name(), problem),
            _ => Self::of(problem),
        }
    }

    fn of_kind(kind: &str, problem: &Problem) -> Self {
        Self(Kept::new(|keep| Parts {
            kind: keep.text(kind),
            message: keep.text(problem.message(&PlainTerms)),
            cause: keep.text(problem.cause(&PlainTerms)),
            is_misuse: problem.is_misuse(),
            place: problem.place().map(|place| ep_place {
                role: keep.text(place.role.name()),
                file: keep.optional(place.file),
                line: place.line.unwrap_or(0),
                row: place.row.map_or(-1, |row| row as i64),
            }),
            remedies: problem.remedies().iter().map(|own| ep_remedy::of(own, keep)).collect(),
            others: Self::all(problem.others()),
            unlisted: problem.unlisted(),
            warnings: Self::all(problem.warnings()),
        }))
    }
}

/// # Safety
/// `problem` is null or live.
unsafe fn string(problem: *const ep_problem, which: fn(&Parts) -> ep_text) -> *const c_char {
    // SAFETY: by the contract above.
    unsafe { look(problem, |own| Some(which(&own.0).data)) }.unwrap_or(c"".as_ptr())
}

/// A line with its place, its cause and its remedies, and one for each of the others that were found
/// with it. It is safe to show on a terminal. Never null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_message(problem: *const ep_problem) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { string(problem, |own| own.message) }
}

/// What it is, such as "no-such-column". The end of this header lists the kinds. Never null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_kind(problem: *const ep_problem) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { string(problem, |own| own.kind) }
}

/// What is wrong, without its place and its remedies. Never null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_cause(problem: *const ep_problem) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { string(problem, |own| own.cause) }
}

/// Whether the options or the arguments are at fault, and not the data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_is_misuse(problem: *const ep_problem) -> bool {
    // SAFETY: the caller vouches for the pointer.
    unsafe { look(problem, |own| Some(own.0.is_misuse)) }.unwrap_or(false)
}

/// Where it is, or null if it is in no input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_place(problem: *const ep_problem) -> *const ep_place {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(problem, |own| own.0.place.as_ref()) }
}

/// One of the ways to settle it. One is enough, and only someone who knows the list can say which.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_remedy(
    problem: *const ep_problem,
    index: usize,
) -> *const ep_remedy {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(problem, |own| own.0.remedies.get(index)) }
}

/// One of up to nine more problems that were found with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_other(
    problem: *const ep_problem,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(problem, |own| own.0.others.get(index)) }
}

/// How many more were counted beyond those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_unlisted(problem: *const ep_problem) -> u64 {
    // SAFETY: the caller vouches for the pointer.
    unsafe { look(problem, |own| Some(own.0.unlisted)) }.unwrap_or(0)
}

/// One of the warnings that the job had found when it failed, which may explain why.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_warning(
    problem: *const ep_problem,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(problem, |own| own.0.warnings.get(index)) }
}

/// Frees a problem that a call wrote to `*problem`. One that came as a const pointer is only lent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_problem_free(problem: *mut ep_problem) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(problem) }
}
