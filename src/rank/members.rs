//! Reading a finished set, or its complement, in ascending order.

use std::iter::Peekable;
use std::marker::PhantomData;

use super::tree::Tree;
use super::{Kind, Layout, Storage, WordSet, line};
use crate::cpu::{Cpu, Kernels, Lane, Line, Task};

/// A subset of the values below `n`.
pub(crate) struct Members<'a> {
    pub storage: &'a Storage,
    pub n: u64,
    /// The set holds the values that were left out.
    pub complement: bool,
}

impl Members<'_> {
    /// `out` has a place for each member.
    #[inline(always)]
    pub fn write_values(&self, cpu: Cpu, out: &mut [u64]) {
        match (self.storage.layout.kind, self.complement) {
            (Kind::Word, _) => WordSet::write(self.storage.lines[0][0] ^ self.flip(), 0, out),
            (Kind::Bitmap, _) => cpu.run(WriteBitmap { members: self, out }),
            (Kind::Buckets16, false) => self.write_lines::<i16>(cpu, out),
            (Kind::Array32 | Kind::Buckets32, false) => self.write_lines::<i32>(cpu, out),
            (Kind::Array64 | Kind::Buckets64, false) => self.write_lines::<i64>(cpu, out),
            _ => self.write_runs(out),
        }
    }

    #[inline(always)]
    fn write_lines<L: Lane>(&self, cpu: Cpu, out: &mut [u64]) {
        cpu.run(WriteLines::<L> { storage: self.storage, out, lane: PhantomData });
    }

    #[inline(never)]
    fn write_runs(&self, mut out: &mut [u64]) {
        self.for_each_run(|start, len| {
            let (run, rest) = std::mem::take(&mut out).split_at_mut(len);
            (start..).zip(run).for_each(|(value, place)| *place = value);
            out = rest;
        });
    }

    /// Bit `i % 8` of byte `i / 8` tells whether `i` is a member. `out` has just enough bytes.
    pub fn write_mask(&self, out: &mut [u8]) {
        let flip = self.flip();
        if let Some(words) = self.words() {
            let (whole, partial) = out.as_chunks_mut::<8>();
            for (bytes, word) in whole.iter_mut().zip(words) {
                *bytes = (word ^ flip).to_le_bytes();
            }
            let last = (words[words.len() - 1] ^ flip).to_le_bytes();
            partial.copy_from_slice(&last[..partial.len()]);
        } else {
            out.fill(flip as u8);
            self.for_each_stored(&mut |value| out[(value / 8) as usize] ^= 1 << (value % 8));
        }
        if let Some(last) = out.last_mut() {
            *last &= u8::MAX >> (self.n.wrapping_neg() % 8);
        }
    }

    /// Calls `visit(start, len)` for runs of consecutive members, in O(members) time.
    pub fn for_each_run(&self, mut visit: impl FnMut(u64, usize)) {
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

    #[inline(always)]
    fn flip(&self) -> u64 {
        if self.complement { u64::MAX } else { 0 }
    }

    #[inline(always)]
    fn words(&self) -> Option<&[u64]> {
        let Storage { layout, lines, .. } = self.storage;
        matches!(layout.kind, Kind::Word | Kind::Bitmap)
            .then(|| &lines.as_flattened()[..layout.leaves])
    }

    #[inline(never)]
    fn for_each_stored(&self, visit: &mut dyn FnMut(u64)) {
        if let Some(words) = self.words() {
            for (index, mut word) in words.iter().copied().enumerate() {
                while word != 0 {
                    visit(64 * index as u64 + u64::from(word.trailing_zeros()));
                    word &= word - 1;
                }
            }
            return;
        }
        let mut spilled = self.storage.tree.iter().peekable();
        for value in values_in_lines(self.storage.layout, &self.storage.lines) {
            while let Some(earlier) = spilled.next_if(|&spilled| spilled < value) {
                visit(earlier);
            }
            visit(value);
        }
        spilled.for_each(visit);
    }
}

/// The values in the lines of an array or of buckets, without what they spilled.
pub(super) fn values_in_lines(layout: Layout, lines: &[Line]) -> impl Iterator<Item = u64> {
    let (mut index, mut lane) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let line = lines[..layout.leaves].get(index)?;
            let key = match layout.kind {
                Kind::Buckets16 => line::key_at::<i16>(line, lane),
                Kind::Array32 | Kind::Buckets32 => line::key_at::<i32>(line, lane),
                _ => line::key_at::<i64>(line, lane),
            };
            if key != 0 {
                lane += 1;
                return Some(line::value(key, line::end(index, layout.shift)));
            }
            (index, lane) = (index + 1, 0);
        }
    })
}

struct WriteBitmap<'a> {
    members: &'a Members<'a>,
    out: &'a mut [u64],
}

impl Task for WriteBitmap<'_> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) {
        let Self { members, mut out } = self;
        let (words, flip) = (members.words().unwrap_or_default(), members.flip());
        // Writing as many values as nearly any word has, whatever this one has, keeps the
        // loop predictable. The surplus is overwritten.
        let mean = out.len() / words.len();
        let usual = (mean + mean.min(5) + 2).next_multiple_of(K::BITS_STEP);
        for (index, word) in words.iter().enumerate() {
            let (word, base) = (word ^ flip, 64 * index as u64);
            let count = (word.count_ones() as usize).min(out.len());
            match out.get_mut(..usual.max(count.next_multiple_of(K::BITS_STEP))) {
                Some(ample) => kernels.write_set_bits(word, base, ample),
                None => WordSet::write(word, base, &mut out[..count]),
            }
            out = &mut out[count..];
        }
    }
}

struct WriteLines<'a, L> {
    storage: &'a Storage,
    out: &'a mut [u64],
    lane: PhantomData<L>,
}

impl<L: Lane> Task for WriteLines<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) {
        let Self { storage, mut out, .. } = self;
        let Layout { shift, leaves, .. } = storage.layout;
        let mut spilled = Tree::iter(&storage.tree).peekable();
        for (index, line) in storage.lines[..leaves].iter().enumerate() {
            let end = line::end(index, shift);
            let mut count = line::len::<L, K>(kernels, line);
            // All lanes at once while there is room; the surplus is overwritten.
            match out.get_mut(..L::PER_LINE) {
                Some(ample) => line::widen::<L>(&{ *line }, end, ample),
                None => line::widen::<L>(line, end, &mut out[..count]),
            }
            if count == L::PER_LINE {
                count += write_spilled(&mut spilled, end.wrapping_sub(1), &mut out[count..]);
            }
            out = &mut out[count..];
        }
    }
}

/// Writes the spilled values up to `last`, and returns how many.
#[cold]
fn write_spilled(
    spilled: &mut Peekable<impl Iterator<Item = u64>>,
    last: u64,
    out: &mut [u64],
) -> usize {
    let mut count = 0;
    while let Some(value) = spilled.next_if(|&value| value <= last) {
        out[count] = value;
        count += 1;
    }
    count
}
