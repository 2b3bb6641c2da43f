//! A plan in words: its list, its rules and its source.

use super::audit::Audit;
use super::{Account, Plan, Source, v2, warnings};
use crate::Problem;
use crate::design::Summary;
use crate::text::{counted, exactly, listed, quoted};

fn of_list(plan: &v2::Plan, summary: &Summary, audit: &Audit) -> Vec<String> {
    let mut lines =
        vec![format!("The list has the plan's {}.", counted(plan.list.records, "record"))];
    if plan.design.as_sample().is_some_and(|rules| rules.once_per.is_some()) {
        lines.push("Several records may be one person's.".into());
    } else if plan.list.allow_duplicates {
        lines.push("The plan allows duplicate records.".into());
        lines.extend(audit.most_copied.clone());
    }
    if let Some(column) = &plan.list.unique {
        lines.push(format!("No two records have the same {}.", quoted(column)));
    }
    if !summary.excluded.is_empty() {
        lines.push(format!("The rules exclude {} of them.", summary.excluded.len()));
    }
    lines.extend(audit.in_words(plan.version));
    lines
}

fn of_rules(plan: &v2::Plan, summary: &Summary) -> Vec<String> {
    let mut lines = plan.design.in_words();
    lines.extend(plan.design.findings_in_words(summary));
    if !plan.prizes.is_empty() {
        let has_strata = plan.design.units().is_some_and(|units| !units.by.is_empty());
        let whose = if has_strata { " of each stratum" } else { "" };
        let prizes = listed(plan.prizes.iter().map(|prize| exactly(prize)));
        lines.push(format!("The prizes{whose} are, in order, {prizes}."));
    }
    lines.extend(plan.earlier.iter().map(|v2::Earlier { result_sha256, plan_sha256 }| {
        format!(
            "The organiser claims that the exclusions hold the winners of the result with the digest \
             {result_sha256}, whose plan had {plan_sha256}. Only that result can show whether they do."
        )
    }));
    lines
}

fn of_source(plan: &v2::Plan) -> Vec<String> {
    let source = match &plan.source {
        Source::Drand { chain, round, due, .. } => format!(
            "The randomness will be round {round} of drand's {} chain, due at {due}.",
            chain.facts().name
        ),
        Source::Seed { description } => {
            format!("The seed is to come from: {}", exactly(description))
        }
    };
    let digits = (plan.seed_digits > 0)
        .then(|| format!("The seed must be exactly {}.", counted(plan.seed_digits, "digit")));
    [source].into_iter().chain(digits).collect()
}

impl Account {
    pub(super) fn of_plan(
        plan: &Plan,
        summary: &Summary,
        audit: &Audit,
        list_warnings: &[Problem],
    ) -> Self {
        let view = &plan.view;
        Self {
            digest: plan.digest(),
            title: if view.title.is_empty() { String::new() } else { exactly(&view.title) },
            is_rehearsal: view.source.is_rehearsal(),
            list: of_list(view, summary, audit),
            rules: of_rules(view, summary),
            strata: view.design.table_of_strata(summary),
            source: of_source(view),
            warnings: warnings::of_plan(view, summary, audit, list_warnings),
            ..Self::default()
        }
    }
}
