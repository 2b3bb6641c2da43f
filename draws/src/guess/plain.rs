//! Checks of plain lines.

use super::findings::Findings;
use super::table::{first_rows, guess_delimiter};
use crate::list::table::{Broken, Table};
use crate::list::{Chunk, MAX_RECORD, Top, place};
use crate::options::{CSV, EVERY_LINE, LINES};
use crate::problem::{line, misuse, problem};
use crate::text::counted;
use crate::{At, Problem, Result};

/// Finds what would put two files that are drawn side by side out of step.
#[derive(Default)]
pub(super) struct Lines {
    /// The line after the latest record of this input.
    next_line: Option<u64>,
    blanks: u64,
    first_blank: u64,
    line_ends: [Option<u64>; 3],
    mixed: Option<Problem>,
}

impl Lines {
    pub fn inspect(&mut self, chunk: &Chunk<'_>) {
        if let (Some(&first), Some(&last)) = (chunk.spans.first(), chunk.spans.last()) {
            let (start, end) =
                (self.next_line.unwrap_or(chunk.line_of(first)), chunk.line_of(last) + 1);
            let gap = || (start..).zip(chunk.records()).find(|(due, record)| record.line != *due);
            if self.blanks == 0 && end - start > chunk.spans.len() as u64 {
                self.first_blank = gap().map_or(start, |(due, _)| due);
            }
            (self.blanks, self.next_line) =
                (self.blanks + end - start - chunk.spans.len() as u64, Some(end));
        }
        self.line_ends = std::array::from_fn(|kind| self.line_ends[kind].or(chunk.line_ends[kind]));
        if chunk.is_last {
            let kinds = std::mem::take(&mut self.line_ends).into_iter().zip(["LF", "CRLF", "CR"]);
            let mut kinds: Vec<_> =
                kinds.filter_map(|(first, name)| Some((first?, name))).collect();
            kinds.sort_unstable();
            if let [(first, usual), (other, odd), ..] = kinds[..] {
                self.mixed.get_or_insert(problem!(
                    MixedLineEnds,
                    At::Line(other),
                    "the line ends are mixed: this line ends in {odd} and {} in {usual}, and each ends a \
                     record\nGive {EVERY_LINE} if only LF should.",
                    line(first)
                ));
            }
            self.next_line = None;
        }
    }

    pub fn finish(self) -> impl Iterator<Item = Problem> {
        let blank = problem!(
            BlankLines,
            At::Line(self.first_blank),
            "the list has {} amid its records, from this one on, and a blank line is no record\n\
             Give {EVERY_LINE} to count every line, as for files that must stay aligned.",
            counted(self.blanks, "blank line")
        );
        (self.blanks > 0).then_some(blank).into_iter().chain(self.mixed)
    }
}

/// Finds where plain lines would give other records if they were read as a table.
pub(super) struct AsTable {
    table: Table,
    /// A row whose quote is open, and its first line.
    open: Option<(String, u64)>,
}

fn differs(line: u64, cause: &str) -> Problem {
    problem!(
        UnclearFormat,
        At::Line(line),
        "{cause}, so this list has other records as a table than as lines\nGive {CSV} to read a \
         table\nGive {LINES} for a record on each line."
    )
    .into_misuse()
}

impl AsTable {
    pub fn new(top: &Top) -> Result<Self> {
        if top.announced.is_some() && place(top.line).1 == 1 {
            misuse!(
                UnclearFormat,
                At::Line(1),
                "this line names a table's separator\nGive {CSV} to read a table\nGive {LINES} for a record on each line."
            );
        }
        let table = guess_delimiter(top, true).unwrap_or(Table::of(b','));
        Ok(Self {
            table: Table {
                width: first_rows(top, table).first().map_or(1, |row| row.width),
                ..table
            },
            open: None,
        })
    }

    pub fn inspect(&mut self, chunk: &Chunk<'_>, found: &mut Findings) {
        let has_quotes = chunk.text.contains('"');
        for span in chunk.header.into_iter().chain(chunk.spans.iter().copied()) {
            let (text, line) = (chunk.text_of(span), chunk.line_of(span));
            if let Some((mut row, first)) = self.open.take() {
                row.extend(["\n", text]);
                // Only an odd number of quotes can close it, which spares reading it again and again.
                match (text.matches('"').count() % 2 == 1).then(|| self.table.row(&row)) {
                    Some(Ok(_)) => found.error(differs(first, "a quoted cell spans lines")),
                    Some(Err(Broken::Stray)) => {}
                    Some(Err(Broken::Unclosed)) if self.table.width > 1 => {
                        found.error(differs(first, "quoted cells span lines"))
                    }
                    _ => {
                        self.open =
                            Some((row, first)).filter(|(row, _)| row.len() < MAX_RECORD / 16)
                    }
                }
            } else if self.table.width > 1 && self.table.is_empty_row(text) {
                found.error(differs(line, "this row has only empty cells"));
            } else if has_quotes && self.table.row(text) == Err(Broken::Unclosed) {
                self.open = Some((text.into(), line));
            }
        }
    }
}
