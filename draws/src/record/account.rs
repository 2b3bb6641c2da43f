//! A plan in words: its list, its rules, its source and its warnings. Every front end shows the same.

use super::audit::Audit;
use super::disguises::disguised;
use super::{Plan, Revealed, Source, View, v2, warnings};
use crate::design::Summary;
use crate::options::SEED;
use crate::problem::{Origin, problem};
use crate::text::{counted, exactly, listed, quoted};
use crate::{At, PlainTerms, Problem, Role};

#[derive(Default)]
pub struct Account {
    pub list: Vec<String>,
    pub rules: Vec<String>,
    pub source: Vec<String>,
    pub warnings: Vec<Problem>,
    /// What no check can know.
    pub unknowns: Vec<Problem>,
}

fn of_list(plan: &View, summary: &Summary, audit: &Audit) -> Vec<String> {
    let mut lines =
        vec![format!("The list has the plan's {}.", counted(plan.list.records, "record"))];
    if plan.design.once_per.is_some() {
        lines.push("Several records may be one person's.".into());
    } else if plan.list.allow_duplicates {
        lines.push("The plan allows duplicate records.".into());
        lines.extend(audit.most_copied.clone());
    }
    if let Some(column) = &plan.list.unique {
        lines.push(format!("No two records have the same {}.", quoted(column)));
    }
    if let excluded @ 1.. = summary.excluded.len() as u64 - summary.dropped {
        lines.push(format!("The rules exclude {excluded} of them."));
    }
    lines.extend(audit.in_words(plan.version));
    lines
}

fn of_rules(plan: &View, summary: &Summary) -> Vec<String> {
    let mut lines = plan.design.in_words();
    lines.extend(plan.design.findings_in_words(summary));
    if !plan.prizes.is_empty() {
        let whose = if plan.design.by.is_empty() { "" } else { " of each stratum" };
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

fn of_source(plan: &View) -> Vec<String> {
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
    pub fn of_plan(
        plan: &Plan,
        summary: &Summary,
        audit: &Audit,
        list_warnings: &[Problem],
    ) -> Self {
        let (view, origin) = (&plan.view, Origin::of_file(Role::List, ""));
        let worded =
            |all: Vec<String>| all.iter().map(|line| origin.worded(line, &PlainTerms)).collect();
        Self {
            list: worded(of_list(view, summary, audit)),
            rules: worded(of_rules(view, summary)),
            source: of_source(view),
            warnings: warnings::of_plan(view, summary, audit, list_warnings),
            unknowns: Vec::new(),
        }
    }

    /// For a reader who can change neither the plan nor the list, and may know the `source`.
    pub fn for_a_check(
        mut self,
        plan: &View,
        source: Option<&Revealed>,
        is_seed_checked: bool,
    ) -> Self {
        self.warnings = self.warnings.into_iter().map(Problem::without_remedies).collect();
        match (&plan.source, source.map(Revealed::text)) {
            (_, None) => {}
            (Source::Drand { chain, round, due, .. }, _) => {
                let chain = chain.facts().name;
                self.source[0] = format!(
                    "Round {round} of drand's {chain} chain, due at {due}, has a valid signature."
                );
            }
            (Source::Seed { description }, Some(seed)) => {
                self.source[0] = format!("The seed was to come from: {}", exactly(description));
                self.source.push(format!("The seed is given as: {}", exactly(seed)));
                self.warnings.extend(disguised("the seed", seed));
                match is_seed_checked {
                    true => self.source.push("That is the seed that you gave.".into()),
                    false => self.unknowns.push(problem!(
                        SeedUnchecked,
                        At::Nowhere,
                        "This check cannot know whether that is the real seed\nGive the real one as {SEED} to compare."
                    )),
                }
            }
        }
        self.unknowns.extend([
            problem!(
                EntrantsUnchecked,
                At::Nowhere,
                "This check cannot know whether the list has all who entered, or whether its entries are real people."
            ),
            problem!(
                TimeUnchecked,
                At::Nowhere,
                "This check cannot know when the plan was published, or whether other plans were too."
            ),
        ]);
        self
    }
}
