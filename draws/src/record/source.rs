//! Where a draw's randomness will come from, and what came. Both versions write these alike.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::drand::{Chain, Served};
use crate::problem::{fail, misuse};
use crate::setting::{ALLOW_PAST, SEED_FROM};
use crate::{At, Result};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, tag = "kind", rename_all = "lowercase")]
pub enum Source {
    Drand { chain: Chain, chain_hash: String, round: u64, due: String, rehearsal: bool },
    Seed { description: String },
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, tag = "kind", rename_all = "lowercase")]
pub enum Revealed {
    Drand { round: u64, signature: String, previous_signature: String, randomness: String },
    Seed { seed: String },
}

/// What an organiser asks for.
#[derive(Clone)]
pub enum Future {
    Round { chain: Chain, round: u64, allow_past: bool },
    Described(String),
}

impl Future {
    /// As a plan that is made `now` has it.
    pub fn source(&self, now: Timestamp) -> Result<Source> {
        match *self {
            Self::Described(ref description)
                if description.trim().is_empty() || description.len() > 10_000 =>
            {
                misuse!(
                    At::Nowhere,
                    "{SEED_FROM} must say where the seed will come from, in at most 10,000 bytes"
                )
            }
            Self::Described(ref description) => {
                Ok(Source::Seed { description: description.clone() })
            }
            Self::Round { chain, round, allow_past } => match chain.due(round) {
                None => misuse!(At::Nowhere, "round {round} is not due before the year 9999"),
                Some(due) if due <= now && !allow_past => fail!(
                    At::Nowhere,
                    "round {round} was already due at {due}, so its randomness is known\nChoose a later one, or give {ALLOW_PAST} for a rehearsal."
                ),
                Some(due) => Ok(Source::drand(chain, round, due, due <= now)),
            },
        }
    }
}

impl Source {
    fn drand(chain: Chain, round: u64, due: Timestamp, rehearsal: bool) -> Self {
        Self::Drand {
            chain,
            chain_hash: chain.facts().hash.into(),
            round,
            due: due.to_string(),
            rehearsal,
        }
    }

    pub(super) fn check(&self) -> Result {
        if let Self::Drand { chain, round, rehearsal, .. } = *self
            && chain.due(round).map(|due| Self::drand(chain, round, due, rehearsal)).as_ref()
                != Some(self)
        {
            fail!(At::List, "the plan's chain_hash or due time is not that of its chain and round");
        }
        Ok(())
    }

    pub fn is_rehearsal(&self) -> bool {
        matches!(self, Self::Drand { rehearsal: true, .. })
    }
}

impl Revealed {
    /// Only a round whose signature holds becomes one.
    pub fn round(chain: Chain, round: u64, served: &Served) -> Result<Self> {
        let checked = chain.check(round, served)?;
        let (signature, previous_signature) = (checked.signature, checked.previous_signature);
        Ok(Self::Drand { round, signature, previous_signature, randomness: checked.randomness })
    }

    /// The source's text, from which the seed is made.
    pub fn text(&self) -> &str {
        match self {
            Self::Drand { randomness: text, .. } | Self::Seed { seed: text } => text,
        }
    }

    /// Whether it is what `draw` would have recorded for this plan.
    pub(super) fn check(&self, planned: &Source) -> Result {
        match (planned, self.clone()) {
            (Source::Seed { .. }, Self::Seed { seed }) if seed.is_empty() => {
                fail!(At::Nowhere, "the seed is empty")
            }
            (Source::Seed { .. }, Self::Seed { .. }) => Ok(()),
            (
                &Source::Drand { chain, round: planned, .. },
                Self::Drand { round, signature, previous_signature, randomness },
            ) => {
                let served = Served {
                    round,
                    signature,
                    previous_signature: Some(previous_signature),
                    randomness: Some(randomness),
                };
                if Self::round(chain, planned, &served)? != *self {
                    fail!(At::Nowhere, "the result's round is not written as draw writes it");
                }
                Ok(())
            }
            _ => fail!(At::Nowhere, "the result's source is not of the kind that its plan names"),
        }
    }
}
