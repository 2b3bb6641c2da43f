//! A sorted cache line of values that share their high bits.
//!
//! A value's key is its low bits with every higher bit set. Keys are thus negative, and an empty
//! lane, which is zero as in fresh memory, sorts after all of them.

use crate::cpu::{Kernels, Lane, Line};

/// The key of `value` in a line that spans `2^shift` values, for `shift < L::BITS`.
#[inline(always)]
pub(super) fn key<L: Lane>(value: u64, shift: u32) -> L {
    L::truncate(value | u64::MAX << shift)
}

/// The value of `key` in the line whose span ends just before `end`, modulo 2^64.
#[inline(always)]
pub(super) fn value<L: Lane>(key: L, end: u64) -> u64 {
    end.wrapping_add_signed(key.into())
}

/// Where the span of line number `index` ends, modulo 2^64.
#[inline(always)]
pub(super) fn end(index: usize, shift: u32) -> u64 {
    (index as u64 + 1) << shift
}

#[inline(always)]
pub(super) fn lanes<L: Lane>(line: &Line) -> &[L] {
    bytemuck::cast_slice(line)
}

/// Zero for a lane that is empty or past the end.
#[inline(always)]
pub(super) fn key_at<L: Lane>(line: &Line, lane: usize) -> i64 {
    lanes::<L>(line).get(lane).map_or(0, |&key| key.into())
}

#[inline(always)]
pub(super) fn len<L: Lane, K: Kernels>(kernels: K, line: &Line) -> usize {
    kernels.count_up_to(line, L::truncate(u64::MAX))
}

#[inline(always)]
pub(super) fn is_full<L: Lane>(line: &Line) -> bool {
    lanes::<L>(line)[L::PER_LINE - 1] != L::zeroed()
}

/// Fills `out` from the first lanes of the line whose span ends just before `end`.
#[inline(always)]
pub(super) fn widen<L: Lane>(line: &Line, end: u64, out: &mut [u64]) {
    for (place, &key) in out.iter_mut().zip(lanes::<L>(line)) {
        *place = value(key, end);
    }
}
