//! Public draws: the plan that is fixed before the randomness exists, and the result.
//!
//! docs/formats.md fixes both. Each version has a frozen type of its own, and the code works on
//! the view of version 2.

mod account;
mod audit;
mod commit;
mod decode;
mod decoys;
mod digests;
mod disguises;
pub mod drand;
mod draw;
mod find;
mod json;
mod namesakes;
mod privacy;
mod repeats;
mod seal;
mod sealed_list;
mod sentences;
mod source;
#[cfg(test)]
mod tests;
pub mod v1;
pub mod v2;
mod warnings;

use serde::Serialize;

use crate::guess::Checked;
use crate::list::{self, Layout};
use crate::problem::fail;
use crate::{At, Result};
pub use account::{Account, Entry};
pub use audit::Overview;
pub use commit::{Committed, Request, as_one_list, commit};
pub use digests::{Digests, LeftOut};
pub use draw::{Expected, Redone, draw, verify};
pub use find::{Found, find};
use json::Label;
pub use json::format_of;
pub use seal::{Receipts, Sealed, entry_of, seal};
pub use source::{Future, Revealed, Source};

const PLAN: &str = "entropool plan";
const RESULT: &str = "entropool result";

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    /// What a plan of version 1 stores.
    old: Option<v1::Plan>,
    pub view: v2::Plan,
}

impl Serialize for Plan {
    fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        match &self.old {
            Some(old) => old.serialize(to),
            None => self.view.serialize(to),
        }
    }
}

impl Plan {
    pub const MAX_BYTES: u64 = 16 << 20;

    fn of_v1(old: v1::Plan) -> Result<Self> {
        Self { view: old.view()?, old: Some(old) }.checked()
    }

    fn of_v2(view: v2::Plan) -> Result<Self> {
        if view.version != 2 {
            fail!(At::List, "a result of version 2 needs a plan of version 2");
        }
        Self { view, old: None }.checked()
    }

    /// What is wrong with a stored plan is the fault of the file.
    fn checked(self) -> Result<Self> {
        let as_data = |problem: crate::Problem| crate::Problem {
            kind: crate::Kind::Data,
            at: At::List,
            ..problem
        };
        self.view.check().map_err(as_data).map(|()| self)
    }

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        json::check_size(bytes, Self::MAX_BYTES)?;
        let text = json::decoded(bytes)?;
        match Label::version_of(&text, PLAN)? {
            1 => Self::of_v1(json::strictly(&text, PLAN, 1)?),
            version => Self::of_v2(json::strictly(&text, PLAN, version)?),
        }
    }

    pub fn digest(&self) -> String {
        json::digest(self)
    }

    pub fn text(&self) -> String {
        json::text(self)
    }

    /// Opens a list as the plan's was read. Another `encoding` serves a copy that was saved anew.
    pub fn open(
        &self,
        source: list::Source,
        encoding: Option<&'static encoding_rs::Encoding>,
    ) -> Result<Checked> {
        if source.is_workbook {
            return Err(list::never_published());
        }
        let dialect = self.view.list.dialect()?;
        Checked::stated(
            vec![source],
            list::Dialect { encoding: encoding.or(dialect.encoding), ..dialect },
        )
    }
}

/// A result of either version.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawn {
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
    pub outcome: v2::Outcome,
}

impl Serialize for Drawn {
    fn serialize<S: serde::Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { plan, plan_sha256, source, outcome: v2::Outcome { winners, reserves, groups } } =
            self.clone();
        let format = RESULT.into();
        match plan.old {
            Some(plan) => {
                let (winners, reserves) = (v1::Drawn::picks(&winners), v1::Drawn::picks(&reserves));
                v1::Drawn { format, version: 1, plan, plan_sha256, source, winners, reserves }
                    .serialize(to)
            }
            None => v2::Drawn {
                format,
                version: 2,
                plan: plan.view,
                plan_sha256,
                source,
                winners,
                reserves,
                groups,
            }
            .serialize(to),
        }
    }
}

impl Drawn {
    pub const MAX_BYTES: u64 = 256 << 20;

    /// Whether a file means to be a result, and not a list.
    pub fn is_meant(bytes: &[u8]) -> bool {
        let label = |text: std::borrow::Cow<'_, str>| serde_json::from_str::<Label>(&text).ok();
        json::decoded(bytes)
            .ok()
            .and_then(label)
            .is_some_and(|label| label.format.starts_with("entropool "))
    }

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        json::check_size(bytes, Self::MAX_BYTES)?;
        let text = json::decoded(bytes)?;
        let drawn = match Label::version_of(&text, RESULT)? {
            1 => {
                let old: v1::Drawn = json::strictly(&text, RESULT, 1)?;
                let (plan_sha256, source) = (old.plan_sha256.clone(), old.source.clone());
                Self {
                    plan: Plan::of_v1(old.plan.clone())?,
                    plan_sha256,
                    source,
                    outcome: old.outcome(),
                }
            }
            version => {
                let v2::Drawn { plan, plan_sha256, source, winners, reserves, groups, .. } =
                    json::strictly(&text, RESULT, version)?;
                Self {
                    plan: Plan::of_v2(plan)?,
                    plan_sha256,
                    source,
                    outcome: v2::Outcome { winners, reserves, groups },
                }
            }
        };
        let digest = drawn.plan.digest();
        if digest != drawn.plan_sha256 {
            fail!(
                At::Nowhere,
                "the plan's digest is {digest}, but the result gives it as {}",
                crate::text::quoted(&drawn.plan_sha256)
            );
        }
        Ok(drawn)
    }

    pub fn text(&self) -> String {
        json::text(self)
    }

    /// Its winners as exclusions from a `list`, and how a later plan names it.
    pub fn as_exclusions(
        &self,
        by: Option<&str>,
        list: &Layout,
    ) -> Result<(Vec<String>, v2::Earlier)> {
        if self.plan.view.design.as_sample().is_none() {
            fail!(At::List, "this result is an assignment, so it has no winners to leave out");
        }
        let entry = |pick: &v2::Pick| {
            by.map_or_else(
                || pick.text.clone(),
                |column| crate::design::side_files::value_of(&pick.text, column, list),
            )
        };
        let earlier = v2::Earlier {
            result_sha256: json::digest(self),
            plan_sha256: self.plan_sha256.clone(),
        };
        Ok((self.outcome.winners.iter().map(entry).collect(), earlier))
    }
}
