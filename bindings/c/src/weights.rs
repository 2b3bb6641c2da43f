//! Weighted draws.

use crate::guard::{create, destroy};
use crate::pointers::{array, output, place, shared};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;
use entropool::Weights;
use entropool::boundary::output_len;

/// An immutable table of weights, which any number of pools and threads may share.
///
/// Caution: a weighted draw costs a number of digits that depends on its outcome. Each draw is
/// exact, but keeping only the runs that a finite source managed to finish favours cheap outcomes.
pub struct ep_weights(Weights);

/// Makes a table from a copy of `n` weights, in O(n) time and memory.
///
/// Their sum must be from 1 to 2^64 - 1. A zero weight is never picked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_weights_new(
    weights: *const u64,
    n: usize,
    out: *mut *mut ep_weights,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, || {
            let weights = array(weights, output_len(n as u64)?)?;
            Ok(ep_weights(Weights::new(weights)?))
        })
    }
}

/// Like `ep_weights_new`, for doubles. Each is an exact fraction, and each index gets exactly its
/// share: nothing is rounded.
///
/// A negative weight, a NaN, an infinity or all zeros is `EP_ERR_ARGUMENT`. Minus zero is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_weights_new_f64(
    weights: *const f64,
    n: usize,
    out: *mut *mut ep_weights,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, || {
            let weights = array(weights, output_len(n as u64)?)?;
            Ok(ep_weights(Weights::from_f64(weights)?))
        })
    }
}

/// Wipes and frees a table that no call is using.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_weights_free(weights: *mut ep_weights) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(weights, |_| false) }
}

/// Draws an index with probability proportional to its weight.
///
/// It costs the weights' Shannon entropy in the long run, and O(1) time on average, O(log n) at
/// worst. It fails like `ep_uniform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_weighted_index(
    pool: *mut ep_pool,
    weights: *const ep_weights,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            place(out)?.write(pool.weighted_index(&shared(weights)?.0)? as u64);
            Ok(())
        })
    }
}

/// Draws `m` distinct indices into `out[0..m)`, in draw order, each by weight from those that
/// remain. Inclusion probabilities are therefore not proportional to the weights.
///
/// `EP_ERR_ARGUMENT` if fewer than `m` weights are above zero. It takes O(m log n) time and at
/// most that much memory, and O(n) more when the picks have taken nearly all of a real table's sum.
/// After a source failure `out` is unspecified, and the bits spent count as discarded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_weighted(
    pool: *mut ep_pool,
    weights: *const ep_weights,
    m: u64,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let weights = &shared(weights)?.0;
            let out = output(out, weights.sample_len(m)?)?;
            Ok(pool.weighted_sample_to(weights, out)?)
        })
    }
}
