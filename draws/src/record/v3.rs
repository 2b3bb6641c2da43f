//! Version 3 of the plan, whose design has more rules than that of version 2. These types are frozen.

use serde::{Deserialize, Serialize};

use super::{View, v2};
use crate::design::{IfFull, MixedTiers};
use crate::options;
use crate::problem::fail;
use crate::{At, Result, Size};

pub type Plan = v2::Plan<Design>;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Design {
    /// It refuses the fields that nobody knows.
    #[serde(flatten)]
    older: v2::Design<Places>,
    #[serde(rename = "where")]
    conditions: Vec<Condition>,
    empty_cluster_alone: bool,
    count_records: bool,
    if_full: Option<IfFull>,
    mixed_tiers: Option<MixedTiers>,
    prior_chance: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Condition {
    column: String,
    equals: bool,
    value: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(untagged, deny_unknown_fields)]
enum Places {
    Count(u64),
    Share { percent: String },
}

impl From<Places> for Size {
    fn from(places: Places) -> Self {
        match places {
            Places::Count(count) => Self::Count(count),
            Places::Share { percent } => Self::Percent(percent),
        }
    }
}

/// Whether version 2 cannot hold a design.
pub fn is_needed(design: &options::Design) -> bool {
    let is_share = |quota: &options::Quota| matches!(quota.places, Size::Percent(_));
    !design.only_where.is_empty()
        || !design.refuses_empty_cluster
        || design.count_records
        || design.prior_chance.is_some()
        || design.quotas.iter().flatten().any(is_share)
}

impl Design {
    pub fn of(own: options::Design) -> Self {
        let condition = |options::Condition { column, is_equal, value }| Condition {
            column,
            equals: is_equal,
            value,
        };
        let places = |size| match size {
            Size::Count(count) => Places::Count(count),
            Size::Percent(percent) => Places::Share { percent },
        };
        Self {
            conditions: own.only_where.iter().cloned().map(condition).collect(),
            empty_cluster_alone: !own.refuses_empty_cluster,
            count_records: own.count_records,
            if_full: own.if_full,
            mixed_tiers: own.mixed_tiers,
            prior_chance: own.prior_chance.clone(),
            older: v2::Design::of(own, places),
        }
    }

    fn view(self) -> Result<options::Design> {
        let condition = |Condition { column, equals, value }| options::Condition {
            column,
            is_equal: equals,
            value,
        };
        Ok(options::Design {
            only_where: self.conditions.into_iter().map(condition).collect(),
            refuses_empty_cluster: !self.empty_cluster_alone,
            count_records: self.count_records,
            if_full: self.if_full,
            mixed_tiers: self.mixed_tiers,
            prior_chance: self.prior_chance,
            ..self.older.view()?
        })
    }
}

impl Plan {
    pub fn view(&self) -> Result<View> {
        let design = self.design.clone().view()?;
        if self.version != 3 {
            fail!(InvalidDocument, At::List, "a result of version 3 needs a plan of version 3");
        } else if !is_needed(&design)
            || design.if_full.is_some() != design.has_queue()
            || !design.refuses_empty_cluster && design.cluster.is_none()
        {
            fail!(InvalidDocument, At::List, "this plan is not one that commit writes");
        }
        Ok(self.clone().with(design))
    }
}
