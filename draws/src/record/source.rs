//! Where a draw's randomness will come from, and what came. All versions write these alike.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::drand::{Chain, Served};
use crate::options::{ALLOW_PAST, DRAND_ROUND, Request, SEED_FROM};
use crate::problem::{fail, misuse};
use crate::text::exactly;
use crate::{At, Plan, Result};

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

impl Source {
    /// What an organiser asks for, as a plan that is made `now` has it.
    pub fn asked_for(request: &Request, now: Timestamp) -> Result<Self> {
        if let Some(description) = request.seed_from.clone() {
            if description.trim().is_empty() || description.len() > 10_000 {
                misuse!(
                    BadValue,
                    At::Nowhere,
                    "{SEED_FROM} must say where the seed will come from, in at most 10,000 bytes"
                );
            }
            return Ok(Self::Seed { description });
        }
        let chain = request.drand_chain.unwrap_or(Chain::Quicknet);
        let round = request
            .drand_after
            .map(|time| chain.first_round_from(time))
            .or(request.drand_round)
            .unwrap_or(0);
        match chain.due(round) {
            None if round == 0 => misuse!(BadValue, At::Nowhere, "{DRAND_ROUND} counts from 1"),
            None => misuse!(BadValue, At::Nowhere, "round {round} is not due before the year 9999"),
            Some(due) if due <= now && !request.allow_past => fail!(
                RoundIsPast,
                At::Nowhere,
                "round {round} was already due at {due}, so its randomness is known\nChoose a later one\nGive {ALLOW_PAST} for a rehearsal."
            ),
            Some(due) => Ok(Self::drand(chain, round, due, due <= now)),
        }
    }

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
            fail!(
                InvalidDocument,
                At::List,
                "the plan's chain_hash or due time is not that of its chain and round"
            );
        }
        Ok(())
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

    /// Fails unless it is the `seed` that the sceptic knows from elsewhere.
    pub fn check_is(&self, seed: &str) -> Result {
        if seed != self.text() {
            fail!(
                WrongSeed,
                At::Nowhere,
                "the result's seed is {}, not {}",
                exactly(self.text()),
                exactly(seed)
            );
        }
        Ok(())
    }

    /// Whether it is what `draw` would record for this plan, or unless it `is_new` once did.
    pub fn check(&self, plan: &Plan, is_new: bool) -> Result {
        match (&plan.view.source, self.clone()) {
            (Source::Seed { .. }, Self::Seed { seed }) if seed.is_empty() => {
                fail!(BadSeed, At::Nowhere, "the seed is empty")
            }
            // A stored result of version 1 may have any seed, and an odd one is only warned of.
            (Source::Seed { .. }, Self::Seed { .. }) if plan.version() == 1 && !is_new => Ok(()),
            (Source::Seed { .. }, Self::Seed { seed }) => plan.view.check_seed(&seed),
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
                    fail!(
                        WrongResult,
                        At::Nowhere,
                        "the result's round is not written as draw writes it"
                    );
                }
                Ok(())
            }
            _ => fail!(
                WrongResult,
                At::Nowhere,
                "the result's source is not of the kind that its plan names"
            ),
        }
    }
}
