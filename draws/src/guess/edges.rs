//! Rows at the top and at the end of an input that may be no records.

use super::findings::Findings;
use super::totals::{is_named_total, looks_like_total};
use crate::list::{Chunk, Layout};
use crate::options::SKIP_LAST;
use crate::problem::problem;
use crate::text::{folded, quoted};
use crate::{At, number};

/// How many rows show what a record is like, and how many at the end are held against them.
const BODY: usize = 50;
const TAIL: usize = 3;
/// So many characters at the start of a long row tell enough, and hold no more cells than this.
const START: usize = 4096;

struct Row {
    text: String,
    line: u64,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Empty,
    Number,
    Text,
}

impl Row {
    fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).copied().unwrap_or(Cell::Empty)
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|&&cell| cell != Cell::Empty).count()
    }

    fn classify(&mut self, layout: &Layout) {
        let kind = |value: std::borrow::Cow<'_, str>| match number::read(&value, None) {
            _ if value.is_empty() => Cell::Empty,
            Some(_) => Cell::Number,
            None => Cell::Text,
        };
        self.cells = layout.cells(&self.text).into_iter().map(kind).collect();
    }
}

#[derive(Default)]
pub(super) struct Edges {
    /// Of this input: how many records it has, and how many with fewer cells than the table.
    count: u64,
    pub narrow_rows: u64,
    body: Vec<Row>,
    tail: Vec<Row>,
}

fn are_all(rows: &[Row], column: usize, holds: impl Fn(Cell) -> bool) -> bool {
    rows.iter().all(|row| holds(row.cell(column)))
}

impl Edges {
    pub fn inspect(&mut self, chunk: &Chunk<'_>, keeps_total: bool, found: &mut Findings) {
        let row = |index: usize| {
            let record = chunk.record(index);
            let cut = record.text.char_indices().nth(START).map_or(record.text.len(), |(at, _)| at);
            Row { text: record.text[..cut].into(), line: record.line, cells: Vec::new() }
        };
        let len = chunk.spans.len();
        self.body.extend((0..len.min(BODY - self.body.len())).map(row));
        self.tail.extend((len.saturating_sub(TAIL)..len).map(row));
        self.tail.drain(..self.tail.len().saturating_sub(TAIL));
        self.count += len as u64;
        if chunk.is_last {
            std::mem::take(self).judge(chunk.layout, keeps_total, found);
        }
    }

    fn judge(mut self, layout: &Layout, keeps_total: bool, found: &mut Findings) {
        self.body.iter_mut().chain(&mut self.tail).for_each(|row| row.classify(layout));
        let width = layout.dialect.table().map_or(1, |table| table.width);
        let Some(last) = self.tail.last() else { return };
        if width > 1 && is_named_total(&layout.cells(&last.text)) {
            if keeps_total {
                return;
            }
            found.error(looks_like_total(&last.text, last.line));
        }
        let footer = match width {
            1 => Some(1).filter(|_| self.is_count_of_records(&last.text)),
            _ => (1..=self.tail.len()).rev().find(|&rows| self.is_footer(rows, width)),
        };
        if let Some(rows) = footer {
            let first = &self.tail[self.tail.len() - rows];
            found.warn(problem!(
                Footer,
                At::Line(first.line),
                "{} is unlike the rows above it, but counts as a record\nIf it is a note at the end, give {}.",
                quoted(&first.text),
                SKIP_LAST.to(rows as u64 + layout.dialect.skip_last)
            ));
        }
        if let Some((first, flaw)) = self
            .second_header(width)
            .map(|row| (row, "no number where the others do"))
            .or_else(|| {
                Some((self.row_of_units()?, "nothing in its first cell where the others do"))
            })
            .filter(|_| layout.dialect.header && layout.dialect.table().is_some())
        {
            found.warn(problem!(
                ExtraHeader,
                At::Line(first.line),
                "this row has {flaw}, and counts as a record\nDelete it if it belongs to the header."
            ));
        }
    }

    /// Such as "(12 rows)" after 12 records.
    fn is_count_of_records(&self, text: &str) -> bool {
        let text = folded(text);
        let has =
            |wanted: &str| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == wanted);
        has(&(self.count - 1).to_string())
            && ["rows", "records", "entries", "total", "count"].into_iter().any(has)
    }

    /// Whether each of so many last `rows` is unlike the records above them.
    fn is_footer(&self, rows: usize, width: usize) -> bool {
        let body = &self.body[..(self.count - rows as u64).min(BODY as u64) as usize];
        let tail = &self.tail[self.tail.len() - rows..];
        let is_narrow = |row: &&Row| row.cells.len() < width;
        let are_others_full = self.narrow_rows == tail.iter().filter(is_narrow).count() as u64;
        let is_unlike = |row: &Row| {
            let is_text = |column: usize| {
                row.cell(column) == Cell::Text && are_all(body, column, |cell| cell == Cell::Number)
            };
            let is_gap = |column: usize| {
                row.cell(column) == Cell::Empty && are_all(body, column, |cell| cell != Cell::Empty)
            };
            is_narrow(&row) && are_others_full
                || row.filled() == 1
                    && row.cells.contains(&Cell::Text)
                    && body.iter().all(|record| record.filled() > 1)
                || is_text(0)
                || (0..width.min(START)).any(is_text) && (0..width.min(START)).any(is_gap)
        };
        body.len() >= 2 && tail.iter().all(is_unlike)
    }

    /// The first record, if it is like ",,pcs" or ",,-", and the others all have a name or an id.
    fn row_of_units(&self) -> Option<&Row> {
        let (first, later) = self.body.split_first().filter(|(_, later)| later.len() >= 2)?;
        // A dash reads as the number 0.
        let has_number =
            first.cells.contains(&Cell::Number) && first.text.contains(char::is_numeric);
        (first.cell(0) == Cell::Empty
            && !has_number
            && are_all(later, 0, |cell| cell != Cell::Empty))
        .then_some(first)
    }

    /// The first record, if it has no number in any column that is all numbers below it.
    fn second_header(&self, width: usize) -> Option<&Row> {
        let (first, later) = self.body.split_first().filter(|(_, later)| later.len() >= 3)?;
        let mut numeric = (0..width.min(START))
            .filter(|&column| are_all(later, column, |cell| cell == Cell::Number))
            .peekable();
        (numeric.peek().is_some() && numeric.all(|column| first.cell(column) != Cell::Number))
            .then_some(first)
    }
}
