//! Permuted blocks: a list of arms for each stratum of a trial, drawn before anyone has joined.

use crate::Sampler;

use entropool::Pool;

use super::Design;
use super::check::distinct;
use crate::number::whole_shares;
use crate::options::{ARMS, LENGTHS, N, STRATA};
use crate::problem::{misuse, push};
use crate::text::folded;
use crate::{At, Result};

/// In all strata together.
const MAX_BLOCK_PLACES: u64 = 10_000_000;
const MAX_LENGTH: u64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    /// These two are indices into the design's lists.
    pub stratum: u32,
    pub arm: u32,
    /// These two count from 1 within the stratum.
    pub number: u32,
    pub block: u32,
}

impl Design {
    /// The arms' shares as the smallest whole numbers, if the rules are in order.
    pub fn ratio(&self) -> Result<Vec<u64>> {
        distinct(self.arms.iter().map(|arm| &arm.name), ARMS)?;
        distinct(&self.strata, STRATA)?;
        let ratio = whole_shares(self.arms.iter().map(|arm| arm.share.as_str()), ARMS)?;
        let (sum, longest) =
            (ratio.iter().sum::<u64>(), self.lengths.iter().copied().max().unwrap_or(0));
        let fitting = |from: u64| {
            Vec::from_iter((0..3).map(|more| (from + more).saturating_mul(sum).to_string()))
                .join(",")
        };
        let Some(n) = self.n() else {
            misuse!(
                MissingOption,
                At::Nowhere,
                "blocks need {N}, the least number of places in each list"
            );
        };
        if ratio.len() < 2 {
            misuse!(BadValue, At::Nowhere, "{ARMS} needs two arms or more");
        } else if self.lengths.is_empty() {
            misuse!(
                MissingOption,
                At::Nowhere,
                "the blocks need their lengths\nFor this ratio, try {}.",
                LENGTHS.to(fitting(1))
            );
        } else if longest > MAX_LENGTH {
            misuse!(TooLarge, At::Nowhere, "a block has at most {MAX_LENGTH} places");
        } else if let Some(length) =
            self.lengths.iter().find(|&&length| length == 0 || length % sum > 0)
        {
            let ratio = Vec::from_iter(ratio.iter().map(u64::to_string)).join(":");
            let others = LENGTHS.to(fitting((length / sum).max(1)));
            misuse!(
                BadValue,
                At::Nowhere,
                "the ratio {ratio} does not divide a block of {length}\nUse multiples of {sum}, as in {others}."
            );
        } else if n.max(longest).saturating_mul(self.strata.len().max(1) as u64) > MAX_BLOCK_PLACES
        {
            misuse!(
                TooLarge,
                At::Nowhere,
                "the lists have at most {MAX_BLOCK_PLACES} places together"
            );
        }
        Ok(ratio)
    }

    /// Adds the next block to a stratum's `list`, unless that is long enough.
    fn add_block(
        &self,
        ratio: &[u64],
        stratum: u32,
        list: &mut Vec<Slot>,
        pool: &mut dyn Sampler,
    ) -> Result {
        let length = self.lengths[pool.uniform(self.lengths.len() as u64)? as usize];
        let sum = ratio.iter().sum::<u64>();
        let arms =
            pool.partition(&Vec::from_iter(ratio.iter().map(|share| length / sum * share)))?;
        if self.is_short(list) {
            let block = list.last().map_or(1, |last| last.block + 1);
            for arm in arms {
                let number = list.len() as u32 + 1;
                push(list, Slot { stratum, arm, number, block })?;
            }
        }
        Ok(())
    }

    fn is_short(&self, list: &[Slot]) -> bool {
        (list.len() as u64) < self.n().unwrap_or(0)
    }

    /// The places, stratum by stratum.
    pub fn draw_blocks(&self, pool: &mut dyn Sampler) -> Result<Vec<Slot>> {
        let (ratio, mut lists) = (self.ratio()?, vec![Vec::new(); self.strata.len().max(1)]);
        while lists.iter().any(|list| self.is_short(list)) {
            // A full stratum draws its block too, so that a larger `n` changes no list.
            (0..)
                .zip(&mut lists)
                .try_for_each(|(at, list)| self.add_block(&ratio, at, list, pool))?;
        }
        Ok(lists.concat())
    }

    /// The same, with a pool for each stratum that depends only on the `seed` and on its name.
    pub fn draw_blocks_per_stratum(&self, seed: &str) -> Result<Vec<Slot>> {
        let (ratio, mut lists) = (self.ratio()?, vec![Vec::new(); self.strata.len().max(1)]);
        for (stratum, list) in (0..).zip(&mut lists) {
            let name =
                self.strata.get(stratum as usize).map(|name| folded(name)).unwrap_or_default();
            // The length says where the seed ends, whatever it and the name hold.
            let mut pool =
                Pool::hashed(format!("entropool blocks 1\n{}\n{seed}\n{name}", seed.len()), 0)?;
            while self.is_short(list) {
                self.add_block(&ratio, stratum, list, &mut pool)?;
            }
        }
        Ok(lists.concat())
    }
}
