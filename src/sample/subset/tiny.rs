//! Subsets so small that the bookkeeping would take as long as the rounds.
//!
//! The set lives in registers, and nothing is kept unless every round is routine. Otherwise the
//! general code starts from the same state, and so draws the very same values.

use std::marker::PhantomData;

use crate::cpu::{Ceiling, Cpu, Kernels, Lane, Line};
use crate::pool::{Draws, RISING, Reach, State, Width, Wish};
use crate::rank::{ArraySet, Kind, RankSet, WordSet};

/// A set of `k` below `n`.
pub(super) struct Tiny<'a> {
    pub n: u64,
    pub k: u64,
    /// Gets the set, for a caller that wants it in another form.
    pub line: Option<&'a mut Line>,
    /// Gets its members, unless it is empty. If it is longer than `k`, it gets the other values.
    pub out: &'a mut [u64],
}

impl Tiny<'_> {
    /// Draws the set if its `kind` is a tiny one, or returns false and changes nothing.
    #[inline(always)]
    pub fn try_draw(self, kind: Kind, cpu: Cpu, state: &mut State) -> bool {
        match kind {
            Kind::Word => state.run(cpu, self.n, InWord(self)),
            Kind::Array32 => state.run(cpu, self.n, InArray::<i32>(self, PhantomData)),
            Kind::Array64 => state.run(cpu, self.n, InArray::<i64>(self, PhantomData)),
            _ => false,
        }
    }

    #[inline(always)]
    fn try_rounds<K: Kernels, R: Reach>(
        &self,
        kernels: K,
        state: &mut State,
        mut set: impl RankSet,
    ) -> bool {
        let wish = Wish { range: (self.n - self.k).wrapping_add(1), rounds: self.k, radix: 1 };
        let Some(mut stretch) = state.stretch::<R, RISING>(state.states(), wish) else {
            return false;
        };
        let rounds = stretch.run::<K, R, false>(
            kernels,
            #[inline(always)]
            |t, range| set.add_quickly(kernels, t, range - 1),
        );
        if rounds == self.k {
            state.adopt(&stretch);
        }
        rounds == self.k
    }
}

struct InWord<'a>(Tiny<'a>);

impl Draws for InWord<'_> {
    type Output = bool;
    const CEILING: Ceiling = WordSet::CEILING;
    const WIDTHS: [Width; 2] = WordSet::WIDTHS;

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, kernels: K, state: &mut State) -> bool {
        let (tiny, mut word) = (self.0, 0);
        // The bounds hold anyway, but knowing them spares the optimiser several checks.
        let is_drawn = tiny.n <= 64
            && tiny.k <= tiny.n / 2
            && tiny.try_rounds::<K, R>(kernels, state, WordSet(&mut word));
        if is_drawn {
            if let Some(line) = tiny.line {
                line[0] = word;
            }
            WordSet::write(if tiny.out.len() as u64 > tiny.k { !word } else { word }, 0, tiny.out);
        }
        is_drawn
    }
}

/// Its `out` is never longer than `k`.
struct InArray<'a, L>(Tiny<'a>, PhantomData<L>);

impl<L: Lane> Draws for InArray<'_, L> {
    type Output = bool;
    const CEILING: Ceiling = ArraySet::<L>::CEILING;
    const WIDTHS: [Width; 2] = ArraySet::<L>::WIDTHS;

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, kernels: K, state: &mut State) -> bool {
        let (tiny, mut line) = (self.0, [0; 8]);
        // As for a word.
        let is_drawn = tiny.k <= L::PER_LINE as u64
            && tiny.n >= 2 * L::PER_LINE as u64
            && tiny.try_rounds::<K, R>(kernels, state, ArraySet::<L>::new(&mut line));
        if is_drawn {
            // Reading lanes by index from `line` itself would keep it out of registers.
            let mut spare = line;
            let kept = tiny.line.unwrap_or(&mut spare);
            *kept = line;
            ArraySet::<L>::write(kept, tiny.out);
        }
        is_drawn
    }
}
