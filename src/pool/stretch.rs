//! Many routine draws in a row, with the state in registers.
//!
//! M does not depend on the values drawn, so the CPU can work on the next refill while it still
//! waits for this value's rank. The loop handles nothing unusual: it stops, and the caller takes
//! one round the general way.

use super::estimate::{Guess, high_product};
use super::reach::Small;
use super::scale::Scale;
use super::{Reach, State};
use crate::cpu::{Kernels, rarely};
use crate::source::Place;

/// How the range changes from one draw to the next. Only rising ranges recycle.
pub(crate) const RISING: i64 = 1;
pub(crate) const LEVEL: i64 = 0;
pub(crate) const FALLING: i64 = -1;

/// The rounds that a caller would like to take.
#[derive(Clone, Copy)]
pub(crate) struct Wish {
    /// The first draw's range.
    pub range: u64,
    pub rounds: u64,
    /// The first round's radix, which rises with the range and stays at most half the next one.
    /// If it is above 1, the radix just below it was the last to be recycled.
    pub radix: u64,
}

/// A copy of the state. The pool is unchanged until it adopts this.
pub(crate) struct Stretch<const STEP: i64> {
    z: u128,
    m: u128,
    /// M without the last radix.
    factor: u64,
    loss: f64,
    place: Place,
    end: Place,
    scale: Scale,
    wish: Wish,
    /// The value of one more draw, if it was refused.
    pub refused: Option<u64>,
}

impl State {
    /// Starts as many of the rounds as one scale can serve. `factor` is M without the last radix.
    #[inline(always)]
    pub fn stretch<R: Reach, const STEP: i64>(
        &self,
        factor: u128,
        wish: Wish,
    ) -> Option<Stretch<STEP>> {
        let Wish { range, rounds, radix } = wish;
        let last_recycled = (radix - 1).max(1);
        let rounds = rounds.min(match STEP {
            RISING => (last_recycled << R::SPAN_BITS) - last_recycled,
            FALLING => range - range / 256 - 1,
            _ => rounds,
        });
        let last = range.wrapping_add_signed(STEP * (rounds.checked_sub(1)? as i64));
        let last_radix = if STEP == RISING { radix + rounds - 1 } else { 1 };
        let is_in_reach = range.min(last) > 1 && range.max(last) <= R::MAX_RANGE;
        if !is_in_reach || !self.is_routine() || !Scale::can_start(factor, self.m, range) {
            return None;
        }
        let scale = match STEP == RISING && radix == 1 && rounds <= 32 && range <= 64 {
            true => Scale::for_a_word(),
            false => Scale::new(last_recycled, last_radix, range.min(last), R::SPAN_BITS).settled(),
        };
        Some(Stretch {
            z: self.z,
            m: self.m,
            factor: factor as u64,
            loss: self.ledger.loss,
            place: self.digits.place(),
            end: self.digits.end(),
            scale,
            wish: Wish { rounds, ..wish },
            refused: None,
        })
    }

    #[inline(always)]
    pub fn adopt<const STEP: i64>(&mut self, stretch: &Stretch<STEP>) {
        (self.z, self.m, self.ledger.loss) = (stretch.z, stretch.m, stretch.loss);
        self.digits.skip_to(stretch.place);
    }
}

impl<const STEP: i64> Stretch<STEP> {
    /// Draws, and recycles the digit that `take(value, range)` gives, while all is routine.
    ///
    /// Returns the rounds finished. If `take` is `SLOW`, extra work is spent on starting it sooner.
    #[inline(always)]
    pub fn run<K: Kernels, R: Reach, const SLOW: bool>(
        &mut self,
        kernels: K,
        mut take: impl FnMut(u64, u64) -> Option<u64>,
    ) -> u64 {
        let Self { z, m, mut factor, mut loss, mut place, wish, .. } = *self;
        let (mut z, mut m) = (R::narrow(z), R::narrow(m));
        let (mut range, mut done) = (wish.range, 0);
        let mut double_range = 2.0 * R::float(range);
        let mut ratio = self.scale.ratio(double_range);
        if wish.radix > 1 {
            self.scale.raise_radix();
        }
        // A ratio takes so long that it is started a round early.
        let mut next_double = R::double(range.wrapping_add_signed(STEP), double_range, STEP as f64);
        let mut next_ratio = self.scale.ratio(next_double);
        loop {
            let guess = self.scale.guess::<R>(factor, ratio);
            let Guess { quotient, new_bits } = guess;
            let Some(split) = R::check(m.into() as u64, guess, range, double_range) else {
                rarely();
                break;
            };
            let Some(next) = place.after(new_bits, self.end) else {
                rarely();
                break;
            };
            let refilled = R::refill(z, new_bits, next);
            let (rest, value) =
                match SLOW && R::MAX_RANGE == Small::MAX_RANGE && range <= SHORT_RANGE {
                    true => divide_promptly(kernels, refilled as u64, range),
                    // SAFETY: the refilled Z is below the refilled M, whose quotient was just checked.
                    false => unsafe { kernels.divide(refilled, range) },
                };
            if rest >= quotient {
                rarely();
                break;
            }
            (z, m, factor, place) = (rest.into(), quotient.into(), quotient, next);
            loss += split.fraction();
            if STEP != LEVEL {
                (double_range, ratio) = (next_double, next_ratio);
                if STEP == RISING {
                    self.scale.raise_radix();
                }
                next_double =
                    R::double(range.wrapping_add_signed(2 * STEP), next_double, STEP as f64);
                next_ratio = self.scale.ratio(next_double);
            }
            let Some(digit) = take(value, range) else {
                rarely();
                self.refused = Some(value);
                break;
            };
            if STEP == RISING {
                let radix = wish.radix + done;
                debug_assert!(2 * radix - 1 <= range);
                (z, m) = (R::recycle(rest, radix, digit), R::recycle(quotient, radix, 0));
            }
            (range, done) = (range.wrapping_add_signed(STEP), done + 1);
            if done == wish.rounds {
                break;
            }
        }
        (self.z, self.m, self.loss, self.place) = (z.into(), m.into(), loss, place);
        done
    }
}

/// Up to this, Z times the error of `inverse * range` is below 2^64, so the products are exact.
const SHORT_RANGE: u64 = 1 << 12;

/// Quotient and remainder of a `z` below `2^40 * range`, by a division that need not wait for it.
#[inline(always)]
fn divide_promptly<K: Kernels>(kernels: K, z: u64, range: u64) -> (u64, u64) {
    // SAFETY: the dividend has 64 bits.
    let inverse = unsafe { kernels.divide(u64::MAX.into(), range) }.0 + 1;
    let product = u128::from(z) * u128::from(inverse);
    ((product >> 64) as u64, high_product(product as u64, range))
}
