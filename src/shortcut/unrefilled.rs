//! Draws that recycle nearly all that they take, and so seldom need a digit or a guess.

use super::run::accept;
use crate::cpu::{Cpu, Divide};
use crate::memory::Slot;
use crate::pool::{Cut, State, Uniform, accept_loss};
use crate::routine::Routine;
use crate::sample::{Coin, Offers};

/// One Draw and one Recycle, or `None` and no change.
#[inline(always)]
fn draw(
    cpu: Cpu,
    (pool, loss): (&mut Uniform<u128>, &mut f64),
    range: u64,
    decode: impl FnOnce(u64) -> (u64, u64),
) -> Option<()> {
    let (quotient, spare) = cpu.divide(pool.m, range)?;
    let (rest, value) = accept(cpu, pool.z, range, quotient)?;
    // A quotient of more than 32 bits needs no refill under any setting.
    if (range as i64) < 0 || (quotient as i64) < 1 << 32 {
        return None;
    }
    let float = |value: u64| value as i64 as f64;
    *loss += accept_loss(float(quotient), float(range), float(spare));
    let (digit, radix) = decode(value);
    *pool = Uniform { z: rest.into(), m: quotient.into() };
    pool.recycle(digit, radix);
    Some(())
}

impl<F: FnOnce(u64) -> (u64, u64)> Routine for Coin<F> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let pool = (&mut state.uniform, &mut state.ledger.loss);
        draw(state.cpu, pool, self.range, self.decode).map_or(0, |()| 1)
    }
}

impl<O: Slot<u64>> Routine for Offers<'_, O> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let Self { reservoir, slots } = self;
        let (mut pool, mut loss) = (state.uniform, state.ledger.loss);
        let mut done = 0;
        for slot in slots {
            let range = reservoir.next_range();
            let decode = |t: u64| {
                let (chosen, digit, radix) = reservoir.decide(t);
                slot.set(chosen);
                (digit, radix)
            };
            if draw(state.cpu, (&mut pool, &mut loss), range, decode).is_none() {
                break;
            }
            done += 1;
        }
        (state.uniform, state.ledger.loss) = (pool, loss);
        done
    }
}

impl<const WORD: u32> Routine for Cut<'_, WORD> {
    #[inline(always)]
    fn take_routine(self, state: &mut State) -> usize {
        let Uniform { z, m } = state.uniform;
        // With 64 bits in the pool, `accept_loss` is the loss itself.
        if m >> 64 == 0 || z >> WORD == m >> WORD {
            return 0;
        }
        let low = |value: u128| value as u64 & ((1 << WORD) - 1);
        let quotient = m >> WORD;
        let float = (quotient >> 40) as i64 as f64 * (1_u64 << 40) as f64
            + (quotient as i64 & ((1 << 40) - 1)) as f64;
        state.ledger.loss += accept_loss(float, (1_u64 << WORD) as f64, low(m) as i64 as f64);
        (*self.0, state.uniform) = (low(z), Uniform { z: z >> WORD, m: quotient });
        1
    }
}
