//! Where every bit went.

use core::f64::consts::LN_2;

use super::{Number, State};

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
    /// Tries that were rejected and made again.
    pub rejections: u64,
    /// M: how many equally likely states the pool holds.
    pub retained_states: u128,
    /// Bits from the source and from [`Pool::recycle`](crate::Pool::recycle).
    pub input_bits: f64,
    /// Bits handed out as results.
    pub output_bits: f64,
    /// Bits that wait in the pool for the next draw: log2 M.
    pub retained_bits: f64,
    /// Bits held by a half-done draw.
    pub pending_bits: f64,
    /// Bits spent on deciding whether tries were accepted.
    pub branch_loss_bits: f64,
    /// Bits given up by resets and by abandoned or failed draws.
    pub discarded_bits: f64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Ledger {
    pub rejections: u64,
    /// Half the branch loss in nats, the unit of `accept_loss`.
    pub loss: f64,
    pub deposited_bits: f64,
    pub discarded_bits: f64,
}

/// The loss of accepting a try with M = qN + s is atanh of this. Below 2^-32 the two are equal.
#[inline(always)]
pub(crate) fn accept_loss(q: f64, n: f64, s: f64) -> f64 {
    let whole = q * (2.0 * n) + s;
    // Only a wrong guess is below one, but the optimiser may divide before that is checked.
    s / if whole > 1.0 { whole } else { 1.0 }
}

fn loss_bits(loss: f64) -> f64 {
    loss * (2.0 / LN_2)
}

impl Ledger {
    /// Notes the acceptance of a try with M = qN + s.
    pub(super) fn accept<I: Number>(&mut self, q: I, n: I, s: I) {
        self.loss += libm::atanh(accept_loss(q.float(I::ONE), n.float(n), s.float(n)));
    }

    pub(super) fn reject<I: Number>(&mut self, m: I, s: I) {
        self.rejections += 1;
        self.loss += (m.log2() - s.log2()) * (LN_2 / 2.0);
    }
}

/// A point in a pool's life, from which spending can be measured.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    states: u128,
    digits: u64,
    loss: f64,
}

impl Default for Mark {
    fn default() -> Self {
        Self { states: 1, digits: 0, loss: 0.0 }
    }
}

impl State {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { states: self.uniform.m, digits: self.digits.taken(), loss: self.ledger.loss }
    }

    /// What was there at `mark` or came in later, less the branch loss since.
    pub(super) fn usable_bits_since(&self, mark: &Mark) -> f64 {
        let read = (self.digits.taken() - mark.digits) as f64 * self.digits.bits_per_digit();
        mark.states.log2() + read - loss_bits(self.ledger.loss - mark.loss)
    }

    /// What was drawn since `mark`.
    pub fn spent_since(&self, mark: &Mark) -> f64 {
        self.net_spent_since(mark).max(0.0)
    }

    /// The same, which is negative if earlier draws have given back more since.
    pub fn net_spent_since(&self, mark: &Mark) -> f64 {
        self.usable_bits_since(mark) - self.uniform.m.log2()
    }

    pub fn discard(&mut self, bits: f64) {
        self.ledger.discarded_bits += bits;
    }

    /// Whether no more bits are held or lost than came in, and each rejection has lost its bit.
    pub fn is_balanced(&self) -> bool {
        let stats = self.stats(0.0);
        let rounding = 1e-6 * (1.0 + stats.input_bits);
        let accounted = stats.retained_bits + stats.branch_loss_bits + stats.discarded_bits;
        accounted <= stats.input_bits + rounding
            && stats.rejections as f64 <= stats.branch_loss_bits + rounding
    }

    /// The account; after a fork, as the reset that is due will leave it.
    pub fn stats(&self, pending_bits: f64) -> Stats {
        let digits_read = self.digits.taken();
        let input_bits =
            digits_read as f64 * self.digits.bits_per_digit() + self.ledger.deposited_bits;
        let branch_loss_bits = loss_bits(self.ledger.loss);
        let held_bits = self.uniform.m.log2() + pending_bits;
        let output_bits = input_bits - held_bits - branch_loss_bits - self.ledger.discarded_bits;
        let rounding_noise = input_bits * 16.0 * f64::EPSILON;
        let stats = Stats {
            digits_read,
            digits_buffered: self.digits.buffered().len() as u64,
            rejections: self.ledger.rejections,
            retained_states: self.uniform.m,
            input_bits,
            output_bits: if output_bits > rounding_noise { output_bits } else { 0.0 },
            retained_bits: self.uniform.m.log2(),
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
