//! Saving and restoring a reproducible pool. docs/formats.md fixes the format.

use alloc::vec::Vec;

use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::{Method, Pool};
use crate::detail::{Outcome, require};
use crate::memory::{Slot, write_all, zeros};
use crate::pool::{Ledger, Uniform};
use crate::source::{BLOCK, Digits, NoMore, Origin, Pace, Seeded};
use crate::{Error, ErrorDetail, Result, Supply};

const MAGIC: &[u8; 8] = b"entropol";
const VERSION: u64 = 1;
const KEYSTREAM: u64 = 0;
const BYTES: u64 = 1;
/// The words before the source's own bytes, and the bytes of the checksum after them.
const WORDS: usize = 17;
const CHECKSUM: usize = 32;

const fn refusal(text: &'static str) -> ErrorDetail {
    ErrorDetail::new(Error::Argument, text)
}

const UNREPEATABLE: ErrorDetail = refusal("only a seeded, hashed or byte pool can be saved");
const FOREIGN: ErrorDetail = refusal("these bytes are not a checkpoint");
const DAMAGED: ErrorDetail = refusal("the checkpoint is cut short or damaged");
const IMPOSSIBLE: ErrorDetail = refusal("the checkpoint holds a state that no pool can reach");

impl<S: Supply> Pool<S> {
    /// A checkpoint of a seeded, hashed or byte pool that has no half-done draw.
    ///
    /// It holds the key or the unread bytes, so keep it as secret as those.
    ///
    /// ```
    /// let mut pool = entropool::Pool::hashed("run 1", 0)?;
    /// let saved = pool.save()?;
    /// assert_eq!(entropool::Pool::restore(&saved)?.subset(49, 6)?, pool.subset(49, 6)?);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn save(&self) -> Result<Vec<u8>> {
        let mut out = self.report(self.saved_len().and_then(zeros))?;
        self.report(self.save_to(&mut out)).map(|()| out)
    }

    #[doc(hidden)]
    pub fn saved_len(&self) -> Outcome<usize> {
        let origin = self.source.origin().ok_or(UNREPEATABLE)?;
        require(!self.has_unfinished(), "a pool with a half-done draw cannot be saved", 0, 0)?;
        Ok(8 * WORDS + self.source_bytes(&origin).len() + CHECKSUM)
    }

    /// `out` has the length that `saved_len` gave.
    #[doc(hidden)]
    pub fn save_to(&self, out: &mut [impl Slot<u8>]) -> Outcome {
        let origin = self.source.origin().ok_or(UNREPEATABLE)?;
        let (kind, stream) = match origin {
            Origin::Keystream { stream, .. } => (KEYSTREAM, stream),
            Origin::Bytes => (BYTES, 0),
        };
        let (state, Uniform { z, m }) = (&self.state, self.state.uniform);
        let words: [u64; WORDS] = [
            u64::from_le_bytes(*MAGIC),
            VERSION,
            kind,
            stream,
            self.method as u64,
            state.rejection_bits.into(),
            self.pipelining.into(),
            state.digits.read_ahead as u64,
            z as u64,
            (z >> 64) as u64,
            m as u64,
            (m >> 64) as u64,
            state.digits.taken(),
            state.ledger.rejections,
            state.ledger.loss.to_bits(),
            state.ledger.deposited_bits.to_bits(),
            state.ledger.discarded_bits.to_bits(),
        ];
        let head = Zeroizing::new(words.map(u64::to_le_bytes));
        let (head, tail) = (head.as_flattened(), self.source_bytes(&origin));
        let checksum = Sha256::new().chain_update(head).chain_update(tail).finalize();
        write_all(out, head.iter().chain(tail).chain(&checksum).copied());
        Ok(())
    }

    fn source_bytes<'a>(&'a self, origin: &'a Origin) -> &'a [u8] {
        match origin {
            Origin::Keystream { key, .. } => &key[..],
            Origin::Bytes => self.state.digits.buffered(),
        }
    }
}

