//! Warnings about the texts that a plan carries, where they are not what they look like.

use super::View;
use crate::design::Summary;
use crate::problem::{MOST_PROBLEMS, problem};
use crate::text::alike::LookAlikes;
use crate::text::{disguise, exactly, folded, trimmed};
use crate::{At, Problem, Result};

pub(super) fn disguised(what: &str, text: &str) -> Option<Problem> {
    let flaw = disguise(text)?;
    Some(problem!(
        Disguised,
        At::Nowhere,
        "{what} {} has {flaw}, so it is not what it looks like",
        exactly(text)
    ))
}

/// The first few of the `texts` that are disguised, and how many more there are.
fn first_disguised<'a>(what: &str, texts: impl IntoIterator<Item = &'a String>) -> Vec<Problem> {
    // Odd spaces in plain ASCII show wherever such a text is quoted.
    let is_plain = |text: &str| text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    let odd = texts.into_iter().filter(|text| !is_plain(text));
    let mut all = odd.filter_map(|text| disguised(what, text));
    let mut first = Vec::from_iter(all.by_ref().take(MOST_PROBLEMS));
    let more = all.count();
    first.extend((more > 0).then(|| problem!(More, At::Nowhere, "the same goes for {more} more")));
    first
}

/// Names that look alike. Those that are the same count only if `must_differ`.
fn look_alike_names(what: &str, names: &[String], must_differ: bool) -> Result<Vec<Problem>> {
    let mut seen = hashbrown::HashSet::new();
    let names = names.iter().filter(|name| must_differ || seen.insert(folded(name)));
    let names = Vec::from_iter(names.map(|name| trimmed(name)));
    let groups = LookAlikes::among(names.iter().copied())?;
    let warnings = groups.shown.iter().map(|group| {
        let (size, names) =
            (group.size_in_words(), group.listed(|number| exactly(names[number as usize])));
        problem!(
            LookAlikes,
            At::Nowhere,
            "{size} {what} have names that look alike: {names}\nRename one."
        )
    });
    let others = groups.others_in_words("look-alike names");
    Ok(warnings
        .chain(others.map(|rest| Problem::at(crate::Kind::More, At::Nowhere, &rest)))
        .collect())
}

pub(super) fn warnings(plan: &View, summary: &Summary) -> Result<Vec<Problem>> {
    let mut warnings = Vec::new();
    if !summary.has_few_keys() {
        warnings.extend(summary.look_alike_keys(&plan.design)?);
    }
    warnings.extend(disguised("the title", &plan.title));
    if let super::Source::Seed { description } = &plan.source {
        warnings.extend(disguised("the seed's description", description));
    }
    let mut strata = Vec::from_iter(&summary.strata);
    strata.sort_by_key(|stratum| std::cmp::Reverse(stratum.records));
    warnings.extend(first_disguised("the stratum", strata.iter().flat_map(|each| &each.keys)));
    warnings.extend(first_disguised("the tier", summary.tiers.iter().map(|tier| &tier.name)));
    let values = plan.design.only_where.iter().map(|condition| &condition.value);
    warnings.extend(first_disguised("the condition's value", values));
    warnings.extend(first_disguised("the prize", &plan.prizes));
    warnings.extend(look_alike_names("prizes", &plan.prizes, false)?);
    warnings.extend(first_disguised("the group", &plan.design.names));
    warnings.extend(look_alike_names("groups", &plan.design.names, true)?);
    Ok(warnings)
}
