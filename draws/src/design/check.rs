//! Rules that do not go together. No list is needed to tell.

use super::{Assign, Design, Sample, Units};
use crate::problem::misuse;
use crate::setting::*;
use crate::text::{counted, folded, listed, quoted};
use crate::{At, Result};

/// A setting, and whether it is given.
type Given = (Setting, bool);

fn first_given(settings: &[Given]) -> Option<Setting> {
    settings.iter().find(|each| each.1).map(|each| each.0)
}

fn exclude_each_other(these: &[Given], those: &[Given]) -> Result {
    match first_given(these).zip(first_given(those)) {
        Some((this, that)) => misuse!(At::Nowhere, "{this} does not go with {that}"),
        None => Ok(()),
    }
}

fn at_most_one(settings: &[Given]) -> Result {
    (1..settings.len()).try_for_each(|at| exclude_each_other(&settings[..at], &settings[at..]))
}

fn need(these: &[Given], those: &[Given]) -> Result {
    match first_given(these).filter(|_| first_given(those).is_none()) {
        Some(this) => misuse!(
            At::Nowhere,
            "{this} needs {}",
            listed(those.iter().map(|each| each.0)).replace(" and ", " or ")
        ),
        None => Ok(()),
    }
}

/// Names must tell their things apart.
pub(super) fn distinct<'a>(
    names: impl IntoIterator<Item = &'a String>,
    setting: Setting,
) -> Result {
    let mut seen = std::collections::HashSet::new();
    match names.into_iter().find(|name| folded(name).is_empty() || !seen.insert(folded(name))) {
        Some(name) if folded(name).is_empty() => {
            misuse!(At::Nowhere, "{setting} has an empty name")
        }
        Some(name) => misuse!(At::Nowhere, "{setting} has {} twice", quoted(name)),
        None => Ok(()),
    }
}

impl Design {
    pub fn check(&self) -> Result {
        match self {
            Self::Sample(rules) => rules.check(),
            Self::Assign(rules) => rules.check(),
            Self::Blocks(rules) => rules.ratio().map(drop),
        }
    }
}

impl Units {
    fn by(&self) -> Given {
        (BY, !self.by.is_empty())
    }
}

impl Sample {
    fn check(&self) -> Result {
        let (each, quotas) = ((EACH, self.each.is_some()), (QUOTAS, self.quotas.is_some()));
        let (weight, sizes) =
            ((WEIGHT, self.weight.is_some()), (PROPORTIONAL_TO, self.proportional_to.is_some()));
        let (once_per, replace) = ((ONCE_PER, self.once_per.is_some()), (REPLACE, self.replace));
        let (reserves, priority) =
            ((RESERVES, self.most_reserves() > 0), (PRIORITY, self.priority.is_some()));
        at_most_one(&[(N, self.n.is_some()), (PERCENT, self.percent.is_some()), each, quotas])?;
        need(&[each, quotas], &[self.units.by()])?;
        let of_masses = [
            (DECIMAL, self.decimal.is_some() && !priority.1),
            (CREDITS, self.credits.is_some()),
            (EMPTY, self.empty.is_some()),
        ];
        need(&of_masses, &[weight, sizes])?;
        let ordered = (ORDERED, self.ordered);
        exclude_each_other(
            &[sizes, (SYSTEMATIC, self.systematic)],
            &[weight, once_per, replace, ordered, reserves, priority],
        )?;
        exclude_each_other(&[replace], &[once_per, reserves, priority])?;
        exclude_each_other(&[(CLUSTER, self.units.cluster.is_some())], &[once_per])?;
        exclude_each_other(&[(CHANCES, self.chances)], &[priority, reserves])?;
        if let Some(weighted) =
            first_given(&[weight, once_per]).filter(|_| self.chances && !self.replace)
        {
            misuse!(
                At::Nowhere,
                "{CHANCES} does not go with {weighted}, since a weighted sample has no formula for them\n\
                 For chances in proportion to a column, use {PROPORTIONAL_TO}."
            );
        }
        self.share_in_percent().map(drop)
    }
}

impl Assign {
    fn check(&self) -> Result {
        let (sizes, group_size) =
            ((SIZES, !self.sizes.is_empty()), (GROUP_SIZE, self.group_size.is_some()));
        let shapes =
            [sizes, (GROUPS, self.groups.is_some()), (SHARES, !self.shares.is_empty()), group_size];
        at_most_one(&shapes)?;
        if first_given(&shapes).is_none() {
            misuse!(At::Nowhere, "an assignment needs {GROUPS}, {SHARES}, {GROUP_SIZE} or {SIZES}");
        } else if self.groups == Some(0) || self.group_size == Some(0) {
            misuse!(
                At::Nowhere,
                "{} must be at least 1",
                if group_size.1 { GROUP_SIZE } else { GROUPS }
            );
        } else if self.shares.len() > super::assign::MAX_SHARES {
            misuse!(At::Nowhere, "{SHARES} takes at most {} shares", super::assign::MAX_SHARES);
        }
        exclude_each_other(&[sizes], &[self.units.by()])?;
        crate::number::whole_shares(self.shares.iter().map(String::as_str), SHARES)?;
        match self.group_size {
            None => self.check_names(
                self.groups.map_or(self.sizes.len().max(self.shares.len()) as u64, u64::from),
            ),
            Some(_) => Ok(()),
        }
    }

    pub(super) fn check_names(&self, groups: u64) -> Result {
        if !self.names.is_empty() && self.names.len() as u64 != groups {
            misuse!(
                At::Nowhere,
                "{NAMES} has {}, for {}",
                counted(self.names.len(), "name"),
                counted(groups, "group")
            );
        }
        Ok(())
    }
}
