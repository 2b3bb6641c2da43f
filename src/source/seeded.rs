//! The ChaCha20 keystream.

use chacha20::ChaCha20Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use zeroize::Zeroizing;

use super::{Origin, Supply};
use crate::cpu::Cpu;
use crate::detail::Outcome;

const CIPHER_BLOCK: u64 = 64;

pub(crate) struct Seeded {
    /// It moves on only if the back end has no kernel of its own.
    cipher: ChaCha20Rng,
    next_block: u64,
    cpu: Cpu,
}

impl Seeded {
    pub fn new(key: &[u8; 32], stream: u64) -> Self {
        let mut cipher = ChaCha20Rng::from_seed(*key);
        cipher.set_stream(stream);
        Self { cipher, next_block: 0, cpu: Cpu::chosen() }
    }

    /// Goes to the byte at `position`, which starts a block of the cipher.
    pub fn at(mut self, position: u64) -> Self {
        self.cipher.set_word_pos((position / 4).into());
        self.next_block = position / CIPHER_BLOCK;
        self
    }
}

impl Supply for Seeded {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        debug_assert!((buf.len() as u64).is_multiple_of(CIPHER_BLOCK));
        let key = Zeroizing::new(self.cipher.get_seed());
        if !self.cpu.wrote_keystream(&key, self.cipher.get_stream(), self.next_block, buf) {
            self.cipher.fill_bytes(buf);
        }
        self.next_block += buf.len() as u64 / CIPHER_BLOCK;
        Ok(buf.len())
    }

    fn origin(&self) -> Option<Origin> {
        let (key, stream) = (self.cipher.get_seed().into(), self.cipher.get_stream());
        Some(Origin::Keystream { key, stream })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_back_end_gives_the_keystream_of_the_crate() {
        let key = core::array::from_fn(|index| 255 - 7 * index as u8);
        // The second count carries into its high word, and the last is the highest that is stored.
        for first in [0, (1 << 32) - 9, u64::MAX / CIPHER_BLOCK] {
            for (cpu, stream) in Cpu::available().flat_map(|cpu| [(cpu, 0), (cpu, u64::MAX - 5)]) {
                let mut source = Seeded { cpu, ..Seeded::new(&key, stream) }.at(first * 64);
                let mut cipher = ChaCha20Rng::from_seed(key);
                cipher.set_stream(stream);
                cipher.set_word_pos(u128::from(first) * 16);
                for blocks in (0..=35).rev() {
                    let (mut found, mut expected) = (vec![0; 64 * blocks], vec![1; 64 * blocks]);
                    source.supply(&mut found).unwrap();
                    cipher.fill_bytes(&mut expected);
                    assert!(found == expected, "{blocks} blocks after {first} on {cpu:?}");
                }
            }
        }
    }
}
