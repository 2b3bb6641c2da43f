//! Integers, coins, ordered samples and partitions.

use entropool::boundary::{group_count, output_len, partition_len, sample_len};

use crate::pointers::{Done, array, output, place};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;

/// Draws a uniform value below `n`, for log2 n bits. `n = 0` is `EP_ERR_ARGUMENT`.
///
/// After a failure `*out` is untouched and nothing is lost: repeat the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_uniform(pool: *mut ep_pool, n: u64, out: *mut u64) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            place(out)?.write(pool.uniform(n)?);
            Ok(())
        })
    }
}

/// Draws `count` values below `n` into `out[0..count)`: under the standard method, those of repeated
/// `ep_uniform` calls.
///
/// After a failure the first `*done` values are valid, and the rest of `out` is untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_uniform_fill(
    pool: *mut ep_pool,
    n: u64,
    count: usize,
    out: *mut u64,
    done: *mut usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let done = Done::new(done);
        with_pool(pool, |pool| {
            let out = output(out, output_len(count as u64)?)?;
            done.report(count, pool.uniform_fill_to(n, out))
        })
    }
}

/// Draws true with probability `numerator / denominator`, for the coin's entropy in the long run.
///
/// `EP_ERR_ARGUMENT` if the denominator is zero or below the numerator. It fails like `ep_uniform`,
/// and the caution at `ep_weights` applies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_bernoulli(
    pool: *mut ep_pool,
    numerator: u64,
    denominator: u64,
    out: *mut bool,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            place(out)?.write(pool.bernoulli(numerator, denominator)?);
            Ok(())
        })
    }
}

/// Draws `m` distinct values below `n` into `out[0..m)`, in uniform random order.
///
/// It costs log2 (n! / (n - m)!) bits and O(m) time and memory. Under the standard method, of two
/// pools in the same state, the one that draws the longer sample starts with the other's. After a
/// source failure `out` is unspecified and the bits spent count as discarded, except as
/// `EP_METHOD_FEWEST` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_ordered(
    pool: *mut ep_pool,
    n: u64,
    m: u64,
    out: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { with_pool(pool, |pool| Ok(pool.ordered_to(n, output(out, sample_len(n, m)?)?)?)) }
}

/// Writes a group number for each place, uniform among the assignments in which group `g` has
/// `sizes[g]` places. The length of `out` is the sum of the sizes.
///
/// Groups may be empty, and there are at most 2^32. It costs the multinomial's entropy,
/// O(n log groups) rounds and O(n) memory, and fails like `ep_sample_ordered`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_partition(
    pool: *mut ep_pool,
    sizes: *const u64,
    groups: usize,
    out: *mut u32,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let sizes = array(sizes, group_count(groups)?)?;
            Ok(pool.partition_to(sizes, output(out, partition_len(sizes)?)?)?)
        })
    }
}
