//! Any generator of rand_core.

use core::fmt;

use rand_core::TryRng;

use super::{Supply, UNNUMBERED_FAILURE};
use crate::ErrorDetail;
use crate::detail::Outcome;

/// The source of a pool that [`Pool::from_rng`](crate::Pool::from_rng) made.
pub struct RngSource<R: TryRng> {
    rng: R,
    /// Came after some words, and is reported once those have been used.
    postponed: Option<R::Error>,
    pub(crate) error: Option<R::Error>,
}

impl<R: TryRng> RngSource<R> {
    /// Generators drop the rest of a partly used word, so only whole ones are asked for.
    pub(crate) const WORD: usize = 8;

    pub(crate) fn new(rng: R) -> Self {
        Self { rng, postponed: None, error: None }
    }
}

impl<R: TryRng> Supply for RngSource<R> {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        let mut count = 0;
        while count < buf.len() && self.postponed.is_none() {
            match self.rng.try_next_u64() {
                Ok(word) => {
                    buf[count..][..Self::WORD].copy_from_slice(&word.to_le_bytes());
                    count += Self::WORD;
                }
                Err(error) => self.postponed = Some(error),
            }
        }
        if count > 0 {
            return Ok(count);
        }
        self.error = self.postponed.take();
        Err(ErrorDetail::source_failed(UNNUMBERED_FAILURE))
    }
}

impl<R: TryRng> fmt::Debug for RngSource<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RngSource").finish_non_exhaustive()
    }
}
