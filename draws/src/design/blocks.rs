//! Permuted blocks: a list of arms for each stratum of a trial, drawn before anyone has joined.

use crate::Sampler;

use super::Design;
use super::check::distinct;
use crate::number::whole_shares;
use crate::options::{ARMS, LENGTHS, N, STRATA};
use crate::problem::{misuse, push};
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

    /// The places, stratum by stratum.
    pub fn draw_blocks(&self, pool: &mut dyn Sampler) -> Result<Vec<Slot>> {
        let (ratio, n) = (self.ratio()?, self.n().unwrap_or(0));
        let (sum, mut lists) =
            (ratio.iter().sum::<u64>(), vec![Vec::new(); self.strata.len().max(1)]);
        let mut block = 0;
        while lists.iter().any(|list| (list.len() as u64) < n) {
            block += 1;
            for (stratum, list) in (0..).zip(&mut lists) {
                // A full stratum draws its block too, so that a larger `n` changes no list.
                let length = self.lengths[pool.uniform(self.lengths.len() as u64)? as usize];
                let arms = pool
                    .partition(&Vec::from_iter(ratio.iter().map(|share| length / sum * share)))?;
                if (list.len() as u64) < n {
                    for arm in arms {
                        let number = list.len() as u32 + 1;
                        push(list, Slot { stratum, arm, number, block })?;
                    }
                }
            }
        }
        Ok(lists.concat())
    }
}
