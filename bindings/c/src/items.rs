//! Calls on the caller's items, whose size is known only at run time.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use entropool::boundary::{Items, output_len, sample_len};

use crate::pointers::{checked_array, output};
use crate::pools::{ep_pool, with_pool};
use crate::status::{Outcome, ep_status};
use entropool::{Error, ErrorDetail, Pool, Result};

/// Items may have padding.
type Byte = MaybeUninit<u8>;

fn byte_len(count: usize, size: usize) -> Result<usize, ErrorDetail> {
    const PAST: ErrorDetail =
        ErrorDetail::new(Error::TooLarge, "{} items of {} bytes fit in no memory");
    count.checked_mul(size).ok_or(PAST.with(count as u64, size as u64))
}

fn checked_items(items: *const c_void, count: usize, size: usize) -> Outcome<*mut Byte> {
    Ok(checked_array(items.cast::<Byte>(), byte_len(count, size)?)?.as_ptr().cast())
}

/// Copies `m` of the `n` items, each of `size` bytes and of any alignment, to `out`, in their order.
///
/// It picks the indices that `ep_sample_subset` would, fails and resumes like it, and reads only
/// the chosen items. `out` may equal `items`, but must not overlap it otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_sample_items(
    pool: *mut ep_pool,
    items: *const c_void,
    n: usize,
    size: usize,
    m: usize,
    out: *mut c_void,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers. The runs lie below `n` and sum to `m`, and no
    // copy overwrites a later item even if `out` is `items`.
    unsafe {
        with_pool(pool, |pool| {
            sample_len(n as u64, m as u64)?;
            let (items, mut out) = (checked_items(items, n, size)?, checked_items(out, m, size)?);
            Ok(pool.subset_runs(n as u64, m as u64, |start, len| {
                ptr::copy(items.add(start as usize * size), out, len * size);
                out = out.add(len * size);
            })?)
        })
    }
}

/// Puts `n` items, each of `size` bytes and of any alignment, in a uniform random order.
///
/// It works in place, for log2 n! bits and O(n) time. It fails like `ep_sample_ordered`, with every
/// item still present.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_shuffle(
    pool: *mut ep_pool,
    items: *mut c_void,
    n: usize,
    size: usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let bytes = output(items.cast::<u8>(), byte_len(output_len(n as u64)?, size)?)?;
            Ok(shuffle_bytes(pool, bytes, n, size)?)
        })
    }
}

fn shuffle_bytes(pool: &mut Pool, bytes: &mut [Byte], n: usize, size: usize) -> Result<()> {
    match size {
        4 => pool.shuffle(bytes.as_chunks_mut::<4>().0),
        8 => pool.shuffle(bytes.as_chunks_mut::<8>().0),
        _ => pool.shuffle_with(n, Items::new(bytes.as_ptr().cast(), size), &mut |first, draws| {
            for (i, &draw) in (first..).zip(draws).filter(|&(_, &draw)| draw > 0) {
                let (front, back) = bytes.split_at_mut((i + draw as usize) * size);
                front[i * size..][..size].swap_with_slice(&mut back[..size]);
            }
        }),
    }
}
