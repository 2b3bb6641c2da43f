//! n <= 64: a bit for each value, in one word.

use super::{RankSet, Refusal};
use crate::cpu::{Ceiling, Kernels};
use crate::pool::Sizes;

pub(super) struct WordSet<'a>(pub &'a mut u64);

impl RankSet for WordSet<'_> {
    const CEILING: Ceiling = Ceiling::Avx2;
    const IMMEDIATE: Option<Sizes> = Some(Sizes::Small);
    const LAGGED: Option<Sizes> = None;

    #[inline(always)]
    fn add<K: Kernels>(&mut self, _: K, drawn: u64, top: u64) -> Result<u64, Refusal> {
        let bits = *self.0;
        *self.0 = bits | 1 << drawn | (bits >> drawn & 1) << top;
        Ok(ones_below(bits, drawn))
    }
}

/// The set bits of `word` below bit `value mod 64`.
#[inline(always)]
pub(super) fn ones_below(word: u64, value: u64) -> u64 {
    (word & !(u64::MAX << (value % 64))).count_ones().into()
}
