//! Uniform integers of any length, for languages that have them.

use super::Pool;
use crate::detail::require;
use crate::limits::fits;
use crate::{Error, ErrorDetail, Result, Supply};

/// The bytes that are drawn as one value. A try then fails with probability below 2^-48.
const LEADING: usize = 7;
const MAX_TRIES: u32 = 128;

const STUCK: ErrorDetail = ErrorDetail::new(
    Error::SourceInvalid,
    "a long integer failed 128 tries, so the source seems stuck",
);

impl<S: Supply> Pool<S> {
    /// Writes a uniform number from 0 to `largest`. Both are big-endian and of one length, which is
    /// above 7 bytes, and `largest` does not start with a zero.
    #[doc(hidden)]
    pub fn uniform_up_to(&mut self, largest: &[u8], out: &mut [u8]) -> Result<()> {
        let is_long = largest.len() > LEADING && largest[0] > 0;
        self.report(
            require(is_long, "the bound is too short", 0, 0).and(fits(out.len(), largest.len())),
        )?;
        let leading =
            largest[..LEADING].iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
        self.begin_draw();
        for _ in 0..MAX_TRIES {
            let (start, discarded) = (self.state.mark(), self.state.ledger.discarded_bits);
            let drawn = self.try_long(leading + 1, out);
            if drawn.is_ok() && *out <= *largest {
                return Ok(());
            }
            self.state.ledger.discarded_bits = discarded + self.state.spent_since(&start);
            drawn?;
        }
        self.report(Err(STUCK))
    }

    fn try_long(&mut self, leading_range: u64, out: &mut [u8]) -> Result<()> {
        let (leading, rest) = out.split_at_mut(LEADING);
        leading.copy_from_slice(&self.uniform(leading_range)?.to_be_bytes()[8 - LEADING..]);
        rest.iter_mut().try_for_each(|byte| self.uniform(256).map(|value| *byte = value as u8))
    }
}
