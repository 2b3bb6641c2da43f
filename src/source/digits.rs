//! The buffer between a source and the pool.

use super::fork::ForkWatch;
use super::place::{MARGIN, Place};
use super::{Os, Seeded, Source};
use crate::error::{Error, Result, require};
use crate::memory::{Buffer, try_box, wipe};

const MAX_READ_AHEAD: usize = 1 << 20;
const METERED_CAPACITY: usize = 32 << 10;
const FREE_CAPACITY: usize = 4 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Supply {
    /// Keeps its place across a reset or a fork.
    Deterministic,
    /// Costs nothing to read ahead or to throw away.
    Free,
    /// Asked only for what is needed.
    Metered,
}

pub(crate) struct Digits {
    /// `buffer[next..end]` waits to be taken. The margin before it is never filled.
    buffer: Buffer<u8>,
    next: usize,
    end: usize,
    /// Digits taken, less `next`, modulo 2^64.
    taken_earlier: u64,
    radix: u32,
    read_ahead: usize,
    supply: Supply,
    /// These two last for one call.
    ended: bool,
    failure: i64,
    fork: ForkWatch,
    source: Box<dyn Source>,
}

impl Digits {
    pub fn os() -> Result<Self> {
        Self::new(Os, Supply::Free, FREE_CAPACITY)
    }

    pub fn seeded(key: &[u8; 32], stream: u64) -> Result<Self> {
        Self::new(Seeded::new(key, stream), Supply::Deterministic, FREE_CAPACITY)
    }

    pub fn bytes(bytes: &[u8]) -> Result<Self> {
        let nothing_more = |_: &mut [u8]| Ok(0);
        let mut digits = Self::new(nothing_more, Supply::Deterministic, bytes.len().max(1))?;
        digits.buffer[MARGIN..][..bytes.len()].copy_from_slice(bytes);
        digits.end += bytes.len();
        Ok(digits)
    }

    pub fn metered(source: impl Source + 'static, radix: u32) -> Result<Self> {
        require((2..=256).contains(&radix))?;
        let digits = Self::new(source, Supply::Metered, METERED_CAPACITY)?;
        Ok(Self { radix, ..digits })
    }

    fn new(source: impl Source + 'static, supply: Supply, capacity: usize) -> Result<Self> {
        Ok(Self {
            buffer: Buffer::zeroed(capacity + MARGIN)?,
            next: MARGIN,
            end: MARGIN,
            taken_earlier: (MARGIN as u64).wrapping_neg(),
            radix: 256,
            read_ahead: 0,
            supply,
            ended: false,
            failure: 0,
            source: try_box(source)?,
            fork: match supply {
                Supply::Deterministic => ForkWatch::Off,
                _ => ForkWatch::new(),
            },
        })
    }

    pub fn radix(&self) -> u32 {
        self.radix
    }

    pub fn bits_per_digit(&self) -> f64 {
        f64::from(self.radix).log2()
    }

    #[inline(always)]
    pub fn taken(&self) -> u64 {
        self.taken_earlier.wrapping_add(self.next as u64)
    }

    pub fn buffered(&self) -> usize {
        self.end - self.next
    }

    pub fn failure(&self) -> i64 {
        self.failure
    }

    #[inline(always)]
    pub fn is_metered(&self) -> bool {
        self.supply == Supply::Metered
    }

    #[inline(always)]
    pub fn has_forked(&self) -> bool {
        self.fork.has_forked()
    }

    #[inline(always)]
    pub fn may_have_forked(&self) -> bool {
        self.fork.may_have_forked()
    }

    /// True if that changed the setting.
    pub fn set_read_ahead(&mut self, digits: usize) -> Result<bool> {
        require(digits <= MAX_READ_AHEAD)?;
        if self.is_metered() {
            self.buffer.grow(digits + 1 + MARGIN)?;
        }
        Ok(std::mem::replace(&mut self.read_ahead, digits) != digits)
    }

    #[inline(always)]
    pub fn begin_call(&mut self) {
        self.ended = false;
        self.clear_failure();
    }

    #[inline(always)]
    pub fn clear_failure(&mut self) {
        self.failure = 0;
    }

    /// Forgets what was read ahead, unless the source is deterministic.
    pub fn reset(&mut self) {
        if self.supply != Supply::Deterministic {
            self.clear();
            wipe(&mut self.buffer);
            self.fork.rearm();
        }
    }

    fn clear(&mut self) {
        self.taken_earlier = self.taken().wrapping_sub(MARGIN as u64);
        (self.next, self.end) = (MARGIN, MARGIN);
    }

    /// Reads once into the empty buffer. `needed` digits, at least one, are sure to be used.
    pub fn fetch(&mut self, needed: u64) -> Result<()> {
        debug_assert!(self.buffered() == 0 && needed > 0);
        if self.ended {
            return Ok(());
        }
        self.clear();
        let mut len = self.buffer.len() - MARGIN;
        if self.is_metered() {
            len = needed.saturating_add(self.read_ahead as u64).min(len as u64) as usize;
        }
        match self.source.read(&mut self.buffer[MARGIN..][..len]) {
            Ok(0) => self.ended = true,
            Ok(count) if count <= len => self.end += count,
            Ok(_) => return Err(Error::SourceInvalid),
            Err(code) => {
                self.failure = code;
                return Err(Error::SourceFailed);
            }
        }
        Ok(())
    }

    /// The next buffered digit. One outside the radix is dropped and reported.
    #[inline]
    pub fn take(&mut self) -> Result<Option<u8>> {
        if self.next == self.end {
            return Ok(None);
        }
        let digit = self.buffer[self.next];
        self.next += 1;
        if u32::from(digit) < self.radix {
            return Ok(Some(digit));
        }
        // A dropped digit does not count as taken.
        self.taken_earlier = self.taken_earlier.wrapping_sub(1);
        Err(Error::SourceInvalid)
    }

    /// Where the next digit is.
    #[inline(always)]
    pub fn place(&self) -> Place {
        Place(self.buffer.as_ptr().wrapping_add(self.next))
    }

    /// Just after the last digit.
    #[inline(always)]
    pub fn end(&self) -> Place {
        Place(self.buffer.as_ptr().wrapping_add(self.end))
    }

    /// Counts the digits before `place` as taken.
    #[inline(always)]
    pub fn skip_to(&mut self, place: Place) {
        debug_assert!((self.place().0..=self.end().0).contains(&place.0));
        self.next = place.0.addr() - self.buffer.as_ptr().addr();
    }
}
