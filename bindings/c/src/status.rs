//! Status values, and what the library says about itself.

use std::ffi::{CStr, c_char};

use entropool::{Error, ErrorDetail};

/// The version of this header. `ep_version` gives that of the library.
pub const EP_VERSION_MAJOR: i32 = 1;
/// It rises with each release that adds something.
pub const EP_VERSION_MINOR: i32 = 2;
/// It rises with each release that only corrects something.
pub const EP_VERSION_PATCH: i32 = 0;

/// The outcome of a call: `EP_OK` or an `EP_ERR_` value.
pub type ep_status = i32;

/// Success.
pub const EP_OK: ep_status = 0;
/// A required pointer is null.
pub const EP_ERR_NULL: ep_status = 1;
/// `m > n`, an empty range, a setting out of range, bad weights, a bad checkpoint, or a misaligned
/// array.
pub const EP_ERR_ARGUMENT: ep_status = 2;
/// Past the size limit, or a recycled digit would overflow the pool.
pub const EP_ERR_TOO_LARGE: ep_status = 3;
/// An allocation failed.
pub const EP_ERR_NO_MEMORY: ep_status = 4;
/// The source ended, and the pool is too small to go on.
pub const EP_ERR_SOURCE_END: ep_status = 5;
/// The source reported an error; `ep_pool_source_error` has its code.
pub const EP_ERR_SOURCE_FAILED: ep_status = 6;
/// The source gave a digit outside the radix (it is dropped) or a count above `len`, is a
/// terminal that is not in raw mode, or is stuck: one draw was rejected 128 times.
pub const EP_ERR_SOURCE_INVALID: ep_status = 7;
/// A pool, reservoir or cursor was called from inside a callback that serves it.
pub const EP_ERR_BUSY: ep_status = 8;
/// A bug in the library. The handles of that call refuse everything but being freed.
pub const EP_ERR_INTERNAL: ep_status = 9;

/// The most elements that one output may hold: 2^40.
pub const EP_MAX_OUTPUT: u64 = 1_099_511_627_776;
const _: () = assert!(EP_MAX_OUTPUT == entropool::MAX_OUTPUT);

/// A status other than `EP_OK`.
pub(crate) struct Failure {
    pub status: ep_status,
    /// The cause, if this layer knows it. Otherwise the pool may.
    pub detail: Option<ErrorDetail>,
}

impl Failure {
    pub(crate) const fn of(status: ep_status) -> Self {
        Self { status, detail: None }
    }
}

impl From<ErrorDetail> for Failure {
    #[inline]
    fn from(detail: ErrorDetail) -> Self {
        Self { detail: Some(detail), ..detail.error().into() }
    }
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

const ERRORS: [Error; 6] = [
    Error::Argument,
    Error::TooLarge,
    Error::NoMemory,
    Error::SourceEnd,
    Error::SourceFailed,
    Error::SourceInvalid,
];

impl From<Error> for Failure {
    #[inline]
    fn from(error: Error) -> Self {
        Self::of(match error {
            Error::Argument => EP_ERR_ARGUMENT,
            Error::TooLarge => EP_ERR_TOO_LARGE,
            Error::NoMemory => EP_ERR_NO_MEMORY,
            Error::SourceEnd => EP_ERR_SOURCE_END,
            Error::SourceFailed => EP_ERR_SOURCE_FAILED,
            Error::SourceInvalid => EP_ERR_SOURCE_INVALID,
            _ => EP_ERR_INTERNAL,
        })
    }
}

/// A short English description of any value of `status`. Static, never null.
#[unsafe(no_mangle)]
pub extern "C" fn ep_status_message(status: ep_status) -> *const c_char {
    message(status).as_ptr()
}

pub(crate) fn message(status: ep_status) -> &'static CStr {
    match status {
        EP_OK => c"success",
        EP_ERR_NULL => c"a required pointer is null",
        EP_ERR_BUSY => c"called from inside its own callback",
        EP_ERR_INTERNAL => c"internal error in entropool",
        _ => ERRORS
            .into_iter()
            .find(|&error| Failure::from(error).status == status)
            .map_or(c"unknown status", Error::message),
    }
}

/// The library's version, as "major.minor.patch". Static, never null.
#[unsafe(no_mangle)]
pub extern "C" fn ep_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The CPU back end in use: "portable", "avx2" or "avx512". Static, never null.
///
/// All give the same results. The environment variable ENTROPOOL_CPU can name a slower one than
/// the CPU allows. It is read with getenv until the first pool is made or this function returns,
/// and never again. A program whose threads call setenv should call this before it starts them.
#[unsafe(no_mangle)]
pub extern "C" fn ep_cpu_backend() -> *const c_char {
    entropool::boundary::backend_name().as_ptr()
}

const _: () = {
    let version = env!("CARGO_PKG_VERSION").as_bytes();
    assert!(version[0] == b'0' + EP_VERSION_MAJOR as u8);
    assert!(version[2] == b'0' + EP_VERSION_MINOR as u8);
    assert!(version[4] == b'0' + EP_VERSION_PATCH as u8);
};
