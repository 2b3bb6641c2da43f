//! What is wrong with a design beyond the table of options. No list is needed to tell.

use super::Design;
use super::assign::MAX_SHARES;
use crate::options::*;
use crate::problem::misuse;
use crate::text::{counted, folded, quoted};
use crate::{At, Job, Result};

/// Names must tell their things apart.
pub(super) fn distinct<'a>(
    names: impl IntoIterator<Item = &'a String>,
    setting: Setting,
) -> Result {
    let mut seen = std::collections::HashSet::new();
    match names.into_iter().find(|name| folded(name).is_empty() || !seen.insert(folded(name))) {
        Some(name) if folded(name).is_empty() => {
            misuse!(BadValue, At::Nowhere, "{setting} has an empty name")
        }
        Some(name) => misuse!(BadValue, At::Nowhere, "{setting} has {} twice", quoted(name)),
        None => Ok(()),
    }
}

impl Design {
    /// All the checks, for one that comes from a plan.
    pub fn check(&self) -> Result {
        // A plan may say how to match its exclusions, and have none.
        check_combination(|setting| setting == EXCLUDE || self.has(setting))?;
        let is_for_samples =
            |each: &(Setting, &dyn Value)| each.1.is_given() && !Job::Assign.takes(each.0.name);
        if let Some((setting, _)) =
            self.values().into_iter().find(|each| self.is_assignment() && is_for_samples(each))
        {
            misuse!(Conflict, At::Nowhere, "{setting} does not go with an assignment");
        }
        if self.is_assignment() { self.check_assignment() } else { self.check_sample() }
    }

    pub fn check_sample(&self) -> Result {
        if let Some(weighted) = [WEIGHT, ONCE_PER].into_iter().find(|&setting| self.has(setting))
            && self.chances
            && !self.replace
        {
            misuse!(
                Conflict,
                At::Nowhere,
                "{CHANCES} does not go with {weighted}, since a weighted sample has no formula for them\n\
                 For chances in proportion to a column, use {PROPORTIONAL_TO}."
            );
        }
        if self.mixed_tiers.is_some() && self.priority.is_none() {
            misuse!(MissingOption, At::Nowhere, "{MIXED_TIERS} needs {PRIORITY}");
        }
        let quotas = self.quotas.iter().flatten().map(|quota| (&quota.places, QUOTAS));
        self.count
            .iter()
            .map(|count| (count, N))
            .chain(quotas)
            .try_for_each(|(size, setting)| size.of(0, setting).map(drop))
    }

    pub fn check_assignment(&self) -> Result {
        let shape =
            [GROUPS, SHARES, GROUP_SIZE, SIZES].into_iter().find(|&setting| self.has(setting));
        let Some(shape) = shape else {
            misuse!(
                MissingOption,
                At::Nowhere,
                "an assignment needs {GROUPS}, {SHARES}, {GROUP_SIZE} or {SIZES}"
            );
        };
        if self.groups.or(self.group_size) == Some(0) {
            misuse!(BadValue, At::Nowhere, "{shape} must be at least 1");
        } else if self.groups > Some(u32::MAX.into()) {
            misuse!(TooLarge, At::Nowhere, "{GROUPS} is at most {}", u32::MAX);
        } else if self.shares.len() > MAX_SHARES {
            misuse!(TooLarge, At::Nowhere, "{SHARES} takes at most {MAX_SHARES} shares");
        }
        crate::number::whole_shares(self.shares.iter().map(String::as_str), SHARES)?;
        self.known_groups().map_or(Ok(()), |groups| self.check_names(groups))
    }

    /// How many groups an assignment has, unless its list settles that.
    pub fn known_groups(&self) -> Option<u64> {
        let listed = self.sizes.len().max(self.shares.len()) as u64;
        self.group_size.is_none().then(|| self.groups.unwrap_or(listed))
    }

    pub(super) fn check_names(&self, groups: u64) -> Result {
        if !self.names.is_empty() && self.names.len() as u64 != groups {
            misuse!(
                BadValue,
                At::Nowhere,
                "{NAMES} has {}, for {}",
                counted(self.names.len(), "name"),
                counted(groups, "group")
            );
        }
        Ok(())
    }
}
