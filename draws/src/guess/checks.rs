//! The checks of a first pass.

use super::Reading;
use super::edges::Edges;
use super::findings::Findings;
use super::plain::{AsTable, Lines};
use super::totals::Totals;
use crate::list::table::Table;
use crate::list::{Chunk, Format, List, Record, Top, json_lines};
use crate::options::{ALLOW_SHORT_ROWS, LINES, NO_QUOTES, QUOTES, SKIP, SKIP_LAST};
use crate::problem::problem;
use crate::text::{harmless, quoted, shows_nothing};
use crate::write::ADDED_COLUMNS;
use crate::{At, Problem, Result};

/// No more keys of JSON Lines than this become columns of an outcome, beyond those of the first record.
const MOST_LATER_KEYS: usize = 100;

#[derive(Default)]
pub(super) struct Inspector {
    reading: Reading,
    /// Errors are only warnings.
    pub is_lenient: bool,
    pub taken_keys: Vec<String>,
    pub later_keys: Vec<String>,
    found: Findings,
    totals: Totals,
    edges: Edges,
    lines: Lines,
    as_table: Option<AsTable>,
}

impl Inspector {
    pub fn new(reading: &Reading) -> Self {
        Self { reading: reading.clone(), ..Self::default() }
    }

    pub fn watch_column(&mut self, column: usize) {
        self.totals.watch_column(column);
    }

    /// For plain lines with a header, which may have been meant as a table.
    pub fn compare_with_table(&mut self, top: &Top) -> Result {
        AsTable::new(top).map(|as_table| self.as_table = Some(as_table))
    }

    /// Fails once it has found enough errors to stop.
    pub fn inspect(&mut self, chunk: &Chunk<'_>) -> Result {
        let format = chunk.layout.dialect.format;
        match format {
            Format::EveryLine => return Ok(()),
            Format::Lines => {
                self.lines.inspect(chunk);
                if let Some(as_table) = &mut self.as_table {
                    as_table.inspect(chunk, &mut self.found);
                }
            }
            Format::Table(table) => self.check_table(chunk, table),
            Format::JsonLines => {
                chunk.records().for_each(|record| self.check_json(record, &chunk.layout.names))
            }
        }
        self.check_repeated_header(chunk);
        self.check_unseen_rows(chunk);
        self.edges.inspect(chunk, self.reading.keep_total, &mut self.found);
        if format != Format::Lines && !self.reading.keep_total {
            self.totals.inspect(chunk)?;
        }
        if self.is_lenient { Ok(()) } else { self.found.stop_if_full() }
    }

    fn check_repeated_header(&mut self, chunk: &Chunk<'_>) {
        let Some(header) = &chunk.layout.header else { return };
        // It may come with the byte-order mark of a file that was appended.
        let fits = |len: u32| (len == header.len() as u32) | (len == header.len() as u32 + 3);
        for span in chunk.rare_spans(|span| fits(span.end - span.start)) {
            if chunk.text_of(span).trim_start_matches('\u{feff}') == header {
                self.found.error(problem!(
                    ExtraHeader,
                    At::Line(chunk.line_of(span)),
                    "this is the header again\nDelete the line."
                ));
            }
        }
    }

    /// Such a row stays a record, since stored plans count it.
    fn check_unseen_rows(&mut self, chunk: &Chunk<'_>) {
        if chunk.text.is_ascii() {
            return;
        }
        let table = chunk.layout.dialect.table();
        let is_mark =
            |c| table.is_some_and(|table| c == table.delimiter.into() || table.quotes && c == '"');
        for &span in chunk.spans {
            let row = chunk.text_of(span);
            if row.chars().all(|c| is_mark(c) || shows_nothing(c)) && !row.is_ascii() {
                self.found.warn(problem!(
                    Disguised,
                    At::Line(chunk.line_of(span)),
                    "{} looks like a blank line, but counts as a record\nDelete it.",
                    quoted(row)
                ));
            }
        }
    }

