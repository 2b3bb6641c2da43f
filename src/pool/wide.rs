//! Algorithm 1 on ranges of up to 4,096 bits.

use zeroize::Zeroize;

use super::{Number, State, Uniform};
use crate::detail::Outcome;
use crate::source::Supply;

/// Every wide range is below 2 to this power.
pub(crate) const WIDE_RANGE_BITS: u32 = 4096;

/// A range times any word fits. Only a division by zero could panic.
pub(crate) type Wide = ruint::Uint<4160, 65>;

impl Number for Wide {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn of(value: u64) -> Self {
        Self::wrapping_from(value)
    }

    fn low_word(self) -> u64 {
        self.as_limbs()[0]
    }

    fn bit_len(self) -> u32 {
        Self::bit_len(&self) as u32
    }

    #[inline(never)]
    fn times(self, factor: u64) -> Self {
        self * Self::of(factor)
    }

    #[inline(never)]
    fn div_rem(self, divisor: Self) -> (Self, Self) {
        Self::div_rem(self, divisor)
    }

    fn log2(self) -> f64 {
        libm::log2(self.float(self)) + f64::from(hidden_bits(self))
    }

    #[inline(never)]
    fn float(self, scale: Self) -> f64 {
        (self >> hidden_bits(scale) as usize).saturating_to::<u128>() as f64
    }
}

fn hidden_bits(scale: Wide) -> u32 {
    Number::bit_len(scale).saturating_sub(128)
}

/// A draw of `range` that has grown past the pool's 128 bits.
pub(crate) struct WideDraw {
    pub range: Wide,
    pool: Uniform<Wide>,
    rejections: u32,
}

impl WideDraw {
    pub const fn new(range: Wide) -> Self {
        Self { range, pool: Uniform::EMPTY, rejections: 0 }
    }

    /// Zero unless it waits to be resumed.
    pub fn pending_bits(&self) -> f64 {
        Number::log2(self.pool.m)
    }

    /// The state that a draw from the same range would go on with.
    pub fn states(&self) -> Wide {
        self.pool.m
    }

    pub fn is_pending(&self) -> bool {
        self.pool.m > Wide::ONE
    }
}

impl Drop for WideDraw {
    fn drop(&mut self) {
        self.pool.z.zeroize();
    }
}

impl State {
    /// The stream's `Spare(draw.range)`, begun or resumed.
    ///
    /// The pool gets back whatever fits it, which after a success is all that is left.
    pub fn wide_spare(&mut self, source: &mut dyn Supply, draw: &mut WideDraw) -> Outcome<Wide> {
        let key = draw.range.low_word();
        if !draw.is_pending() {
            draw.rejections = self.earlier_rejections(key);
            let Uniform { z, m } = core::mem::replace(&mut self.uniform, Uniform::EMPTY);
            draw.pool = Uniform { z: Wide::wrapping_from(z), m: Wide::wrapping_from(m) };
        }
        let drawn = self.bounded_draw(source, &mut draw.pool, draw.range, 0, &mut draw.rejections);
        if Number::bit_len(draw.pool.m) <= u128::BITS {
            let Uniform { z, m } = core::mem::replace(&mut draw.pool, Uniform::EMPTY);
            self.uniform = Uniform { z: z.wrapping_to(), m: m.wrapping_to() };
            self.note_rejections(key, draw.rejections);
        }
        drawn
    }
}
