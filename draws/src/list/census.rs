//! One look at every byte of a block, which for most blocks is all the checking that they need.

use memchr::memchr2;

use super::line_ends;

/// How many LFs some bytes have, and whether they need a closer look.
#[derive(Debug, PartialEq)]
pub(super) struct Census {
    pub lines: u64,
    pub has_cr_or_zero: bool,
    pub is_ascii: bool,
}

impl Census {
    pub fn of(bytes: &[u8]) -> Self {
        #[cfg(target_arch = "x86_64")]
        if super::masks::avx2::is_available() {
            #[allow(unsafe_code)]
            // SAFETY: the CPU has those features.
            return unsafe { avx2::census(bytes) };
        }
        Self::portable(bytes)
    }

    pub fn portable(bytes: &[u8]) -> Self {
        Self {
            lines: line_ends::count(bytes),
            has_cr_or_zero: memchr2(b'\r', 0, bytes).is_some(),
            is_ascii: bytes.is_ascii(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        _mm256_cmpeq_epi8, _mm256_min_epu8, _mm256_movemask_epi8, _mm256_or_si256,
        _mm256_set1_epi8, _mm256_xor_si256,
    };

    use super::Census;
    use crate::list::masks::avx2::{halves, mask};

    /// All three answers from one pass.
    #[target_feature(enable = "avx2,popcnt")]
    pub fn census(bytes: &[u8]) -> Census {
        let (whole, rest) = bytes.as_chunks::<64>();
        let (zero, cr) = (_mm256_set1_epi8(0), _mm256_set1_epi8(b'\r' as i8));
        let (mut census, mut least, mut bits) = (Census::portable(rest), cr, zero);
        for piece in whole {
            census.lines += u64::from(mask(piece, b'\n').count_ones());
            // The lesser of a byte and its XOR with CR is zero for just the two that are sought.
            let lesser = |half| _mm256_min_epu8(half, _mm256_xor_si256(half, cr));
            let [low, high] = halves(piece);
            least = _mm256_min_epu8(least, _mm256_min_epu8(lesser(low), lesser(high)));
            bits = _mm256_or_si256(bits, _mm256_or_si256(low, high));
        }
        census.has_cr_or_zero |= _mm256_movemask_epi8(_mm256_cmpeq_epi8(least, zero)) != 0;
        census.is_ascii &= _mm256_movemask_epi8(bits) == 0;
        census
    }
}
