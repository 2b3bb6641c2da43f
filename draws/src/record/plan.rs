//! A plan of any version.

use serde::Serialize;

use super::json::{self, Label};
use super::{PLAN, Source, View, v1, v2, v3};
use crate::problem::{Blame, fail};
use crate::text::quoted;
use crate::{At, Chain, File, Kind, Problem, Result, Role};

/// A plan as it is written.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Versioned {
    V1(Box<v1::Plan>),
    V2(Box<v2::Plan>),
    V3(Box<v3::Plan>),
}

/// The list's digest, the rules and the source of a public draw, fixed before its randomness exists.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) stored: Versioned,
    pub(crate) view: View,
}

/// The round of drand that a plan draws from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// The chain that it is of.
    pub chain: Chain,
    /// Its number.
    pub number: u64,
    /// When it is due, as in `2027-03-01T12:00:00Z`.
    pub due: String,
    /// Where it can be fetched from then on.
    pub url: String,
}

impl Plan {
    pub(crate) const MAX_BYTES: u64 = 16 << 20;

    /// What is wrong with a stored plan is the fault of the file.
    pub(crate) fn of(stored: Versioned) -> Result<Self> {
        let view = match &stored {
            Versioned::V1(plan) => plan.view(),
            Versioned::V2(plan) => plan.view(),
            Versioned::V3(plan) => plan.view(),
        };
        let as_data = |problem| Problem {
            kind: Kind::InvalidDocument,
            blame: Blame::Data,
            at: At::List,
            ..problem
        };
        view.and_then(|view| view.check().map(|()| Self { stored, view })).map_err(as_data)
    }

    /// Reads the text that [`text`](Self::text) gave, in this release or an earlier one.
    pub fn read(file: File) -> Result<Self> {
        file.as_role(Role::Plan, |file| {
            let bytes = file.read(Self::MAX_BYTES)?;
            let text = json::decoded(&bytes)?;
            Self::of(match Label::version_of(&text, PLAN)? {
                1 => Versioned::V1(json::strictly(&text, PLAN, 1)?),
                2 => Versioned::V2(json::strictly(&text, PLAN, 2)?),
                version => Versioned::V3(json::strictly(&text, PLAN, version)?),
            })
        })
    }

    /// The JSON to publish.
    pub fn text(&self) -> String {
        json::text(&self.stored)
    }

    /// Its SHA-256 in hex, in which the layout of its text does not count.
    pub fn digest(&self) -> String {
        json::digest(&self.stored)
    }

    /// Fails unless it has the digest that was `published`, which may have spaces in it and a label before it.
    pub fn check_digest(&self, published: &str) -> Result {
        let after_label = published.rsplit(':').next().unwrap_or_default();
        let given = String::from_iter(after_label.chars().filter(|&c| !crate::text::is_space(c)));
        let (digest, published) = (self.digest(), quoted(published));
        if given.len() != 64 || !given.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            fail!(
                NotADigest,
                At::Nowhere,
                "{published} is not the published digest, or not all of it, since a digest has 64 digits and letters from a to f\nCopy all of it."
            );
        } else if !given.eq_ignore_ascii_case(&digest) {
            fail!(
                WrongDigest,
                At::Nowhere,
                "the plan's digest is {digest}, not the published {published}"
            );
        }
        Ok(())
    }

    /// The version of its format.
    pub fn version(&self) -> u64 {
        self.view.version
    }

    /// What the draw is called, if it has a name.
    pub fn title(&self) -> Option<&str> {
        Some(self.view.title.as_str()).filter(|title| !title.is_empty())
    }

    /// How many records its list has.
    pub fn records(&self) -> u64 {
        self.view.list.records
    }

    /// Its rules in words, as far as they can be told without the list.
    pub fn rules(&self) -> Vec<String> {
        self.view.design.in_words()
    }

    /// Its round, if it draws from drand.
    pub fn round(&self) -> Option<Round> {
        let Source::Drand { chain, round, ref due, .. } = self.view.source else { return None };
        Some(Round { chain, number: round, due: due.clone(), url: chain.url(round) })
    }

    /// Where its seed is to come from, if it does not draw from drand.
    pub fn seed_from(&self) -> Option<&str> {
        if let Source::Seed { description } = &self.view.source { Some(description) } else { None }
    }

    /// Whether its round was already due when it was made, so that it is no fair draw.
    pub fn is_rehearsal(&self) -> bool {
        matches!(self.view.source, Source::Drand { rehearsal: true, .. })
    }
}
