//! Room beside the pool, for a call that recycles more at once than 128 bits hold.

use super::{Number, State};
use crate::detail::Outcome;
use crate::memory::wipe;
use crate::routine::Routine;
use crate::sample::Coin;
use crate::source::Supply;

/// Enough for the pool's reserve and 32 digits of 64 bits.
const CAPACITY: usize = 66;

/// Uniform words of `WORD` bits that were drawn from the pool, and go back before any digit of the
/// source. The tests take a small `WORD`.
pub(crate) struct Store<const WORD: u32 = 32> {
    words: [u32; CAPACITY],
    len: usize,
}

/// One try at a word, from a pool of at least two words.
pub(crate) struct Cut<'a, const WORD: u32>(pub &'a mut u64);

impl State {
    /// Steps 2 and 3 of `Draw(range)`, from a pool that needs no refill.
    #[inline(never)]
    fn try_once(&mut self, range: u64) -> Option<u64> {
        let division = self.uniform.m.div_rem(range.into());
        let value = self.uniform.accept_or_reject(range.into(), division, &mut self.ledger);
        value.map(|value| value as u64)
    }
}

impl<const WORD: u32> Store<WORD> {
    pub const fn new() -> Self {
        Self { words: [0; CAPACITY], len: 0 }
    }

    /// Draw, which reads the source only when the store is empty.
    #[inline(always)]
    pub fn draw(&mut self, state: &mut State, source: &mut dyn Supply, range: u64) -> Outcome<u64> {
        loop {
            let is_low = |state: &State| state.uniform.m >> WORD < range.into();
            while self.len > 0 && is_low(state) {
                self.give_word(state);
            }
            let mut value = 0;
            let decode = |drawn: u64| {
                value = drawn;
                (0, 1)
            };
            if !is_low(state) && (Coin { range, decode }).take_routine(state) == 1 {
                return Ok(value);
            }
            if self.len == 0 {
                return state.draw(source, range);
            }
            if let Some(value) = state.try_once(range) {
                return Ok(value);
            }
        }
    }

    /// Recycle, which first makes room.
    #[inline(always)]
    pub fn recycle(&mut self, state: &mut State, digit: u64, radix: u64) {
        while state.uniform.m >> (2 * WORD) > 0 {
            let mut cut = 0;
            let word = match Cut::<WORD>(&mut cut).take_routine(state) {
                0 => state.try_once(1 << WORD),
                _ => Some(cut),
            };
            if let Some(word) = word {
                self.words[self.len] = word as u32;
                self.len += 1;
            }
        }
        state.recycle(digit, radix);
    }

    #[inline(always)]
    fn give_word(&mut self, state: &mut State) {
        self.len -= 1;
        state.recycle(self.words[self.len].into(), 1 << WORD);
    }

    /// Gives every word back. Only a call that broke off can have more than fit.
    pub fn empty_into(&mut self, state: &mut State) {
        while self.len > 0 && state.uniform.m.leading_zeros() >= WORD {
            self.give_word(state);
        }
        state.discard(f64::from(WORD) * core::mem::take(&mut self.len) as f64);
    }
}

impl<const WORD: u32> Drop for Store<WORD> {
    fn drop(&mut self) {
        wipe(&mut self.words);
    }
}