    fn check_table(&mut self, chunk: &Chunk<'_>, table: Table) {
        let width = u32::try_from(table.width).unwrap_or(0);
        for span in chunk.rare_spans(|span| span.width != width && table.width > 1) {
            self.edges.narrow_rows += u64::from((span.width as usize) < table.width);
            self.check_width(table, chunk.text_of(span), span.width, At::Line(chunk.line_of(span)));
        }
        if self.reading.has_quotes().is_none() {
            let header = chunk.header.map(|span| (chunk.text_of(span), chunk.line_of(span)));
            let rows =
                header.into_iter().chain(chunk.spanning().map(|record| (record.text, record.line)));
            rows.for_each(|(row, line)| self.check_swallowed(table, row, At::Line(line)));
        }
    }

    /// A row may leave out empty cells at its end, or have more of them.
    fn check_width(&mut self, table: Table, row: &str, width: u32, at: At) {
        if width == 1 && !self.reading.allow_short_rows {
            self.found.error(problem!(
                ShortRow,
                at,
                "{} is one cell in a table of {} columns\nDelete it if it is a note\nLeave out last rows \
                 with {SKIP_LAST}.\nIf it is a record, give {ALLOW_SHORT_ROWS}.",
                quoted(row),
                table.width
            ));
        } else if width as usize > table.width
            && table.fields(row).skip(table.width).any(|value| !value.is_empty())
        {
            self.found.error(problem!(
                LongRow,
                at,
                "{} has {width} cells in a table of {} columns\nPut quotes around a cell that holds the \
                 separator\nGive {SKIP} if the table starts lower.",
                quoted(row),
                table.width
            ));
        }
    }

    /// Two stray quotes, such as marks for inches, make one record of all the rows between them.
    fn check_swallowed(&mut self, table: Table, row: &str, at: At) {
        let lines = || row.lines().filter(|line| !line.trim().is_empty());
        let is_full = |line: &str| line.split(char::from(table.delimiter)).count() >= table.width;
        if lines().count() < 2 || !lines().all(is_full) {
            return;
        }
        let problem = problem!(
            UnclearQuotes,
            at,
            "a quoted cell spans {} lines that would each be a full row, and they count as one record\n\
             Give {QUOTES} if that is meant\nGive {NO_QUOTES} if a quote is a character like any other.",
            lines().count()
        );
        if table.delimiter == b'\t' { self.found.error(problem) } else { self.found.warn(problem) }
    }

    fn check_json(&mut self, record: Record<'_>, names: &[String]) {
        match json_lines::members(record.text) {
            Ok(members) => {
                for (at, (key, _)) in members.into_iter().enumerate() {
                    let is_known = names.get(at).is_some_and(|name| *name == key) || self.later_keys.len() >= MOST_LATER_KEYS;
                    if !is_known && names.iter().chain(&self.later_keys).all(|name| *name != key) {
                        self.later_keys.push(key.to_string());
                    }
                    let could_clash = ADDED_COLUMNS.iter().any(|added| key.get(..added.len()).is_some_and(|start| start.eq_ignore_ascii_case(added)));
                    if could_clash && self.taken_keys.len() < 1000 && self.taken_keys.iter().all(|taken| *taken != key) {
                        self.taken_keys.push(key.into());
                    }
                }
            }
            Err(error) => self.found.error(problem!(
                NotJsonLines,
                At::Line(record.line),
                "{} is not one JSON object ({})\nWrite one on each line\nGive {LINES} to draw plain lines.",
                quoted(record.text),
                harmless(error.to_string().split(" at line").next().unwrap_or_default())
            )),
        }
    }

    /// Adds the warnings, and returns the errors. `is_whole` says that the pass reached the end.
    pub fn finish(
        mut self,
        list: &List,
        is_whole: bool,
        warnings: &mut Vec<Problem>,
    ) -> Vec<Problem> {
        self.found.add_totals(self.totals.finish(&list.layout, is_whole));
        if is_whole {
            self.lines.finish().for_each(|warning| self.found.warn_of_all_lines(warning));
        }
        self.found.finish(self.is_lenient, warnings)
    }
}
