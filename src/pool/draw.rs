//! The paper's Algorithm 1.

use super::{DryRun, Ledger, Number, State, Uniform};
use crate::detail::Outcome;
use crate::routine::Routine;
use crate::source::Supply;
use crate::{Error, ErrorDetail};

/// A fair source rejects this often in a row with probability below 2^-128.
pub(super) const MAX_REJECTIONS: u32 = 128;

const ENDED: ErrorDetail =
    ErrorDetail::new(Error::SourceEnd, "the source ended, and the draw needs more digits");
pub(super) const STUCK: ErrorDetail = ErrorDetail::new(
    Error::SourceInvalid,
    "one draw was rejected 128 times, so the source seems stuck",
);

impl<I: Number> Uniform<I> {
    /// One try at a value below `n`, where M = qN + s. A rejection keeps the `s` spare states.
    #[inline(always)]
    pub(super) fn accept_or_reject(
        &mut self,
        n: I,
        (q, s): (I, I),
        ledger: &mut Ledger,
    ) -> Option<I> {
        let (rest, x) = self.z.div_rem(n);
        // The paper's Z < qN.
        if rest < q {
            ledger.accept(q, n, s);
            (self.z, self.m) = (rest, q);
            return Some(x);
        }
        ledger.reject(self.m, s);
        (self.z, self.m) = (self.m - I::ONE - self.z, s);
        None
    }
}

impl State {
    /// Algorithm 1: a value below `n`, independent of the `pool` that it leaves. R is `2^r_bits`.
    ///
    /// Beyond the paper, a source may fail, end or be stuck. `pool` is uniform even then, and with
    /// the same count of `rejections` the draw can go on.
    pub fn bounded_draw<I: Number>(
        &mut self,
        source: &mut dyn Supply,
        pool: &mut Uniform<I>,
        n: I,
        r_bits: u32,
        rejections: &mut u32,
    ) -> Outcome<I> {
        while *rejections < MAX_REJECTIONS {
            let (mut q, mut s) = pool.m.div_rem(n);
            let mut needed = 0;
            while s << r_bits >= pool.m {
                let count = |radix: u32| DryRun::new(pool.m, radix, r_bits).draw(n);
                match self.next_digit(source, &mut needed, count)? {
                    Some(u) => pool.recycle(u.into(), self.digits.radix.into()),
                    None if q == I::ZERO => return Err(ENDED),
                    None => break,
                }
                (q, s) = pool.m.div_rem(n);
            }
            if let Some(x) = pool.accept_or_reject(n, (q, s), &mut self.ledger) {
                *rejections = 0;
                return Ok(x);
            }
            *rejections += 1;
        }
        *rejections = 0;
        Err(STUCK)
    }

    /// The stream's `Draw(range)`.
    #[inline]
    pub fn draw(&mut self, source: &mut dyn Supply, range: u64) -> Outcome<u64> {
        self.draw_with(source, range, self.rejection_bits)
    }

    /// The same, with these rejection bits.
    #[inline(never)]
    pub fn draw_with(&mut self, source: &mut dyn Supply, range: u64, r_bits: u32) -> Outcome<u64> {
        let mut value = 0;
        let decode = |drawn: u64| {
            value = drawn;
            (0, 1)
        };
        if (OneDraw { range, r_bits, decode }).take_routine(self) == 1 {
            return Ok(value);
        }
        let (mut pool, mut rejections) = (self.uniform, self.earlier_rejections(range));
        let drawn = self.bounded_draw(source, &mut pool, range.into(), r_bits, &mut rejections);
        self.uniform = pool;
        self.note_rejections(range, rejections);
        Ok(drawn? as u64)
    }

    /// The rejections of a draw from `range` that broke off right here.
    pub(super) fn earlier_rejections(&self, range: u64) -> u32 {
        let Interruption { place, rejections } = self.interruption;
        if place == (range, self.uniform.m, self.digits.taken()) { rejections } else { 0 }
    }

    pub(super) fn note_rejections(&mut self, range: u64, rejections: u32) {
        let place = (range, self.uniform.m, self.digits.taken());
        self.interruption = Interruption { place, rejections };
    }
}

/// A draw that its source broke off. Repeating it goes on counting its rejections.
#[derive(Default)]
pub(super) struct Interruption {
    place: (u64, u128, u64),
    rejections: u32,
}

/// One Draw, and a Recycle of the digit and radix that `decode` makes of its value.
pub(crate) struct OneDraw<F> {
    pub range: u64,
    pub r_bits: u32,
    pub decode: F,
}
