//! The records of a draw, written out.

use std::sync::mpsc;

use entropool_draws::design::{Assign, Assigned, NO_GROUP, Sampled};
use entropool_draws::guess::Checked;
use entropool_draws::list::{Layout, Store};
use entropool_draws::record::PrivateTable;
use entropool_draws::write::{Added, Rewriter, SampleColumns};
use entropool_draws::{At, Problem};

use super::{Destination, Finished, Sink};
use crate::failure::Result;
use crate::names::Names;
use crate::progress::Progress;

/// How many records are gathered for one write.
const GATHERED: usize = 4096;

/// A sink with the header in it, and what makes its rows.
///
/// Text from a workbook, or for the public, must not become a formula in a table that is only text.
pub(super) fn begin<'a>(
    to: Destination,
    list: (&'a Layout, &[String]),
    added: &[&str],
    is_public: bool,
) -> Result<(Sink, Rewriter<'a>)> {
    let (layout, taken_keys) = list;
    let rewriter = Rewriter::new(layout, is_public || layout.is_from_workbook)
        .for_workbook(to.is_workbook())
        .adding(added, taken_keys);
    let mut sink = to.open(layout, added.len())?;
    rewriter.header().map_or(Ok(()), |header| sink.line(header))?;
    Ok((sink, rewriter))
}

/// Gathering waits for memory, so a second thread does every other batch of a long list.
fn write_unchanged(records: &Store, sink: &mut Sink) -> Result {
    let mut progress = Progress::writing(records.spans.len() as u64, sink.is_file());
    let gather = |spans: &[u64], mut text: Vec<u8>| {
        text.clear();
        Names::default().worded(records.copy_lines(spans, &mut text)).map(|()| text)
    };
    std::thread::scope(|scope| {
        let ((send, gathered), (give_back, spare)) = (mpsc::sync_channel(4), mpsc::channel());
        let mut odd = records.spans.chunks(GATHERED).skip(1).step_by(2);
        let help = move || {
            odd.try_for_each(|spans| {
                send.send(gather(spans, spare.try_recv().unwrap_or_default())).ok()
            })
        };
        let has_help = records.spans.len() > 32 * GATHERED
            && std::thread::Builder::new().spawn_scoped(scope, help).is_ok();
        let mut own = Vec::new();
        for (number, spans) in records.spans.chunks(GATHERED).enumerate() {
            if has_help
                && number % 2 == 1
                && let Ok(text) = gathered.recv()
            {
                let text = text?;
                sink.text(&text)?;
                _ = give_back.send(text);
            } else {
                own = gather(spans, own)?;
                sink.text(&own)?;
            }
            progress.reach((number * GATHERED) as u64);
        }
        Ok(())
    })
}

/// Records with no added column.
pub fn write_store(to: Destination, layout: &Layout, records: &Store) -> Result<Finished> {
    let (mut sink, rewriter) = begin(to, (layout, &[]), &[], false)?;
    match rewriter.changes_nothing() && !sink.is_workbook() {
        true => write_unchanged(records, &mut sink)?,
        false => records
            .iter()
            .try_for_each(|record| sink.row_by(|row| rewriter.write(record, &[], row)))?,
    }
    sink.finish()
}

/// Only its owner can read the file. Entrants chose its text, so none of that may become a formula.
pub fn write_private_table(mut to: Destination, table: &PrivateTable) -> Result<Finished> {
    to.keep_secret();
    let (mut sink, rewriter) = begin(to, (&table.layout, &[]), &[], true)?;
    for record in table.records.iter() {
        sink.row_by(|row| rewriter.write(record, &[], row))?;
    }
    sink.finish()
}

/// Record numbers, from 1, each perhaps with its group after a tab.
pub fn write_positions(
    to: Destination,
    mut records: impl Iterator<Item = (u64, Option<String>)>,
    has_groups: bool,
) -> Result<Finished> {
    let layout = Layout::default();
    let (mut sink, rewriter) =
        (to.open(&layout, has_groups.into())?, Rewriter::new(&layout, false));
    records.try_for_each(|(index, group)| match group {
        Some(group) => {
            sink.row_by(|row| rewriter.write(&(index + 1).to_string(), &[Added::Text(&group)], row))
        }
        None => sink.line(index + 1),
    })?;
    sink.finish()
}

pub fn write_sample(
    to: Destination,
    (list, names): (&mut Checked, &Names),
    sampled: &Sampled,
    columns: SampleColumns<'_>,
    is_public: bool,
) -> Result<Finished> {
    let (records, added) = (names.worded(list.list.fetch(sampled.records()))?, columns.names());
    if added.is_empty() {
        return write_store(to, &list.list.layout, &records);
    }
    names.warn_of(list.warning_on_added_column.iter().filter(|_| !to.is_workbook()));
    let (mut sink, rewriter) = begin(to, (&list.list.layout, &list.taken_keys), &added, is_public)?;
    for (pick, record) in sampled.picks.iter().zip(records.iter()) {
        sink.row_by(|row| rewriter.write(record, &columns.cells(sampled, pick), row))?;
    }
    sink.finish()
}

/// Gives `write` each record that has a group, in the list's order.
pub fn each_member(
    (list, names): (&mut Checked, &Names),
    assigned: &Assigned,
    mut write: impl FnMut(u64, &str, u32) -> Result,
) -> Result {
    let mut failure = None;
    list.is_read_once = true;
    let passed = list.pass(&mut |chunk| {
        let groups = assigned.groups.get(chunk.first as usize..).unwrap_or_default();
        let mut members = chunk.records().zip(groups).filter(|member| *member.1 != NO_GROUP);
        failure =
            members.try_for_each(|(record, &group)| write(record.index, record.text, group)).err();
        if failure.is_some() { Err(Problem::new(At::Nowhere, "the pass stops")) } else { Ok(()) }
    });
    failure.map_or_else(|| names.worded(passed), Err)
}

/// Each record with its group: those with these indices in this order, or else all in the list's.
pub fn write_assignment(
    to: Destination,
    (list, names): (&mut Checked, &Names),
    (rules, assigned): (&Assign, &Assigned),
    order: Option<Vec<u64>>,
    is_public: bool,
) -> Result<Finished> {
    names.warn_of(list.warning_on_added_column.iter().filter(|_| !to.is_workbook()));
    let layout = list.list.layout.clone();
    let (mut sink, rewriter) = begin(to, (&layout, &list.taken_keys), &["group"], is_public)?;
    let mut write = |_, record: &str, group: u32| {
        sink.row_by(|row| {
            rewriter.write(record, &[Added::group(rules, group, &mut String::new())], row)
        })
    };
    match order {
        Some(order) => {
            let records = names.worded(list.list.fetch(order.iter().copied()))?;
            order.iter().zip(records.iter()).try_for_each(|(&index, record)| {
                write(index, record, assigned.groups[index as usize])
            })?;
        }
        None => each_member((list, names), assigned, write)?,
    }
    sink.finish()
}
