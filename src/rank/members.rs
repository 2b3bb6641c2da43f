//! Reading a finished set, or its complement, in ascending order.

use super::{Kind, Layout, Set, line};
use crate::cpu::{Lane, Line};
use crate::memory::{Slot, write_all};
use crate::pool::State;
use crate::routine::Routine;

/// A subset of the values below `n`.
#[derive(Clone, Copy)]
pub(crate) struct Members<'a> {
    pub stored: Stored<'a>,
    pub n: u64,
    /// The stored values are those that were left out.
    pub complement: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Stored<'a> {
    Set(&'a Set),
    Ascending(&'a [u64]),
}

/// Writing out all the members of a set or of its complement, each plus `base`, as one round.
pub(crate) struct Listing<'a, O> {
    pub set: &'a Set,
    pub complement: bool,
    pub base: u64,
    pub out: &'a mut [O],
}

impl Members<'_> {
    /// Writes each member plus `base`. `out` has a place for each.
    #[inline(always)]
    pub fn write_values(self, state: &mut State, base: u64, mut out: &mut [impl Slot<u64>]) {
        let complement = self.complement;
        match self.stored {
            Stored::Set(set) => {
                if (Listing { set, complement, base, out: &mut *out }).take_routine(state) == 1 {
                    return;
                }
            }
            Stored::Ascending(values) if !complement => {
                return write_all(out, values.iter().map(|value| base + value));
            }
            Stored::Ascending(_) => {}
        }
        self.for_each_run(|start, len| {
            let (run, rest) = core::mem::take(&mut out).split_at_mut(len);
            write_all(run, base + start..);
            out = rest;
        });
    }

    /// Bit `i % 8` of byte `i / 8` tells whether `i` is a member. `out` has just enough bytes.
    pub fn write_mask(self, out: &mut [impl Slot<u8>]) {
        let flip = if self.complement { u8::MAX } else { 0 };
        let last = out.len().wrapping_sub(1);
        let in_last = u8::MAX >> (self.n.wrapping_neg() % 8);
        let finished =
            |index: usize, bits: u8| (bits ^ flip) & if index == last { in_last } else { u8::MAX };
        if let Stored::Set(set) = self.stored
            && let Some(words) = set.words()
        {
            let bytes = words.iter().flat_map(|word| word.to_le_bytes());
            return write_all(out, bytes.enumerate().map(|(index, bits)| finished(index, bits)));
        }
        write_all(out, (0..).map(|index| finished(index, 0)));
        let (mut index, mut bits) = (0, 0);
        self.for_each_stored(&mut |value| {
            if index != (value / 8) as usize {
                (index, bits) = ((value / 8) as usize, 0);
            }
            bits |= 1 << (value % 8);
            out[index].set(finished(index, bits));
        });
    }

    /// Calls `visit(start, len)` for runs of consecutive members, in O(members) time.
    pub fn for_each_run(self, mut visit: impl FnMut(u64, usize)) {
        if !self.complement {
            return self.for_each_stored(&mut |value| visit(value, 1));
        }
        let mut start = 0;
        let mut end_run = |end: u64| {
            if start < end {
                visit(start, (end - start) as usize);
            }
            start = end.wrapping_add(1);
        };
        self.for_each_stored(&mut end_run);
        end_run(self.n);
    }

    fn for_each_stored(self, visit: &mut dyn FnMut(u64)) {
        let set = match self.stored {
            Stored::Set(set) => set,
            Stored::Ascending(values) => return values.iter().copied().for_each(visit),
        };
        let mut spilled = set.tree.iter().peekable();
        for_each_in_leaves(set.layout, &set.lines, &mut |value| {
            while let Some(earlier) = spilled.next_if(|&spilled| spilled < value) {
                visit(earlier);
            }
            visit(value);
        });
        spilled.for_each(visit);
    }
}

impl Set {
    /// The leaves of a bitmap.
    #[inline(always)]
    pub fn words(&self) -> Option<&[u64]> {
        matches!(self.layout.kind, Kind::Word | Kind::Bitmap)
            .then(|| &self.lines.as_flattened()[..self.layout.leaves])
    }
}

/// Visits the values in the leaves, without what those spilled.
pub(super) fn for_each_in_leaves(layout: Layout, lines: &[Line], visit: &mut impl FnMut(u64)) {
    fn in_lines<L: Lane>(lines: &[Line], shift: u32, visit: &mut impl FnMut(u64)) {
        for (index, line) in lines.iter().enumerate() {
            let end = line::end(index, shift);
            line::values::<L>(line, end).take_while(|&value| value != end).for_each(&mut *visit);
        }
    }
    let (lines, shift) = (&lines[..layout.leaf_lines()], layout.shift);
    match layout.kind {
        Kind::Word | Kind::Bitmap => {
            for (index, mut word) in lines.as_flattened().iter().copied().enumerate() {
                while word != 0 {
                    visit(64 * index as u64 + u64::from(word.trailing_zeros()));
                    word &= word - 1;
                }
            }
        }
        Kind::Buckets16 => in_lines::<i16>(lines, shift, visit),
        Kind::Array32 | Kind::Buckets32 => in_lines::<i32>(lines, shift, visit),
        Kind::Array64 | Kind::Buckets64 => in_lines::<i64>(lines, shift, visit),
        Kind::Tree => {}
    }
}
