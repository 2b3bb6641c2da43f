//! What can go wrong.

use core::ffi::CStr;
use core::fmt;

/// Why a call failed. The pool stays valid after each of these.
///
/// [`Pool::error_detail`](crate::Pool::error_detail) names the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range. Nothing was spent.
    Argument,
    /// An output is past [`MAX_OUTPUT`](crate::MAX_OUTPUT), or a recycled digit would overflow the pool.
    TooLarge,
    /// An allocation failed.
    NoMemory,
    /// The source ended, and the pool is too small to go on.
    SourceEnd,
    /// The source reported an error; [`Pool::source_error`](crate::Pool::source_error) has its code.
    SourceFailed,
    /// The source gave a digit outside its radix or an impossible count, or is stuck.
    SourceInvalid,
}

/// The result of a call that can fail.
pub type Result<T, E = Error> = core::result::Result<T, E>;

impl Error {
    #[doc(hidden)]
    pub const fn message(self) -> &'static CStr {
        match self {
            Self::Argument => c"an argument is out of range",
            Self::TooLarge => c"past the size limit",
            Self::NoMemory => c"out of memory",
            Self::SourceEnd => c"the source ended before the draw was complete",
            Self::SourceFailed => c"the source reported an error",
            Self::SourceInvalid => c"the source gave an invalid digit or count, or is stuck",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().to_str().unwrap_or_default())
    }
}

impl core::error::Error for Error {}

/// A batch that stopped early. Its first `done` results are valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BatchError {
    /// How many results were finished.
    pub done: usize,
    /// Why the next one was not.
    pub error: Error,
}

impl From<Error> for BatchError {
    fn from(error: Error) -> Self {
        Self { done: 0, error }
    }
}

impl From<BatchError> for Error {
    fn from(batch: BatchError) -> Self {
        batch.error
    }
}

impl fmt::Display for BatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} after {} results", self.error, self.done)
    }
}

impl core::error::Error for BatchError {}
