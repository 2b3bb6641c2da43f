//! What JavaScript can ask about the outcome of a job.

use entropool_draws::text::{quoted, shown};
use entropool_draws::{Inspection, Outcome, OutputFormat, Plan, Preview, Provenance, Result};
use serde::Deserialize;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::jobs::{Done, Made};
use crate::terms::Wording;
use crate::{Answer, entries, refusal};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Question {
    About,
    Picks,
    /// The first one's number, how many at most, and whether they stand by status and group.
    Entries(usize, usize, bool),
    Records(u64, u64),
    Find(String, Option<String>),
    Result,
    Table {
        is_workbook: bool,
        is_private: bool,
    },
    Paper {
        source: Vec<String>,
        repeat: Vec<String>,
        has_digest: bool,
    },
}

fn with(mut answer: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut answer, more) {
        fields.extend(more);
    }
    answer
}

fn of_preview(preview: &Preview, terms: &Wording) -> Value {
    let row = |cells: &Vec<String>| Value::from_iter(cells.iter().map(|cell| shown(cell)));
    json!({
        "records": preview.records,
        "extension": preview.extension,
        "width": preview.width,
        "columns": preview.columns,
        "rows": Value::from_iter(preview.rows.iter().map(row)),
        "cells": preview.rows,
        "leftOut": preview.left_out,
        "duplicates": Value::from_iter(preview.duplicates.iter().map(|each| each.cause(terms))),
        "warnings": terms.messages(&preview.warnings),
        "details": {
            "duplicates": terms.all_details(&preview.duplicates),
            "warnings": terms.all_details(&preview.warnings),
        },
    })
}

fn of_plan(plan: &Plan) -> Value {
    let beacon = plan.round().map(|at| json!({ "round": at.number, "due": at.due, "url": at.url }));
    json!({
        "digest": plan.digest(),
        "version": plan.version(),
        "title": shown(plan.title().unwrap_or_default()),
        "records": plan.records(),
        "rules": plan.rules(),
        "beacon": beacon,
        "seedFrom": plan.seed_from().map(shown),
    })
}

fn of_outcome(outcome: &Outcome<'_>, terms: &Wording) -> Value {
    let group = |group: entropool_draws::Group| json!({ "name": group.name, "size": group.size, "text": group.to_string() });
    json!({
        "records": outcome.records(),
        "columns": outcome.columns(),
        "extension": outcome.extension(),
        "rules": outcome.rules(),
        "strata": outcome.strata_table(),
        "stratumKeys": Value::from_iter(outcome.strata().iter().map(|each| json!(each.keys))),
        "counts": entries::counts(outcome),
        "groups": Value::from_iter(outcome.groups().map(group)),
        "warnings": terms.messages(outcome.warnings()),
        "details": {
            "warnings": terms.all_details(outcome.warnings()),
            "advice": terms.all_details(outcome.notes()),
            "unknowns": [],
        },
    })
}

fn of_inspection(inspection: &Inspection, terms: &Wording) -> Value {
    let plan = inspection.plan();
    let more = json!({
        "plan": plan.text(),
        "list": inspection.list_to_publish().map(|copy| copy.1),
        "facts": inspection.facts(),
        "source": inspection.source(),
        "rehearsal": plan.is_rehearsal(),
        "unknowns": terms.messages(inspection.unknowns()),
        "isDigestChecked": inspection.is_digest_checked(),
    });
    let mut all = with(with(of_plan(plan), of_outcome(inspection.outcome(), terms)), more);
    all["details"]["unknowns"] = terms.all_details(inspection.unknowns());
    all
}

impl Done {
    fn about(&self, terms: &Wording) -> Value {
        match &self.made {
            Made::Role(role) => role.name().into(),
            Made::Preview(preview) => of_preview(preview, terms),
            Made::Sealed(sealed) => json!({
                "list": sealed.list,
                "receipts": sealed.receipts,
                "extension": sealed.extension,
                "records": sealed.records,
                "entries": sealed.people,
                "warnings": terms.messages(&sealed.warnings),
                "details": {
                    "warnings": terms.all_details(&sealed.warnings),
                    "advice": terms.all_details(&sealed.notes),
                },
            }),
            Made::Blocks(blocks) => {
                blocks.places().map(|at| json!([at.stratum, at.number, at.block, at.arm])).collect()
            }
            Made::Plan(plan) => of_plan(plan),
            Made::Outcome(outcome) => of_outcome(outcome, terms),
            Made::Inspection(inspection) => of_inspection(inspection, terms),
            Made::Drawn(drawn) => {
                with(of_inspection(drawn, terms), json!({ "seed": drawn.seed() }))
            }
        }
    }

    fn table(&self, format: OutputFormat, is_private: bool) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if is_private {
            let table = self.made.drawn()?.private_table()?;
            table
                .ok_or_else(|| refusal("a private table needs the receipts"))?
                .write(&mut bytes, format)?;
        } else {
            self.made.outcome()?.write_for_spreadsheet(&mut bytes, format)?;
        }
        Ok(bytes)
    }

    fn file_in_words(&self, has_digest: bool) -> Vec<String> {
        let (name, bytes) = (quoted(&self.list.0), self.list.1.as_ref());
        let digest = has_digest.then(|| {
            let hex = Sha256::digest(bytes).into_iter().map(|byte| format!("{byte:02x}"));
            format!("The file's SHA-256 digest is {}.", String::from_iter(hex))
        });
        [format!("The list is {name}, of {} bytes.", bytes.len())]
            .into_iter()
            .chain(digest)
            .collect()
    }

    pub fn answer(&self, question: Question, terms: &Wording) -> Result<Answer> {
        Ok(Answer::Json(match question {
            Question::About => self.about(terms),
            Question::Picks => entries::picks(self.made.outcome()?),
            Question::Entries(from, count, is_arranged) => {
                self.entries(from, count, is_arranged)?
            }
            Question::Records(from, count) => {
                entries::records(self.made.inspection()?, from, count)?
            }
            Question::Find(text, code) => {
                let inspection = self.made.inspection()?;
                entries::found(
                    inspection.outcome(),
                    &inspection.find(&text, code.as_deref())?,
                    terms,
                )
            }
            Question::Result => return Ok(Answer::Bytes(self.made.drawn()?.result().into())),
            Question::Table { is_workbook, is_private } => {
                let format = if is_workbook { OutputFormat::Workbook } else { OutputFormat::Text };
                return self.table(format, is_private).map(Answer::Bytes);
            }
            Question::Paper { source, repeat, has_digest } => {
                let mut from = Provenance::default();
                (from.files, from.source, from.repeat) =
                    (self.file_in_words(has_digest), source, repeat);
                self.made.outcome()?.paper(&from, terms)?.into()
            }
        }))
    }
}
