//! Blocks of lines as records. Nothing here judges a list: only broken quotes stop it.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter};

use super::block::Block;
use super::scan::drop_blank_rows;
use super::table::{Broken, Table, announced};
use super::{Dialect, Layout, MAX_RECORD, masks, place, too_long};
use crate::options::NO_QUOTES;
use crate::problem::problem;
use crate::{At, Problem, Result};

/// Where a row lies in its chunk.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
    /// How many cells it has.
    pub width: u32,
    /// How many lines of the chunk come before it.
    pub line: u32,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub text: &'a str,
    /// Among the records, from 0.
    pub index: u64,
    pub line: u64,
}

/// The records of one block, and what was left out around them.
pub struct Chunk<'a> {
    pub layout: &'a Layout,
    pub text: &'a str,
    pub first_line: u64,
    /// The index of the first record.
    pub first: u64,
    pub spans: &'a [Span],
    /// The skipped lines, which end at `first_line`, the header, and the skipped last rows.
    pub top: &'a str,
    pub header: Option<Span>,
    pub bottom: &'a [Span],
    /// The first line that ends in LF, in CRLF and in CR.
    pub line_ends: [Option<u64>; 3],
    /// Its input ends here.
    pub is_last: bool,
    /// From the fast reader, in whose chunks no record spans lines.
    separators: Option<&'a [u64]>,
}

impl<'a> Chunk<'a> {
    #[inline(always)]
    pub fn text_of(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    #[inline(always)]
    pub fn line_of(&self, span: Span) -> u64 {
        self.first_line + u64::from(span.line)
    }

    #[inline(always)]
    pub fn record(&self, row: usize) -> Record<'a> {
        let span = self.spans[row];
        Record {
            text: self.text_of(span),
            index: self.first + row as u64,
            line: self.line_of(span),
        }
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'a>> {
        (0..self.spans.len()).map(|row| self.record(row))
    }

    /// The spans that pass a `test`. If none does, as is usual, vector instructions find that out.
    #[inline(always)]
    pub fn rare_spans(&self, test: impl Fn(&Span) -> bool) -> impl Iterator<Item = Span> {
        let has_any = self.spans.iter().fold(false, |has_any, span| has_any | test(span));
        self.spans[..if has_any { self.spans.len() } else { 0 }].iter().copied().filter(test)
    }

    /// The records that span lines.
    pub fn spanning(&self) -> impl Iterator<Item = Record<'a>> {
        let candidates = if self.separators.is_some() { 0 } else { self.spans.len() };
        self.records().take(candidates).filter(|record| record.text.contains('\n'))
    }

    /// The value in one column of a row.
    #[inline(always)]
    pub fn cell(&self, span: Span, column: usize) -> Cow<'a, str> {
        match (self.layout.dialect.table(), self.separators) {
            (Some(table), Some(separators)) if table.width > 1 && column < span.width as usize => {
                let (start, end) = masks::cell_bounds(separators, span, column as u32);
                table.value(&self.text[start..end])
            }
            _ => self.layout.cell(self.text_of(span), column),
        }
    }
}

#[derive(Default)]
pub(super) struct Cutter {
    to_skip: u64,
    wants_header: bool,
    /// The index of the next record, and that from which rows are left out.
    pub count: u64,
    limit: u64,
    /// A row that is not whole yet follows the first `used` bytes, and starts on `carried_line`.
    carried: String,
    used: usize,
    carried_line: u64,
    /// Those that the plain reader found.
    spans: Vec<Span>,
}

/// How many lines at the top are left out. A table's `sep=` line always is.
pub(super) fn lines_to_skip(dialect: &Dialect, first: &Block) -> u64 {
    let is_announced =
        dialect.table().is_some() && first.text.lines().next().and_then(announced).is_some();
    dialect.skip.max(is_announced.into())
}

/// The first `count` lines of `text` and the rest. `count` becomes what is still missing.
pub(super) fn split_lines<'a>(text: &'a str, count: &mut u64) -> (&'a str, &'a str) {
    let mut len = 0;
    while *count > 0
        && let Some(end) = memchr(b'\n', &text.as_bytes()[len..])
    {
        (len, *count) = (len + end + 1, *count - 1);
    }
    text.split_at(len)
}

