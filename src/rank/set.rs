//! Membership, rank and insertion, in every layout.
//!
//! A value's high bits pick its leaf, and the counters know the members of earlier leaves. A full
//! bucket keeps its smallest values, and spills the others into the tree.

use bytemuck::cast_slice_mut;

use super::counters::{self, LEAF_CAPACITY};
use super::{Kind, Set, line};
use crate::cpu::Lane;
use crate::detail::Outcome;

impl Set {
    pub fn contains(&self, value: u64) -> bool {
        self.locate(value).1
    }

    /// How many members are below `value`.
    pub fn rank(&self, value: u64) -> u64 {
        let nodes = &self.lines[self.layout.leaf_lines()..];
        counters::before(nodes, self.layout.counted_leaves(), self.leaf(value))
            + self.locate(value).0
    }

    /// Adds `value`, which is absent. On failure the members are unchanged.
    pub fn insert(&mut self, value: u64) -> Outcome {
        let leaf = self.leaf(value);
        match self.layout.kind {
            Kind::Word | Kind::Bitmap => self.lines.as_flattened_mut()[leaf] |= 1 << (value % 64),
            Kind::Buckets16 => self.insert_in_line::<i16>(value)?,
            Kind::Array32 | Kind::Buckets32 => self.insert_in_line::<i32>(value)?,
            Kind::Array64 | Kind::Buckets64 => self.insert_in_line::<i64>(value)?,
            Kind::Tree => self.tree.insert(value),
        }
        let nodes = &mut self.lines[self.layout.leaf_lines()..];
        counters::add(nodes, self.layout.counted_leaves(), leaf);
        Ok(())
    }

    fn leaf(&self, value: u64) -> usize {
        (value >> self.layout.shift) as usize
    }

    /// How many members of its leaf are below `value`, and whether it is a member.
    fn locate(&self, value: u64) -> (u64, bool) {
        match self.layout.kind {
            Kind::Word | Kind::Bitmap => {
                let (word, bit) = (self.lines.as_flattened()[self.leaf(value)], 1 << (value % 64));
                ((word & (bit - 1)).count_ones().into(), word & bit != 0)
            }
            Kind::Buckets16 => self.locate_in_line::<i16>(value),
            Kind::Array32 | Kind::Buckets32 => self.locate_in_line::<i32>(value),
            Kind::Array64 | Kind::Buckets64 => self.locate_in_line::<i64>(value),
            Kind::Tree => self.tree.locate(value),
        }
    }

    fn locate_in_line<L: Lane>(&self, value: u64) -> (u64, bool) {
        let shift = self.layout.shift;
        let (lanes, key) =
            (line::lanes::<L>(&self.lines[self.leaf(value)]), line::key(value, shift));
        let rank = lanes.partition_point(|&lane| lane < key);
        if let Some(&next) = lanes.get(rank) {
            return (rank as u64, next == key);
        }
        let (spilled, present) = self.tree.locate(value);
        let (in_earlier_leaves, _) = self.tree.locate(value >> shift << shift);
        (rank as u64 + spilled - in_earlier_leaves, present)
    }

    fn insert_in_line<L: Lane>(&mut self, value: u64) -> Outcome {
        let (leaf, shift) = (self.leaf(value), self.layout.shift);
        if line::is_full::<L>(&self.lines[leaf]) {
            let end = line::end(leaf, shift);
            let (members, and_the_last) = self.locate_in_line::<L>(end.wrapping_sub(1));
            if members + u64::from(and_the_last) >= LEAF_CAPACITY {
                // Only values that are far from uniform crowd a bucket like this.
                self.move_to_tree()?;
                self.tree.insert(value);
                return Ok(());
            }
            self.tree.make_room_for_one()?;
            self.tree.insert(line::values::<L>(&self.lines[leaf], end).fold(value, u64::max));
        }
        let (lanes, key) = (cast_slice_mut::<_, L>(&mut self.lines[leaf]), line::key(value, shift));
        let rank = lanes.partition_point(|&lane| lane < key);
        if rank < L::PER_LINE {
            lanes.copy_within(rank..L::PER_LINE - 1, rank + 1);
            lanes[rank] = key;
        }
        Ok(())
    }
}
