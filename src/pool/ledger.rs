//! Where every bit went.

use std::f64::consts::LN_2;

use super::State;

/// A pool's account of its entropy.
///
/// `input_bits` is the sum of the five fields after it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// Digits taken into the pool: bytes, unless the pool has a radix.
    pub digits_read: u64,
    /// Digits fetched from the source and not yet taken.
    pub digits_buffered: u64,
    /// Splits that were rejected and tried again.
    pub rejections: u64,
    /// M: how many equally likely states the pool holds.
    pub retained_states: u128,
    /// Bits from the source and from [`Pool::recycle`](crate::Pool::recycle).
    pub input_bits: f64,
    /// Bits handed out as results.
    pub output_bits: f64,
    /// Bits that wait in the pool for the next draw: log2 M.
    pub retained_bits: f64,
    /// Bits held by a half-built subset.
    pub pending_bits: f64,
    /// Bits spent on deciding whether splits were accepted.
    pub branch_loss_bits: f64,
    /// Bits given up by resets and by abandoned or failed draws.
    pub discarded_bits: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Ledger {
    pub rejections: u64,
    /// Half the branch loss in nats, the unit of `SplitLoss`.
    pub loss: f64,
    pub deposited_bits: f64,
    pub discarded_bits: f64,
}

/// The loss of accepting the split of M = quotient * range + spare: atanh of this fraction.
#[derive(Clone, Copy)]
pub(crate) struct SplitLoss {
    spare: f64,
    whole: f64,
}

impl SplitLoss {
    #[inline(always)]
    pub fn new(quotient: f64, double_range: f64, spare: f64) -> Self {
        Self { spare, whole: quotient * double_range + spare }
    }

    /// If so, `spare * 2^32 < M` despite any rounding, and the fraction equals its atanh.
    #[inline(always)]
    pub fn is_tiny(self) -> bool {
        self.spare * ((1_u64 << 33) as f64) < self.whole
    }

    #[inline(always)]
    pub fn fraction(self) -> f64 {
        self.spare / self.whole
    }
}

fn loss_bits(loss: f64) -> f64 {
    loss * (2.0 / LN_2)
}

impl Ledger {
    pub fn accept(&mut self, loss: SplitLoss) {
        self.loss += if loss.is_tiny() { loss.fraction() } else { loss.fraction().atanh() };
    }

    pub fn reject(&mut self, states: f64, spare: f64) {
        self.rejections += 1;
        self.loss += 0.5 * (states / spare).ln();
    }
}

/// A point in a pool's life, from which spending can be measured.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    states: u128,
    digits: u64,
    loss: f64,
}

impl State {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { states: self.m, digits: self.digits.taken(), loss: self.ledger.loss }
    }

    /// What was there at `mark` or came in later, less the branch loss since.
    pub(super) fn usable_bits_since(&self, mark: &Mark) -> f64 {
        let read = (self.digits.taken() - mark.digits) as f64 * self.digits.bits_per_digit();
        (mark.states as f64).log2() + read - loss_bits(self.ledger.loss - mark.loss)
    }

    pub(super) fn retained_bits(&self) -> f64 {
        (self.m as f64).log2()
    }

    pub fn discard(&mut self, bits: f64) {
        self.ledger.discarded_bits += bits.max(0.0);
    }

    /// Writes off what was drawn since `mark`.
    #[cold]
    pub fn discard_since(&mut self, mark: &Mark) {
        self.discard(self.usable_bits_since(mark) - self.retained_bits());
    }

    /// The account; after a fork, as the reset that is due will leave it.
    pub fn stats(&self, pending_bits: f64) -> Stats {
        let digits_read = self.digits.taken();
        let input_bits =
            digits_read as f64 * self.digits.bits_per_digit() + self.ledger.deposited_bits;
        let branch_loss_bits = loss_bits(self.ledger.loss);
        let held_bits = self.retained_bits() + pending_bits;
        let output_bits = input_bits - held_bits - branch_loss_bits - self.ledger.discarded_bits;
        let rounding_noise = input_bits * 16.0 * f64::EPSILON;
        let stats = Stats {
            digits_read,
            digits_buffered: self.digits.buffered() as u64,
            rejections: self.ledger.rejections,
            retained_states: self.m,
            input_bits,
            output_bits: if output_bits > rounding_noise { output_bits } else { 0.0 },
            retained_bits: self.retained_bits(),
            pending_bits,
            branch_loss_bits,
            discarded_bits: self.ledger.discarded_bits,
        };
        if !self.digits.has_forked() {
            return stats;
        }
        Stats {
            digits_buffered: 0,
            retained_states: 1,
            retained_bits: 0.0,
            pending_bits: 0.0,
            discarded_bits: stats.discarded_bits + held_bits,
            ..stats
        }
    }
}
