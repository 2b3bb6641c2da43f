//! Weights that change between draws.

use std::ffi::c_char;

use crate::guard::{Handle, caught, create, destroy};
use crate::pointers::{Done, array, output, place, shared};
use crate::pools::{ep_pool, with_pool};
use crate::status::{EP_OK, Failure, Outcome, ep_status, message};
use crate::text::Text;
use entropool::Urn;
use entropool::boundary::output_len;

/// Weights that may change between draws. A draw puts its item back, and depends on the present
/// weights alone. One thread at a time may use an urn, and the caution at `ep_weights` applies.
///
/// An urn holds whole numbers or doubles, as it was made. It takes a weight of the other kind if it
/// can hold that very number. Any other weight is `EP_ERR_ARGUMENT`, as are a negative weight, a
/// NaN, an infinity, an index out of range, and a sum of whole numbers past 2^64 - 1. Minus zero is
/// zero. A call that fails changes no weight.
pub struct ep_urn {
    handle: Handle<Urn>,
    /// Why the latest call without a pool failed.
    detail: Text,
}

impl ep_urn {
    fn new(urn: Urn) -> Self {
        Self { handle: Handle::new(urn), detail: Text::empty() }
    }

    #[cold]
    fn explain(&self, failure: Failure) -> ep_status {
        match failure.detail {
            Some(detail) => self.detail.set(detail),
            None => self.detail.set(message(failure.status).to_str().unwrap_or_default()),
        }
        failure.status
    }
}

/// The body of every call on an urn alone.
///
/// # Safety
/// `urn` is null or a live handle.
#[inline(always)]
unsafe fn with_urn(urn: *const ep_urn, call: impl FnOnce(&mut Urn) -> Outcome) -> ep_status {
    // SAFETY: by the contract above.
    let urn = match unsafe { shared(urn) } {
        Ok(urn) => urn,
        Err(failure) => return failure.status,
    };
    if let Err(failure) = caught(|| urn.handle.enter(call)) {
        return urn.explain(failure);
    }
    urn.detail.clear();
    EP_OK
}

/// Makes an urn of whole numbers from a copy of `n` weights, in O(n) time and memory.
///
/// `n` may be 0, and so may every weight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_new(
    weights: *const u64,
    n: usize,
    out: *mut *mut ep_urn,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, || Ok(ep_urn::new(Urn::new(array(weights, output_len(n as u64)?)?)?))) }
}

/// Like `ep_urn_new`, for doubles. Each index gets exactly its share, also if their sum is too large
/// for a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_new_f64(
    weights: *const f64,
    n: usize,
    out: *mut *mut ep_urn,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        create(out, || Ok(ep_urn::new(Urn::from_f64(array(weights, output_len(n as u64)?)?)?)))
    }
}

/// Wipes and frees an urn. From inside a callback that serves it, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_free(urn: *mut ep_urn) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(urn, |urn| urn.handle.is_busy()) }
}

/// Like `ep_pool_error_detail`, for the urn's latest call other than a draw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_error_detail(urn: *const ep_urn) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { shared(urn) }.map_or(c"the urn is null".as_ptr(), |urn| urn.detail.as_ptr())
}

/// Writes the number of weights, with those that are zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_size(urn: *const ep_urn, out: *mut usize) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            place(out)?.write(urn.len());
            Ok(())
        })
    }
}

/// Writes the weight at `index`, in O(1) time. An urn of doubles is `EP_ERR_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_get(urn: *const ep_urn, index: usize, out: *mut u64) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            place(out)?.write(urn.get(index)?);
            Ok(())
        })
    }
}

/// Writes the weight at `index` of any urn. A whole number becomes the nearest double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_get_f64(
    urn: *const ep_urn,
    index: usize,
    out: *mut f64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            place(out)?.write(urn.get_f64(index)?);
            Ok(())
        })
    }
}

/// Writes the sum of the weights, in O(1) time. An urn of doubles is `EP_ERR_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_total(urn: *const ep_urn, out: *mut u64) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            place(out)?.write(urn.total()?);
            Ok(())
        })
    }
}

/// Writes the double nearest to the exact sum of any urn, in O(1) time. It never drifts.
///
/// It is zero only if every weight is, and infinite if the sum is too large for a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_total_f64(urn: *const ep_urn, out: *mut f64) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            place(out)?.write(urn.total_f64());
            Ok(())
        })
    }
}

/// Changes the weight at `index`, in O(log n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_set(urn: *mut ep_urn, index: usize, weight: u64) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_urn(urn, |urn| Ok(urn.set(index, weight)?)) }
}

/// Like `ep_urn_set`, for a double. A change of any size takes O(log n) time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_set_f64(urn: *mut ep_urn, index: usize, weight: f64) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_urn(urn, |urn| Ok(urn.set_f64(index, weight)?)) }
}

/// Sets `weights[k]` at `indices[k]` for each `k` below `count`, or for none if it fails.
///
/// An index that comes twice keeps its last weight, and only the final sum must fit. It takes
/// O(count) memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_set_many(
    urn: *mut ep_urn,
    indices: *const u64,
    weights: *const u64,
    count: usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            let count = output_len(count as u64)?;
            Ok(urn.set_many(array(indices, count)?, array(weights, count)?)?)
        })
    }
}

/// Like `ep_urn_set_many`, for doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_set_many_f64(
    urn: *mut ep_urn,
    indices: *const u64,
    weights: *const f64,
    count: usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_urn(urn, |urn| {
            let count = output_len(count as u64)?;
            Ok(urn.set_many_f64(array(indices, count)?, array(weights, count)?)?)
        })
    }
}

/// Adds a weight at the end, in O(log n) amortised time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_push(urn: *mut ep_urn, weight: u64) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_urn(urn, |urn| Ok(urn.push(weight)?)) }
}

/// Like `ep_urn_push`, for a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_push_f64(urn: *mut ep_urn, weight: f64) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_urn(urn, |urn| Ok(urn.push_f64(weight)?)) }
}

/// Draws an index with probability proportional to its weight, in O(log n) time and for the weights'
/// Shannon entropy in the long run.
///
/// Whole numbers give the index, and leave the pool, that `ep_weighted_index` would on a new table.
/// `EP_ERR_ARGUMENT` if no weight is above zero. It fails like `ep_uniform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_draw(
    pool: *mut ep_pool,
    urn: *mut ep_urn,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            shared(urn)?.handle.enter(|urn| {
                place(out)?.write(urn.draw(pool)? as u64);
                Ok(())
            })
        })
    }
}

/// Draws `count` independent indices into `out[0..count)`, for as few bits as `ep_urn_draw` takes.
///
/// From 4096 weights on it is quicker than single draws, and its results differ from theirs. After a
/// failure the first `*done` indices are valid, and a call for the rest loses nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_urn_draw_many(
    pool: *mut ep_pool,
    urn: *mut ep_urn,
    count: usize,
    out: *mut u64,
    done: *mut usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let done = Done::new(done);
        with_pool(pool, |pool| {
            shared(urn)?.handle.enter(|urn| {
                let out = output(out, output_len(count as u64)?)?;
                done.report(count, urn.draw_many_to(pool, out))
            })
        })
    }
}
