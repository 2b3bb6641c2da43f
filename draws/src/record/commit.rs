//! Making a plan.

use super::audit::Audit;
use super::{Account, Drawn, PLAN, Plan, Source, v1, v2};
use crate::design::{Column, Design, Summary};
use crate::guess::{Checked, Hints, Reading};
use crate::list::{self, Format};
use crate::problem::{fail, misuse, problem};
use crate::setting::{ALLOW_DUPLICATES, ENCODING, ONCE_PER, SEED_DIGITS, TITLE};
use crate::text::counted;
use crate::write::Rewriter;
use crate::{At, Problem, Result};

/// What an organiser asks for, but for the list and the source.
pub struct Request {
    pub design: Design,
    pub title: Option<String>,
    pub prizes: Vec<String>,
    pub unique: Option<Column>,
    pub allow_duplicates: bool,
    pub seed_digits: u32,
    pub earlier: Vec<v2::Earlier>,
    /// It has only what release 1.1 took, and gets the plan of version 1 that it got then.
    pub is_from_1_1: bool,
}

pub struct Committed {
    pub plan: Plan,
    pub account: Account,
}

/// The header and the records as one text, for a list that is a workbook or several files.
///
/// That text is what gets published, so it comes back as the list to commit to.
pub fn as_one_list(mut parts: Checked, reading: &Reading) -> Result<(String, Checked)> {
    let layout = parts.list.layout.clone();
    let rewriter = Rewriter::new(&layout, layout.is_from_workbook).keeping_keys();
    let mut text = rewriter.header().map(|header| header + "\n").unwrap_or_default();
    parts.pass(&mut |chunk| {
        text.try_reserve(chunk.text.len())?;
        chunk.records().for_each(|record| rewriter.write(record.text, &[], &mut text));
        Ok(())
    })?;
    let (format, table) = (layout.dialect.format, layout.dialect.table());
    let reading = Reading {
        jsonl: format == Format::JsonLines,
        lines: format == Format::Lines,
        every_line: format == Format::EveryLine,
        header: Some(layout.dialect.header),
        skip: Some(0),
        // What the first pass has let through is not judged again.
        keep_total: true,
        quotes: table.map(|table| table.quotes),
        delimiter: table.map(|table| table.delimiter),
        allow_short_rows: reading.allow_short_rows,
        ..Reading::default()
    };
    let source = list::Source::text(text.clone().into_bytes(), None)?;
    let mut list = Checked::open(vec![source], &reading, Hints::default())?;
    list.pass(&mut |_| Ok(()))?;
    list.warnings = parts.warnings;
    list.list.layout.sheets = layout.sheets.of_copy();
    Ok((text, list))
}

/// The most bytes that the picks of a result can take.
pub(super) fn result_size(design: &Design, summary: &Summary, audit: &Audit, version: u64) -> u64 {
    let Some(rules) = design.as_sample() else { return 16 * summary.records };
    let places = summary
        .strata
        .iter()
        .map(|stratum| stratum.places + u64::from(stratum.may_get_more) + stratum.reserves)
        .sum::<u64>();
    let largest_unit =
        if rules.units.cluster.is_some() { summary.records - summary.units() + 1 } else { 1 };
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
    let (by, frame) = (rules.units.by.len() as u64, if version == 1 { 80 } else { 130 });
    texts.saturating_mul(1 + by.min(1)).saturating_add(picks.saturating_mul(frame + 16 * by))
}

pub(super) fn check_result_size(
    plan: &v2::Plan,
    summary: &Summary,
    audit: &Audit,
    plan_size: u64,
) -> Result {
    let picks_size = result_size(&plan.design, summary, audit, plan.version);
    if picks_size.saturating_add(plan_size) > Drawn::MAX_BYTES {
        let most = Drawn::MAX_BYTES >> 20;
        fail!(At::List, "the result could pass {most} MiB\nDraw fewer, or shorten the records.");
    }
    Ok(())
}

/// What the organiser should know before publishing.
fn advice(plan: &v2::Plan, has_encoding: bool) -> Vec<Problem> {
    let is_once_each = plan.design.as_sample().is_none_or(|rules| rules.once_per.is_some());
    let is_rolled = matches!(plan.source, Source::Seed { .. }) && plan.seed_digits == 0;
    let advice = [
        (
            plan.list.allow_duplicates && !is_once_each,
            format!(
                "with {ALLOW_DUPLICATES}, one person can win twice\nIf a record is a ticket and nobody may, give {ONCE_PER}."
            ),
        ),
        (
            plan.title.is_empty(),
            format!(
                "without a title, two plans on one round or seed pick the same record numbers from lists of one length\nGive each draw its own {TITLE}."
            ),
        ),
        (
            is_rolled,
            format!(
                "whoever types the seed may have a choice of spellings, each with other winners\nFor rolled digits, give {SEED_DIGITS}."
            ),
        ),
        (
            plan.version == 1 && has_encoding,
            format!(
                "a plan of version 1 does not record the encoding\nTell everyone who checks it to give the same {ENCODING}."
            ),
        ),
        (
            true,
            "a list that another program has saved again may not verify\nPublish this very file."
                .into(),
        ),
    ];
    advice
        .into_iter()
        .filter(|each| each.0)
        .map(|each| Problem::new(At::Nowhere, &each.1))
        .collect()
}

