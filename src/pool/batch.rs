//! The method FAST: several draws cut from one word by multiplying.

use super::draw::{MAX_REJECTIONS, STUCK};
use super::{Number, State, Uniform};
use crate::detail::Outcome;
use crate::source::Supply;

/// The sizes in bits that docs/stream.md fixes. The tests enumerate smaller ones.
#[derive(Clone, Copy)]
pub(crate) struct WordSize {
    pub word: u32,
    /// The pool is refilled to 2 to this power before a word is taken.
    pub refill: u32,
    /// The most bits for the product of a batch's ranges, and for that of its round numbers.
    pub ranges: u32,
    pub ranks: u32,
}

impl WordSize {
    pub const FULL: Self = Self { word: 64, refill: 78, ranges: 56, ranks: 42 };

    /// How many draws from ranges of at most `range` make a batch. None, if that is too large.
    #[inline(always)]
    pub fn draws(self, range: u64) -> u64 {
        factors(self.ranges, range)
    }

    /// How many rounds of a subset of `k` from `n` make a batch.
    #[inline(always)]
    pub fn rounds(self, n: u64, k: u64) -> u64 {
        self.draws(n).min(factors(self.ranks, k))
    }
}

/// How many numbers as long as `largest` fit into `bits`, which are at most 64.
#[inline(always)]
fn factors(bits: u32, largest: u64) -> u64 {
    // A division would take as long as the rest of a short batch.
    const INVERSES: [u16; 64] = {
        let (mut inverses, mut length) = ([0; 64], 1);
        while length <= 64 {
            inverses[length - 1] = 4096_usize.div_ceil(length) as u16;
            length += 1;
        }
        inverses
    };
    (u64::from(bits) * u64::from(INVERSES[(largest.wrapping_sub(1) | 1).ilog2() as usize])) >> 12
}

impl State {
    #[inline(always)]
    pub fn word_size(&self) -> WordSize {
        #[cfg(test)]
        if let Some(size) = self.forced_word_size {
            return size;
        }
        WordSize::FULL
    }

    /// The stream's Batch: replaces each of the `ranges` by a value below it.
    ///
    /// `late` holds the ranks of the batch before. They go into the pool only after the word has
    /// come out, so that this batch need not wait for them.
    pub fn draw_batch(
        &mut self,
        source: &mut dyn Supply,
        ranges: &mut [u64],
        late: &mut Uniform<u128>,
    ) -> Outcome {
        let product = ranges.iter().product();
        let mut rejections = self.earlier_rejections(product);
        let drawn = self.accepted_word(source, product, late, &mut rejections);
        self.note_rejections(product, rejections);
        if let Some(mut word) = drawn? {
            let bits = self.word_size().word;
            for range in ranges {
                let both = word.times(*range);
                (*range, word) = ((both >> bits) as u64, both % (1 << bits));
            }
            return Ok(());
        }
        // The source has ended. An ordinary draw can still use what is left.
        self.take_in(late);
        let mut value = self.draw(source, product)?;
        for range in ranges.iter_mut().rev() {
            (*range, value) = (value % *range, value / *range);
        }
        Ok(())
    }

    /// A word whose high digits, in any radices with this `product`, are uniform and independent
    /// of the pool that it leaves. `None` if the source ends first.
    fn accepted_word(
        &mut self,
        source: &mut dyn Supply,
        product: u64,
        late: &mut Uniform<u128>,
        rejections: &mut u32,
    ) -> Outcome<Option<u128>> {
        let size = self.word_size();
        let (words, range) = (1 << size.word, u128::from(product));
        while *rejections < MAX_REJECTIONS {
            let mut needed = 0;
            while self.uniform.m >> size.refill == 0 {
                let missing = size.refill - self.uniform.m.ilog2();
                match self.next_digit(source, &mut needed, |_| missing.div_ceil(8).into())? {
                    Some(byte) => self.recycle(byte.into(), 256),
                    None => return Ok(None),
                }
            }
            let division = self.uniform.m.div_rem(words);
            let Some(word) = self.uniform.accept_or_reject(words, division, &mut self.ledger)
            else {
                *rejections += 1;
                continue;
            };
            self.take_in(late);
            let (low, (q, s)) = (word * range % words, words.div_rem(range));
            if low / range < q {
                self.ledger.accept(q, range, s);
                self.recycle((low / range) as u64, q as u64);
                *rejections = 0;
                return Ok(Some(word));
            }
            // The factor 2^v of the product has pushed the word's top v bits out of `low`.
            let top = word >> (size.word - product.trailing_zeros());
            self.ledger.reject(words, s);
            self.recycle((low - q * range + top) as u64, s as u64);
            *rejections += 1;
        }
        *rejections = 0;
        Err(STUCK)
    }

    /// Recycles the ranks in `late`, and leaves it empty.
    #[inline(always)]
    pub fn take_in(&mut self, late: &mut Uniform<u128>) {
        let Uniform { z, m } = core::mem::replace(late, Uniform::EMPTY);
        self.recycle(z as u64, m as u64);
    }
}
