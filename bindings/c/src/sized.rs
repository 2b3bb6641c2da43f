//! Chances in proportion to size.

use entropool::boundary::{output_len, proportional_chances_to, proportional_len};

use crate::guard::guard;
use crate::pointers::{array, output};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;

/// Writes to `hits[0..len)` how often each item is hit by `m` picks at a fixed interval, from a
/// uniform start. `m` may be any number.
///
/// An item gets m * size / total hits on average, and always that number rounded down or up. The
/// call costs just the entropy of its result, and O(len) time. It is `EP_ERR_ARGUMENT` if the sizes
/// sum past 2^64 - 1, or if none is above 0 and `m` is. After a failure `hits` is untouched, and
/// nothing is lost. `hits` must not overlap `sizes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_systematic(
    pool: *mut ep_pool,
    sizes: *const u64,
    len: usize,
    m: u64,
    hits: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let len = output_len(len as u64)?;
            Ok(pool.systematic_to(array(sizes, len)?, m, output(hits, len)?)?)
        })
    }
}

/// Draws `m` distinct indices into `out[0..m)`, ascending, each with a chance in proportion to its
/// size. An item that is too large for that is always picked.
///
/// It takes one pass and O(m) memory. It reads more bits than its result holds, and the caution at
/// `ep_weights` applies. It is `EP_ERR_ARGUMENT` if the sizes sum past 2^64 - 1, or if fewer than
/// `m` are above 0. After a failure `out` is untouched, and the same call goes on where this one
/// stopped. `out` must not overlap `sizes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_proportional(
    pool: *mut ep_pool,
    sizes: *const u64,
    len: usize,
    m: u64,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let sizes = array(sizes, output_len(len as u64)?)?;
            Ok(pool.proportional_to(sizes, output(out, proportional_len(sizes, m)?)?)?)
        })
    }
}

/// Writes to `out[0..len)` each item's chance in `ep_sample_proportional`, and draws nothing.
///
/// That is min(1, k * size), where k makes the chances sum to `m`, to the last two places of a
/// double. It refuses the same arguments. `out` must not overlap `sizes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_proportional_chances(
    sizes: *const u64,
    len: usize,
    m: u64,
    out: *mut f64,
) -> ep_status {
    guard(|| {
        let len = output_len(len as u64)?;
        // SAFETY: the caller vouches for the pointers.
        let (sizes, out) = unsafe { (array(sizes, len)?, output(out, len)?) };
        Ok(proportional_chances_to(sizes, m, out)?)
    })
}
