//! The record of a draw.

use entropool::Pool;
use serde::{Deserialize, Serialize};

use super::drand::{Chain, Served};
use super::json::{Document, VERSION};
use super::plan::Plan;
use crate::failure::Result;
use crate::list::List;

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Drawn {
    pub format: String,
    pub version: u64,
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
    pub winners: Vec<Pick>,
    pub reserves: Vec<Pick>,
}

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, tag = "kind", rename_all = "lowercase")]
pub enum Revealed {
    Drand { round: u64, signature: String, previous_signature: String, randomness: String },
    Seed { seed: String },
}

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Pick {
    /// From 1.
    pub record: u64,
    pub text: String,
}

impl Document for Drawn {
    const FORMAT: &str = "entropool result";
    const MAX_BYTES: u64 = 256 << 20;
}

impl Revealed {
    /// Only a round whose signature holds becomes one.
    pub fn round(chain: Chain, round: u64, served: &Served) -> Result<Self> {
        let checked = chain.check(round, served)?;
        let (signature, previous_signature) = (checked.signature, checked.previous_signature);
        Ok(Self::Drand { round, signature, previous_signature, randomness: checked.randomness })
    }

    pub fn seed(&self) -> &str {
        match self {
            Self::Drand { randomness: seed, .. } | Self::Seed { seed } => seed,
        }
    }
}

impl Drawn {
    /// Makes the draw. `list` is the plan's.
    pub fn new(plan: Plan, source: Revealed, list: &List) -> Result<Self> {
        let indices =
            Pool::hashed(source.seed(), 0)?.ordered(list.count, plan.winners + plan.reserves)?;
        let pick = |(index, text): (&u64, &str)| Pick { record: index + 1, text: text.into() };
        let mut winners: Vec<_> =
            indices.iter().zip(list.fetch(&indices)?.iter()).map(pick).collect();
        let (reserves, plan_sha256) = (winners.split_off(plan.winners as usize), plan.digest()?);
        Ok(Self {
            format: Self::FORMAT.into(),
            version: VERSION,
            plan,
            plan_sha256,
            source,
            winners,
            reserves,
        })
    }

    /// Each with its title, such as "winner 1".
    pub fn picks(&self) -> impl Iterator<Item = (String, &Pick)> {
        [("winner", &self.winners), ("reserve", &self.reserves)].into_iter().flat_map(
            |(title, picks)| {
                (1_u64..).zip(picks).map(move |(place, pick)| (format!("{title} {place}"), pick))
            },
        )
    }
}
