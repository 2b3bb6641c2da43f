//! What every call does first and last.

use alloc::boxed::Box;

use super::Pool;
use super::sized::Feeding;
use super::split::{Collecting, Counting};
use super::urn::Group;
use super::weighted::Tie;
use crate::cpu::rarely;
use crate::detail::Outcome;
use crate::memory::Buffer;
use crate::pool::{Number, Uniform, WideDraw};
use crate::{BatchError, Result};

/// More scratch memory than this is released when a call ends.
const SCRATCH_KEPT: usize = 16 << 20;

/// What a failed call left for its repetition to go on with.
///
/// It is set only between calls, so a call that unwinds leaves nothing to resume.
pub(super) enum Unfinished {
    Nothing,
    /// The pool's `progress` and `set` have it.
    Subset,
    Wide(Box<WideDraw>),
    Tie(Tie),
    /// The points of an urn's batch.
    Group(Box<Group>),
    Counts(Box<Counting>),
    Proportional(Box<Feeding>),
    Split(Box<Collecting>),
    /// The late ranks of a cursor.
    Ranks(Uniform<u128>),
}

impl<S> Pool<S> {
    /// Ends a public call.
    #[inline(always)]
    pub(super) fn report<T>(&self, outcome: Outcome<T>) -> Result<T> {
        match outcome {
            Ok(value) => {
                self.detail.set(None);
                Ok(value)
            }
            Err(detail) => {
                rarely();
                self.detail.set(Some(detail));
                Err(detail.error())
            }
        }
    }

    /// A public call.
    #[inline(always)]
    pub(super) fn call<T>(&mut self, run: impl FnOnce(&mut Self) -> Outcome<T>) -> Result<T> {
        let outcome = run(self);
        self.report(outcome)
    }

    /// A public call that counts its finished results.
    #[inline(always)]
    pub(super) fn batch(
        &mut self,
        run: impl FnOnce(&mut Self, &mut usize) -> Outcome,
    ) -> Result<(), BatchError> {
        let mut done = 0;
        self.call(|pool| run(pool, &mut done)).map_err(|error| BatchError { done, error })
    }

    #[cold]
    pub(super) fn reset_after_fork(&mut self) {
        if self.state.digits.has_forked() {
            self.reset();
        }
    }

    /// Starts a call whose arguments hold, and which may go on with what is unfinished.
    #[inline(always)]
    pub(super) fn begin_call(&mut self) {
        if self.state.digits.may_have_forked() {
            self.reset_after_fork();
        }
        self.state.begin_call();
    }

    /// Starts a call that goes on with nothing and needs no scratch memory.
    #[inline(always)]
    pub(super) fn begin_draw(&mut self) {
        self.begin_call();
        if self.has_unfinished() {
            rarely();
            self.discard_unfinished();
        }
    }

    /// Runs a sampler that cannot resume: `reserve` gets its scratch before anything changes,
    /// and if `sample` fails, what it drew is written off.
    #[inline(always)]
    pub(super) fn all_or_nothing(
        &mut self,
        reserve: impl FnOnce(&mut Self) -> Outcome,
        sample: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.begin_call();
        let outcome = reserve(self).and_then(|()| {
            self.abandon();
            let (start, discarded) = (self.state.mark(), self.state.ledger.discarded_bits);
            sample(self).inspect_err(|_| {
                self.unfinished = Unfinished::Nothing;
                self.state.ledger.discarded_bits = discarded + self.state.spent_since(&start);
            })
        });
        self.release_large_scratch();
        outcome
    }

    /// Lends out the scratch while the pool stays usable.
    #[inline(always)]
    pub(super) fn with_work<T>(&mut self, run: impl FnOnce(&mut Self, &mut [u64]) -> T) -> T {
        let mut work = core::mem::replace(&mut self.work, Buffer::empty());
        let result = run(self, &mut work);
        // What stood in for it is empty.
        core::mem::forget(core::mem::replace(&mut self.work, work));
        result
    }

    #[inline(always)]
    pub(super) fn has_unfinished(&self) -> bool {
        !matches!(self.unfinished, Unfinished::Nothing)
    }

    pub(super) fn take_unfinished(&mut self) -> Unfinished {
        core::mem::replace(&mut self.unfinished, Unfinished::Nothing)
    }

    /// The entropy of what is unfinished.
    #[cold]
    pub(super) fn pending_bits(&self) -> f64 {
        match &self.unfinished {
            Unfinished::Nothing => 0.0,
            Unfinished::Subset => self.progress.pending_bits(),
            Unfinished::Wide(draw) => draw.pending_bits(),
            Unfinished::Tie(tie) => tie.spent_bits(),
            Unfinished::Group(group) => group.spent_bits(),
            Unfinished::Counts(counting) => counting.spent_bits,
            Unfinished::Proportional(feeding) => feeding.spent_bits,
            Unfinished::Split(all) => all.spent_bits.max(0.0),
            Unfinished::Ranks(late) => late.m.log2(),
        }
    }

    /// Writes off what is unfinished, and frees the memory that was kept for it.
    pub(super) fn discard_unfinished(&mut self) {
        self.abandon();
        self.release_large_scratch();
    }

    /// Writes off what is unfinished, and keeps the scratch memory for the call that is starting.
    #[inline(always)]
    pub(super) fn abandon(&mut self) {
        if self.has_unfinished() {
            self.write_off_unfinished();
        }
    }

    #[cold]
    fn write_off_unfinished(&mut self) {
        self.state.discard(self.pending_bits());
        self.unfinished = Unfinished::Nothing;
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
        if !matches!(self.unfinished, Unfinished::Split(_)) {
            self.outcome = Buffer::empty();
        }
        if self.set.bytes() > SCRATCH_KEPT && !matches!(self.unfinished, Unfinished::Subset) {
            self.set.release();
        }
    }

    #[inline(always)]
    pub(crate) fn scratch_bytes(&self) -> usize {
        self.set.bytes() + self.work.bytes() + self.outcome.bytes()
    }
}