/// Only the options of release 1.1 were given, so the organiser may not know that there is a choice.
fn warning_of_version_1() -> Problem {
    problem!(
        At::Nowhere,
        "this plan has version 1, which does not cover the header or the lines that are left out, so they could be changed later\n\
         Give {TITLE} to get version 2, which covers the whole list."
    )
}

impl Request {
    /// The plan, but for what the list has to say.
    pub fn draft(&self, source: Source) -> Result<v2::Plan> {
        let mut design = self.design.clone();
        design.check()?;
        if let Design::Sample(rules) = &mut design {
            rules.ordered = rules.allows_order();
            if rules.percent.is_none() && rules.each.is_none() && rules.quotas.is_none() {
                rules.n = rules.n.or(Some(self.prizes.len().max(1) as u64));
            }
        }
        if self.title.as_ref().is_some_and(String::is_empty) {
            misuse!(At::Nowhere, "{TITLE} is empty");
        }
        // Tickets are often rows that are all alike.
        let allow_duplicates = self.allow_duplicates
            || design.as_sample().is_some_and(|rules| rules.once_per.is_some());
        let plan = v2::Plan {
            format: PLAN.into(),
            version: if self.is_from_1_1 { 1 } else { 2 },
            title: self.title.clone().unwrap_or_default(),
            list: v2::Listed {
                allow_duplicates,
                unique: self.unique.clone(),
                ..v2::Listed::default()
            },
            design,
            prizes: self.prizes.clone(),
            earlier: self.earlier.clone(),
            source,
            seed_digits: self.seed_digits,
        };
        plan.check().map(|()| plan)
    }
}

/// `source` is asked again at the end, since a round may come due while a slow list is read.
pub fn commit(
    list: &mut Checked,
    request: &Request,
    source: impl Fn() -> Result<Source>,
) -> Result<Committed> {
    let mut plan = request.draft(source()?)?;
    plan.design.respell_for(list)?;
    plan.list
        .unique
        .iter_mut()
        .for_each(|name| crate::design::respell_column(name, &list.list.layout));
    super::privacy::check(&plan.design, &mut list.list)?;
    let mut audit = Audit::take(list, &plan.design, plan.list.unique.as_deref())?;
    let duplicates =
        std::mem::take(&mut audit.duplicates).into_iter().filter(|_| !plan.list.allow_duplicates);
    Problem::gather(std::mem::take(&mut audit.refusals).into_iter().chain(duplicates).collect())?;
    let records = list.list.count;
    let (winners, reserves) = plan
        .design
        .as_sample()
        .map_or((0, 0), |rules| (rules.n.unwrap_or(0), rules.most_reserves()));
    if request.is_from_1_1 && winners.saturating_add(reserves) > records {
        let picks = winners.saturating_add(reserves);
        fail!(
            At::List,
            "{picks} winners and reserves were asked for, but it has only {}",
            counted(records, "record")
        );
    }
    let summary = plan.design.preview(list)?;
    Problem::gather(summary.objections.clone())?;
    if summary.units() == 0
        || plan.design.as_sample().is_some()
            && summary.strata.iter().all(|each| each.places == 0 && !each.may_get_more)
    {
        fail!(At::List, "these rules pick nobody");
    }
    let dialect = list.list.layout.dialect;
    plan.list = v2::Listed {
        sha256: audit.digests.of_records(),
        whole_sha256: audit.digests.of_whole(),
        records,
        ..plan.list
    }
    .under(&dialect);
    plan.source = source()?;
    let plan_size =
        if request.is_from_1_1 { 1 << 20 } else { 2 * super::json::text(&plan).len() as u64 };
    if plan_size > Plan::MAX_BYTES {
        fail!(
            At::Nowhere,
            "the plan would pass {} MiB\nExclude fewer, or take them off the list.",
            Plan::MAX_BYTES >> 21
        );
    }
    check_result_size(&plan, &summary, &audit, plan_size)?;
    let advice = advice(&plan, dialect.encoding.is_some());
    let plan = if request.is_from_1_1 {
        Plan::of_v1(v1::Plan::of(plan, winners, reserves))?
    } else {
        Plan::of_v2(plan)?
    };
    let mut account =
        Account { advice, ..Account::of_plan(&plan, &summary, &audit, &list.warnings) };
    account.warnings.extend(request.is_from_1_1.then(warning_of_version_1));
    Ok(Committed { plan, account })
}
