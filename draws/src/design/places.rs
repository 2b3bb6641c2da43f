//! How many places each stratum gets.

use crate::Sampler;
use num_bigint::BigUint;

use super::selection::stratum_name;
use super::survey::Survey;
use super::{Design, MAX_REPEATED, Quota, Stratum};
use crate::number::{self, DecimalMark};
use crate::options::{AT_MOST, BY, EACH, N, QUOTAS, REPLACE, Setting, WHERE};
use crate::problem::FirstFew;
use crate::problem::{fail, misuse, problem};
use crate::text::{counted, listed, quoted};
use crate::{At, Problem, Result, Size};

/// The strata in the random order in which they are shared out to.
pub(super) fn random_order(strata: usize, pool: &mut dyn Sampler) -> Result<Vec<u64>> {
    Ok(pool.ordered(strata as u64, strata as u64)?)
}

impl Size {
    /// What it comes to among so many `units`. A share is rounded to the nearest, with a half going up.
    pub(super) fn of(&self, units: u64, setting: Setting) -> Result<u64> {
        let text = match self {
            Self::Count(count) => return Ok(*count),
            Self::Percent(text) => text,
        };
        let is_bare =
            text.chars().all(|c| c.is_ascii_digit() || ".eE+-".contains(c)) && !text.contains("--");
        let share = match number::read(text, Some(DecimalMark::Point)).filter(|_| is_bare) {
            Some(share) if !share.is_negative && share.size.is_in_range() && text != "-" => {
                share.size
            }
            _ => misuse!(
                BadValue,
                At::Nowhere,
                "{setting} is {} per cent, which is no share\nGive one such as 10% or 2.5%.",
                quoted(text)
            ),
        };
        let ten_to = |power: i32| BigUint::from(10_u8).pow(power.max(0) as u32);
        let (above, below) =
            (share.all_digits() * units * ten_to(share.exponent), ten_to(-share.exponent) * 100_u8);
        Ok(((above * 2_u8 + &below) / (below * 2_u8)).try_into().unwrap_or(u64::MAX))
    }
}

impl Design {
    /// The places for all strata together, unless each has its own number.
    fn places_in_all(&self, units: u64) -> Result<Option<u64>> {
        let given = self.count.as_ref().map(|count| count.of(units, N)).transpose()?;
        Ok(given.or(Some(1).filter(|_| self.each.is_none() && self.quotas.is_none())))
    }

    /// What the places come to among so many `units`, or `None` if those are too few.
    fn allowed(&self, places: u64, units: u64) -> Option<u64> {
        match self.may_repeat() {
            true => Some(places).filter(|_| units > 0 || places == 0),
            false => Some(places.min(units)).filter(|_| places <= units || self.at_most),
        }
    }

    /// "there are only 3 records after the exclusions"
    pub(super) fn only(&self, units: u64) -> String {
        let which = match (&self.weight, &self.proportional_to) {
            (Some(_), _) => " that can be drawn by weight",
            (_, Some(_)) => " with a size above 0",
            _ if !self.exclude.is_empty() => " after the exclusions",
            _ if !self.only_where.is_empty() => " that meet the conditions",
            _ => "",
        };
        format!("only {}{which}", counted(units, self.counted_noun()))
    }

    pub(super) fn too_few(&self, places: u64, units: u64) -> Problem {
        let remedy = if units == 0 && !self.only_where.is_empty() {
            format!("\nCheck that {WHERE} spells each value as the list does.")
        } else if self.may_repeat() {
            String::new()
        } else {
            format!("\nAsk for fewer\nGive {AT_MOST}.")
        };
        problem!(TooFew, At::List, "{N} is {places}, but there are {}{remedy}", self.only(units))
    }

    /// No units make no strata, and the empty sample of those must not pass for a draw.
    pub(super) fn check_each(&self, units: u64) -> Result {
        if units > 0 || self.at_most || self.each.unwrap_or(0) == 0 {
            return Ok(());
        }
        let remedy = if self.may_repeat() {
            String::new()
        } else {
            format!("\nCheck the list\nGive {AT_MOST} to allow an empty sample.")
        };
        fail!(TooFew, At::List, "{EACH} asks for a sample, but there are {}{remedy}", self.only(0))
    }
}

