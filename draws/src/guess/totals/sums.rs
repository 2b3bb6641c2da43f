//! Follows the sums of some columns row by row, and gathers the evidence on a row that holds one.

use std::borrow::Cow;

use super::chain::{Cell, Chains, Judge};
use super::column::{Column, Match, Value, value};
use super::label::{Label, is_named_total, surest_label};
use super::odds::{self, Numbers, Odds};
use super::verdict::{Evidence, ODDS_AT_AN_END, Verdict, holds_sum, looks_like_total};
use crate::Problem;
use crate::guess::findings::Findings;
use crate::list::{Chunk, Layout};
use crate::problem::MOST_PROBLEMS;

/// As many as a spreadsheet has. A plan may claim far more than its list holds.
const MOST_COLUMNS: usize = 1 << 14;
/// So many rows tell well enough what a column is like.
const FIRST_ROWS: u64 = 1000;

#[derive(Clone, Copy, Default)]
struct Followed {
    sums: Column,
    numbers: Numbers,
    has_gap: bool,
}

struct Row<'a> {
    text: &'a str,
    line: u64,
    /// Its numbers in the columns that are followed, each with its column.
    values: &'a [(usize, Value)],
}

/// A warning that is due if a `column` ends with at most so many `rows`.
struct IfLast {
    warning: Problem,
    column: usize,
    rows: u64,
}

#[derive(Default)]
pub struct Sums {
    pub found: Findings,
    columns: Vec<Followed>,
    /// The first two rows that have a number, with their lines, and the latest row.
    top: Vec<(String, u64)>,
    previous: String,
    if_last: Vec<IfLast>,
    chains: Vec<Chains>,
}

