//! The League of Entropy's public beacon. Nothing here opens a connection.

use drand_verify::{G1Pubkey, G2PubkeyRfc, Pubkey};
use jiff::Timestamp;
use serde::Deserialize;
use sha2::{Digest, Sha256};

use super::json;
use crate::problem::{fail, problem};
use crate::{At, Result};

crate::options::choice! {
    /// A chain of drand.
    Chain {
        /// A round every 3 seconds.
        Quicknet = "quicknet",
        /// A round every 30 seconds.
        Default = "default",
    }
}

pub struct Facts {
    pub name: &'static str,
    pub hash: &'static str,
    key: &'static str,
    /// When round 1 was due in Unix time, and the seconds between rounds.
    genesis: i64,
    period: i64,
}

const QUICKNET: Facts = Facts {
    name: "quicknet",
    hash: "52db9ba70e0cc0f6eaf7803dd07447a1f5477735fd3f661792ba94600c84e971",
    key: "83cf0f2896adee7eb8b5f01fcad3912212c437e0073e911fb90022d3e760183c8c4b450b6a0a6c3ac6a5776a2d106451\
          0d1fec758c921cc22b0e17e63aaf4bcb5ed66304de9cf809bd274ca73bab4af5a6e9c76a4bc09e76eae8991ef5ece45a",
    genesis: 1_692_803_367,
    period: 3,
};

const DEFAULT: Facts = Facts {
    name: "default",
    hash: "8990e7a9aaed2ffed73dbd7092123d6f289930540d7651336225dc172e51b2ce",
    key: "868f005eb8e6e4ca0a47c8a77ceaa5309a47978a7c71bc5cce96366b5d7a569937c529eeda66c7293784a9402801af31",
    genesis: 1_595_431_050,
    period: 30,
};

/// A round as either version of drand's API serves it.
#[derive(Deserialize)]
pub struct Served {
    pub round: u64,
    pub signature: String,
    pub previous_signature: Option<String>,
    pub randomness: Option<String>,
}

impl Served {
    pub const MAX_BYTES: u64 = 1 << 20;

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let text = json::decoded(bytes)?;
        if !text.trim_start().starts_with('{') {
            fail!(BadBeacon, At::List, "this is not a round of drand, which is a JSON object");
        }
        serde_json::from_str(&text).map_err(|error| json::invalid("round of drand", error))
    }
}

fn bytes(hex: &str, field: &str) -> Result<Vec<u8>> {
    hex::decode(hex)
        .map_err(|_| problem!(BadBeacon, At::Nowhere, "the beacon's {field} is not hex"))
}

/// A round whose signature holds, in lower-case hex.
pub struct Checked {
    pub signature: String,
    /// Empty if the chain does not sign it.
    pub previous_signature: String,
    pub randomness: String,
}

impl Chain {
    pub(crate) fn facts(self) -> &'static Facts {
        if self == Self::Quicknet { &QUICKNET } else { &DEFAULT }
    }

    pub(crate) fn due(self, round: u64) -> Option<Timestamp> {
        let Facts { genesis, period, .. } = self.facts();
        let since = i64::try_from(round.checked_sub(1)?).ok()?.checked_mul(*period)?;
        Timestamp::from_second(genesis.checked_add(since)?).ok()
    }

    pub(crate) fn first_round_from(self, time: Timestamp) -> u64 {
        let Facts { genesis, period, .. } = self.facts();
        let second = time.as_second() + i64::from(time.subsec_nanosecond() > 0);
        ((second - genesis).max(0) as u64).div_ceil(*period as u64) + 1
    }

    pub(crate) fn url(self, round: u64) -> String {
        format!("https://api.drand.sh/{}/public/{round}", self.facts().hash)
    }

    pub(crate) fn check(self, round: u64, served: &Served) -> Result<Checked> {
        let name = self.facts().name;
        if served.round != round {
            fail!(
                BadBeacon,
                At::Nowhere,
                "the beacon is round {}, but the plan is for round {round}",
                served.round
            );
        }
        let signature = bytes(&served.signature, "signature")?;
        let key = bytes(self.facts().key, "key")?;
        let previous = match (self, &served.previous_signature) {
            (Self::Quicknet, _) => Vec::new(),
            (Self::Default, Some(text)) => bytes(text, "previous_signature")?,
            (Self::Default, None) => {
                fail!(
                    BadBeacon,
                    At::Nowhere,
                    "the beacon has no previous_signature, so it is not of the default chain"
                )
            }
        };
        let holds =
            match self {
                Self::Quicknet => G2PubkeyRfc::from_variable(&key)
                    .map(|key| key.verify(round, &previous, &signature)),
                Self::Default => G1Pubkey::from_variable(&key)
                    .map(|key| key.verify(round, &previous, &signature)),
            };
        if !matches!(holds, Ok(Ok(true))) {
            fail!(
                BadBeacon,
                At::Nowhere,
                "the beacon's signature is not valid for round {round} of the {name} chain"
            );
        }
        let randomness = hex::encode(Sha256::digest(&signature));
        if served
            .randomness
            .as_ref()
            .is_some_and(|claimed| !claimed.eq_ignore_ascii_case(&randomness))
        {
            fail!(
                BadBeacon,
                At::Nowhere,
                "the beacon's randomness is not the SHA-256 of its signature"
            );
        }
        Ok(Checked {
            signature: hex::encode(signature),
            previous_signature: hex::encode(previous),
            randomness,
        })
    }
}
