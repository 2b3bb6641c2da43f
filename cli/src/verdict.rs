//! A plan or a public draw, as lines of text.

use entropool_draws::text::{aligned, exactly, harmless};
use entropool_draws::{Entry, Inspection};

use crate::names::Flags;

/// The title, the list, the rules and the source.
pub fn terms(checked: &Inspection) -> Vec<String> {
    let title = checked.plan().title().map(|title| format!("Title: {}", exactly(title)));
    let sentences = checked.facts().iter().chain(checked.outcome().rules()).cloned();
    let table =
        aligned(&checked.outcome().strata_table()).into_iter().map(|row| format!("  {row}"));
    title.into_iter().chain(sentences).chain(table).chain(checked.source().to_vec()).collect()
}

pub fn rehearsal(checked: &Inspection) -> Option<String> {
    let words = "This is a REHEARSAL, not a fair draw: its round was already due when the plan was made (--allow-past).";
    checked.plan().is_rehearsal().then(|| words.into())
}

/// All that a check found, under a `headline` and with these `entries`.
pub fn in_full<'a>(
    headline: &str,
    checked: &Inspection,
    entries: impl Iterator<Item = Entry<'a>>,
) -> impl Iterator<Item = String> {
    let tie = match checked.is_digest_checked() {
        true => "That is the digest that you gave.",
        false => "Compare that with the digest that was published, or give it as --plan-digest.",
    };
    let before = [headline.into(), format!("Plan digest: {}", checked.plan().digest()), tie.into()];
    let (outcome, entries) = (checked.outcome(), entries.map(|entry| format!("  {entry}")));
    let groups = outcome.groups().map(|group| format!("  {group}"));
    let warnings =
        outcome.warnings().iter().map(|warning| format!("Warning: {}", warning.message(&Flags)));
    let unknowns = checked.unknowns().iter().map(|unknown| unknown.message(&Flags));
    let after = Vec::from_iter(groups.chain(warnings).chain(unknowns).chain(rehearsal(checked)));
    before.into_iter().chain(terms(checked)).chain(entries).chain(after).map(|line| harmless(&line))
}
