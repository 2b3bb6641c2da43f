//! Making a plan.

use super::audit::Audit;
use super::plan::Versioned;
use super::{Account, Head, PLAN, Plan, Source, View, v1, v2, v3};
use crate::design::{Design, IfFull, Summary, respell_column};
use crate::guess::{Checked, Hints};
use crate::list;
use crate::options::{ALLOW_DUPLICATES, ENCODING, ONCE_PER, Reading, Request, SEED_DIGITS, TITLE};
use crate::problem::{fail, misuse, problem};
use crate::text::counted;
use crate::write::Rewriter;
use crate::{At, Problem, Result, Size};

/// The header and the records as one text, for a list that is a workbook or several files.
///
/// That text is what gets published, so it comes back as the list to commit to.
pub fn as_one_list(parts: &mut Checked, reading: &Reading) -> Result<(String, Checked)> {
    let layout = parts.list.layout.clone();
    let rewriter = Rewriter::new(&layout, layout.is_from_workbook).keeping_keys();
    let mut text = rewriter.header().map(|header| header + "\n").unwrap_or_default();
    parts.pass(&mut |chunk| {
        text.try_reserve(chunk.text.len())?;
        chunk.records().for_each(|record| rewriter.write(record.text, &[], &mut text));
        Ok(())
    })?;
    let reading = Reading {
        skip: Some(0),
        // What the first pass has let through is not judged again.
        keep_total: true,
        allow_short_rows: reading.allow_short_rows,
        ..Reading::of_dialect(&layout.dialect)
    };
    let source = list::Source::text(Box::new(text.clone().into_bytes()));
    let mut list = Checked::open(vec![source], &reading, Hints::default())?;
    list.pass(&mut |_| Ok(()))?;
    list.list.layout.sheets = layout.sheets.of_copy();
    Ok((text, list))
}

/// The most bytes that the picks of a result can take.
pub(super) fn result_size(rules: &Design, summary: &Summary, audit: &Audit, version: u64) -> u64 {
    if rules.is_assignment() {
        return 16 * summary.records;
    }
    let places = summary
        .strata
        .iter()
        .map(|stratum| stratum.places + u64::from(stratum.may_get_more) + stratum.reserves)
        .sum::<u64>();
    let largest_unit = match (&summary.largest_cluster, &rules.cluster) {
        (Some((_, records)), _) => *records,
        (_, Some(_)) => summary.records - summary.units() + 1,
        _ => 1,
    };
    let picks = places.saturating_mul(largest_unit).min(if rules.may_repeat() {
        u64::MAX
    } else {
        summary.records
    });
    let texts = picks.saturating_mul(audit.longest).min(if rules.may_repeat() {
        u64::MAX
    } else {
        audit.all
    });
    let (by, frame) = (rules.by.len() as u64, if version == 1 { 80 } else { 130 });
    texts.saturating_mul(1 + by.min(1)).saturating_add(picks.saturating_mul(frame + 16 * by))
}

pub(super) fn check_result_size(
    plan: &View,
    summary: &Summary,
    audit: &Audit,
    plan_size: u64,
) -> Result {
    let picks_size = result_size(&plan.design, summary, audit, plan.version);
    if picks_size.saturating_add(plan_size) > Head::MAX_BYTES {
        let most = Head::MAX_BYTES >> 20;
        fail!(
            TooLarge,
            At::List,
            "the result could pass {most} MiB\nDraw fewer, or shorten the records."
        );
    }
    Ok(())
}

/// What the organiser should know before publishing.
pub fn advice(Plan { view: plan, .. }: &Plan, has_encoding: bool) -> impl Iterator<Item = Problem> {
    let is_once_each = plan.design.is_assignment() || plan.design.once_per.is_some();
    let is_rolled = matches!(plan.source, Source::Seed { .. }) && plan.seed_digits == 0;
    let at = At::Nowhere;
    let advice = [
        (plan.list.allow_duplicates && !is_once_each && !plan.design.count_records).then(|| {
            problem!(CanWinTwice, at, "with {ALLOW_DUPLICATES}, one person can win twice\nIf a record is a ticket and nobody may, give {ONCE_PER}.")
        }),
        plan.title.is_empty().then(|| {
            problem!(NoTitle, at, "without a title, two plans on one round or seed pick the same record numbers from lists of one length\nGive each draw its own {TITLE}.")
        }),
        is_rolled.then(|| {
            problem!(FreeSeed, at, "whoever types the seed may have a choice of spellings, each with other winners\nFor rolled digits, give {SEED_DIGITS}.")
        }),
        (plan.version == 1 && has_encoding).then(|| {
            problem!(PlanVersion1, at, "a plan of version 1 does not record the encoding\nTell everyone who checks it to give the same {ENCODING}.")
        }),
        Some(problem!(KeepTheFile, at, "a list that another program has saved again may not verify\nPublish this very file.")),
    ];
    advice.into_iter().flatten()
}

