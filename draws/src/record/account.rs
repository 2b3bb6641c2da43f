//! What there is to say about a plan or a draw. Every front end shows the same.

use serde::Serialize;

use super::audit::Audit;
use super::{Drawn, Expected, Plan, Source};
use crate::design::{Design, Outcome, Summary};
use crate::problem::problem;
use crate::setting::{PLAN_DIGEST, SEED};
use crate::text::{counted, disguise, exactly, harmless, listed, quoted, shown};
use crate::write::aligned;
use crate::{At, Problem, Terms, worded};

pub const REHEARSAL: &str =
    "This is a REHEARSAL, not a fair draw: its round was already due when the plan was made";

/// A winner or a reserve.
#[derive(Clone, Serialize)]
pub struct Entry {
    /// Such as "winner 2" or "reserve 14".
    pub place: String,
    pub rank: u64,
    /// These two are empty if there is none, and are safe to show.
    pub stratum: String,
    pub prize: String,
    /// From 1.
    pub record: u64,
    pub text: String,
}

impl Entry {
    /// The place, with its prize and its stratum.
    pub fn title(&self) -> String {
        let prize =
            if self.prize.is_empty() { String::new() } else { format!(" ({})", self.prize) };
        let stratum =
            if self.stratum.is_empty() { String::new() } else { format!(" in {}", self.stratum) };
        format!("{}{prize}{stratum}", self.place)
    }

    /// With what the eye would miss in its text escaped.
    pub fn line(&self) -> String {
        format!("{}: record {}: {}", self.title(), self.record, shown(&self.text))
    }
}

/// Its sentences have marks, which [`worded`] replaces.
#[derive(Clone, Default)]
pub struct Account {
    pub digest: String,
    /// In quotes, with all that the eye would miss escaped, or empty.
    pub title: String,
    pub is_digest_checked: bool,
    pub is_rehearsal: bool,
    pub list: Vec<String>,
    pub rules: Vec<String>,
    /// A header, and a row for each stratum.
    pub strata: Vec<Vec<String>>,
    pub source: Vec<String>,
    /// In the order in which `sample` would print them.
    pub entries: Vec<Entry>,
    /// Of an assignment: how large each group is.
    pub groups: Vec<String>,
    pub warnings: Vec<Problem>,
    /// What no check can know.
    pub unknowns: Vec<String>,
    /// For the organiser alone.
    pub advice: Vec<Problem>,
}

fn disguised(what: &str, text: &str) -> Option<Problem> {
    let flaw = disguise(text)?;
    Some(problem!(
        At::Nowhere,
        "{what} {} has {flaw}, so it is not what it looks like",
        exactly(text)
    ))
}

fn entries(drawn: &Drawn, outcome: &Outcome) -> Vec<Entry> {
    let Outcome::Sample(sampled) = outcome else { return Vec::new() };
    let (mut winners, mut reserves) = (drawn.outcome.winners.iter(), drawn.outcome.reserves.iter());
    let entry = |pick: &crate::design::Pick| {
        let recorded = if sampled.is_reserve(pick) { reserves.next()? } else { winners.next()? };
        Some(Entry {
            place: sampled.place(pick),
            rank: recorded.rank,
            stratum: Vec::from_iter(recorded.stratum.iter().map(|key| quoted(key))).join(" / "),
            prize: shown(&recorded.prize),
            record: recorded.record,
            text: recorded.text.clone(),
        })
    };
    sampled.picks.iter().filter_map(entry).collect()
}

impl Account {
    pub(super) fn of_plan(
        plan: &Plan,
        summary: &Summary,
        audit: &Audit,
        warnings: &[Problem],
    ) -> Self {
        let view = &plan.view;
        let mut list =
            vec![format!("The list has the plan's {}.", counted(view.list.records, "record"))];
        list.extend(
            view.list.allow_duplicates.then(|| "The plan allows duplicate records.".into()),
        );
        list.extend(
            view.list
                .unique
                .as_ref()
                .map(|column| format!("No two records have the same {}.", quoted(column))),
        );
        list.extend(
            (!summary.excluded.is_empty())
                .then(|| format!("The rules exclude {} of them.", summary.excluded.len())),
        );
        list.extend(audit.in_words(view.version));
        let mut rules = view.design.in_words();
        let prizes = listed(view.prizes.iter().map(|prize| quoted(prize)));
        rules.extend((!prizes.is_empty()).then(|| format!("The prizes are, in order, {prizes}.")));
        rules.extend(view.earlier.iter().map(|earlier| {
            format!(
                "The exclusions name the result with the digest {}, whose plan had {}.",
                earlier.result_sha256, earlier.plan_sha256
            )
        }));
        let source = match &view.source {
            Source::Drand { chain, round, due, .. } => format!(
                "The randomness will be round {round} of drand's {} chain, due at {due}.",
                chain.facts().name
            ),
            Source::Seed { description } => {
                format!("The seed is to come from: {}", exactly(description))
            }
        };
        let digits = (view.seed_digits > 0)
            .then(|| format!("The seed must be exactly {}.", counted(view.seed_digits, "digit")));
        let description =
            if let Source::Seed { description } = &view.source { description } else { "" };
        let keys =
            summary.strata.iter().flat_map(|stratum| &stratum.keys).filter(|key| !key.is_ascii());
        let disguises =
            [disguised("the title", &view.title), disguised("the seed's description", description)]
                .into_iter()
                .flatten();
        let disguises =
            disguises.chain(keys.filter_map(|key| disguised("the stratum", key)).take(10));
        let notes = summary.notes.iter().map(|note| Problem { at: At::List, ..note.clone() });
        Self {
            digest: plan.digest(),
            title: if view.title.is_empty() { String::new() } else { exactly(&view.title) },
            is_rehearsal: view.source.is_rehearsal(),
            list,
            rules,
            strata: view.design.table_of_strata(summary),
            source: [source].into_iter().chain(digits).collect(),
            warnings: warnings
                .iter()
                .chain(&audit.twins)
                .cloned()
                .chain(notes)
                .chain(disguises)
                .collect(),
            ..Self::default()
        }
    }

