//! The cause of a failure, in words. It is formatted only when someone asks.

use core::fmt;

use crate::Error;

/// Why a call failed, such as "m (7) is above n (5)".
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ErrorDetail {
    error: Error,
    /// Each `{}` stands for the next number.
    text: &'static str,
    numbers: [u64; 2],
}

/// What the crate's own functions return. The public ones keep the detail and return the error.
pub(crate) type Outcome<T = ()> = Result<T, ErrorDetail>;

pub(crate) const NO_MEMORY: ErrorDetail =
    ErrorDetail::new(Error::NoMemory, "the memory for this call could not be allocated");

impl ErrorDetail {
    #[doc(hidden)]
    pub const fn new(error: Error, text: &'static str) -> Self {
        Self { error, text, numbers: [0; 2] }
    }

    #[doc(hidden)]
    pub const fn with(self, first: u64, second: u64) -> Self {
        Self { numbers: [first, second], ..self }
    }

    pub(crate) const fn source_failed(code: i64) -> Self {
        Self::new(Error::SourceFailed, "").with(code as u64, 0)
    }

    pub(crate) fn source_code(self) -> Option<i64> {
        (self.error == Error::SourceFailed).then_some(self.numbers[0] as i64)
    }

    /// The kind of failure.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// let error = pool.subset(5, 7).unwrap_err();
    /// assert_eq!(pool.error_detail().map(|detail| detail.error()), Some(error));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub const fn error(self) -> Error {
        self.error
    }
}

/// An argument error unless the condition `holds`.
#[inline(always)]
pub(crate) fn require(holds: bool, text: &'static str, first: u64, second: u64) -> Outcome {
    if holds { Ok(()) } else { Err(ErrorDetail::new(Error::Argument, text).with(first, second)) }
}

impl From<ErrorDetail> for Error {
    fn from(detail: ErrorDetail) -> Self {
        detail.error
    }
}

impl fmt::Display for ErrorDetail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(code) = self.source_code() {
            return write!(f, "the source failed with code {code}");
        }
        let mut parts = self.text.split("{}");
        f.write_str(parts.next().unwrap_or_default())?;
        self.numbers.iter().zip(parts).try_for_each(|(number, part)| write!(f, "{number}{part}"))
    }
}

impl fmt::Debug for ErrorDetail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.error)
    }
}

impl core::error::Error for ErrorDetail {}
