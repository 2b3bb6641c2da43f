//! Routine batches in a row, on a copy of the state.

use super::guess::high_product;
use super::place::Place;
use crate::cpu::Divide;
use crate::pool::{State, WordSize};

pub(super) const SIZE: WordSize = WordSize::FULL;

/// How a batch cuts up the 2^64 words: `2^64 = quotient * product + spare`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    product: u64,
    quotient: u64,
    spare: u64,
}

impl Cut {
    /// `product` is from 2 to 2^56.
    #[inline(always)]
    pub fn of(divider: impl Divide, product: u64) -> Option<Self> {
        let (quotient, spare) = divider.divide(1 << SIZE.word, product)?;
        Some(Self { product, quotient, spare })
    }
}

/// The pool is unchanged until this is stored.
pub(super) struct Words {
    z: u128,
    m: u128,
    loss: f64,
    place: Place,
    end: Place,
}

impl Words {
    #[inline(always)]
    pub fn start(state: &State) -> Option<Self> {
        let (place, end) = Place::span(&state.digits);
        let words =
            Self { z: state.uniform.z, m: state.uniform.m, loss: state.ledger.loss, place, end };
        // Every batch leaves an M in this range, from which a refill takes one read.
        ((1 << (SIZE.refill - 56)..1 << 127).contains(&words.m)
            && state.word_size().word == SIZE.word)
            .then_some(words)
    }

    #[inline(always)]
    pub fn store(self, state: &mut State) {
        (state.uniform.z, state.uniform.m, state.ledger.loss) = (self.z, self.m, self.loss);
        self.place.store(&mut state.digits);
    }

    /// The word of a batch, or `None` and no change. It takes in the `late` digit and radix.
    #[inline(always)]
    pub fn next(&mut self, cut: Cut, late: (u64, u64)) -> Option<u64> {
        // M / 2^15, capped so that its top bit is set if M needs no refill.
        let top =
            (((self.m >> 64) as u64).min(1 << (SIZE.refill - 64)) << 49) | self.m as u64 >> 15;
        let new_bits = (top.leading_zeros() + 7) & 56;
        let place = self.place.after(new_bits, self.end)?;
        let (z, m) = (self.z << new_bits, self.m << new_bits);
        debug_assert!(m >> SIZE.refill > 0);
        let (word, z_high, m_high) =
            (z as u64 | place.behind(0, new_bits), (z >> 64) as u64, (m >> 64) as u64);
        // The quotient is the product's inverse, so this is `low / product` or one less.
        let low = word.wrapping_mul(cut.product);
        let nearly = high_product(low, cut.quotient);
        let rest = nearly + u64::from(low - nearly * cut.product >= cut.product);
        if z_high >= m_high || rest >= cut.quotient {
            return None;
        }
        let times_quotient = |value: u64| u128::from(value) * u128::from(cut.quotient);
        self.z = times_quotient(z_high * late.1 + late.0) + u128::from(rest);
        self.m = times_quotient(m_high * late.1);
        self.place = place;
        self.loss += loss(m_high, m as u64, cut.spare);
        Some(word)
    }
}

/// The loss of accepting both the word and its cut, in the ledger's unit, to within 2^-43. See docs/bounds.md.
#[inline(always)]
fn loss(m_high: u64, m_low: u64, spare: u64) -> f64 {
    const UNIT: f64 = 1.0 / (1_u128 << 64) as f64;
    // Each number is below 2^63, so it converts in one instruction.
    let float = |value: u64| value as i64 as f64;
    let (fraction, s) = (float(m_low >> 1) * UNIT, float(spare));
    const TERMS: [f64; 4] =
        [UNIT / 2.0, UNIT * UNIT / 4.0, UNIT * UNIT * UNIT / 6.0, UNIT * UNIT * UNIT * UNIT / 8.0];
    s * (TERMS[0] + s * (TERMS[1] + s * (TERMS[2] + s * TERMS[3])))
        + fraction / (float(m_high) + fraction)
}
