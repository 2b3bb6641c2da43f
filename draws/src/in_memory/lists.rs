//! Looking at a list, sealing it, and drawing from it at once.

use entropool::{Pool, Supply};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{File, Host, Reading};
use crate::design::{Design, Outcome};
use crate::guess::Checked;
use crate::list::{Format, Layout};
use crate::problem::misuse;
use crate::record::{self, Overview};
use crate::text::shown;
use crate::write::{Added, Paper, Rewriter, SampleColumns};
use crate::{At, Result, worded};

/// How many records a preview shows.
const PREVIEWED: u64 = 5;

fn extension(layout: &Layout) -> &'static str {
    match layout.dialect.format {
        Format::Table(table) if table.delimiter == b'\t' => "tsv",
        Format::Table(_) => "csv",
        Format::JsonLines => "jsonl",
        Format::Lines | Format::EveryLine => "txt",
    }
}

/// The count, the columns, the first records, and all that deserves a second look.
pub fn preview(file: File, reading: &Reading, host: Host<'_>) -> Result<Value> {
    let mut list = reading.open(file, &[], host)?;
    let Overview { left_out, duplicates, twins } = Overview::of(&mut list)?;
    let first = list.list.fetch(0..list.list.count.min(PREVIEWED))?;
    let layout = &list.list.layout;
    let width = layout.dialect.table().map_or(layout.names.len().max(1), |table| table.width);
    let cells =
        |record: &str| Vec::from_iter((0..width).map(|column| shown(&layout.cell(record, column))));
    Ok(json!({
        "records": list.list.count,
        "extension": extension(layout),
        "width": width,
        "columns": layout.names,
        "rows": Vec::from_iter(first.iter().map(cells)),
        "left_out": Vec::from_iter(left_out.iter().map(|sentence| worded(sentence, host.terms))),
        "duplicates": Vec::from_iter(duplicates.iter().map(|problem| worded(&problem.cause, host.terms))),
        "warnings": host.messages(list.warnings.iter().chain(&twins)),
    }))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SealOptions {
    reading: Reading,
    id: String,
    keep: Vec<String>,
}

/// The `pool` must be secret, and must not be seeded.
pub fn seal(
    file: File,
    options: &SealOptions,
    pool: &mut Pool<impl Supply>,
    host: Host<'_>,
) -> Result<Value> {
    let columns =
        Vec::from_iter([&options.id].into_iter().chain(&options.keep).map(String::as_str));
    let mut list = options.reading.open(file, &columns, host)?;
    let sealed = record::seal(&mut list, &options.id, &options.keep, &Default::default(), pool)?;
    Ok(json!({
        "list": sealed.public,
        "receipts": sealed.receipts,
        "extension": extension(&list.list.layout),
        "records": sealed.records,
        "entries": sealed.entries,
        "warnings": host.messages(&sealed.warnings),
    }))
}

/// The header and the records of an outcome, with the columns that it adds, to open in a spreadsheet.
pub(super) fn table(
    list: &mut Checked,
    design: &Design,
    outcome: &Outcome,
    prizes: Option<&[String]>,
) -> Result<Value> {
    let (layout, mut text) = (list.list.layout.clone(), String::new());
    let begin = |added: &[&str], text: &mut String| {
        let rewriter = Rewriter::new(&layout, true).adding(added, &list.taken_keys);
        text.extend(rewriter.header().map(|header| header + "\n"));
        rewriter
    };
    match (design, outcome) {
        (Design::Sample(rules), Outcome::Sample(sampled)) => {
            let columns = prizes.map_or(SampleColumns::new(rules), |prizes| SampleColumns {
                has_ranks: true,
                rules,
                prizes,
            });
            let rewriter = begin(&columns.names(), &mut text);
            for (pick, record) in
                sampled.picks.iter().zip(list.list.fetch(sampled.records())?.iter())
            {
                rewriter.write(record, &columns.cells(sampled, pick), &mut text);
            }
        }
        (Design::Assign(rules), Outcome::Assign(assigned)) => {
            let rewriter = begin(&["group"], &mut text);
            for ((_, group), record) in assigned
                .members()
                .zip(list.list.fetch(assigned.members().map(|member| member.0))?.iter())
            {
                rewriter.write(
                    record,
                    &[Added::group(rules, group, &mut String::new())],
                    &mut text,
                );
            }
        }
        _ => misuse!(At::Nowhere, "blocks are drawn from no list"),
    }
    Ok(json!({ "text": text, "extension": extension(&layout) }))
}

/// The first picks or members, each with its place or its group.
pub(super) fn first_rows(
    list: &mut Checked,
    design: &Design,
    outcome: &Outcome,
    most: usize,
) -> Result<Value> {
    let rows: Vec<(u64, String)> = match (design, outcome) {
        (Design::Assign(rules), Outcome::Assign(assigned)) => {
            let mut members = Vec::from_iter(assigned.members());
            members.sort_by_key(|member| member.1);
            members
                .iter()
                .take(most)
                .map(|&(index, group)| (index, shown(&rules.name(group))))
                .collect()
        }
        (_, Outcome::Sample(sampled)) => {
            sampled.picks.iter().take(most).map(|pick| (pick.record, sampled.place(pick))).collect()
        }
        _ => Vec::new(),
    };
    let texts = list.list.fetch(rows.iter().map(|row| row.0))?;
    let row = |((index, place), text): (&(u64, String), &str)| json!({ "record": index + 1, "place": place, "text": shown(text) });
    Ok(rows.iter().zip(texts.iter()).map(row).collect())
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DrawOptions {
    reading: Reading,
    design: Design,
    /// Sentences for the working paper.
    source: Vec<String>,
    repeat: Vec<String>,
}

/// A draw that is not public, with its table and its working paper.
pub fn draw_from_list(
    file: File,
    options: DrawOptions,
    pool: &mut Pool<impl Supply>,
    host: Host<'_>,
) -> Result<Value> {
    let DrawOptions { reading, design, source, repeat } = options;
    let files = vec![format!(
        "The list is {}, of {} bytes.",
        crate::text::quoted(&file.name),
        file.bytes.len()
    )];
    let mut list = reading.open(file, &design.columns(), host)?;
    let outcome = design.draw(&mut list, pool)?;
    let paper = Paper {
        design: &design,
        outcome: &outcome,
        files,
        source,
        repeat,
        warnings: &list.warnings,
    };
    let notes = outcome.summary().into_iter().flat_map(|summary| &summary.notes);
    Ok(json!({
        "paper": paper.text(Some(&mut list.list), host.terms)?,
        "warnings": host.messages(list.warnings.iter().chain(notes)),
        "rules": design.in_words(),
        "rows": first_rows(&mut list, &design, &outcome, super::public::MOST_ROWS)?,
        "table": table(&mut list, &design, &outcome, None)?,
    }))
}
