//! The jobs.

use std::ffi::{c_char, c_void};

use entropool_draws::{self as draws, File, List, Options, Outcome, Plan, Sampler};

use crate::bytes::Contents;
use crate::core_library::{ep_pool, ep_status};
use crate::guard::{Attempt, Failure, create};
use crate::lists::{ep_list, inputs};
use crate::options::ep_options;
use crate::outcomes::{Made, ep_outcome};
use crate::problems::ep_problem;
use crate::sampler::CallersPool;

type Draw = fn(List<'static>, &Options, &mut dyn Sampler) -> draws::Result<Outcome<'static>>;

/// # Safety
/// Each pointer is null or live.
unsafe fn draw_from(
    draw: Draw,
    pool: *mut ep_pool,
    list: *const ep_list,
    rules: *const ep_options,
) -> Attempt<ep_outcome> {
    if pool.is_null() {
        return Err(Failure::null("pool"));
    }
    // SAFETY: by the contract above.
    unsafe {
        let (list, options) = inputs(list, rules)?;
        ep_outcome::new(Made::Picks(CallersPool::lend(pool, |pool| draw(list, &options, pool))?))
    }
}

/// # Safety
/// `text` is null, or has `len` bytes.
unsafe fn document(argument: &str, text: *const c_char, len: usize) -> Attempt<File> {
    // SAFETY: by the contract above.
    Ok(unsafe { Contents::copy(argument, text.cast(), len) }?.named(""))
}

/// The list and the options of a job whose plan says how to read the list.
///
/// # Safety
/// `list` is null or has `len` bytes, and `options` is null or live.
unsafe fn planned(
    list: *const c_void,
    len: usize,
    options: *const ep_options,
) -> Attempt<(List<'static>, Options)> {
    // SAFETY: by the contract above.
    let (contents, options) =
        unsafe { (Contents::copy("list", list, len)?, ep_options::copy("options", options)?) };
    ep_list::of_file(String::new(), contents, ep_options::default()).under(options)
}

/// Reads a whole list, and says what it holds and what deserves a second look.
///
/// The outcome has a summary, warnings, duplicates and the cells of the first five records.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_preview(
    list: *const ep_list,
    reading: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let (list, options) = inputs(list, reading)?;
            ep_outcome::new(Made::Preview(draws::preview(list, &options)?))
        })
    }
}

/// Picks some records: winners, and reserves if the rules ask for them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_sample(
    pool: *mut ep_pool,
    list: *const ep_list,
    rules: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, problem, || draw_from(draws::sample, pool, list, rules)) }
}

/// Puts all records in a random order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_shuffle(
    pool: *mut ep_pool,
    list: *const ep_list,
    rules: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, problem, || draw_from(draws::shuffle, pool, list, rules)) }
}

/// Puts each record into a group.
///
/// Records that the rules leave out are no picks, so read `ep_outcome_groups` beside
/// `ep_outcome_records`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_assign(
    pool: *mut ep_pool,
    list: *const ep_list,
    rules: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, problem, || draw_from(draws::assign, pool, list, rules)) }
}

/// Makes a list of arms for each stratum of a trial, in permuted blocks.
///
/// The outcome's picks are the places, and its groups are the arms. It has no records or cells.
/// With "per-stratum" the lists come from the option "seed", and `pool` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_blocks(
    pool: *mut ep_pool,
    rules: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let options = ep_options::copy("rules", rules)?.options;
            let blocks = CallersPool::lend(pool, |pool| draws::blocks(&options, pool))?;
            ep_outcome::new(Made::Blocks(blocks))
        })
    }
}

/// Hides who is on a list, so that it can be published. The codes come from the operating system.
///
/// Publish `ep_outcome_list` and commit to that. Keep `ep_outcome_receipts` secret, and send each
/// entrant their own code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_seal(
    list: *const ep_list,
    options: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let (list, options) = inputs(list, options)?;
            ep_outcome::new(Made::Sealed(draws::seal(list, &options)?))
        })
    }
}

/// Fixes a list and its rules in the plan of a public draw, before its randomness exists.
///
/// Publish the text and the digest of `ep_outcome_plan` with the list, which is `ep_outcome_list` if
/// that is not null. It reads the clock, to refuse a round of drand that is already due.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_list_commit(
    list: *const ep_list,
    rules: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let (list, options) = inputs(list, rules)?;
            ep_outcome::new(Made::Inspection(draws::commit(list, &options)?))
        })
    }
}

/// Reads a plan without its list, as to learn which round to fetch. It proves nothing.
///
/// The outcome has only `ep_outcome_plan`, and the rules and the number of records in its summary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_plan_read(
    plan: *const c_char,
    plan_len: usize,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            ep_outcome::new(Made::Plan(Plan::read(document("plan", plan, plan_len)?)?))
        })
    }
}

/// Checks a plan before its round: that these bytes are its list, and all that `ep_result_verify`
/// will say of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_plan_inspect(
    plan: *const c_char,
    plan_len: usize,
    list: *const c_void,
    list_len: usize,
    options: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let plan = Plan::read(document("plan", plan, plan_len)?)?;
            let (list, options) = planned(list, list_len, options)?;
            ep_outcome::new(Made::Inspection(draws::inspect(&plan, list, &options)?))
        })
    }
}

/// Makes the draw of a plan, from the option "beacon" or "seed".
///
/// Publish its result, which `ep_outcome_write` gives for `EP_WRITE_RESULT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_plan_draw(
    plan: *const c_char,
    plan_len: usize,
    list: *const c_void,
    list_len: usize,
    options: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let plan = Plan::read(document("plan", plan, plan_len)?)?;
            let (list, options) = planned(list, list_len, options)?;
            ep_outcome::new(Made::Drawn(draws::draw(&plan, list, &options)?))
        })
    }
}

/// Makes a draw again from its result and its list, and fails at the first thing that differs.
///
/// `EP_OK` says that the result follows from the plan inside it. Anyone can make another plan, so
/// give "plan-digest" as it was published before the draw, and "seed" if the plan does not use drand.
/// `ep_outcome_unknown` lists what was not checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_result_verify(
    result: *const c_char,
    result_len: usize,
    list: *const c_void,
    list_len: usize,
    options: *const ep_options,
    out: *mut *mut ep_outcome,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, problem, || {
            let result = document("result", result, result_len)?;
            let (list, options) = planned(list, list_len, options)?;
            ep_outcome::new(Made::Drawn(draws::verify(result, list, &options)?))
        })
    }
}