/// The quota of each stratum.
fn match_quotas(quotas: &[Quota], survey: &mut Survey) -> Result<Vec<u64>> {
    let (mut places, mut problems) = (vec![None; survey.summary.strata.len()], FirstFew::default());
    for Quota { keys, places: wanted } in quotas {
        if keys.len() != survey.by.len() {
            misuse!(
                BadQuota,
                At::Nowhere,
                "each of the {QUOTAS} needs one key for each column of {BY}"
            );
        }
        let name = || stratum_name(keys);
        let stratum = survey.strata.find(keys).map(|stratum| stratum as usize);
        let wanted = wanted.of(stratum.map_or(0, |at| survey.summary.strata[at].units), QUOTAS)?;
        match stratum.map(|stratum| places[stratum].replace(wanted)) {
            Some(None) => {}
            Some(Some(_)) => problems.add(|| problem!(
                BadQuota,
                At::List,
                "the stratum {} has two quotas\nDelete one.",
                name()
            )),
            None if survey.summary.dropped > 0 => problems.add(|| problem!(
                BadQuota,
                At::List,
                "the quota for {} has no stratum among the records that meet the conditions\nDelete it, or correct its spelling.",
                name()
            )),
            None => problems.add(|| problem!(
                BadQuota,
                At::List,
                "the quota for {} has no stratum in the list\nCorrect its spelling, or delete it.",
                name()
            )),
        }
    }
    for (stratum, _) in survey.summary.strata.iter().zip(&places).filter(|each| each.1.is_none()) {
        problems.add(|| problem!(
            BadQuota,
            At::List,
            "the stratum {} has no quota\nAdd it to the {QUOTAS}, with 0 places if it gets none.",
            stratum_name(&stratum.keys)
        ));
    }
    Problem::gather(problems.into_errors()).map(|()| places.into_iter().flatten().collect())
}

/// Writes each stratum's places, as far as no draw decides them. Returns those to share out by lot.
pub(super) fn plan(rules: &Design, survey: &mut Survey) -> Result<Option<u64>> {
    let units = survey.summary.units();
    let in_all = rules.places_in_all(units)?;
    let in_all = in_all
        .map(|places| rules.allowed(places, units).ok_or_else(|| rules.too_few(places, units)))
        .transpose()?;
    let quotas = rules.quotas.as_ref().map(|quotas| match_quotas(quotas, survey)).transpose()?;
    let mut problems = FirstFew::default();
    for (number, stratum) in survey.summary.strata.iter_mut().enumerate() {
        if let Some(places) = in_all {
            let (due, units) =
                (u128::from(places) * u128::from(stratum.units), u128::from(units.max(1)));
            (stratum.places, stratum.may_get_more) = ((due / units) as u64, due % units > 0);
            continue;
        }
        let wanted = quotas.as_ref().map_or(rules.each.unwrap_or(0), |quotas| quotas[number]);
        match rules.allowed(wanted, stratum.units) {
            Some(places) => stratum.places = places,
            None => problems.add(|| {
                problem!(
                    TooFew,
                    At::List,
                    "the stratum {} has {}, for {}\nAsk for fewer{}.",
                    stratum_name(&stratum.keys),
                    rules.only(stratum.units),
                    counted(wanted, "place"),
                    if rules.may_repeat() { String::new() } else { format!("\nGive {AT_MOST}") }
                )
            }),
        }
    }
    Problem::gather(problems.into_errors())?;
    let strata = &mut survey.summary.strata;
    let places =
        in_all.unwrap_or(strata.iter().fold(0, |sum, stratum| sum.saturating_add(stratum.places)));
    if rules.may_repeat() && places > MAX_REPEATED
        || places.saturating_add(rules.most_reserves().min(units)).min(units) > u32::MAX.into()
    {
        fail!(
            TooLarge,
            At::Nowhere,
            "a sample has at most {} picks, or {MAX_REPEATED} if they can repeat, as with {REPLACE}",
            u32::MAX
        );
    }
    add_reserves(rules, strata);
    Ok(in_all.filter(|_| !rules.by.is_empty()))
}

fn add_reserves(rules: &Design, strata: &mut [Stratum]) {
    for stratum in strata {
        stratum.reserves = rules.most_reserves().min(stratum.units.saturating_sub(stratum.places));
    }
}

/// Shares `places` out in proportion to the strata's units.
pub(super) fn share_out(
    rules: &Design,
    places: u64,
    strata: &mut [Stratum],
    pool: &mut dyn Sampler,
) -> Result {
    let order = random_order(strata.len(), pool)?;
    let units: Vec<u64> = order.iter().map(|&stratum| strata[stratum as usize].units).collect();
    for (&stratum, hits) in order.iter().zip(pool.systematic(&units, places)?) {
        (strata[stratum as usize].places, strata[stratum as usize].may_get_more) = (hits, false);
    }
    add_reserves(rules, strata);
    Ok(())
}

pub(super) fn note_on_strata_without_place(rules: &Design, strata: &[Stratum]) -> Option<Problem> {
    let unplaced = || strata.iter().filter(|stratum| stratum.places == 0 && !stratum.may_get_more);
    let count = Some(unplaced().count()).filter(|&count| count > 0 && !rules.by.is_empty())?;
    let mut names: Vec<_> = unplaced().take(5).map(|stratum| stratum_name(&stratum.keys)).collect();
    names.extend((count > 5).then(|| format!("{} more", count - 5)));
    Some(problem!(
        NoPlace,
        At::List,
        "{} got no place: {}",
        counted(count, "stratum"),
        listed(names)
    ))
}