fn is_empty(cells: &[Cow<'_, str>], column: usize) -> bool {
    cells.get(column).is_none_or(|cell| cell.is_empty())
}

impl Sums {
    pub fn take_all_columns(&mut self, layout: &Layout, text: &str, line: u64) {
        let cells = layout.cells(text);
        if self.columns.is_empty() {
            self.note_gaps(&cells, layout);
        }
        let values = &self.values(&cells);
        let row = &Row { text, line, values };
        let is_record = self.take(layout, row);
        self.follow_chains(row, is_record);
        if is_record {
            self.note_gaps(&cells, layout);
            if !values.is_empty() && cells[0].parse::<f64>().is_err() && is_named_total(&cells) {
                self.found.warn(looks_like_total(text, line));
            }
        }
    }

    pub fn take_one_column(&mut self, chunk: &Chunk<'_>, column: usize) {
        self.widen(column + 1);
        // A loop of its own for each job keeps both tight.
        let values =
            Vec::from_iter(chunk.spans.iter().map(|&span| value(&chunk.cell(span, column))));
        let mut next = 0;
        while next < values.len() {
            let is_among_first = chunk.first + (next as u64) < FIRST_ROWS;
            if !is_among_first {
                let added = self.columns[column].sums.add_until_a_sum(&values[next..]);
                next += added;
                if added > 0 {
                    chunk.record(next - 1).text.clone_into(&mut self.previous);
                }
            }
            let Some(value) = values.get(next) else { break };
            let (record, value) = (chunk.record(next), value.map(|value| (column, value)));
            let row = Row { text: record.text, line: record.line, values: value.as_slice() };
            let is_record = self.take(chunk.layout, &row);
            if is_among_first {
                self.follow_chains(&row, is_record);
            }
            if is_record && is_among_first {
                self.note_gaps(&chunk.layout.cells(record.text), chunk.layout);
            }
            next += 1;
        }
    }

    fn widen(&mut self, width: usize) {
        self.columns.resize(self.columns.len().max(width), Followed::default());
        self.chains.resize_with(self.columns.len(), Chains::default);
    }

    fn values(&self, cells: &[Cow<'_, str>]) -> Vec<(usize, Value)> {
        let followed = cells.iter().take(self.columns.len()).enumerate();
        followed.filter_map(|(column, cell)| Some((column, value(cell)?))).collect()
    }

    fn note_gaps(&mut self, cells: &[Cow<'_, str>], layout: &Layout) {
        let width = layout.dialect.table().map_or(layout.names.len(), |table| table.width);
        self.widen(width.min(MOST_COLUMNS));
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.has_gap |= is_empty(cells, index);
        }
    }

    /// Returns whether the row was added as a record.
    fn take(&mut self, layout: &Layout, row: &Row<'_>) -> bool {
        let is_sum =
            |&(at, value): &(usize, Value)| self.columns[at].sums.sum_above(value).is_some();
        let is_record = !row.values.iter().any(is_sum) || self.judge(layout, row);
        if is_record {
            self.add(row);
        } else {
            self.columns.iter_mut().for_each(|column| column.sums.start_section());
        }
        row.text.clone_into(&mut self.previous);
        is_record
    }

    fn follow_chains(&mut self, &Row { text, line, values }: &Row<'_>, is_record: bool) {
        for &(column, value) in values {
            let numbers = &self.columns[column].numbers;
            let mut judge = Judge { numbers, tries: values.len(), found: &mut self.found };
            self.chains[column].take(Cell { text, line, value, is_record }, &mut judge);
        }
    }

    fn add(&mut self, row: &Row<'_>) {
        for &(column, value) in row.values {
            let Followed { sums, numbers, .. } = &mut self.columns[column];
            if sums.rows() < FIRST_ROWS {
                numbers.note(value);
            }
            sums.add(value);
        }
        if self.top.len() < 2 && !row.values.is_empty() {
            self.top.push((row.text.into(), row.line));
        }
    }

    /// Says what there is to say of a row that holds a sum, and returns whether it is a record.
    #[cold]
    fn judge(&mut self, layout: &Layout, row: &Row<'_>) -> bool {
        let cells = layout.cells(row.text);
        let above = format!("{} {}", layout.names.join(" "), self.previous);
        let (label, labelled) = surest_label(&cells, &above);
        let sum = |&(column, value): &(usize, Value)| {
            let sums = &self.columns[column].sums;
            // The id 3 is the sum of 1 and 2, and a label in front of it is needed to think so.
            let is_id = sums.counts_on(value) && (label < Label::Sure || labelled > column);
            Some((column, value, sums.sum_above(value).filter(|_| !is_id)?))
        };
        let sums = Vec::from_iter(row.values.iter().filter_map(sum));
        let Some(&(column, _, Match { rows, .. })) = sums.iter().max_by_key(|sum| sum.2.rows)
        else {
            return true;
        };
        let odds = self.odds(&sums, &layout.cells(&self.previous));
        let is_gap = |(at, column): (usize, &Followed)| !column.has_gap && is_empty(&cells, at);
        let evidence = Evidence {
            label,
            rows,
            are_all_numbers_sums: sums.len() == row.values.len(),
            has_gap: self.columns.iter().enumerate().any(is_gap),
            odds_at_an_end: odds::of_row(&odds, row.values.len(), Odds::at_an_end),
            odds_amid_rows: odds::of_row(&odds, row.values.len(), Odds::amid_rows),
        };
        let (verdict, warning) =
            (evidence.verdict(), || holds_sum(row.text, row.line, rows, "above"));
        match verdict {
            Verdict::Total => self.found.error(looks_like_total(row.text, row.line)),
            Verdict::Suspect => self.found.warn(warning()),
            Verdict::SuspectIfLast => {
                // Each row that follows it is one more place where chance could have put it.
                let places = (evidence.odds_at_an_end / ODDS_AT_AN_END) as u64;
                let rows = self.columns[column].sums.rows().saturating_add(places);
                self.if_last.retain(|due| self.columns[due.column].sums.rows() <= due.rows);
                self.if_last.truncate(MOST_PROBLEMS);
                self.if_last.push(IfLast { warning: warning(), column, rows });
            }
            Verdict::Record => {}
        }
        matches!(verdict, Verdict::SuspectIfLast | Verdict::Record)
    }

    fn odds(&self, sums: &[(usize, Value, Match)], neighbour: &[Cow<'_, str>]) -> Vec<Odds> {
        let of_column = |&(column, sum, found): &(usize, Value, Match)| {
            let neighbour = neighbour.get(column).and_then(|cell| value(cell));
            self.columns[column].numbers.odds(sum, found, neighbour)
        };
        sums.iter().filter_map(of_column).collect()
    }

    /// Once every row is known: the last may be the sum of the others, and so may the first.
    pub fn judge_ends(&mut self, layout: &Layout) {
        for IfLast { warning, column, rows } in self.if_last.drain(..) {
            if self.columns[column].sums.rows() <= rows {
                self.found.warn(warning);
            }
        }
        let [(first, line), (second, _)] = &self.top[..] else { return };
        let values = self.values(&layout.cells(first));
        let sum = |&(column, value): &(usize, Value)| {
            Some((column, value, self.columns[column].sums.sum_below(value)?))
        };
        let sums = Vec::from_iter(values.iter().filter_map(sum));
        let odds = self.odds(&sums, &layout.cells(second));
        if let Some(rows) = sums.iter().map(|sum| sum.2.rows).max()
            && odds::of_row(&odds, values.len(), Odds::at_an_end) >= ODDS_AT_AN_END
        {
            self.found.warn(holds_sum(first, *line, rows, "below"));
        }
    }
}
