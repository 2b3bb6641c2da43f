//! The public pool, and the ways to make one.

use core::cell::Cell;
use core::fmt;

use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::call::Unfinished;
use super::method::Method;
use super::subset::Progress;
use crate::detail::Outcome;
use crate::memory::Buffer;
use crate::pool::State;
use crate::rank::Set;
use crate::source::{self, AnySource, Digits, NoMore, Pace, Seeded, Source, Supply};
use crate::{ErrorDetail, Result};

const METERED: Pace = Pace::Metered { word: 1 };

/// A source of random digits, with the entropy that earlier draws left over.
///
/// The same digits, settings and calls give the same results on every platform and in every
/// release. A call that fails on its arguments or on its usual memory changes nothing.
///
/// A plain `Pool` owns its source and is `Send`. [`from_fn`](Self::from_fn) and `from_rng` make
/// pools that may borrow theirs, and that have the same methods.
pub struct Pool<S = AnySource> {
    pub(crate) state: State,
    pub(super) source: S,
    pub(super) method: Method,
    pub(super) pipelining: bool,
    pub(super) unfinished: Unfinished,
    pub(super) progress: Progress,
    /// Holds the subset that `progress` describes.
    pub(crate) set: Set,
    /// Scratch for the other samplers.
    pub(super) work: Buffer<u64>,
    /// The outcome of a draw under FEWEST, or the values of a split subset.
    pub(super) outcome: Buffer<u64>,
    pub(super) detail: Cell<Option<ErrorDetail>>,
    #[cfg(test)]
    pub(crate) forced_lag: Option<super::Lag>,
}

impl Pool {
    /// A pool on the operating system's generator.
    ///
    /// ```
    /// let roll = 1 + entropool::Pool::os()?.uniform(6)?;
    /// assert!((1..=6).contains(&roll));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn os() -> Result<Self> {
        Ok(Self::owning(source::Os, Digits::new(Pace::Free, 256)?)?)
    }

    /// A reproducible pool on the ChaCha20 keystream. Different `stream`s are independent.
    ///
    /// ```
    /// let mut pool = entropool::Pool::seeded(&[0; 32], 1)?;
    /// assert_eq!(pool.uniform(256)?, 0xef);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn seeded(key: &[u8; 32], stream: u64) -> Result<Self> {
        Ok(Self::owning(Seeded::new(key, stream), Digits::new(Pace::Deterministic, 256)?)?)
    }

    /// The seeded pool whose key is SHA-256 of `seed`: a phrase, a block hash, rolled digits.
    ///
    /// Text is its UTF-8 bytes, and is never read as hex or as a number.
    ///
    /// ```
    /// let mut pool = entropool::Pool::hashed("42", 0)?;
    /// assert_eq!(pool.subset(49, 6)?, [7, 18, 20, 23, 39, 43]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn hashed(seed: impl AsRef<[u8]>, stream: u64) -> Result<Self> {
        Self::seeded(&Zeroizing::new(Sha256::digest(seed).into()), stream)
    }

    /// A pool on a copy of `bytes`, which are used to their last bit.
    ///
    /// Every bit must be uniform. For a block hash or a phrase, use [`hashed`](Self::hashed).
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_bytes(&[0x8f, 0x3a])?;
    /// assert_eq!(pool.subset(5, 2)?, [3, 4]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Self::owning(NoMore, Digits::holding(bytes)?)?)
    }

    /// A pool on a source of bytes, which is asked only for what is needed.
    ///
    /// ```
    /// let sevens = |buf: &mut [u8]| {
    ///     buf.fill(7);
    ///     Ok(buf.len())
    /// };
    /// assert_eq!(entropool::Pool::from_source(sevens)?.uniform(256)?, 7);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_source(source: impl Source + 'static) -> Result<Self> {
        Self::from_digits(source, 256)
    }

    /// A pool on a source of digits below `radix` (2 to 256), such as dice.
    ///
    /// ```
    /// let mut rolls = [3, 6].into_iter();
    /// let dice = move |buf: &mut [u8]| Ok(rolls.next().map(|roll| buf[0] = roll - 1).map_or(0, |()| 1));
    /// assert_eq!(entropool::Pool::from_digits(dice, 6)?.uniform(36)?, 17);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_digits(mut source: impl Source + 'static, radix: u32) -> Result<Self> {
        Ok(Self::owning(move |buf: &mut [u8]| source.read(buf), Digits::new(METERED, radix)?)?)
    }

    /// A pool on a reader, such as a device file. Interrupted reads are retried.
    ///
    /// The code of a failure is `-errno`, or `-5` for an error that has none. A `File`, buffered
    /// or not, and `Stdin` are checked as `from_device` checks its device.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_reader(&[0x8f, 0x3a][..])?;
    /// assert_eq!(pool.uniform(256)?, 0x8f);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn from_reader(reader: impl std::io::Read + Send + 'static) -> Result<Self> {
        Ok(Self::owning(source::Reader::new(reader), Digits::new(METERED, 256)?)?)
    }

    /// [`from_reader`](Self::from_reader) for anything that has a descriptor, like a serial port.
    ///
    /// A terminal whose settings would alter its input fails each draw with
    /// [`SourceInvalid`](crate::Error::SourceInvalid), until it is in raw mode.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_device(std::fs::File::open("/dev/urandom")?)?;
    /// pool.subset(49, 6)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(all(feature = "std", unix))]
    pub fn from_device(
        device: impl std::io::Read + std::os::fd::AsRawFd + Send + 'static,
    ) -> Result<Self> {
        Ok(Self::owning(source::Reader::of_device(device), Digits::new(METERED, 256)?)?)
    }

    pub(super) fn owning(source: impl Supply + Send + 'static, digits: Digits) -> Outcome<Self> {
        Ok(Self::new(AnySource::new(source)?, digits))
    }
}

impl<F: FnMut(&mut [u8]) -> Result<usize, i64>> Pool<F> {
    /// [`from_digits`](Pool::from_digits) for a closure that need not be `'static` or `Send`.
    ///
    /// ```
    /// let mut asked = 0;
    /// let counting = |buf: &mut [u8]| {
    ///     asked += buf.len();
    ///     buf.fill(7);
    ///     Ok(buf.len())
    /// };
    /// entropool::Pool::from_fn(counting, 256)?.subset(49, 6)?;
    /// assert_eq!(asked, 8);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_fn(read: F, radix: u32) -> Result<Self> {
        Ok(Self::new(read, Digits::new(METERED, radix)?))
    }
}

impl<S> Pool<S> {
    pub(super) fn new(source: S, digits: Digits) -> Self {
        Self {
            state: State::new(digits),
            source,
            method: Method::default(),
            pipelining: true,
            unfinished: Unfinished::Nothing,
            progress: Progress::default(),
            set: Set::new(),
            work: Buffer::empty(),
            outcome: Buffer::empty(),
            detail: Cell::new(None),
            #[cfg(test)]
            forced_lag: None,
        }
    }
}

/// Shows nothing that would predict a result.
impl<S> fmt::Debug for Pool<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pool").field("stats", &self.stats()).finish_non_exhaustive()
    }
}
