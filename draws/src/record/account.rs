//! What there is to say about a plan or a draw. Every front end shows the same.

use serde::Serialize;

use super::audit::Audit;
use super::disguises::disguised;
use super::{Drawn, Expected, Source};
use crate::design::{Design, Outcome, Summary};
use crate::setting::{PLAN_DIGEST, SEED};
use crate::text::{counted, exactly, harmless, label, shown};
use crate::write::aligned;
use crate::{Problem, Terms, worded};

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
    /// Of an assignment: how large each group is.
    pub groups: Vec<String>,
    pub warnings: Vec<Problem>,
    /// What no check can know.
    pub unknowns: Vec<String>,
    /// For the organiser alone.
    pub advice: Vec<Problem>,
}

impl Account {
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
                    label(&rules.name(group)),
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

    /// All that a check found, as lines of text, with these `entries`.
    pub fn verdict_in_lines<Entries: Iterator<Item = Entry>>(
        &self,
        entries: Entries,
        terms: &dyn Terms,
    ) -> impl Iterator<Item = String> {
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
        let outcome = entries.map(|entry| entry.line()).chain(self.groups.iter().cloned());
        let mut after = Vec::from_iter(
            self.warnings.iter().map(|warning| format!("Warning: {}", warning.message(terms))),
        );
        after.extend(self.unknowns.iter().map(|unknown| worded(unknown, terms)));
        after.extend(self.rehearsal(terms));
        let outcome = outcome.map(|line| format!("  {line}"));
        lines.into_iter().chain(outcome).chain(after).map(|line| harmless(&line))
    }

    pub fn rehearsal(&self, terms: &dyn Terms) -> Option<String> {
        self.is_rehearsal.then(|| {
            format!("{REHEARSAL} ({}).", terms.setting(crate::setting::ALLOW_PAST.0, None))
        })
    }
}
