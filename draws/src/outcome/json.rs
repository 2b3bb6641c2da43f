//! Outcomes and problems as JSON. docs/json.md fixes it.

use std::io::{self, BufWriter, Write};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::{Blocks, Drawn, Inspection, Outcome, Pick, Preview, Sealed};
use crate::text::is_harmful;
use crate::{Found, Job, Match, PlainTerms, Problem, Remedy, Result, Terms};

/// An array whose items are made as they are written.
pub(crate) struct Lazy<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Lazy<F> {
    fn serialize<S: Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        to.collect_seq((self.0)())
    }
}

/// Escapes what could drive a terminal or turn a line around, which JSON itself does not ask for.
struct Harmless;

impl serde_json::ser::Formatter for Harmless {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        to: &mut W,
        text: &str,
    ) -> io::Result<()> {
        text.split_inclusive(is_harmful).try_for_each(|part| match part.chars().next_back() {
            Some(last) if is_harmful(last) => {
                write!(to, "{}\\u{:04x}", &part[..part.len() - last.len_utf8()], last as u32)
            }
            _ => to.write_all(part.as_bytes()),
        })
    }
}

/// Writes one object on one line: the `fields`, and then one array that may be long.
fn write(to: &mut dyn Write, fields: &[Value], long: Option<(&str, impl Serialize)>) -> Result {
    let (mut to, label) =
        (BufWriter::new(to), json!({ "format": "entropool outcome", "version": 1 }));
    let mut all = || {
        let mut json = serde_json::Serializer::with_formatter(&mut to, Harmless);
        let mut object = json.serialize_map(None)?;
        for (key, value) in
            [&label].into_iter().chain(fields).filter_map(Value::as_object).flatten()
        {
            object.serialize_entry(key, value)?;
        }
        long.iter().try_for_each(|(key, items)| object.serialize_entry(key, items))?;
        object.end()?;
        to.write_all(b"\n").and_then(|()| to.flush())
    };
    all().map_err(Problem::of_writing)
}

const SHORT: Option<(&str, ())> = None;

/// What can be written as the object that the command's `--json` prints.
pub trait Json {
    /// Writes it on one line, with its messages in these `terms`.
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result;

    /// The same line as a text, in [`PlainTerms`].
    fn to_json(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes, &PlainTerms)?;
        Ok(String::from_utf8_lossy(&bytes).into())
    }
}

fn problem(own: &Problem, terms: &dyn Terms) -> Value {
    let remedy = |remedy: &Remedy| {
        let Remedy { option, value, choices, .. } = remedy;
        json!({ "option": option, "value": value, "choices": choices, "text": remedy.text(terms) })
    };
    let place = own.place().map(
        |at| json!({ "role": at.role.name(), "file": at.file, "line": at.line, "row": at.row }),
    );
    json!({
        "kind": own.kind().name(),
        "is_misuse": own.is_misuse(),
        "message": own.message(terms),
        "cause": own.cause(terms),
        "place": place,
        "remedies": Vec::from_iter(own.remedies_in(terms).map(remedy)),
        "others": problems(own.others(), terms),
        "unlisted": own.unlisted(),
    })
}

fn problems(all: &[Problem], terms: &dyn Terms) -> Value {
    all.iter().map(|each| problem(each, terms)).collect()
}

impl Json for Problem {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        let warnings = problems(self.warnings(), terms);
        write(to, &[json!({ "problem": problem(self, terms), "warnings": warnings })], SHORT)
    }
}

#[derive(Serialize)]
struct Placed<'a, Cells> {
    record: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    cells: Option<Cells>,
    status: &'static str,
    number: u64,
    rank: Option<u64>,
    stratum: &'a [String],
    prize: Option<&'a str>,
    group: Option<String>,
    chance: Option<f64>,
}

