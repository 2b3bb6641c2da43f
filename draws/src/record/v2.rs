//! Version 2 of the plan and the result. These types are frozen.

use serde::{Deserialize, Serialize};

use super::{Revealed, Source, View};
use crate::options::{self, N};
use crate::problem::fail;
use crate::{At, Credits, DecimalMark, Empty, Reserves, Result, Size};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan<Rules = Design> {
    pub format: String,
    pub version: u64,
    /// Empty if there is none.
    pub title: String,
    pub list: Listed,
    pub design: Rules,
    pub prizes: Vec<String>,
    /// The results whose winners the design excludes.
    pub earlier: Vec<Earlier>,
    pub source: Source,
    /// Zero unless the seed must be just so many digits.
    pub seed_digits: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ListKind {
    #[default]
    Lines,
    EveryLine,
    Table,
    JsonLines,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Listed {
    pub sha256: String,
    pub whole_sha256: String,
    pub records: u64,
    pub kind: ListKind,
    /// These three are empty, false and zero unless the list is a table.
    pub delimiter: String,
    pub quotes: bool,
    pub columns: u32,
    pub header: bool,
    pub skip: u64,
    pub skip_last: u64,
    /// Empty if the bytes tell it.
    pub encoding: String,
    pub allow_duplicates: bool,
    pub unique: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Earlier {
    pub result_sha256: String,
    pub plan_sha256: String,
}

/// `Picks` is an array of [`Pick`] and `Groups` one of `u32`, which may be too long to hold.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Drawn<Plan, Picks, Groups> {
    pub format: String,
    pub version: u64,
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
    pub winners: Picks,
    pub reserves: Picks,
    /// Of an assignment: each record's group from 1, or 0 if it is excluded.
    pub groups: Groups,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Pick {
    /// From 1.
    pub record: u64,
    pub text: String,
    pub stratum: Vec<String>,
    /// Within the stratum, from 1, through the winners and on through the reserves.
    pub rank: u64,
    pub prize: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Design<Places = u64> {
    Sample(Box<Sample<Places>>),
    Assign(Box<Assign>),
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    by: Vec<String>,
    cluster: Option<String>,
    keep_case: bool,
    exclude: Vec<String>,
    exclude_by: Option<String>,
    ignore_unmatched: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Sample<Places> {
    n: Option<u64>,
    percent: Option<String>,
    each: Option<u64>,
    quotas: Option<Vec<Quota<Places>>>,
    reserves: Option<Reserves>,
    #[serde(default)]
    at_most: bool,
    #[serde(default)]
    ordered: bool,
    #[serde(default)]
    replace: bool,
    #[serde(default)]
    systematic: bool,
    once_per: Option<String>,
    priority: Option<Priority>,
    weight: Option<String>,
    proportional_to: Option<String>,
    decimal: Option<DecimalMark>,
    credits: Option<Credits>,
    empty: Option<Empty>,
    #[serde(default)]
    chances: bool,
    #[serde(default)]
    units: Units,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Quota<Places> {
    keys: Vec<String>,
    places: Places,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Priority {
    column: String,
    order: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Assign {
    sizes: Vec<u64>,
    groups: Option<u32>,
    shares: Vec<String>,
    group_size: Option<u64>,
    names: Vec<String>,
    units: Units,
}

/// A `$To` with these fields of `$from`, and then the others as they are written.
macro_rules! taken {
    ($To:path, $from:ident: $($field:ident)*; $($others:tt)*) => {{
        use $To as To;
        To { $($field: $from.$field,)* $($others)* }
    }};
}

impl<Places: Into<Size>> Design<Places> {
    /// All of a design that is no later than this version.
    pub fn of(own: options::Design, places: fn(Size) -> Places) -> Self {
        let (is_assignment, n, percent) = (own.is_assignment(), own.n(), own.percent().cloned());
        let units = taken!(Units, own: by cluster keep_case exclude exclude_by ignore_unmatched;);
        if is_assignment {
            let groups = own.groups.and_then(|groups| groups.try_into().ok());
            return Self::Assign(
                taken!(Assign, own: sizes shares group_size names; groups, units).into(),
            );
        }
        let quota =
            |quota: options::Quota| Quota { keys: quota.keys, places: places(quota.places) };
        Self::Sample(Box::new(taken!(Sample, own:
            each reserves at_most ordered replace systematic once_per weight proportional_to decimal
            credits empty chances;
            quotas: own.quotas.map(|quotas| quotas.into_iter().map(quota).collect()),
            priority: own.priority.map(|tiers| taken!(Priority, tiers: column order;)),
            n, percent, units
        )))
    }

    pub fn view(self) -> Result<options::Design> {
        let of_units = |units: Units| {
            taken!(options::Design, units:
                by cluster keep_case exclude exclude_by ignore_unmatched;
                refuses_empty_cluster: true, ..Default::default()
            )
        };
        match self {
            Self::Assign(own) => {
                let groups = own.groups.map(u64::from);
                let design = taken!(options::Design, own: sizes shares group_size names; groups, ..of_units(own.units));
                design.check_assignment().map(|()| design)
            }
            Self::Sample(own) if own.n.is_some() && own.percent.is_some() => {
                fail!(InvalidDocument, At::List, "{N} is given both as a number and as a share")
            }
            Self::Sample(own) => {
                let quota = |quota: Quota<Places>| options::Quota {
                    keys: quota.keys,
                    places: quota.places.into(),
                };
                Ok(taken!(options::Design, own:
                    each reserves at_most ordered replace systematic once_per weight proportional_to
                    decimal credits empty chances;
                    count: own.n.map(Size::Count).or(own.percent.map(Size::Percent)),
                    quotas: own.quotas.map(|quotas| quotas.into_iter().map(quota).collect()),
                    priority: own.priority.map(|tiers| taken!(options::Priority, tiers: column order;)),
                    ..of_units(own.units)
                ))
            }
        }
    }
}

impl<Rules> Plan<Rules> {
    /// The same plan around another form of its design.
    pub fn with<Other>(self, design: Other) -> Plan<Other> {
        taken!(Plan, self: format version title list prizes earlier source seed_digits; design)
    }
}

impl Plan {
    pub fn view(&self) -> Result<View> {
        if self.version != 2 {
            fail!(InvalidDocument, At::List, "a result of version 2 needs a plan of version 2");
        }
        Ok(self.clone().with(self.design.clone().view()?))
    }
}
