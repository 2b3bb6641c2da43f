//! Making and freeing pools.

use std::ffi::c_void;

use crate::guard::{Handle, caught, create, destroy};
use crate::pointers::{array, shared};
use crate::status::{EP_ERR_NULL, EP_OK, Failure, Outcome, ep_status, message};
use crate::text::Text;
use entropool::{ErrorDetail, Pool, Source};

/// A source of digits, with the entropy that earlier draws left over.
pub struct ep_pool {
    pub(crate) handle: Handle<Pool>,
    /// Why the latest call failed.
    pub(crate) detail: Text,
}

impl ep_pool {
    #[cold]
    fn explain(&self, failure: Failure) -> ep_status {
        let mut detail = failure.detail;
        // A busy or poisoned pool has nothing to add.
        let _ = self.handle.enter(|pool| {
            let is_cause = |own: &ErrorDetail| Failure::from(own.error()).status == failure.status;
            detail = detail.or(pool.error_detail().filter(is_cause));
            Ok(())
        });
        match detail {
            Some(detail) => self.detail.set(detail),
            None => self.detail.set(message(failure.status).to_str().unwrap_or_default()),
        }
        failure.status
    }
}

/// A source, like read(2). It writes one digit to each byte from the start of `buf`, and returns
/// how many (1 to `len`), 0 at the end, or a negative code of its own.
///
/// Short reads change no result. It must return normally: no exception and no longjmp.
pub type ep_read_fn =
    Option<unsafe extern "C" fn(context: *mut c_void, buf: *mut u8, len: usize) -> isize>;

struct Callback {
    read: unsafe extern "C" fn(*mut c_void, *mut u8, usize) -> isize,
    context: *mut c_void,
}

// SAFETY: the header tells the caller that the callback runs on whichever thread uses the pool.
unsafe impl Send for Callback {}

impl Source for Callback {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        // SAFETY: whoever made the pool vouched for the function and its context.
        let count = unsafe { (self.read)(self.context, buf.as_mut_ptr(), buf.len()) };
        usize::try_from(count).map_err(|_| count as i64)
    }
}

/// The body of every call on a pool.
///
/// # Safety
/// `pool` is null or a live handle.
#[inline(always)]
pub(crate) unsafe fn with_pool(
    pool: *const ep_pool,
    call: impl FnOnce(&mut Pool) -> Outcome,
) -> ep_status {
    // SAFETY: by the contract above.
    let pool = match unsafe { shared(pool) } {
        Ok(pool) => pool,
        Err(failure) => return failure.status,
    };
    if let Err(failure) = caught(|| pool.handle.enter(call)) {
        return pool.explain(failure);
    }
    pool.detail.clear();
    EP_OK
}

pub(crate) fn handle(pool: entropool::Result<Pool>) -> Outcome<ep_pool> {
    Ok(ep_pool { handle: Handle::new(pool?), detail: Text::empty() })
}

/// Makes a pool on the operating system's generator. It holds no file descriptor between calls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_os(out: *mut *mut ep_pool) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, || handle(Pool::os())) }
}

/// Makes a pool on a callback that gives uniform bytes.
///
/// `read` runs during draws, on their thread, and gets `context`, which may be null. It is asked
/// in bulk, but never for a byte that the running call would leave unused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_callback(
    read: ep_read_fn,
    context: *mut c_void,
    out: *mut *mut ep_pool,
) -> ep_status {
    // SAFETY: the contract is the same.
    unsafe { ep_pool_new_digits(read, context, 256, out) }
}

/// Like `ep_pool_new_callback`, for digits from 0 to `radix - 1`. `radix` is 2 to 256.
///
/// A digit outside the radix is dropped and fails the call with `EP_ERR_SOURCE_INVALID`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_digits(
    read: ep_read_fn,
    context: *mut c_void,
    radix: u32,
    out: *mut *mut ep_pool,
) -> ep_status {
    let make = || {
        let read = read.ok_or(Failure::of(EP_ERR_NULL))?;
        handle(Pool::from_digits(Callback { read, context }, radix))
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, make) }
}

/// Makes a pool on a copy of `len` bytes, which are used to the last bit.
///
/// Every bit must be uniform, as from a hardware generator. A block hash starts with zeros, and
/// text is far from uniform: give those, and any beacon value, to `ep_pool_new_hashed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_bytes(
    bytes: *const u8,
    len: usize,
    out: *mut *mut ep_pool,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, || handle(Pool::from_bytes(array(bytes, len)?))) }
}

/// Makes a pool on a file descriptor, which it borrows and never closes. Unix only.
///
/// It reads no byte that the running call would leave unused, and retries EINTR. Any other error,
/// EAGAIN too, fails the call with `EP_ERR_SOURCE_FAILED` and the code `-errno`. A negative `fd`
/// is `EP_ERR_ARGUMENT`.
///
/// A terminal, such as a serial port, must be in raw mode: see cfmakeraw(3). That is checked before
/// each read, and a setting that alters input is `EP_ERR_SOURCE_INVALID`. The library changes no
/// setting. Switch with TCSAFLUSH, which drops the bytes that were altered already.
#[cfg(not(windows))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_fd(fd: std::ffi::c_int, out: *mut *mut ep_pool) -> ep_status {
    let make = || {
        if fd < 0 {
            return Err(entropool::Error::Argument.into());
        }
        handle(Pool::from_device(crate::descriptor::Descriptor(fd)))
    };
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, make) }
}

/// Makes a reproducible pool on the ChaCha20 keystream of a 32-byte key.
///
/// Pools with the same key and different `stream` numbers are independent.
///
/// cbindgen:ptrs-as-arrays=[[key;32]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_seeded(
    key: *const u8,
    stream: u64,
    out: *mut *mut ep_pool,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, || handle(Pool::seeded(shared(key.cast())?, stream))) }
}

/// Makes the seeded pool whose key is SHA-256 of a seed of any length: a beacon value, a block
/// hash, rolled digits or a phrase. Pass text as its UTF-8 bytes, with no terminator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_new_hashed(
    seed: *const u8,
    len: usize,
    stream: u64,
    out: *mut *mut ep_pool,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe { create(out, || handle(Pool::hashed(array(seed, len)?, stream))) }
}

/// Wipes and frees a pool. From inside the pool's own callback it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_pool_free(pool: *mut ep_pool) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(pool, |pool| pool.handle.is_busy()) }
}