fn unclosed(line: u64) -> Problem {
    problem!(
        UnclearQuotes,
        At::Line(line),
        "a quote opens in this row and is not closed\nClose it, and write a quote inside quotes as two. \
         A record may have 16 MiB.\nGive {NO_QUOTES} if quotes mean nothing here."
    )
}

/// The plain reader. Notes each whole row of `text`, and returns their length and their lines.
fn find_rows(
    text: &str,
    table: Option<Table>,
    first_line: u64,
    spans: &mut Vec<Span>,
) -> Result<(usize, u32)> {
    let (mut start, mut line) = (0, 0);
    spans.clear();
    while start < text.len() {
        let rest = &text[start..];
        let (len, width) = match table.map(|table| table.row(rest)) {
            None => (memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len()), 1),
            Some(Ok(found)) => found,
            Some(Err(Broken::Unclosed)) => break,
            Some(Err(Broken::Stray)) => return Err(unclosed(first_line + u64::from(line))),
        };
        if len > MAX_RECORD {
            return Err(too_long(first_line + u64::from(line)));
        }
        spans.push(Span {
            start: start as u32,
            end: (start + len) as u32,
            width: width as u32,
            line,
        });
        line += 1 + memchr_iter(b'\n', &rest.as_bytes()[..len]).count() as u32;
        start += len + 1;
    }
    Ok((start, line))
}

impl Cutter {
    /// For reading from the record with the index `count`, which at the `top` is the input's first.
    pub fn new(dialect: &Dialect, is_top: bool, count: u64, limit: u64) -> Self {
        Self { wants_header: is_top && dialect.header, count, limit, ..Self::default() }
    }

    /// Whether the next block starts with a row.
    pub fn is_between_rows(&self) -> bool {
        self.used == self.carried.len()
    }

    /// The rows that `block` completes. Give it the empty block at the end too.
    pub fn cut<'a>(&'a mut self, block: &'a Block, layout: &'a Layout) -> Result<Chunk<'a>> {
        let (dialect, table) = (&layout.dialect, layout.dialect.table());
        if place(block.first_line).1 == 1 {
            self.to_skip = lines_to_skip(dialect, block);
        }
        let due = self.to_skip;
        let (top, mut text) = split_lines(&block.text, &mut self.to_skip);
        let mut first_line = block.first_line + (due - self.to_skip);
        self.carried.drain(..std::mem::take(&mut self.used));
        let is_carrying = !self.carried.is_empty();
        let is_fast = block.rows.are_found && top.is_empty() && !is_carrying;
        if !is_fast {
            if is_carrying {
                self.carried.try_reserve_exact(text.len())?;
                self.carried += text;
                first_line = self.carried_line;
            }
            let all = if is_carrying { &self.carried } else { text };
            let (used, lines) = find_rows(all, table, first_line, &mut self.spans)?;
            self.carried_line = first_line + u64::from(lines);
            if all.len() - used > MAX_RECORD || used < all.len() && block.text.is_empty() {
                return Err(unclosed(self.carried_line));
            } else if is_carrying {
                (self.used, text) = (used, &self.carried[..used]);
            } else {
                self.carried.try_reserve_exact(text.len() - used)?;
                self.carried += &text[used..];
                text = &text[..used];
            }
            drop_blank_rows(text, dialect, &mut self.spans);
        }
        let rows = if is_fast { &block.rows.spans } else { &self.spans };
        let header = rows.first().copied().filter(|_| std::mem::take(&mut self.wants_header));
        let (first, rows) = (self.count, &rows[usize::from(header.is_some())..]);
        let (spans, bottom) = rows.split_at((self.limit - first).min(rows.len() as u64) as usize);
        self.count += spans.len() as u64;
        let (separators, line_ends) =
            (is_fast.then_some(&block.rows.separators[..]), block.line_ends);
        let is_last = block.text.is_empty();
        Ok(Chunk {
            layout,
            text,
            first_line,
            first,
            spans,
            top,
            header,
            bottom,
            line_ends,
            is_last,
            separators,
        })
    }
}
