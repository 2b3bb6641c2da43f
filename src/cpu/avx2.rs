//! The kernels for AVX2 with BMI2.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::{Divide, Kernels, Lane, Line, Portable, Task};
use crate::memory::Slot;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("movbe")
            && is_x86_feature_detected!("popcnt"))
        .then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe,popcnt")]
        fn compiled<T: Task>(kernels: Avx2, task: T) -> T::Output {
            task.run(kernels)
        }
        // SAFETY: `self` exists only if `detect` found these features.
        unsafe { compiled(self, task) }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, key: L) -> __m256i {
        let key: i64 = key.into();
        // SAFETY: `self` proves AVX2.
        unsafe {
            match L::BITS {
                16 => _mm256_set1_epi16(key as i16),
                32 => _mm256_set1_epi32(key as i32),
                _ => _mm256_set1_epi64x(key),
            }
        }
    }

    #[inline(always)]
    fn below<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            match L::BITS {
                16 => _mm256_cmpgt_epi16(b, a),
                32 => _mm256_cmpgt_epi32(b, a),
                _ => _mm256_cmpgt_epi64(b, a),
            }
        }
    }

    #[inline(always)]
    fn equal<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            match L::BITS {
                16 => _mm256_cmpeq_epi16(a, b),
                32 => _mm256_cmpeq_epi32(a, b),
                _ => _mm256_cmpeq_epi64(a, b),
            }
        }
    }

    /// One half of `insert`. The last lane of `earlier` precedes `lanes`.
    #[inline(always)]
    fn insert_half<L: Lane>(self, earlier: __m256i, lanes: __m256i, keys: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let straddle = _mm256_permute2x128_si256::<0x21>(earlier, lanes);
            match L::BITS {
                16 => {
                    let before = _mm256_alignr_epi8::<14>(lanes, straddle);
                    _mm256_min_epi16(lanes, _mm256_max_epi16(before, keys))
                }
                32 => {
                    let before = _mm256_alignr_epi8::<12>(lanes, straddle);
                    _mm256_min_epi32(lanes, _mm256_max_epi32(before, keys))
                }
                _ => {
                    let before = _mm256_alignr_epi8::<8>(lanes, straddle);
                    let moved = _mm256_blendv_epi8(before, keys, self.below::<L>(before, keys));
                    _mm256_blendv_epi8(moved, lanes, self.below::<L>(lanes, keys))
                }
            }
        }
    }
}

impl Divide for Avx2 {
    #[inline(always)]
    unsafe fn divide_unchecked(self, dividend: u128, divisor: u64) -> (u64, u64) {
        debug_assert!(dividend >> 64 < divisor.into());
        let (quotient, remainder);
        // SAFETY: the instruction traps only if the quotient does not fit. A compiler cannot know
        // that it does, and calls a slower routine.
        unsafe {
            std::arch::asm!(
                "div {divisor}",
                divisor = in(reg) divisor,
                inout("rax") dividend as u64 => quotient,
                inout("rdx") (dividend >> 64) as u64 => remainder,
                options(pure, nomem, nostack),
            );
        }
        (quotient, remainder)
    }
}

impl Kernels for Avx2 {
    const BITS_STEP: usize = Portable::BITS_STEP;

    #[inline(always)]
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize {
        let [low, high]: [__m256i; 2] = cast(*line);
        let keys = self.splat(key);
        let (low, high) = (self.below::<L>(keys, low), self.below::<L>(keys, high));
        // SAFETY: `self` proves AVX2.
        let bit_per_two_bytes = unsafe { _mm256_movemask_epi8(_mm256_packs_epi16(low, high)) };
        (bit_per_two_bytes.count_zeros() / (L::BITS / 16)) as usize
    }

    #[inline(always)]
    fn holds<L: Lane>(self, line: &Line, key: L, _: usize) -> bool {
        let [low, high]: [__m256i; 2] = cast(*line);
        let keys = self.splat(key);
        let (low, high) = (self.equal::<L>(low, keys), self.equal::<L>(high, keys));
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_movemask_epi8(_mm256_or_si256(low, high)) != 0 }
    }

    #[inline(always)]
    fn insert<L: Lane>(self, line: &mut Line, key: L, _: usize) {
        let [low, high]: [__m256i; 2] = cast(*line);
        let keys = self.splat(key);
        *line =
            cast([self.insert_half::<L>(keys, low, keys), self.insert_half::<L>(low, high, keys)]);
    }

    #[inline(always)]
    fn write_set_bits(self, word: u64, base: u64, out: &mut [impl Slot<u64>]) {
        Portable.write_set_bits(word, base, out);
    }
}
