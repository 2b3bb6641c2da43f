//! Subsets, and what they cost.

use entropool::boundary::{batch_len, mask_len, output_len, sample_len};

use crate::guard::guard;
use crate::pointers::{Done, array, output, place};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;

/// Draws a uniform subset of `m` values below `n` into `out[0..m)`, ascending.
///
/// It costs log2 C(n, m) bits and, with k = min(m, n - m), O(m + k log k) time and O(k) scratch.
/// After a failure `out` is untouched, and the same call goes on from where this one stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_subset(
    pool: *mut ep_pool,
    n: u64,
    m: u64,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { with_pool(pool, |pool| Ok(pool.subset_to(n, output(out, sample_len(n, m)?)?)?)) }
}

/// Repeats `ep_sample_subset` `count` times, into `out[0..count * m)`.
///
/// After a failure the first `*done` subsets are valid, and the rest of `out` is untouched. Ask
/// for the remaining ones to go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_subsets(
    pool: *mut ep_pool,
    n: u64,
    m: u64,
    count: usize,
    out: *mut u64,
    done: *mut usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let done = Done::new(done);
        with_pool(pool, |pool| {
            let out = output(out, batch_len(n, m, count)?)?;
            done.report(count, pool.subsets_to(n, m, count, out))
        })
    }
}

/// Like `ep_sample_subset`, as a mask of (n + 7) / 8 bytes. `n` is at most 2^40.
///
/// Bit `i % 8` of byte `i / 8` tells whether `i` is in the subset. Spare bits become zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_mask(
    pool: *mut ep_pool,
    n: u64,
    m: u64,
    out: *mut u8,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { with_pool(pool, |pool| Ok(pool.mask_to(n, m, output(out, mask_len(n, m)?)?)?)) }
}

/// Like `ep_sample_subset`, without the `count` values at `excluded`, which may repeat and have any
/// order.
///
/// One at or above `n`, or fewer than `m` values left, is `EP_ERR_ARGUMENT`. Time and memory depend
/// on `m` and `count`, not on `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_excluding(
    pool: *mut ep_pool,
    n: u64,
    m: u64,
    excluded: *const u64,
    count: usize,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let out = output(out, sample_len(n, m)?)?;
            Ok(pool.subset_excluding_to(n, array(excluded, output_len(count as u64)?)?, out)?)
        })
    }
}

/// Writes log2 C(n, m), the entropy of a subset, to `*bits`.
///
/// Constant time for any `m <= n`, with a relative error below 1e-12.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_subset_entropy(n: u64, m: u64, bits: *mut f64) -> ep_status {
    guard(|| {
        // SAFETY: the caller vouches for the pointer.
        unsafe { place(bits) }?.write(entropool::subset_entropy(n, m)?);
        Ok(())
    })
}

/// Writes to `*digits` how many digits `ep_sample_subset` would read now, barring a rejection and
/// the source's end. Buffered digits count, and a half-done subset costs only its rest.
///
/// It reads and changes nothing, and takes at most a step for each of the min(m, n - m) rounds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_subset_cost(
    pool: *const ep_pool,
    n: u64,
    m: u64,
    digits: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            place(digits)?.write(pool.subset_cost(n, m)?);
            Ok(())
        })
    }
}
