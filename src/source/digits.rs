//! The buffer between a source and the pool.

use super::Supply;
use super::fork::ForkWatch;
use crate::detail::{Outcome, require};
use crate::memory::{Buffer, wipe};
use crate::{Error, ErrorDetail};

/// Bytes before the first digit of a buffer, so that digits can be read a word at a time.
pub(crate) const MARGIN: usize = 16;

const MAX_READ_AHEAD: usize = 1 << 20;
/// Firmware has little memory, and no system calls to save.
const METERED_CAPACITY: usize = if cfg!(feature = "std") { 32 << 10 } else { 256 };
pub(crate) const BLOCK: usize = 4 << 10;

/// `-EINTR`.
const INTERRUPTED: i64 = -4;

const OVERCLAIM: ErrorDetail =
    ErrorDetail::new(Error::SourceInvalid, "the source claimed {} digits, and was asked for {}");
const BAD_DIGIT: ErrorDetail =
    ErrorDetail::new(Error::SourceInvalid, "the source's digit {} is not below its radix ({})");

/// How a source is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// In blocks. It keeps its place across a reset or a fork.
    Deterministic,
    /// In blocks, which cost nothing to throw away.
    #[cfg(feature = "std")]
    Free,
    /// Only for what is needed, in whole words of this many digits.
    Metered { word: usize },
}

pub(crate) struct Digits {
    /// `buffer[next..end]` waits to be taken, and `MARGIN <= next <= end <= buffer.len()`.
    pub buffer: Buffer<u8>,
    pub next: usize,
    pub end: usize,
    /// Digits taken, less `next`, modulo 2^64.
    taken_earlier: u64,
    pub radix: u32,
    pub read_ahead: usize,
    pub pace: Pace,
    /// These two last for one call.
    ended: bool,
    pub failure: i64,
    fork: ForkWatch,
    /// Asked before each read. If it says so, the read fails as an interrupted one.
    pub is_interrupted: fn() -> bool,
}

impl Digits {
    pub fn new(pace: Pace, radix: u32) -> Outcome<Self> {
        require((2..=256).contains(&radix), "the radix ({}) is not 2 to 256", radix.into(), 0)?;
        let capacity = if matches!(pace, Pace::Metered { .. }) { METERED_CAPACITY } else { BLOCK };
        Self::with_capacity(pace, radix, capacity)
    }

    /// All the digits that there will be.
    pub fn holding(bytes: &[u8]) -> Outcome<Self> {
        let mut digits = Self::with_capacity(Pace::Deterministic, 256, bytes.len())?;
        digits.buffer[MARGIN..].copy_from_slice(bytes);
        digits.end += bytes.len();
        Ok(digits)
    }

    fn with_capacity(pace: Pace, radix: u32, capacity: usize) -> Outcome<Self> {
        Ok(Self {
            buffer: Buffer::zeroed(MARGIN + capacity)?,
            next: MARGIN,
            end: MARGIN,
            taken_earlier: (MARGIN as u64).wrapping_neg(),
            radix,
            read_ahead: 0,
            pace,
            ended: false,
            failure: 0,
            is_interrupted: || false,
            fork: if pace == Pace::Deterministic { ForkWatch::OFF } else { ForkWatch::new() },
        })
    }

    pub fn bits_per_digit(&self) -> f64 {
        libm::log2(self.radix.into())
    }

    #[inline(always)]
    pub fn taken(&self) -> u64 {
        self.taken_earlier.wrapping_add(self.next as u64)
    }

    /// For a restored pool.
    pub fn set_taken(&mut self, taken: u64) {
        self.taken_earlier = taken.wrapping_sub(self.next as u64);
    }

    #[inline(always)]
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.next..self.end]
    }

    #[inline(always)]
    pub fn is_metered(&self) -> bool {
        matches!(self.pace, Pace::Metered { .. })
    }

    pub fn has_forked(&self) -> bool {
        self.fork.has_forked()
    }

    #[inline(always)]
    pub fn may_have_forked(&self) -> bool {
        self.fork.may_have_forked()
    }

    /// True if that changed the setting.
    pub fn set_read_ahead(&mut self, digits: usize) -> Outcome<bool> {
        let text = "a read-ahead of {} digits is above 2^20";
        require(digits <= MAX_READ_AHEAD, text, digits as u64, 0)?;
        if let Pace::Metered { word } = self.pace {
            self.buffer.grow(MARGIN + (digits + 1).next_multiple_of(word))?;
        }
        Ok(core::mem::replace(&mut self.read_ahead, digits) != digits)
    }

    #[inline(always)]
    pub fn begin_call(&mut self) {
        (self.ended, self.failure) = (false, 0);
    }

    /// Forgets what was read ahead, unless the source is deterministic.
    pub fn reset(&mut self) {
        if self.pace != Pace::Deterministic {
            self.clear();
            wipe(&mut self.buffer);
            if self.fork.has_forked() {
                self.fork = ForkWatch::new();
            }
        }
    }

    fn clear(&mut self) {
        self.taken_earlier = self.taken().wrapping_sub(MARGIN as u64);
        (self.next, self.end) = (MARGIN, MARGIN);
    }

    /// Reads once into the empty buffer. A metered source is asked for the `needed` digits.
    pub fn fetch(&mut self, source: &mut dyn Supply, needed: u64) -> Outcome {
        debug_assert!(self.buffered().is_empty());
        if self.ended {
            return Ok(());
        } else if (self.is_interrupted)() {
            self.failure = INTERRUPTED;
            return Err(ErrorDetail::source_failed(INTERRUPTED));
        }
        self.clear();
        let mut len = self.buffer.len() - MARGIN;
        if let Pace::Metered { word } = self.pace {
            let wanted = needed.saturating_add(self.read_ahead as u64).min(len as u64);
            len = (wanted as usize).next_multiple_of(word);
        }
        #[cfg(all(feature = "std", any(target_os = "linux", target_vendor = "apple")))]
        let _guard = super::cancel::Uncancellable::begin();
        let read = source.supply(&mut self.buffer[MARGIN..][..len]);
        match read.inspect_err(|detail| self.failure = detail.source_code().unwrap_or(0))? {
            0 => self.ended = true,
            count if count <= len => self.end += count,
            count => return Err(OVERCLAIM.with(count as u64, len as u64)),
        }
        Ok(())
    }

    /// The next buffered digit. One outside the radix is dropped and reported.
    #[inline]
    pub fn take(&mut self) -> Outcome<Option<u8>> {
        let Some(&digit) = self.buffered().first() else { return Ok(None) };
        self.next += 1;
        if u32::from(digit) < self.radix {
            return Ok(Some(digit));
        }
        // A dropped digit does not count as taken.
        self.taken_earlier = self.taken_earlier.wrapping_sub(1);
        Err(BAD_DIGIT.with(digit.into(), self.radix.into()))
    }
}