    pub(super) fn of_draw(
        drawn: &Drawn,
        outcome: &Outcome,
        audit: &Audit,
        warnings: &[Problem],
        expected: Expected<'_>,
    ) -> Self {
        let (plan, seed) = (&drawn.plan.view, drawn.source.text());
        let mut account = Self::of_plan(
            &drawn.plan,
            outcome.summary().unwrap_or(&Summary::default()),
            audit,
            warnings,
        );
        account.warnings.iter_mut().for_each(|warning| warning.remedy.clear());
        account.is_digest_checked = expected.plan_digest.is_some();
        account.entries = entries(drawn, outcome);
        match &plan.source {
            Source::Drand { chain, round, due, .. } => {
                account.source[0] = format!(
                    "Round {round} of drand's {} chain, due at {due}, has a valid signature.",
                    chain.facts().name
                );
            }
            Source::Seed { description } => {
                account.source[0] = format!("The seed was to come from: {}", exactly(description));
                account.source.push(format!("The seed is given as: {}", exactly(seed)));
                account.warnings.extend(disguised("the seed", seed));
                match expected.seed {
                    Some(_) => account.source.push("That is the seed that you gave.".into()),
                    None => account.unknowns.push(format!("This check cannot know whether that is the real seed. Give the real one as {SEED} to compare.")),
                }
            }
        }
        if let (Outcome::Assign(assigned), Design::Assign(rules)) = (outcome, &plan.design) {
            let group = |(group, &size): (u32, &u64)| {
                format!(
                    "group {}: {}",
                    shown(&rules.name(group)),
                    counted(size, rules.units.noun())
                )
            };
            account.groups = (0..).zip(&assigned.sizes).map(group).collect();
        }
        account.unknowns.extend([
            "This check cannot know whether the list has all who entered, or whether its entries are real people.".into(),
            "This check cannot know when the plan was published, or whether other plans were too.".into(),
        ]);
        account
    }

    /// The list, the rules and the source, as lines of text.
    pub fn terms_in_lines(&self, terms: &dyn Terms) -> Vec<String> {
        let title = (!self.title.is_empty()).then(|| format!("Title: {}", self.title));
        let sentences = self.list.iter().chain(&self.rules).map(|sentence| worded(sentence, terms));
        let table = aligned(&self.strata).into_iter().map(|row| format!("  {row}"));
        title.into_iter().chain(sentences).chain(table).chain(self.source.iter().cloned()).collect()
    }

    /// All that a check found, as lines of text.
    pub fn verdict_in_lines(&self, terms: &dyn Terms) -> Vec<String> {
        let tie = match self.is_digest_checked {
            true => "That is the digest that you gave.".into(),
            false => worded(
                &format!(
                    "Compare that with the digest that was published, or give it as {PLAN_DIGEST}."
                ),
                terms,
            ),
        };
        let mut lines = vec![
            "Verified: the draw follows from its plan and this list.".into(),
            format!("Plan digest: {}", self.digest),
            tie,
        ];
        lines.extend(self.terms_in_lines(terms));
        lines.extend(
            self.entries
                .iter()
                .map(Entry::line)
                .chain(self.groups.iter().cloned())
                .map(|line| format!("  {line}")),
        );
        lines.extend(
            self.warnings.iter().map(|warning| format!("Warning: {}", warning.message(terms))),
        );
        lines.extend(self.unknowns.iter().map(|unknown| worded(unknown, terms)));
        lines.extend(self.rehearsal(terms));
        lines.iter().map(|line| harmless(line)).collect()
    }

    pub fn rehearsal(&self, terms: &dyn Terms) -> Option<String> {
        self.is_rehearsal.then(|| {
            format!("{REHEARSAL} ({}).", terms.setting(crate::setting::ALLOW_PAST.0, None))
        })
    }
}
