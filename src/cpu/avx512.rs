//! The kernels for AVX-512. Asking for VBMI2 leaves out the CPUs that slow down on wide vectors.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::Avx2;
use super::{Divide, Kernels, Lane, Line, Task};
use crate::memory::{Slot, write_all};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(pub(super) Avx2);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi2"))
        .then_some(Self(Avx2::detect()?))
    }

    #[inline(always)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2")]
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe,popcnt")]
        fn compiled<T: Task>(kernels: Avx512, task: T) -> T::Output {
            task.run(kernels)
        }
        // SAFETY: `self` exists only if `detect` found these features.
        unsafe { compiled(self, task) }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, key: L) -> __m512i {
        let key: i64 = key.into();
        // SAFETY: `self` proves AVX-512.
        unsafe {
            match L::BITS {
                16 => _mm512_set1_epi16(key as i16),
                32 => _mm512_set1_epi32(key as i32),
                _ => _mm512_set1_epi64(key),
            }
        }
    }
}

impl Divide for Avx512 {
    #[inline(always)]
    unsafe fn divide_unchecked(self, dividend: u128, divisor: u64) -> (u64, u64) {
        // SAFETY: the contract is the same.
        unsafe { self.0.divide_unchecked(dividend, divisor) }
    }
}

impl Kernels for Avx512 {
    const BITS_STEP: usize = 8;

    #[inline(always)]
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize {
        let (lanes, keys) = (cast(*line), self.splat(key));
        // SAFETY: `self` proves AVX-512.
        let up_to: u32 = unsafe {
            match L::BITS {
                16 => _mm512_cmple_epi16_mask(lanes, keys),
                32 => _mm512_cmple_epi32_mask(lanes, keys).into(),
                _ => _mm512_cmple_epi64_mask(lanes, keys).into(),
            }
        };
        up_to.count_ones() as usize
    }

    #[inline(always)]
    fn holds<L: Lane>(self, line: &Line, key: L, _: usize) -> bool {
        let (lanes, keys) = (cast(*line), self.splat(key));
        // SAFETY: `self` proves AVX-512.
        unsafe {
            match L::BITS {
                16 => _mm512_cmpeq_epi16_mask(lanes, keys) != 0,
                32 => _mm512_cmpeq_epi32_mask(lanes, keys) != 0,
                _ => _mm512_cmpeq_epi64_mask(lanes, keys) != 0,
            }
        }
    }

    #[inline(always)]
    fn insert<L: Lane>(self, line: &mut Line, key: L, _: usize) {
        let (lanes, keys) = (cast(*line), self.splat(key));
        // SAFETY: `self` proves AVX-512.
        *line = cast(unsafe {
            match L::BITS {
                16 => {
                    let straddle = _mm512_alignr_epi64::<6>(lanes, keys);
                    let before = _mm512_alignr_epi8::<14>(lanes, straddle);
                    _mm512_min_epi16(lanes, _mm512_max_epi16(before, keys))
                }
                32 => {
                    let before = _mm512_alignr_epi32::<15>(lanes, keys);
                    _mm512_min_epi32(lanes, _mm512_max_epi32(before, keys))
                }
                _ => {
                    let before = _mm512_alignr_epi64::<7>(lanes, keys);
                    _mm512_min_epi64(lanes, _mm512_max_epi64(before, keys))
                }
            }
        });
    }

    #[inline(always)]
    fn write_set_bits(self, word: u64, base: u64, out: &mut [impl Slot<u64>]) {
        let bit_numbers: [u8; 64] = std::array::from_fn(|bit| bit as u8);
        // SAFETY: `self` proves AVX-512 with VBMI2.
        unsafe {
            let base = _mm512_set1_epi64(base as i64);
            let mut indices = _mm512_maskz_compress_epi8(word, cast(bit_numbers));
            for step in out.as_chunks_mut::<{ Self::BITS_STEP }>().0 {
                let widened = _mm512_cvtepu8_epi64(_mm512_castsi512_si128(indices));
                write_all(step, cast::<_, [u64; 8]>(_mm512_add_epi64(base, widened)));
                indices = _mm512_alignr_epi64::<1>(indices, indices);
            }
        }
    }
}
