//! Writing out a set's members a leaf at a time.

use core::iter::Peekable;
use core::marker::PhantomData;

use crate::cpu::{Kernels, Lane, Task};
use crate::memory::{Slot, write_all};
use crate::pool::State;
use crate::rank::{Kind, Layout, Listing, line};
use crate::routine::Routine;

impl<O: Slot<u64>> Routine for Listing<'_, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let cpu = state.cpu;
        match (self.set.layout.kind, self.complement) {
            (Kind::Word | Kind::Bitmap, _) => cpu.run(OfWords(self)),
            (Kind::Tree, _) | (_, true) => return 0,
            (Kind::Buckets16, _) => cpu.run(OfLines::<i16, O>(self, PhantomData)),
            (Kind::Array32 | Kind::Buckets32, _) => cpu.run(OfLines::<i32, O>(self, PhantomData)),
            (Kind::Array64 | Kind::Buckets64, _) => cpu.run(OfLines::<i64, O>(self, PhantomData)),
        }
        1
    }
}

/// Fills `out` with `base` plus the indices of the lowest set bits of `word`.
#[inline(always)]
pub(super) fn write_bits(mut word: u64, base: u64, out: &mut [impl Slot<u64>]) {
    for slot in out {
        slot.set(base + u64::from(word.trailing_zeros()));
        word &= word.wrapping_sub(1);
    }
}

struct OfWords<'a, O>(Listing<'a, O>);

impl<O: Slot<u64>> Task for OfWords<'_, O> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) {
        let Listing { set, complement, base, mut out } = self.0;
        let words = set.words().unwrap_or_default();
        let flip = if complement { u64::MAX } else { 0 };
        // Writing as many values as nearly any word has, whatever this one has, keeps the
        // loop predictable. The surplus is overwritten.
        let mean = out.len() / words.len();
        let usual = (mean + mean.min(5) + 2).next_multiple_of(K::BITS_STEP);
        for (index, word) in words.iter().enumerate() {
            let (word, base) = (word ^ flip, base + 64 * index as u64);
            let count = (word.count_ones() as usize).min(out.len());
            match out.get_mut(..usual.max(count.next_multiple_of(K::BITS_STEP))) {
                Some(ample) => kernels.write_set_bits(word, base, ample),
                None => write_bits(word, base, &mut out[..count]),
            }
            out = &mut out[count..];
        }
    }
}

struct OfLines<'a, L, O>(Listing<'a, O>, PhantomData<L>);

impl<L: Lane, O: Slot<u64>> Task for OfLines<'_, L, O> {
    type Output = ();

    #[inline(always)]
    fn run<K: Kernels>(self, kernels: K) {
        let Listing { set, base, mut out, .. } = self.0;
        let Layout { shift, leaves, .. } = set.layout;
        let mut spilled = set.tree.iter().map(|value| base + value).peekable();
        for (index, line) in set.lines[..leaves].iter().enumerate() {
            let end = line::end(index, shift).wrapping_add(base);
            let mut count = kernels.count_up_to(line, L::truncate(u64::MAX));
            // All lanes at once while there is room; the surplus is overwritten.
            match out.get_mut(..L::PER_LINE) {
                Some(ample) => write_all(ample, line::values::<L>(&{ *line }, end)),
                None => write_all(&mut out[..count], line::values::<L>(line, end)),
            }
            if count == L::PER_LINE {
                let last = (line::end(index, shift).wrapping_sub(1)).saturating_add(base);
                count += write_spilled(&mut spilled, last, &mut out[count..]);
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
    out: &mut [impl Slot<u64>],
) -> usize {
    let mut count = 0;
    while let Some(value) = spilled.next_if(|&value| value <= last) {
        out[count].set(value);
        count += 1;
    }
    count
}
