//! Subsets of any size, and their shares of groups.

use entropool::Cursor;
use entropool::boundary::output_len;

use crate::guard::{Handle, create, destroy};
use crate::pointers::{array, output, place, shared};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;

/// A uniform subset that is read in ascending order, piece by piece, in at most 2 MiB. One thread
/// at a time may use it.
///
/// Above min(m, n - m) = 16384 it splits the range, and a split's cost depends on its outcome: the
/// caution at `ep_weights` applies.
pub struct ep_cursor(Handle<Cursor>);

/// Makes a cursor over `m` values below `n`, and draws nothing yet.
///
/// `EP_ERR_TOO_LARGE` if min(m, n - m) is above 2^40.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_cursor_new(n: u64, m: u64, out: *mut *mut ep_cursor) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, || Ok(ep_cursor(Handle::new(Cursor::new(n, m)?)))) }
}

/// Writes the next values to `out`, and their number to `*done`, which must not be null here.
///
/// That is below `capacity` only at the end or on an error. The values do not depend on the
/// capacities. After a failure the first `*done` are valid, and the next call goes on at the very
/// step that stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_cursor_next(
    pool: *mut ep_pool,
    cursor: *mut ep_cursor,
    out: *mut u64,
    capacity: usize,
    done: *mut usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let done = place(done).map(|done| done.write(0));
        with_pool(pool, |pool| {
            shared(cursor)?.0.enter(|cursor| {
                let (done, out) = (done?, output(out, output_len(capacity as u64)?)?);
                let filled = cursor.fill_to(pool, out);
                *done = filled.unwrap_or_else(|stopped| stopped.done);
                Ok(filled.map(drop).map_err(|stopped| stopped.error)?)
            })
        })
    }
}

/// Wipes and frees a cursor. From inside a callback that serves it, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_cursor_free(cursor: *mut ep_cursor) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(cursor, |cursor| cursor.0.is_busy()) }
}

/// Writes to `out[0..groups)` how many of `m` uniform picks from all the groups fall into each.
///
/// The sizes must sum to some n from `m` to 2^64 - 1, and min(m, n - m) above 2^40 is
/// `EP_ERR_TOO_LARGE`. It reads more bits than the counts hold, and the caution at `ep_weights`
/// applies. After a failure `out` is untouched, and the same call goes on where this one stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_counts(
    pool: *mut ep_pool,
    sizes: *const u64,
    groups: usize,
    m: u64,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let groups = output_len(groups as u64)?;
            Ok(pool.counts_to(array(sizes, groups)?, m, output(out, groups)?)?)
        })
    }
}
