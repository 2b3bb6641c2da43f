//! A shortcut for draws that recycle nearly all that they take, and so seldom need a digit.

use super::estimate::small_float;
use super::ledger::SplitLoss;
use super::reach::{Large, Reach};
use super::{Decoded, State};
use crate::cpu::Cpu;

/// What such a draw changes, apart from the pool so that a loop can keep it in registers.
pub(crate) struct Unrefilled {
    z: u128,
    m: u128,
    loss: f64,
}

impl State {
    /// Keeps the changes unless `draws` returns `None`.
    #[inline(always)]
    pub fn unrefilled<T>(&mut self, draws: impl FnOnce(&mut Unrefilled) -> Option<T>) -> Option<T> {
        let mut copy = Unrefilled { z: self.z, m: self.m, loss: self.ledger.loss };
        let result = draws(&mut copy)?;
        (self.z, self.m, self.ledger.loss) = (copy.z, copy.m, copy.loss);
        Some(result)
    }
}

impl Unrefilled {
    /// One Draw and one Recycle, or `None` and no change. `decode` may decline too.
    #[inline(always)]
    pub fn try_draw<T>(
        &mut self,
        cpu: Cpu,
        range: u64,
        decode: impl FnOnce(u64) -> Option<Decoded<T>>,
    ) -> Option<T> {
        if range >> 63 != 0 || (self.m >> 64) as u64 >= range {
            return None;
        }
        // SAFETY: M's quotient fits, as was just checked, and Z is below M.
        let [(quotient, spare), (rest, value)] =
            unsafe { cpu.divide_both([self.m, self.z], range) }?;
        // A quotient of more than 32 bits needs no refill under any setting.
        if (quotient as i64) < 1 << 32 || rest >= quotient {
            return None;
        }
        let (result, digit, radix) = decode(value)?;
        let loss =
            SplitLoss::new(small_float(quotient), 2.0 * small_float(range), small_float(spare));
        self.loss += loss.fraction();
        (self.z, self.m) = (Large::recycle(rest, radix, digit), Large::recycle(quotient, radix, 0));
        Some(result)
    }
}
