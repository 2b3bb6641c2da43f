//! Finding an entry in a public draw.

use std::ffi::c_char;

use entropool_draws::{Fate, Found, Inspection, Match, PlainTerms};

use crate::arguments::{bad_value, optional_text, shared};
use crate::core_library::ep_status;
use crate::guard::{Attempt, Failure, create, destroy, look, part};
use crate::outcomes::ep_outcome;
use crate::picks::ep_pick;
use crate::problems::ep_problem;
use crate::text::{Keeper, Kept, ep_text, ep_texts};

/// The fate of a record on the list of a draw that is still to be made.
pub const EP_FATE_TAKES_PART: i32 = 0;
/// The fate of a record that the rules leave out.
pub const EP_FATE_EXCLUDED: i32 = 1;
/// The fate of a winner, a reserve or a member of a group. Its picks say which it is.
pub const EP_FATE_PICKED: i32 = 2;
/// The fate of a ticket whose holder was drawn, and stands in the result with another.
pub const EP_FATE_HOLDER_PICKED: i32 = 3;
/// The fate of a record that was not drawn.
pub const EP_FATE_NOT_PICKED: i32 = 4;

/// A record of the list, and how it fared.
#[repr(C)]
pub struct ep_match {
    /// Among the list's records, from 0.
    pub record: u64,
    /// A number from 0 that it shares with the other matches of the same person.
    pub person: usize,
    /// An `EP_FATE_` value.
    pub fate: i32,
    /// The record as it is written.
    pub text: ep_text,
    /// One for each of the list's columns.
    pub cells: ep_texts,
    /// Its cell of the weights or sizes.
    pub mass: ep_text,
    /// If the option "where" leaves it out: the condition that it fails, in words.
    pub condition: ep_text,
    /// Each time that it was picked, or its holder was.
    pub picks: *const *const ep_pick,
    /// How many of those there are.
    pub pick_count: usize,
}

/// A match with the picks that it points to.
struct Owned {
    view: ep_match,
    _picks: Vec<ep_pick>,
    _pointers: Vec<*const ep_pick>,
}

// SAFETY: what it points to is its own, and never changes.
unsafe impl Send for Owned {}
// SAFETY: as above.
unsafe impl Sync for Owned {}

impl Owned {
    fn of(own: &Match<'_>, keep: &mut Keeper) -> Self {
        let picks = own.picks.iter().map(|pick| ep_pick::of(pick, keep.optional(pick.prize)));
        let picks = Vec::from_iter(picks);
        let pointers = Vec::from_iter(picks.iter().map(std::ptr::from_ref));
        let view = ep_match {
            record: own.index,
            person: own.person,
            fate: match own.fate {
                Fate::TakesPart => EP_FATE_TAKES_PART,
                Fate::Excluded => EP_FATE_EXCLUDED,
                Fate::Picked => EP_FATE_PICKED,
                Fate::HolderPicked => EP_FATE_HOLDER_PICKED,
                Fate::NotPicked => EP_FATE_NOT_PICKED,
                other => unreachable!("the fate {} has no value in C", other.name()),
            },
            text: keep.text(own.text),
            cells: keep.texts(own.cells()),
            mass: keep.optional(own.mass.as_ref()),
            condition: keep.optional(own.condition.as_ref()),
            picks: if picks.is_empty() { std::ptr::null() } else { pointers.as_ptr() },
            pick_count: picks.len(),
        };
        Self { view, _picks: picks, _pointers: pointers }
    }
}

/// The answer to a search. It stays valid when its outcome is freed.
pub struct ep_found(Kept<Answer>);

struct Answer {
    count: u64,
    is_one_person: bool,
    matches: Vec<Owned>,
    near: Vec<Owned>,
    problem: Option<ep_problem>,
    message: ep_text,
}

impl ep_found {
    fn of(found: &Found<'_>) -> Self {
        Self(Kept::new(|keep| Answer {
            count: found.count,
            is_one_person: found.is_one_person,
            matches: found.matches.iter().map(|own| Owned::of(own, keep)).collect(),
            near: found.near.iter().map(|own| Owned::of(own, keep)).collect(),
            problem: found.problem.as_ref().map(ep_problem::of),
            message: keep.text(found.lines(&PlainTerms).join("\n")),
        }))
    }

    fn of_one(own: &Match<'_>) -> Self {
        Self(Kept::new(|keep| Answer {
            count: 1,
            is_one_person: true,
            matches: vec![Owned::of(own, keep)],
            near: Vec::new(),
            problem: None,
            message: keep.text(own.to_string()),
        }))
    }
}

/// # Safety
/// `outcome` is null or live.
unsafe fn searchable<'a>(outcome: *const ep_outcome) -> Attempt<&'a Inspection> {
    // SAFETY: by the contract above.
    let made = &unsafe { shared("outcome", outcome) }?.made;
    made.inspection().ok_or_else(|| made.lacks("plan with its list to search"))
}

/// Looks for an entry by a name, an address or any cell, in an outcome of commit, inspect, draw or
/// verify. In a sealed list it takes the id and the `code` of its receipt, which is otherwise null.
///
/// If both are null, it looks for what the options "find" and "code" gave. Finding nothing is no
/// failure: see `ep_found_problem`. The first search reads the list, and later ones are quick.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_find(
    outcome: *const ep_outcome,
    text: *const c_char,
    code: *const c_char,
    out: *mut *mut ep_found,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let inspection = searchable(outcome)?;
            let found = match (optional_text("text", text)?, optional_text("code", code)?) {
                (Some(text), code) => Some(inspection.find(text, code)?),
                (None, None) => inspection.found()?,
                (None, Some(_)) => None,
            };
            found.as_ref().map(ep_found::of).ok_or_else(|| Failure::null("text"))
        })
    }
}

/// Like `ep_outcome_find`, for the one record with this number from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_find_record(
    outcome: *const ep_outcome,
    record: u64,
    out: *mut *mut ep_found,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let found = searchable(outcome)?.record(record)?;
            let missing = || bad_value(&format!("the list has no record at index {record}"));
            found.as_ref().map(ep_found::of_one).ok_or_else(missing)
        })
    }
}

/// How many records are what was asked for, but for case and outer spaces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_count(found: *const ep_found) -> u64 {
    // SAFETY: the caller vouches for the pointer.
    unsafe { look(found, |own| Some(own.0.count)) }.unwrap_or(0)
}

/// Whether there are any, and all are one person's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_is_one_person(found: *const ep_found) -> bool {
    // SAFETY: the caller vouches for the pointer.
    unsafe { look(found, |own| Some(own.0.is_one_person)) }.unwrap_or(false)
}

/// One of up to 100 of them, in the list's order. Those that were drawn are the last to be left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_match(found: *const ep_found, index: usize) -> *const ep_match {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(found, |own| Some(&own.0.matches.get(index)?.view)) }
}

/// One of up to 10 other records that are like it, whatever their accents, marks, spaces and leading
/// zeros, from the best.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_near(found: *const ep_found, index: usize) -> *const ep_match {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(found, |own| Some(&own.0.near.get(index)?.view)) }
}

/// If no record matches: what that means, and what to try. Otherwise null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_problem(found: *const ep_found) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(found, |own| own.0.problem.as_ref()) }
}

/// The answer in lines that are safe to show. Never null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_message(found: *const ep_found) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { look(found, |own| Some(own.0.message.data)) }.unwrap_or(c"".as_ptr())
}

/// Frees an answer, and with it all that it has lent out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_found_free(found: *mut ep_found) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(found) }
}
