//! Version 1 of the plan and the result. These types are frozen.

use serde::{Deserialize, Serialize};

use super::{Revealed, Source, View, v2};
use crate::design::Design;
use crate::problem::fail;
use crate::{At, Result};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    pub format: String,
    pub version: u64,
    pub list: Listed,
    pub winners: u64,
    pub reserves: u64,
    pub source: Source,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Listed {
    pub sha256: String,
    pub records: u64,
    /// Empty unless the list is a table.
    pub delimiter: String,
    pub header: bool,
    pub skip: u64,
    pub allow_duplicates: bool,
}

/// `Picks` is an array of [`Pick`], which may be too long to hold.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Drawn<Picks> {
    pub format: String,
    pub version: u64,
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
    pub winners: Picks,
    pub reserves: Picks,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Pick {
    /// From 1.
    pub record: u64,
    pub text: String,
}

impl Plan {
    /// The same draw, with no digest of the whole list and no width.
    pub(super) fn view(&self) -> Result<View> {
        let Self {
            winners,
            reserves,
            list: Listed { records, header, skip, allow_duplicates, .. },
            ..
        } = *self;
        if self.version != 1 {
            fail!(InvalidDocument, At::List, "a result of version 1 needs a plan of version 1");
        } else if winners == 0 || winners.checked_add(reserves).is_none_or(|picks| picks > records)
        {
            fail!(
                InvalidDocument,
                At::List,
                "the plan's {winners} winners and {reserves} reserves do not fit its {records} records"
            );
        }
        let (sha256, delimiter) = (self.list.sha256.clone(), self.list.delimiter.clone());
        let (kind, quotes) = if delimiter.is_empty() {
            (v2::ListKind::Lines, false)
        } else {
            (v2::ListKind::Table, true)
        };
        let design = Design {
            count: Some(winners.into()),
            reserves: Some(reserves.into()),
            ordered: true,
            ..Design::default()
        };
        Ok(View {
            format: self.format.clone(),
            version: 1,
            title: String::new(),
            list: v2::Listed {
                sha256,
                records,
                kind,
                delimiter,
                quotes,
                header,
                skip,
                allow_duplicates,
                ..v2::Listed::default()
            },
            design,
            prizes: Vec::new(),
            earlier: Vec::new(),
            source: self.source.clone(),
            seed_digits: 0,
        })
    }

    /// For a plain sample of a list that version 1 can describe.
    pub(super) fn of(plan: View) -> Self {
        let (winners, reserves) = (plan.design.n().unwrap_or(0), plan.design.most_reserves());
        let v2::Listed { sha256, records, delimiter, header, skip, allow_duplicates, .. } =
            plan.list;
        let list = Listed { sha256, records, delimiter, header, skip, allow_duplicates };
        Self { format: plan.format, version: 1, list, winners, reserves, source: plan.source }
    }
}

impl Pick {
    /// Its `rank` is its place among the winners and then the reserves.
    pub(super) fn view(self, rank: u64) -> v2::Pick {
        let Self { record, text } = self;
        v2::Pick { record, text, stratum: Vec::new(), rank, prize: String::new() }
    }

    pub(super) fn of(v2::Pick { record, text, .. }: v2::Pick) -> Self {
        Self { record, text }
    }
}
