//! A sorted cache line of values that share their high bits.
//!
//! A value's key is its low bits with every higher bit set. Keys are thus negative, and an empty
//! lane, which is zero as in fresh memory, sorts after all of them.

use crate::cpu::{Lane, Line};

/// The key of `value` in a line that spans `2^shift` values, for `shift < L::BITS`.
#[inline(always)]
pub(crate) fn key<L: Lane>(value: u64, shift: u32) -> L {
    L::truncate(value | u64::MAX << shift)
}

/// Where the span of line number `index` ends, modulo 2^64.
#[inline(always)]
pub(crate) fn end(index: usize, shift: u32) -> u64 {
    (index as u64 + 1) << shift
}

#[inline(always)]
pub(crate) fn lanes<L: Lane>(line: &Line) -> &[L] {
    bytemuck::cast_slice(line)
}

#[inline(always)]
pub(crate) fn is_full<L: Lane>(line: &Line) -> bool {
    lanes::<L>(line)[L::PER_LINE - 1] != L::zeroed()
}

/// The value of each lane in the line whose span ends just before `end`. An empty one gives `end`.
#[inline(always)]
pub(crate) fn values<L: Lane>(line: &Line, end: u64) -> impl Iterator<Item = u64> {
    lanes::<L>(line).iter().map(move |&key| end.wrapping_add_signed(key.into()))
}
