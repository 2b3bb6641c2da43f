//! Changing and inspecting a pool.

use std::ffi::c_char;

use crate::pointers::{output, shared};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;
use entropool::{Error, ErrorDetail, Method, Stats};

/// A pool's account of its entropy. Later releases may add fields at the end.
#[repr(C)]
pub struct ep_stats {
    /// Digits taken into the pool: bytes, unless the pool has a radix.
    pub digits_read: u64,
    /// Digits fetched from the source and not yet taken.
    pub digits_buffered: u64,
    /// Tries that were rejected and made again.
    pub rejections: u64,
    /// The low half of M, the number of equally likely states that the pool holds.
    pub retained_states_lo: u64,
    /// The high half of M.
    pub retained_states_hi: u64,
    /// Bits from the source and from `ep_pool_recycle`: the sum of the five fields below.
    pub input_bits: f64,
    /// Bits handed out as results.
    pub output_bits: f64,
    /// Bits that wait in the pool for the next draw: log2 M.
    pub retained_bits: f64,
    /// Bits held by a half-done draw.
    pub pending_bits: f64,
    /// Bits spent on deciding whether tries were accepted.
    pub branch_loss_bits: f64,
    /// Bits given up by resets and by abandoned or failed draws.
    pub discarded_bits: f64,
}

impl From<Stats> for ep_stats {
    fn from(stats: Stats) -> Self {
        Self {
            digits_read: stats.digits_read,
            digits_buffered: stats.digits_buffered,
            rejections: stats.rejections,
            retained_states_lo: stats.retained_states as u64,
            retained_states_hi: (stats.retained_states >> 64) as u64,
            input_bits: stats.input_bits,
            output_bits: stats.output_bits,
            retained_bits: stats.retained_bits,
            pending_bits: stats.pending_bits,
            branch_loss_bits: stats.branch_loss_bits,
            discarded_bits: stats.discarded_bits,
        }
    }
}

/// The paper's method, and the default. It loses the least over many draws.
pub const EP_METHOD_STANDARD: i32 = 0;
/// One draw from the fewest digits that any exact method can: for dice and short sources.
///
/// A subset, ordered sample, shuffle, partition or fill with under 2^4096 outcomes is a single draw
/// over them in lexicographic order. After a source error the same call goes on where it stopped,
/// with its output untouched. A callback's `len` is the least number of digits that are still needed.
pub const EP_METHOD_FEWEST: i32 = 1;
/// Several draws from each word of a byte source: the quickest, on nearly as few bits.
///
/// It serves subsets, cursors, ordered samples, shuffles, partitions and fills. Other calls, and
/// sources of another radix, run the standard way. A large subset splits as `ep_cursor` does.
pub const EP_METHOD_FAST: i32 = 2;

const _: () = assert!(EP_METHOD_STANDARD == Method::Standard as i32);
const _: () = assert!(EP_METHOD_FEWEST == Method::Fewest as i32);
const _: () = assert!(EP_METHOD_FAST == Method::Fast as i32);

/// Chooses how digits become results: an `EP_METHOD_` value, or else `EP_ERR_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_set_method(pool: *mut ep_pool, method: i32) -> ep_status {
    const UNKNOWN: ErrorDetail =
        ErrorDetail::new(Error::Argument, "the method is not one of the EP_METHOD_ values");
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        with_pool(pool, |pool| {
            pool.set_method(Method::numbered(method as u64).ok_or(UNKNOWN)?);
            Ok(())
        })
    }
}

/// Reads digits until a try is rejected with probability below 2^-bits. `bits` is 1 to 32.
///
/// The default, 32, loses the least in the long run. The setting changes results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_set_rejection_bits(pool: *mut ep_pool, bits: u32) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_pool(pool, |pool| Ok(pool.set_rejection_bits(bits)?)) }
}

/// Lets a callback or descriptor be asked for up to `digits` more than is needed: 0 (the default)
/// to 2^20. That saves calls and changes no result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_set_read_ahead(pool: *mut ep_pool, digits: usize) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_pool(pool, |pool| Ok(pool.set_read_ahead(digits)?)) }
}

/// Whether the draws of a large subset run ahead of its ranks, which is faster and the default.
///
/// Both ways are exact, but from min(m, n - m) = 65536 on they give different results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_set_pipelining(pool: *mut ep_pool, on: bool) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        with_pool(pool, |pool| {
            pool.set_pipelining(on);
            Ok(())
        })
    }
}

/// Adds `digit`, which must be uniform below `radix` and independent of every other digit and of
/// every result that is in use.
///
/// `EP_ERR_ARGUMENT` if `digit >= radix`; `EP_ERR_TOO_LARGE` if M would reach 2^128.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_recycle(pool: *mut ep_pool, digit: u64, radix: u64) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_pool(pool, |pool| Ok(pool.recycle(digit, radix)?)) }
}

/// Forgets the retained state, a half-done draw, and what was read ahead from the OS, a
/// callback or a descriptor. Seeded and byte pools keep their place; settings and counts stay.
///
/// Use it between public draws, whose leftover bits would make the next one predictable, and
/// after restoring a VM snapshot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_reset(pool: *mut ep_pool) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        with_pool(pool, |pool| {
            pool.reset();
            Ok(())
        })
    }
}

/// Why the latest draw returned `EP_ERR_SOURCE_FAILED`: the callback's negative code, or `-errno`.
///
/// 0 if it did not, after a reset, and for a null pool.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_source_error(pool: *const ep_pool) -> i64 {
    let mut code = 0;
    // SAFETY: the caller vouches for the pointer.
    let _ = unsafe { shared(pool) }.and_then(|pool| {
        pool.handle.enter(|pool| {
            code = pool.source_error();
            Ok(())
        })
    });
    code
}

/// Why the pool's latest call failed, in English, such as "m (7) is above n (5)".
///
/// Never null, and empty after a success. It is valid until the pool's next call, which this
/// function and `ep_pool_source_error` are not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_error_detail(pool: *const ep_pool) -> *const c_char {
    // SAFETY: the caller vouches for the pointer.
    unsafe { shared(pool) }.map_or(c"the pool is null".as_ptr(), |pool| pool.detail.as_ptr())
}

/// Writes the pool's account. Pass `sizeof *out` as `size`.
///
/// It writes `size` bytes, or as many as this release's `ep_stats` has if that is less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_stats(
    pool: *const ep_pool,
    out: *mut ep_stats,
    size: usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers, and no more is copied than either side holds.
    unsafe {
        with_pool(pool, |pool| {
            let stats = ep_stats::from(pool.stats());
            let out = output(out.cast::<u8>(), size.min(size_of::<ep_stats>()))?;
            out.as_mut_ptr().copy_from_nonoverlapping((&raw const stats).cast(), out.len());
            Ok(())
        })
    }
}

/// Panics inside the guard, so that a test can see it hold in a packaged library.
///
/// cbindgen:ignore
#[cfg(feature = "internals")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_internal_panic(pool: *mut ep_pool) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { with_pool(pool, |_| panic!("on purpose")) }
}
