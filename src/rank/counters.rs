//! Prefix counts over leaves of at most 64 members each.
//!
//! A node is one cache line whose lane `i` counts the members under its first `i` children. So
//! a rank takes one load for each level, and an insertion one vector addition.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::cpu::Line;

/// The most members that a leaf may have, so that 16 bits can count those of 1,023 leaves.
pub(super) const LEAF_CAPACITY: u64 = 64;
/// The most members in all, so that 32 bits can count them.
pub(super) const CAPACITY: u64 = u32::MAX as u64;

/// The two lowest levels have 32 lanes of 16 bits, the others 16 lanes of 32 bits.
const LOW_LEVELS: usize = 2;
const LOW_BITS: u32 = 5;
const HIGH_BITS: u32 = 4;

pub(crate) const MAX_LEVELS: usize = 8;
pub(super) const MAX_LEAVES: u64 = 1 << shift(MAX_LEVELS);

/// How far to shift a leaf's number for its ancestor's lane on `level`.
pub(crate) const fn shift(level: usize) -> u32 {
    match level.checked_sub(LOW_LEVELS) {
        None => LOW_BITS * level as u32,
        Some(high) => LOW_BITS * LOW_LEVELS as u32 + HIGH_BITS * high as u32,
    }
}

/// The lines of each level, lowest first.
#[inline(always)]
pub(crate) fn level_lines(leaves: usize) -> impl Iterator<Item = usize> {
    let last = leaves.saturating_sub(1) as u64;
    let is_needed =
        move |&level: &usize| if level == 0 { leaves > 0 } else { last >> shift(level) > 0 };
    (0..MAX_LEVELS).take_while(is_needed).map(move |level| (last >> shift(level + 1)) as usize + 1)
}

/// How many members the leaves before `leaf` have.
pub(super) fn before(mut nodes: &[Line], leaves: usize, leaf: usize) -> u64 {
    let on_level = |(level, lines): (usize, usize)| {
        let lane = (leaf as u64 >> shift(level)) as usize;
        let count = match level < LOW_LEVELS {
            true => u64::from(cast_slice::<_, u16>(nodes)[lane]),
            false => u64::from(cast_slice::<_, u32>(nodes)[lane]),
        };
        nodes = &nodes[lines..];
        count
    };
    level_lines(leaves).enumerate().map(on_level).sum()
}

/// Counts a new member of `leaf`.
pub(super) fn add(mut nodes: &mut [Line], leaves: usize, leaf: usize) {
    for (level, lines) in level_lines(leaves).enumerate() {
        let lane = (leaf as u64 >> shift(level)) as usize;
        match level < LOW_LEVELS {
            true => step::<u16, 32>(&mut cast_slice_mut(nodes)[lane / 32], lane % 32),
            false => step::<u32, 16>(&mut cast_slice_mut(nodes)[lane / 16], lane % 16),
        }
        nodes = &mut nodes[lines..];
    }
}

fn step<T: core::ops::AddAssign + From<bool>, const LANES: usize>(
    node: &mut [T; LANES],
    child: usize,
) {
    (0_u8..).zip(node).for_each(|(lane, count)| *count += T::from(lane > child as u8));
}
