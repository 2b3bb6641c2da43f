//! The records of an outcome, as JSON.

use std::borrow::Cow;
use std::cell::OnceCell;

use entropool_draws::text::{exactly, label, quoted_in_full, shown};
use entropool_draws::{
    Found, Inspection, Kind, Match, Outcome, Pick, PlainTerms, PrivateTable, Result, Status,
};
use serde_json::{Value, json};

use crate::jobs::Done;
use crate::terms::Wording;

/// What is worked out once, for all the pages of an outcome's entries.
#[derive(Default)]
pub struct Arrangement {
    /// The picks' numbers: winners before reserves, and members group by group.
    order: OnceCell<Vec<usize>>,
    private: OnceCell<Result<Option<PrivateTable>>>,
}

pub fn counts(outcome: &Outcome<'_>) -> Value {
    let count = |status| outcome.picks().filter(|pick| pick.status == status).count();
    let mut members = vec![0; outcome.groups().len()];
    outcome.picks().filter_map(|pick| pick.group).for_each(|group| members[group as usize] += 1);
    json!({ "winners": count(Status::Winner), "reserves": count(Status::Reserve), "members": members })
}

/// In few bytes, and with the names of the columns that the draw adds.
pub fn picks(outcome: &Outcome<'_>) -> Value {
    let each = |pick: Pick<'_>| {
        json!([pick.index, pick.group, pick.rank, pick.status.name(), pick.chance])
    };
    json!({ "added": outcome.added_columns(), "picks": Value::from_iter(outcome.picks().map(each)) })
}

fn placing(pick: &Pick<'_>) -> Value {
    let stratum = Vec::from_iter(pick.stratum.iter().map(|key| quoted_in_full(key))).join(" / ");
    json!({
        "record": pick.index + 1,
        "place": pick.place(),
        "status": pick.status.name(),
        "number": pick.number,
        "rank": pick.rank.unwrap_or(pick.number),
        "isRanked": pick.rank.is_some(),
        "stratum": stratum,
        "keys": pick.stratum,
        "prize": pick.prize.map(label).unwrap_or_default(),
        "prizeName": pick.prize,
        "group": pick.group_name(),
        "chance": pick.chance,
    })
}

/// Whether a warning of look-alikes quotes the record, or one of its cells.
fn has_look_alike(outcome: &Outcome<'_>, text: &str, cells: &[Cow<'_, str>]) -> bool {
    let mut warnings = outcome.warnings().iter().filter(|each| each.kind() == Kind::LookAlikes);
    warnings.any(|warning| {
        let cause = warning.cause(&PlainTerms);
        cells.iter().map(AsRef::as_ref).chain([text]).any(|own| cause.contains(&exactly(own)))
    })
}

impl Done {
    pub fn entries(&self, from: usize, count: usize, is_arranged: bool) -> Result<Value> {
        let (outcome, drawn) = (self.made.outcome()?, self.made.drawn().ok());
        let order = self.arrangement.order.get_or_init(|| {
            let key = |(number, pick): (usize, Pick<'_>)| {
                (pick.status == Status::Reserve, pick.group, number)
            };
            let mut keys = Vec::from_iter(outcome.picks().enumerate().map(key));
            keys.sort_unstable();
            keys.into_iter().map(|key| key.2).collect()
        });
        let private = self
            .arrangement
            .private
            .get_or_init(|| drawn.map_or(Ok(None), |own| own.private_table()));
        let (private, mut all) = (private.as_ref().map_err(Clone::clone)?, Vec::new());
        for at in (from..order.len()).take(count) {
            let number = if is_arranged { order[at] } else { at };
            let Some(entry) = outcome.entry(number)? else { break };
            let receipt = drawn.map_or(Ok(None), |own| own.private_row(&entry))?;
            let mut own = placing(&entry);
            own["text"] = entry.text.into();
            own["shown"] = shown(entry.text).into();
            own["hasLookAlike"] = has_look_alike(outcome, entry.text, &entry.cells()).into();
            own["cells"] = json!(entry.cells());
            own["receipt"] = json!(receipt.as_deref().map(shown));
            own["private"] = json!(
                private
                    .as_ref()
                    .map(|table| json!({ "columns": table.columns, "cells": table.rows[number] }))
            );
            all.push(own);
        }
        Ok(all.into())
    }
}

fn matched(outcome: &Outcome<'_>, own: &Match<'_>) -> Value {
    json!({
        "record": own.index + 1,
        "cells": own.cells(),
        "shown": shown(own.text),
        "hasLookAlike": has_look_alike(outcome, own.text, &own.cells()),
        "person": own.person + 1,
        "fate": own.fate.name(),
        "picks": Value::from_iter(own.picks.iter().map(placing)),
        "weight": own.mass,
        "condition": own.condition,
    })
}

pub fn records(inspection: &Inspection, from: u64, count: u64) -> Result<Value> {
    let matched = |own: &Match<'_>| matched(inspection.outcome(), own);
    let indices = from..from.saturating_add(count).min(inspection.outcome().records());
    indices.map(|index| Ok(json!(inspection.record(index)?.as_ref().map(matched)))).collect()
}

pub fn found(outcome: &Outcome<'_>, found: &Found<'_>, terms: &Wording) -> Value {
    let matched = |own: &Match<'_>| matched(outcome, own);
    json!({
        "isListed": found.count > 0,
        "lines": found.lines(terms),
        "count": found.count,
        "isOnePerson": found.is_one_person,
        "matches": Value::from_iter(found.matches.iter().map(matched)),
        "near": Value::from_iter(found.near.iter().map(matched)),
        "problem": found.problem.as_ref().map(|problem| terms.details(problem)),
    })
}