/// The organiser may not know that there is a choice.
fn warning_of_version_1() -> Problem {
    problem!(
        PlanVersion1,
        At::Nowhere,
        "this plan has version 1, which does not cover the header or the lines that are left out, so they could be changed later\n\
         Give {TITLE} to get version 2, which covers the whole list."
    )
}

/// The plan, but for what the list has to say.
pub fn draft(design: &Design, request: &Request, source: Source) -> Result<View> {
    let mut design = Design { ordered: design.allows_order(), ..design.clone() };
    if !design.is_assignment() && design.each.is_none() && design.quotas.is_none() {
        design.count.get_or_insert((request.prizes.len().max(1) as u64).into());
    }
    design.if_full = design.if_full.or(design.has_queue().then_some(IfFull::Wait));
    if request.title.as_ref().is_some_and(String::is_empty) {
        misuse!(BadValue, At::Nowhere, "{TITLE} is empty");
    }
    // Tickets are often rows that are all alike.
    let allow_duplicates = request.allow_duplicates || design.once_per.is_some();
    let plan = View {
        format: PLAN.into(),
        version: 2,
        title: request.title.clone().unwrap_or_default(),
        list: v2::Listed {
            allow_duplicates,
            unique: request.unique.clone(),
            ..v2::Listed::default()
        },
        design,
        prizes: request.prizes.clone(),
        earlier: Vec::new(),
        source,
        seed_digits: request.seed_digits.unwrap_or(0).try_into().unwrap_or(u32::MAX),
    };
    plan.check().map(|()| plan)
}

/// Completes a draft. `source` is asked again at the end, since a round may come due while a slow list is read.
pub fn commit(
    list: &mut Checked,
    mut plan: View,
    source: impl Fn() -> Result<Source>,
) -> Result<(Plan, Summary, Account)> {
    plan.list.unique.iter_mut().for_each(|name| respell_column(name, &list.list.layout));
    super::privacy::check(&plan.design, &mut list.list)?;
    let mut audit = Audit::take(list, &plan.design, plan.list.unique.as_deref())?;
    let duplicates =
        std::mem::take(&mut audit.duplicates).into_iter().filter(|_| !plan.list.allow_duplicates);
    Problem::gather(std::mem::take(&mut audit.refusals).into_iter().chain(duplicates).collect())?;
    let records = list.list.count;
    let picks = plan.design.n().unwrap_or(0).saturating_add(plan.design.most_reserves());
    if plan.version == 1 && picks > records {
        let records = counted(records, "record");
        fail!(
            TooFew,
            At::List,
            "{picks} winners and reserves were asked for, but it has only {records}"
        );
    }
    let summary = plan.design.preview(list)?;
    Problem::gather(summary.objections.clone())?;
    let has_no_place = summary.strata.iter().all(|each| each.places == 0 && !each.may_get_more);
    if summary.units() == 0 || !plan.design.is_assignment() && has_no_place {
        fail!(TooFew, At::List, "these rules pick nobody");
    }
    let (sha256, whole_sha256) = (audit.digests.of_records(), audit.digests.of_whole());
    plan.list =
        v2::Listed { sha256, whole_sha256, records, ..plan.list }.under(&list.list.layout.dialect);
    plan.source = source()?;
    plan.design.refuses_empty_cluster = summary.lone_records == 0;
    plan.version = if v3::is_needed(&plan.design) { 3 } else { plan.version };
    let count = |places| if let Size::Count(count) = places { count } else { 0 };
    let plan = Plan::of(match plan.version {
        1 => Versioned::V1(v1::Plan::of(plan).into()),
        2 => Versioned::V2(plan.clone().with(v2::Design::of(plan.design, count)).into()),
        _ => Versioned::V3(plan.clone().with(v3::Design::of(plan.design)).into()),
    })?;
    let plan_size = if plan.version() == 1 { 1 << 20 } else { 2 * plan.text().len() as u64 };
    if plan_size > Plan::MAX_BYTES {
        let most = Plan::MAX_BYTES >> 21;
        fail!(
            TooLarge,
            At::Nowhere,
            "the plan would pass {most} MiB\nExclude fewer, or take them off the list."
        );
    }
    check_result_size(&plan.view, &summary, &audit, plan_size)?;
    let mut account = Account::of_plan(&plan, &summary, &audit, &list.warnings);
    account.warnings.extend((plan.version() == 1).then(warning_of_version_1));
    Ok((plan, summary, account))
}
