//! The public pool: its sources, its settings, and what every call does first and last.

use std::fmt;
use std::io::Read;

use super::subset::Progress;
use crate::cpu::{Cpu, rarely};
use crate::error::Result;
use crate::memory::Buffer;
use crate::pool::{Decoded, State, Stats};
use crate::rank::Storage;
use crate::source::{Digits, Reader, Source};

/// More scratch memory than this is released when a call ends.
const SCRATCH_KEPT: usize = 16 << 20;

/// A source of random digits, with the entropy that earlier draws left over.
///
/// The same digits, settings and calls give the same results on every platform and in every
/// release. A call that fails on its arguments or on its usual memory changes nothing.
pub struct Pool {
    pub(super) state: State,
    pub(super) pipelining: bool,
    pub(super) progress: Progress,
    /// Holds the subset that `progress` describes.
    pub(crate) sets: Storage,
    /// Scratch for the other samplers.
    pub(super) work: Buffer<u64>,
    pub(crate) cpu: Cpu,
    #[cfg(test)]
    pub(crate) forced_lag: Option<super::Lag>,
}

impl Pool {
    /// A pool on the operating system's generator.
    pub fn os() -> Result<Self> {
        Digits::os().map(Self::new)
    }

    /// A reproducible pool on the ChaCha20 keystream. Different `stream`s are independent.
    pub fn seeded(key: &[u8; 32], stream: u64) -> Result<Self> {
        Digits::seeded(key, stream).map(Self::new)
    }

    /// A pool on a copy of `bytes`, such as a beacon value. It is used to its last bit.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Digits::bytes(bytes).map(Self::new)
    }

    /// A pool on a source of bytes, which is asked only for what is needed.
    pub fn from_source(source: impl Source + 'static) -> Result<Self> {
        Self::from_digits(source, 256)
    }

    /// A pool on a source of digits below `radix` (2 to 256), such as dice.
    pub fn from_digits(source: impl Source + 'static, radix: u32) -> Result<Self> {
        Digits::metered(source, radix).map(Self::new)
    }

    /// A pool on a reader, such as a device file. Interrupted reads are retried.
    ///
    /// The code of a failure is `-errno`, or `-5` for an error that has none.
    pub fn from_reader(reader: impl Read + Send + 'static) -> Result<Self> {
        Self::from_source(Reader(reader))
    }

    fn new(digits: Digits) -> Self {
        Self {
            state: State::new(digits),
            pipelining: true,
            progress: Progress::default(),
            sets: Storage::new(),
            work: Buffer::empty(),
            cpu: Cpu::chosen(),
            #[cfg(test)]
            forced_lag: None,
        }
    }

    /// Reads digits until a split is rejected with probability below `2^-bits` (1 to 32).
    ///
    /// The default, 32, loses the least in the long run. A single draw from a scarce source
    /// reads less with about 4.
    pub fn set_rejection_bits(&mut self, bits: u32) -> Result<()> {
        if self.state.set_rejection_bits(bits)? {
            self.abandon_subset();
        }
        Ok(())
    }

    /// Lets up to `digits` (at most 2^20, by default none) be fetched before they are needed.
    pub fn set_read_ahead(&mut self, digits: usize) -> Result<()> {
        if self.state.set_read_ahead(digits)? {
            self.abandon_subset();
        }
        Ok(())
    }

    /// Whether the draws of a large subset run ahead of its ranks (the default).
    ///
    /// Both ways are exact, but from `min(m, n - m) = 65536` on they give different results.
    pub fn set_pipelining(&mut self, on: bool) {
        if std::mem::replace(&mut self.pipelining, on) != on {
            self.abandon_subset();
        }
    }

    /// Adds `digit`, which must be uniform below `radix` and independent of every other digit
    /// and of every result that is in use.
    pub fn recycle(&mut self, digit: u64, radix: u64) -> Result<()> {
        self.reset_after_fork();
        self.state.deposit(digit, radix)?;
        self.abandon_subset();
        Ok(())
    }

    /// Forgets the retained state, a half-built subset and what was read ahead.
    ///
    /// Seeded and byte pools keep their place.
    #[cold]
    pub fn reset(&mut self) {
        self.abandon_subset();
        self.state.reset();
    }

    /// The code with which the source failed the latest draw, or 0.
    pub fn source_error(&self) -> i64 {
        self.state.digits().failure()
    }

    /// The pool's account of its entropy.
    pub fn stats(&self) -> Stats {
        self.state.stats(self.progress.pending_bits())
    }

    #[inline(always)]
    fn reset_after_fork(&mut self) {
        if self.state.digits().has_forked() {
            self.reset();
        }
    }

    /// Starts a call that may go on with a half-built subset.
    #[inline(always)]
    pub(super) fn begin_call(&mut self) {
        self.reset_after_fork();
        self.state.begin_call();
    }

    /// Starts a call that needs no scratch memory.
    #[inline(always)]
    pub(super) fn begin_draw(&mut self) {
        self.begin_call();
        if self.progress.is_half_built() {
            self.abandon_subset();
        }
    }

    /// Starts a call that fetches no digit, unless a fork or a half-built subset needs seeing to.
    #[inline(always)]
    pub(super) fn try_shortcut(&mut self) -> Option<&mut Self> {
        self.state.clear_failure();
        (!self.state.digits().may_have_forked() && !self.progress.is_half_built()).then_some(self)
    }

    /// A whole call that makes one draw. It is out of line, to keep the shortcuts lean.
    #[inline(never)]
    pub(super) fn draw_once<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> Decoded<T>,
    ) -> Result<T> {
        self.begin_draw();
        self.state.draw_and_recycle(range, decode)
    }

    /// Runs a sampler that cannot resume: `reserve` gets its scratch before anything changes,
    /// and if `sample` fails, what it drew is written off.
    #[inline(always)]
    pub(super) fn all_or_nothing(
        &mut self,
        reserve: impl FnOnce(&mut Self) -> Result<()>,
        sample: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.begin_call();
        let result = reserve(self).and_then(|()| {
            self.write_off_subset();
            let start = self.state.mark();
            sample(self).inspect_err(|_| {
                self.progress.close();
                self.state.discard_since(&start);
            })
        });
        self.release_large_scratch();
        result
    }

    /// Lends out the scratch while the pool stays usable.
    #[inline(always)]
    pub(super) fn with_work<T>(&mut self, run: impl FnOnce(&mut Self, &mut [u64]) -> T) -> T {
        let mut work = std::mem::replace(&mut self.work, Buffer::empty());
        let result = run(self, &mut work);
        self.work = work;
        result
    }

    #[inline(always)]
    pub(super) fn write_off_subset(&mut self) {
        if self.progress.is_half_built() {
            rarely();
            self.state.discard(self.progress.pending_bits());
            self.progress.close();
        }
    }

    #[cold]
    fn abandon_subset(&mut self) {
        self.write_off_subset();
        self.release_large_scratch();
    }

    #[inline(always)]
    pub(super) fn release_large_scratch(&mut self) {
        if self.scratch_bytes() > SCRATCH_KEPT {
            self.release_scratch();
        }
    }

    #[cold]
    fn release_scratch(&mut self) {
        self.work = Buffer::empty();
        if self.sets.bytes() > SCRATCH_KEPT && !self.progress.is_half_built() {
            self.sets.release();
        }
    }

    #[inline(always)]
    pub(crate) fn scratch_bytes(&self) -> usize {
        self.sets.bytes() + self.work.bytes()
    }
}

/// Shows nothing that would predict a result.
impl fmt::Debug for Pool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pool").field("stats", &self.stats()).finish_non_exhaustive()
    }
}
