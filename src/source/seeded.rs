//! The ChaCha20 keystream.

use chacha20::ChaCha20Rng;
use chacha20::rand_core::{Rng, SeedableRng};

use super::{Origin, Supply};
use crate::detail::Outcome;

pub(crate) struct Seeded(ChaCha20Rng);

impl Seeded {
    pub fn new(key: &[u8; 32], stream: u64) -> Self {
        let mut cipher = ChaCha20Rng::from_seed(*key);
        cipher.set_stream(stream);
        Self(cipher)
    }

    /// Goes to the byte at `position`, a multiple of four.
    pub fn at(mut self, position: u64) -> Self {
        self.0.set_word_pos((position / 4).into());
        self
    }
}

impl Supply for Seeded {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        // The generator would skip the rest of a partly used word.
        debug_assert!(buf.len().is_multiple_of(4));
        self.0.fill_bytes(buf);
        Ok(buf.len())
    }

    fn origin(&self) -> Option<Origin> {
        Some(Origin::Keystream { key: self.0.get_seed().into(), stream: self.0.get_stream() })
    }
}