impl Pool {
    /// The pool that was [saved](Self::save): the same settings, account and future results.
    ///
    /// ```
    /// let error = entropool::Pool::restore(b"not this").unwrap_err();
    /// assert_eq!(error.to_string(), "these bytes are not a checkpoint");
    /// ```
    pub fn restore(saved: &[u8]) -> Result<Self, ErrorDetail> {
        let (words, tail) = unpack(saved)?;
        let [_, _, kind, stream, method, bits, pipelining, read_ahead, counts @ ..] = *words;
        let [z_low, z_high, m_low, m_high, taken, rejections, floats @ ..] = counts;
        let wide = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        let uniform = Uniform { z: wide(z_low, z_high), m: wide(m_low, m_high) };
        // Comparing bits rules out negative numbers and NaN with no floating-point exception.
        let are_amounts = floats.iter().all(|&bits| bits < 1e30_f64.to_bits());
        if uniform.z >= uniform.m || (taken | rejections) >> 63 > 0 || !are_amounts {
            return Err(IMPOSSIBLE);
        }

        let mut pool = match (kind, tail.try_into()) {
            (KEYSTREAM, Ok(key)) => Self::seeded_at(key, stream, taken)?,
            (BYTES, _) if stream == 0 => Self::owning(NoMore, Digits::holding(tail)?)?,
            _ => return Err(IMPOSSIBLE),
        };
        pool.method = Method::numbered(method).ok_or(IMPOSSIBLE)?;
        pool.pipelining = *[false, true].get(clamped(pipelining)).ok_or(IMPOSSIBLE)?;
        pool.set_rejection_bits(clamped(bits) as u32).map_err(|_| IMPOSSIBLE)?;
        pool.set_read_ahead(clamped(read_ahead)).map_err(|_| IMPOSSIBLE)?;
        let [loss, deposited_bits, discarded_bits] = floats.map(f64::from_bits);
        pool.state.ledger = Ledger { rejections, loss, deposited_bits, discarded_bits };
        pool.state.uniform = uniform;
        pool.state.digits.set_taken(taken);
        if pool.state.is_balanced() { Ok(pool) } else { Err(IMPOSSIBLE) }
    }

    /// With the buffer as a pool has it that took `position` bytes.
    fn seeded_at(key: &[u8; 32], stream: u64, position: u64) -> Outcome<Self> {
        let in_block = position % BLOCK as u64;
        let mut source = Seeded::new(key, stream).at(position - in_block);
        let mut digits = Digits::new(Pace::Deterministic, 256)?;
        if in_block > 0 {
            digits.fetch(&mut source, in_block)?;
            digits.next += in_block as usize;
        }
        Self::owning(source, digits)
    }
}

/// A setting that is too large stays so on any platform.
fn clamped(word: u64) -> usize {
    word.min(u32::MAX.into()) as usize
}

/// The words and the source's bytes of an intact checkpoint.
fn unpack(saved: &[u8]) -> Outcome<(Zeroizing<[u64; WORDS]>, &[u8])> {
    let version = saved.strip_prefix(MAGIC).ok_or(FOREIGN)?.first_chunk().ok_or(DAMAGED)?;
    // A later format may have another checksum, so this comes first.
    let version = u64::from_le_bytes(*version);
    let text = "the checkpoint has format {}, and this release reads format {}";
    require(version == VERSION, text, version, VERSION)?;
    let (body, checksum) = saved.split_last_chunk::<CHECKSUM>().ok_or(DAMAGED)?;
    let (head, tail) = body.split_at_checked(8 * WORDS).ok_or(DAMAGED)?;
    if Sha256::digest(body) != *checksum {
        return Err(DAMAGED);
    }
    let words = core::array::from_fn(|index| u64::from_le_bytes(head.as_chunks().0[index]));
    Ok((Zeroizing::new(words), tail))
}
