//! Warnings of groups that turned out unlike what was asked.

use super::grouped::Grouped;
use super::selection::stratum_name;
use super::survey::Survey;
use super::{Design, Groups, Summary};
use crate::options::{COUNT_RECORDS, GROUP_SIZE};
use crate::problem::{MOST_PROBLEMS, filled, problem, push};
use crate::text::{counted, label, listed_up_to};
use crate::{At, Problem, Result};

/// How many clusters have a record in each stratum, where they may lie in several.
pub(super) fn units_in_strata(survey: &Survey, strata: usize) -> Result<Vec<u64>> {
    let (mut records, mut counts) =
        (survey.records_of_units()?, filled((0, usize::MAX), strata as u64)?);
    for unit in 0..survey.all_units as usize {
        for &record in &*records.of(unit) {
            let (count, latest) = &mut counts[survey.stratum_of_record(record) as usize];
            (*count, *latest) = (*count + u64::from(*latest != unit), unit);
        }
    }
    Ok(counts.into_iter().map(|each| each.0).collect())
}

/// Whether every group has some of every stratum. In a large list the first records usually show that.
fn is_complete(strata: usize, groups: &Groups) -> Result<bool> {
    let count = groups.sizes.len();
    let mut unseen = strata.saturating_mul(count);
    if unseen > groups.of_kept.len() {
        return Ok(false);
    }
    let mut is_seen = filled(false, unseen as u64)?;
    Ok(groups.strata.iter().zip(&groups.of_kept).any(|(&stratum, &group)| {
        let cell = &mut is_seen[stratum as usize * count + group as usize];
        unseen -= usize::from(!std::mem::replace(cell, true));
        unseen == 0
    }))
}

/// Of the strata that have at least as many `units` as there are groups, and are missing from one.
pub(super) fn of_missing_strata(
    rules: &Design,
    summary: &Summary,
    units: &[u64],
    groups: &Groups,
) -> Result<Option<Problem>> {
    if is_complete(summary.strata.len(), groups)? {
        return Ok(None);
    }
    let (count, mut missing) = (groups.sizes.len(), Vec::new());
    let mut records = Grouped::new(&groups.strata, summary.strata.len())?;
    let mut is_in = filled(false, count as u64)?;
    for stratum in (0..units.len()).filter(|&stratum| units[stratum] >= count as u64) {
        is_in.fill(false);
        records
            .of(stratum)
            .iter()
            .for_each(|&record| is_in[groups.of_kept[record as usize] as usize] = true);
        (0..count)
            .filter(|&group| !is_in[group])
            .try_for_each(|group| push(&mut missing, (stratum, group)))?;
    }
    missing.sort_by_key(|&(stratum, _)| std::cmp::Reverse(summary.strata[stratum].records));
    let words = missing.iter().map(|&(stratum, group)| {
        let name = label(&rules.group_name(group as u32));
        format!("group {name} has none of {}", stratum_name(&summary.strata[stratum].keys))
    });
    let all = listed_up_to(MOST_PROBLEMS, words);
    Ok((!missing.is_empty())
        .then(|| problem!(Unbalanced, At::List, "not every group got every stratum: {all}")))
}

/// Of the groups whose records are off their due by more than a fifth and by 2 or more, or are too many.
pub(super) fn of_shares(
    rules: &Design,
    shares: &[u64],
    groups: &Groups,
) -> Result<Option<Problem>> {
    let mut sizes = filled(0_u64, shares.len() as u64)?;
    groups.of_kept.iter().for_each(|&group| sizes[group as usize] += 1);
    let (records, all) = (groups.of_kept.len() as f64, shares.iter().sum::<u64>() as f64);
    let due = |group: usize| records * shares[group] as f64 / all;
    let gap = |group: usize| (sizes[group] as f64 - due(group)).abs();
    let most = rules.group_size.filter(|_| rules.count_records).unwrap_or(u64::MAX);
    let is_far =
        |&group: &usize| gap(group) >= 2.0 && gap(group) > due(group) / 5.0 || sizes[group] > most;
    let mut far = Vec::from_iter((0..shares.len()).filter(is_far));
    far.sort_by(|&one, &other| gap(other).total_cmp(&gap(one)));
    let words = far.iter().map(|&group| {
        let (name, own) = (label(&rules.group_name(group as u32)), counted(sizes[group], "record"));
        match sizes[group] > most {
            true => format!("group {name} has {own}, where {GROUP_SIZE} is {most}"),
            false => format!(
                "group {name} has {own}, where its share is {}",
                crate::write::rounded((due(group) * 10.0).round() / 10.0)
            ),
        }
    });
    let remedy = match rules.count_records {
        true => "Whole clusters allow little better, so look at the largest.".into(),
        false => {
            format!("The shares count clusters. To count their records, give {COUNT_RECORDS}.")
        }
    };
    let all = listed_up_to(MOST_PROBLEMS, words);
    Ok((!far.is_empty()).then(|| {
        problem!(Unbalanced, At::List, "the groups are far from what was asked: {all}\n{remedy}")
    }))
}
