//! Where digits come from.

#[cfg(all(feature = "std", any(target_os = "linux", target_vendor = "apple")))]
mod cancel;
mod digits;
mod fork;
#[cfg(feature = "std")]
mod os;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "rand_core")]
mod rng;
mod seeded;
#[cfg(all(feature = "std", unix))]
mod terminal;

use alloc::boxed::Box;
use core::fmt;

use zeroize::Zeroizing;

use crate::ErrorDetail;
use crate::detail::Outcome;
use crate::memory::try_box;
pub(crate) use digits::{BLOCK, Digits, MARGIN, Pace};
#[cfg(feature = "std")]
pub(crate) use os::Os;
#[cfg(feature = "std")]
pub(crate) use reader::Reader;
#[cfg(feature = "rand_core")]
pub use rng::RngSource;
pub(crate) use seeded::Seeded;
#[cfg(all(feature = "std", unix))]
pub use terminal::check as check_terminal;

/// The code for a failure that has no `errno` of its own: `-EIO`.
#[cfg(any(feature = "std", feature = "rand_core"))]
const UNNUMBERED_FAILURE: i64 = -5;

/// A supplier of uniform, independent digits, one in each byte.
///
/// A closure with the signature of [`read`](Self::read) is a source.
pub trait Source: Send {
    /// Writes digits to the start of `buf` and returns how many, or 0 at the end.
    ///
    /// An error is a negative code of the implementer's choice, which
    /// [`Pool::source_error`](crate::Pool::source_error) hands back.
    ///
    /// ```
    /// struct Unplugged;
    ///
    /// impl entropool::Source for Unplugged {
    ///     fn read(&mut self, _buf: &mut [u8]) -> Result<usize, i64> {
    ///         Err(-19)
    ///     }
    /// }
    ///
    /// let mut pool = entropool::Pool::from_source(Unplugged)?;
    /// assert_eq!(pool.uniform(6), Err(entropool::Error::SourceFailed));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64>;
}

impl<F: FnMut(&mut [u8]) -> Result<usize, i64> + Send> Source for F {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        self(buf)
    }
}

/// The `S` of a [`Pool<S>`](crate::Pool). Name it to write a function that takes any pool.
///
/// Only this crate implements it. A source of your own is a [`Source`] or a closure.
pub trait Supply {
    #[doc(hidden)]
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize>;

    #[doc(hidden)]
    fn origin(&self) -> Option<Origin> {
        None
    }
}

/// What a checkpoint needs to make a source again.
pub enum Origin {
    Keystream { key: Zeroizing<[u8; 32]>, stream: u64 },
    Bytes,
}

/// The source of a byte pool, whose digits are all in the buffer.
pub(crate) struct NoMore;

impl Supply for NoMore {
    fn supply(&mut self, _: &mut [u8]) -> Outcome<usize> {
        Ok(0)
    }

    fn origin(&self) -> Option<Origin> {
        Some(Origin::Bytes)
    }
}

impl<F: FnMut(&mut [u8]) -> Result<usize, i64>> Supply for F {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        self(buf).map_err(ErrorDetail::source_failed)
    }
}

/// The source of a plain [`Pool`](crate::Pool), which owns it and can move between threads.
pub struct AnySource(Box<dyn Supply + Send>);

impl AnySource {
    pub(crate) fn new(source: impl Supply + Send + 'static) -> Outcome<Self> {
        Ok(Self(try_box(source)?))
    }
}

impl Supply for AnySource {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        self.0.supply(buf)
    }

    fn origin(&self) -> Option<Origin> {
        self.0.origin()
    }
}

impl fmt::Debug for AnySource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnySource").finish_non_exhaustive()
    }
}
