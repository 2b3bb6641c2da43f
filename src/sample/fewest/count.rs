//! How many outcomes a call has.

use crate::pool::{Number, WIDE_RANGE_BITS, Wide};

/// A call whose outcomes are equally likely.
#[derive(Clone, Copy)]
pub(in crate::sample) enum Shape<'a> {
    Subset { n: u64, m: u64 },
    Ordered { n: u64, m: u64 },
    Partition(&'a [u64]),
    Fill { n: u64, count: u64 },
}

impl Shape<'_> {
    /// Whether the stream makes one draw of it. Below 1 there is nothing to draw, however often.
    #[inline(never)]
    pub fn fits_one_draw(self) -> bool {
        !matches!(self, Self::Fill { n: 1, .. })
            && (self.narrow_count().is_some() || self.wide_count().is_some())
    }

    pub(super) fn narrow_count(self) -> Option<u64> {
        self.count::<u128>(u64::BITS).map(Number::low_word)
    }

    pub(super) fn wide_count(self) -> Option<Wide> {
        self.count(WIDE_RANGE_BITS)
    }

    /// `None` past `bits`. Every factor but the last is at least 2, so that takes few steps.
    fn count<I: Number>(self, bits: u32) -> Option<I> {
        match self {
            Self::Subset { n, m } => scaled(I::ONE, binomial(n, m.min(n - m)), bits),
            Self::Ordered { n, m } => scaled(I::ONE, (0..m).map(|i| (n - i, 1)), bits),
            Self::Fill { n, count } => scaled(I::ONE, (0..count).map(|_| (n, 1)), bits),
            Self::Partition(sizes) => multinomial(sizes.iter().copied(), bits),
        }
    }
}

/// The factors of C(n, k).
pub(super) fn binomial(n: u64, k: u64) -> impl Iterator<Item = (u64, u64)> {
    (0..k).map(move |i| (n - k + i + 1, i + 1))
}

pub(super) fn multinomial<I: Number>(sizes: impl Iterator<Item = u64>, bits: u32) -> Option<I> {
    let mut places = 0;
    let factors = sizes.flat_map(|size| {
        places += size;
        binomial(places, size.min(places - size))
    });
    scaled(I::ONE, factors, bits)
}

/// `value` times fractions that keep it whole at every step, or `None` once it passes `bits`.
pub(super) fn scaled<I: Number>(
    mut value: I,
    fractions: impl Iterator<Item = (u64, u64)>,
    bits: u32,
) -> Option<I> {
    let apply = |value: I, (above, below): (u64, u64)| {
        Some(value.times(above).over(below)).filter(|value| value.bit_len() <= bits)
    };
    // Small fractions are gathered into one, which spares long divisions.
    let mut gathered = (1_u64, 1_u64);
    for (above, below) in fractions {
        gathered = match gathered.0.checked_mul(above).zip(gathered.1.checked_mul(below)) {
            Some(product) => product,
            None => {
                value = apply(value, gathered)?;
                (above, below)
            }
        };
    }
    apply(value, gathered)
}