fn placed<Cells>(pick: Pick<'_>, cells: Option<Cells>) -> Placed<'_, Cells> {
    let Pick { index, number, rank, stratum, prize, chance, .. } = pick;
    let (status, group) = (pick.status.name(), pick.group_name().map(String::from));
    Placed { record: index + 1, cells, status, number, rank, stratum, prize, group, chance }
}

impl Outcome<'_> {
    fn write_with(&self, more: Value, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        let groups = self.groups().map(|group| json!({ "name": group.name, "size": group.size }));
        let own = json!({
            "job": self.job.name(),
            "records": self.records(),
            "columns": self.columns(),
            "rules": self.rules(),
            "strata": self.strata(),
            "groups": Vec::from_iter(groups),
            "warnings": problems(self.warnings(), terms),
            "notes": problems(self.notes(), terms),
        });
        let has_entries = !matches!(self.job, Job::Commit | Job::Inspect);
        _ = self.entries()?;
        let entries = Lazy(|| {
            self.entries()
                .into_iter()
                .flatten()
                .map(|entry| placed(entry.pick, Some(entry.cells())))
        });
        write(to, &[own, more], has_entries.then_some(("entries", entries)))
    }
}

impl Json for Outcome<'_> {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        self.write_with(Value::Null, to, terms)
    }
}

fn found(found: &Found<'_>) -> Value {
    let each = |own: &Match<'_>| {
        json!({
            "record": own.index + 1,
            "cells": own.cells(),
            "person": own.person + 1,
            "fate": own.fate.name(),
            "condition": own.condition,
            "picks": Vec::from_iter(own.picks.iter().map(|&pick| placed(pick, None::<()>))),
        })
    };
    json!({
        "count": found.count,
        "is_one_person": found.is_one_person,
        "matches": Vec::from_iter(found.matches.iter().map(each)),
        "near": Vec::from_iter(found.near.iter().map(each)),
    })
}

impl Inspection {
    fn write_with(&self, seed: Option<&str>, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        let plan = self.plan();
        let round = plan.round().map(|round| {
            json!({ "chain": round.chain, "number": round.number, "due": round.due, "url": round.url })
        });
        let mut more = json!({
            "digest": plan.digest(),
            "is_digest_checked": self.is_digest_checked(),
            "plan_version": plan.version(),
            "title": plan.title(),
            "round": round,
            "seed_from": plan.seed_from(),
            "seed": seed,
            "is_rehearsal": plan.is_rehearsal(),
            "facts": self.facts(),
            "source": self.source(),
            "unknowns": problems(self.unknowns(), terms),
        });
        if self.outcome().job == Job::Commit {
            more["plan"] = plan.text().into();
            more["list_to_publish"] = self.list_to_publish().map(|copy| copy.0).into();
        } else if let Some(answer) = self.found()? {
            more["found"] = found(&answer);
            answer.problem.iter().for_each(|miss| more["problem"] = problem(miss, terms));
        }
        self.outcome().write_with(more, to, terms)
    }
}

impl Json for Inspection {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        self.write_with(None, to, terms)
    }
}

impl Json for Drawn {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        self.write_with(Some(self.seed()), to, terms)
    }
}

impl Json for Blocks {
    fn write_json(&self, to: &mut dyn Write, _: &dyn Terms) -> Result {
        let places = Lazy(|| {
            self.places().map(|at| json!({ "stratum": at.stratum, "number": at.number, "block": at.block, "arm": at.arm }))
        });
        write(to, &[json!({ "job": "blocks", "rules": self.rules() })], Some(("places", places)))
    }
}

/// Without the receipts.
impl Json for Sealed {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        let fields = json!({
            "job": "seal",
            "records": self.records,
            "people": self.people,
            "list": self.list,
            "warnings": problems(&self.warnings, terms),
            "notes": problems(&self.notes, terms),
        });
        write(to, &[fields], SHORT)
    }
}

impl Json for Preview {
    fn write_json(&self, to: &mut dyn Write, terms: &dyn Terms) -> Result {
        let fields = json!({
            "job": "preview",
            "records": self.records,
            "columns": self.columns,
            "rows": self.rows,
            "facts": self.left_out,
            "duplicates": problems(&self.duplicates, terms),
            "warnings": problems(&self.warnings, terms),
        });
        write(to, &[fields], SHORT)
    }
}
