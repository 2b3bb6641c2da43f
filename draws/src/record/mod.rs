//! Public draws: the plan that is fixed before the randomness exists, and the result.
//!
//! docs/formats.md fixes both. Each version has a frozen type of its own, and the code works on
//! the view of version 2.

mod account;
mod arrays;
mod audit;
mod commit;
mod compare;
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
mod private_table;
mod redone;
mod repeats;
mod seal;
mod sealed_list;
mod sentences;
mod source;
mod stored;
#[cfg(test)]
mod tests;
pub mod v1;
pub mod v2;
mod warnings;

use serde::Serialize;

use crate::guess::Checked;
use crate::list;
use crate::problem::fail;
use crate::{At, Result};
pub use account::{Account, Entry};
pub use audit::Overview;
pub use commit::{Committed, Request, as_one_list, commit};
pub use digests::{Digests, LeftOut};
pub use draw::{Expected, draw, verify};
pub use find::{Found, find};
use json::Label;
pub use json::format_of;
pub use private_table::PrivateTable;
pub use redone::Redone;
pub use seal::{Receipts, Sealed, entry_of, seal};
pub use source::{Future, Revealed, Source};
pub use stored::{Rereadable, Stored};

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
        json::check_size(bytes.len() as u64, Self::MAX_BYTES)?;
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

/// What a result of either version says before its picks.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawn {
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
}

impl Drawn {
    /// Of the whole result.
    pub const MAX_BYTES: u64 = 256 << 20;
}
