//! Saving and restoring pools.

use entropool::{Error, ErrorDetail, Pool};

use crate::guard::create;
use crate::pointers::{array, checked_array, output, place};
use crate::pools::{ep_pool, handle, with_pool};
use crate::status::ep_status;

/// Writes a checkpoint of a seeded, hashed or byte pool to `out`, and its length to `*len`.
///
/// A null `out` with no `capacity` asks for the length. Too small a buffer is `EP_ERR_TOO_LARGE`,
/// with `*len` set. Any other pool, or one with a half-done draw, is `EP_ERR_ARGUMENT`.
/// The checkpoint holds the key or the unread bytes: keep it as secret as those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_save(
    pool: *const ep_pool,
    out: *mut u8,
    capacity: usize,
    len: *mut usize,
) -> ep_status {
    const SHORT: ErrorDetail =
        ErrorDetail::new(Error::TooLarge, "the checkpoint has {} bytes, and the buffer only {}");
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            let len = place(len)?.write(0);
            checked_array(out, capacity.min(1))?;
            *len = pool.saved_len()?;
            if out.is_null() {
                return Ok(());
            } else if capacity < *len {
                return Err(SHORT.with(*len as u64, capacity as u64).into());
            }
            Ok(pool.save_to(output(out, *len)?)?)
        })
    }
}

/// Makes the pool that was saved, on any platform and in any later release: it has the same
/// settings, the same `ep_stats` and the same future results.
///
/// Bytes that are cut short, damaged, of a newer format or an impossible state are
/// `EP_ERR_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_restore(
    saved: *const u8,
    len: usize,
    out: *mut *mut ep_pool,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, || handle(Ok(Pool::restore(array(saved, len)?)?))) }
}
