//! Rows of totals, found by arithmetic and by label.

use std::borrow::Cow;

use super::findings::Findings;
use crate::list::{Chunk, Layout, Store};
use crate::number::{self, DecimalMark, Marks, Plain};
use crate::problem::{problem, push};
use crate::setting::{KEEP_TOTAL, SKIP_LAST};
use crate::text::{folded, quoted};
use crate::{At, Problem, Result};

/// In a longer list, only the column in use is added up.
const ALL_COLUMNS_UP_TO: u64 = 100_000;
/// Rows wait until it is known whether the list is that short, but in no more memory than this.
const MOST_WAITING: usize = 8 << 20;

/// As many as a spreadsheet has. A plan may claim far more than its list holds.
const MOST_COLUMNS: usize = 1 << 14;

const TOTAL_WORDS: &str = "total totals subtotal subtotals sum sums summe zwischensumme gesamt gesamtsumme \
    gesamtergebnis insgesamt totaal subtotaal eindtotaal totale totali totaux totales totalt summa suma \
    somme soma razem celkem итого всего 合計 合计 总计 小計 小计";
/// What else a label may say.
const FILLER_WORDS: &str = "all amount and balance for général general grand gross in net of overall page per sub the sous";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn words(text: &str) -> Vec<String> {
    folded(text)
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// Whether the first cell that is filled says no more than "Total".
pub(super) fn is_named_total(cells: &[Cow<'_, str>]) -> bool {
    const LABELS: [&str; 9] = [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "summe",
        "gesamt",
        "totaal",
        "totale",
    ];
    let label = cells.iter().find(|value| !value.is_empty());
    label.is_some_and(|label| {
        LABELS.iter().any(|known| label.trim_end_matches(':').eq_ignore_ascii_case(known))
    })
}

pub(super) fn looks_like_total(row: &str, line: u64) -> Problem {
    problem!(
        At::Line(line),
        "{} looks like a row of totals\nDelete it, or leave out last rows with {SKIP_LAST}. If it is a record, give {KEEP_TOTAL}.",
        quoted(row)
    )
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    None,
    /// Such as "Total Recall", which may be a name.
    Possible,
    /// Such as "Total", or "Total Ballots" below a header or a row that has the other word.
    Sure,
}

fn label(cell: &str, above: &[String]) -> Label {
    let words = words(cell);
    let fits = |word: &String| {
        is_among(TOTAL_WORDS, word)
            || is_among(FILLER_WORDS, word)
            || above.contains(word)
            || word.parse::<u64>().is_ok()
    };
    match words.iter().any(|word| is_among(TOTAL_WORDS, word)) {
        true if words.iter().all(fits) => Label::Sure,
        true => Label::Possible,
        false => Label::None,
    }
}

#[inline(never)]
fn unusual_value(cell: &str) -> Option<(f64, Marks)> {
    let number = number::read(cell, None)?;
    let size = number.size.digits as f64 * 10_f64.powi(number.size.exponent);
    Some((if number.is_negative { -size } else { size }, number.marks))
}

/// A cell's number with a decimal point and with a decimal comma. Doubles are exact enough here.
#[inline(always)]
fn value(cell: &str) -> Option<[f64; 2]> {
    let (size, marks) = match Plain::read(cell) {
        Some(plain) => (plain.roughly(), plain.marks),
        None => unusual_value(cell)?,
    };
    Some(match marks {
        Marks::Doubtful(DecimalMark::Point) => [size, 1000.0 * size],
        Marks::Doubtful(DecimalMark::Comma) => [1000.0 * size, size],
        _ => [size; 2],
    })
}

#[derive(Clone, Copy, Default)]
struct Sum {
    values: [f64; 2],
    rows: u64,
}

#[derive(Clone, Copy, Default)]
struct Column {
    /// Since the top, and since the last total.
    sums: [Sum; 2],
    /// Some row has broken the pattern 1, 2, 3 of an id.
    is_no_counter: bool,
    has_gap: bool,
}

impl Column {
    /// How many rows `value` is the sum of, or else zero.
    #[inline(always)]
    fn rows_summed(&self, value: [f64; 2]) -> u64 {
        let is_near = |sum: f64, value: f64| (sum - value).abs() < 1e-11 * value.abs();
        let is_sum =
            |sum: &&Sum| is_near(sum.values[0], value[0]) | is_near(sum.values[1], value[1]);
        self.sums.iter().find(is_sum).map_or(0, |sum| sum.rows)
    }

    /// Whether the column would go on counting with this `value`.
    fn counts_on(&self, value: [f64; 2]) -> bool {
        let Sum { values: [sum, _], rows } = self.sums[0];
        // With steps of one, the mean so far lies half the rows below the next value.
        !self.is_no_counter
            && (rows == 0 || value[0] == sum / rows as f64 + (rows + 1) as f64 / 2.0)
    }

    /// Returns how many of the `values` it took.
    #[inline(never)]
    fn add_until_a_sum(&mut self, values: &[Option<[f64; 2]>]) -> usize {
        let (mut own, mut taken) = (*self, 0);
        for value in values {
            match *value {
                Some(value) if own.rows_summed(value) > 0 => break,
                Some(value) => own.add(value),
                None => {}
            }
            taken += 1;
        }
        *self = own;
        taken
    }

    #[inline(always)]
    fn add(&mut self, value: [f64; 2]) {
        self.is_no_counter = self.is_no_counter || !self.counts_on(value);
        for sum in &mut self.sums {
            *sum = Sum {
                values: [sum.values[0] + value[0], sum.values[1] + value[1]],
                rows: sum.rows + 1,
            };
        }
    }
}

/// Running sums of some columns.
#[derive(Default)]
struct Sums {
    columns: Vec<Column>,
    previous: String,
    found: Findings,
}

impl Sums {
    fn note_gaps(&mut self, cells: &[Cow<'_, str>], layout: &Layout) {
        let width = layout.dialect.table().map_or(layout.names.len(), |table| table.width);
        self.columns.resize(self.columns.len().max(width.min(MOST_COLUMNS)), Column::default());
        for (index, column) in self.columns.iter_mut().enumerate() {
            column.has_gap |= cells.get(index).is_none_or(|cell| cell.is_empty());
        }
    }

    /// Takes a row with these `values` of some columns.
    fn take(
        &mut self,
        layout: &Layout,
        (row, line): (&str, u64),
        previous: Option<&str>,
        values: &[(usize, [f64; 2])],
    ) -> bool {
        let is_some_sum =
            values.iter().any(|&(column, value)| self.columns[column].rows_summed(value) > 0);
        let is_total = is_some_sum && self.judge(layout, (row, line), previous, values);
        match is_total {
            true => self.columns.iter_mut().for_each(|column| column.sums[1] = Sum::default()),
            false => values.iter().for_each(|&(column, value)| self.columns[column].add(value)),
        }
        is_total
    }

    /// Whether a row that has a sum is a total.
    #[cold]
    fn judge(
        &mut self,
        layout: &Layout,
        (row, line): (&str, u64),
        previous: Option<&str>,
        values: &[(usize, [f64; 2])],
    ) -> bool {
        let cells = layout.cells(row);
        let above =
            words(&format!("{} {}", layout.names.join(" "), previous.unwrap_or(&self.previous)));
        let labels = cells.iter().enumerate().map(|(index, cell)| (label(cell, &above), index));
        let (label, labelled) = labels.max_by_key(|each| each.0).unwrap_or((Label::None, 0));
        // The id 3 is the sum of 1 and 2, and a label in front of it is needed to think so.
        let summed =
            |&(column, value): &(usize, [f64; 2])| match self.columns[column].counts_on(value) {
                true if label < Label::Sure || labelled > column => 0,
                _ => self.columns[column].rows_summed(value),
            };
        let rows = values.iter().map(summed).max().unwrap_or(0);
        let is_gap = |(index, column): (usize, &Column)| {
            !column.has_gap && cells.get(index).is_none_or(|cell| cell.is_empty())
        };
        let has_gap = self.columns.iter().enumerate().any(is_gap);
        let are_all_sums = values.iter().all(|each| summed(each) > 0);
        match label {
            _ if rows == 0 => return false,
            Label::Sure => self.found.error(looks_like_total(row, line)),
            Label::Possible if rows >= 2 && has_gap || rows >= 3 && are_all_sums => {
                self.found.error(looks_like_total(row, line))
            }
            _ if rows >= 3 && (has_gap || label == Label::Possible)
                || label == Label::Possible && rows == 2 && are_all_sums =>
            {
                self.found.warn(problem!(
                    At::Line(line),
                    "{} holds the sum of the {rows} rows above it, but counts as a record\nDelete it if it is a total, or else give {KEEP_TOTAL}.",
                    quoted(row)
                ));
            }
            _ => return false,
        }
        true
    }

    fn take_all_columns(&mut self, layout: &Layout, row: &str, line: u64) {
        let cells = layout.cells(row);
        if self.columns.is_empty() {
            self.note_gaps(&cells, layout);
        }
        let numbers = cells.iter().take(self.columns.len()).enumerate();
        let values: Vec<_> =
            numbers.filter_map(|(column, cell)| Some((column, value(cell)?))).collect();
        if !self.take(layout, (row, line), None, &values) {
            self.note_gaps(&cells, layout);
            if !values.is_empty() && cells[0].parse::<f64>().is_err() && is_named_total(&cells) {
                self.found.warn(looks_like_total(row, line));
            }
        }
        row.clone_into(&mut self.previous);
    }
}

#[derive(Default)]
pub(super) struct Totals {
    /// The column of the draw's numbers.
    watched: Option<usize>,
    in_watched: Sums,
    in_all: Sums,
    waiting: Store,
    waiting_lines: Vec<u64>,
    is_long: bool,
}

impl Totals {
    pub fn watch_column(&mut self, column: usize) {
        self.watched = Some(column);
        self.in_watched.columns.resize(column + 1, Column::default());
    }

    pub fn inspect(&mut self, chunk: &Chunk<'_>) -> Result {
        if let Some(column) = self.watched {
            self.add_watched(chunk, column);
        }
        self.is_long = chunk.first + chunk.spans.len() as u64 > ALL_COLUMNS_UP_TO;
        if self.is_long {
            self.waiting.release();
            self.waiting_lines = Vec::new();
        } else if chunk.layout.dialect.table().is_none_or(|table| table.width > 1) {
            self.waiting.extend(chunk)?;
            chunk.records().try_for_each(|record| push(&mut self.waiting_lines, record.line))?;
        }
        if self.waiting.bytes() > MOST_WAITING {
            self.add_waiting(chunk.layout);
        }
        Ok(())
    }

    fn add_watched(&mut self, chunk: &Chunk<'_>, column: usize) {
        // A loop of its own for each job keeps both tight.
        let values =
            Vec::from_iter(chunk.spans.iter().map(|&span| value(&chunk.cell(span, column))));
        let (sums, mut row) = (&mut self.in_watched, 0);
        while row < values.len() {
            // The first rows tell well enough which columns have empty cells.
            let notes_gaps = chunk.first + (row as u64) < 1000;
            if !notes_gaps {
                row += sums.columns[column].add_until_a_sum(&values[row..]);
            }
            let Some(value) = values.get(row) else { break };
            let (record, value) = (chunk.record(row), value.map(|value| (column, value)));
            let above = row.checked_sub(1).map(|above| chunk.record(above).text);
            if !sums.take(chunk.layout, (record.text, record.line), above, value.as_slice())
                && notes_gaps
            {
                sums.note_gaps(&chunk.layout.cells(record.text), chunk.layout);
            }
            row += 1;
        }
        if let Some(&last) = chunk.spans.last() {
            chunk.text_of(last).clone_into(&mut sums.previous);
        }
    }

    fn add_waiting(&mut self, layout: &Layout) {
        let (rows, lines) =
            (std::mem::take(&mut self.waiting), std::mem::take(&mut self.waiting_lines));
        rows.iter()
            .zip(lines)
            .for_each(|(row, line)| self.in_all.take_all_columns(layout, row, line));
    }

    pub fn finish(&mut self, layout: &Layout) -> Findings {
        self.add_waiting(layout);
        std::mem::take(if self.is_long {
            &mut self.in_watched.found
        } else {
            &mut self.in_all.found
        })
    }
}
