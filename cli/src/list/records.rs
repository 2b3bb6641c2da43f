//! Lines as records, a chunk at a time.

use std::io::{Read, Seek};
use std::ops::Range;

use memchr::{memchr, memchr_iter};

use super::table::{Broken, fields, is_empty_row, row};
use super::text::Text;
use super::{Layout, MAX_RECORD, Name, Record, Table, dialect, trimmed};
use crate::args::Reading;
use crate::failure::{Failure, Result, fail, quoted};

/// A place between two chunks, where reading can begin again.
#[derive(Clone, Copy)]
pub struct Bookmark {
    offset: u64,
    lines: u64,
    pub records: u64,
}

pub struct Chunk<'a> {
    text: &'a str,
    first_line: u64,
    pub layout: &'a Layout,
    /// Of the records, counted from 0.
    pub indices: Range<u64>,
    /// The text and the line of each record, unless every line is one.
    spans: Option<&'a [(Range<usize>, u64)]>,
}

impl<'a> Chunk<'a> {
    pub fn last_row(&self) -> Option<Record<'a>> {
        let (span, line) = self.spans?.last()?;
        Some(Record { text: &self.text[span.clone()], index: self.indices.end - 1, line: *line })
    }

    pub fn each(&self, mut visit: impl FnMut(Record<'a>) -> Result) -> Result {
        let Some(spans) = self.spans else {
            let mut start = 0;
            for (offset, end) in (0..).zip(memchr_iter(b'\n', self.text.as_bytes())) {
                let (index, line) = (self.indices.start + offset, self.first_line + offset);
                visit(Record { text: &self.text[start..end], index, line })?;
                start = end + 1;
            }
            return Ok(());
        };
        let record = |(index, (span, line)): (u64, &(Range<usize>, u64))| Record {
            text: &self.text[span.clone()],
            index,
            line: *line,
        };
        self.indices.clone().zip(spans).map(record).try_for_each(visit)
    }
}

pub struct Records<R> {
    pub text: Text<R>,
    name: Name,
    pub layout: Layout,
    pub count: u64,
    /// Text that was looked ahead at, or a row that is not whole yet. Its first `used` bytes are done.
    carried: String,
    used: usize,
    carried_line: u64,
    spans: Vec<(Range<usize>, u64)>,
}

impl<R: Read> Records<R> {
    /// Reads what comes before the records.
    pub fn new(input: R, name: &Name, reading: &Reading) -> Result<Self> {
        let mut text = Text::new(input, name.clone(), reading.encoding)?;
        let (mut top, mut line, mut announced) = (String::new(), 1, None);
        while text.lines_read < line + 20 * dialect::ROWS as u64 && top.len() <= MAX_RECORD {
            let lines = text.next()?;
            if lines.first == 1 && reading.csv {
                announced = lines.text.lines().next().and_then(dialect::announced);
            }
            let mut rest = lines.text;
            while line <= reading.skip.unwrap_or(0).max(announced.is_some().into())
                && !rest.is_empty()
            {
                (rest, line) = (rest.split_once('\n').map_or("", |(_, rest)| rest), line + 1);
            }
            top += rest;
            if lines.count == 0 {
                break;
            }
        }
        let table = reading
            .csv
            .then(|| dialect::table(&top, line, name, reading, reading.delimiter.or(announced)));
        let layout =
            Layout { table: table.transpose()?, header: None, wants_header: reading.header };
        let name = name.clone();
        Ok(Self {
            text,
            name,
            layout,
            count: 0,
            carried: top,
            used: 0,
            carried_line: line,
            spans: Vec::new(),
        })
    }

    /// The next chunk, which may have no record, or `None` at the end.
    pub fn next(&mut self) -> Result<Option<Chunk<'_>>> {
        self.carried.drain(..std::mem::take(&mut self.used));
        let (lines, first) = (self.text.next()?, self.count);
        let is_carrying = !self.carried.is_empty();
        let (text, first_line) = if is_carrying {
            self.carried += lines.text;
            (&self.carried[..], self.carried_line)
        } else if lines.count == 0 {
            return Ok(None);
        } else {
            (lines.text, lines.first)
        };
        let is_plain = lines.are_plain && self.layout.table.is_none() && !self.layout.wants_header;
        if is_plain && !is_carrying && text.len() <= MAX_RECORD {
            self.count += lines.count;
            return Ok(Some(Chunk {
                text: lines.text,
                first_line,
                layout: &self.layout,
                indices: first..self.count,
                spans: None,
            }));
        }

        self.spans.clear();
        let (used, line) = split(text, first_line, &self.name, &mut self.layout, &mut self.spans)?;
        if text.len() - used > MAX_RECORD || used < text.len() && lines.count == 0 {
            return Err(unclosed(&self.name, line));
        }
        (self.carried_line, self.count) = (line, first + self.spans.len() as u64);
        match is_carrying {
            true => self.used = used,
            false => self.carried += &lines.text[used..],
        }
        let text = if is_carrying { &self.carried } else { lines.text };
        Ok(Some(Chunk {
            text,
            first_line,
            layout: &self.layout,
            indices: first..self.count,
            spans: Some(&self.spans),
        }))
    }

    pub fn bookmark(&self) -> Option<Bookmark> {
        let offset = self
            .text
            .offset()
            .filter(|_| self.used == self.carried.len() && !self.layout.wants_header)?;
        Some(Bookmark { offset, lines: self.text.lines_read, records: self.count })
    }
}

impl<R: Seek> Records<R> {
    pub fn jump(&mut self, to: Bookmark) -> Result {
        (self.count, self.used, self.layout.wants_header) = (to.records, self.carried.len(), false);
        self.text.jump(to.offset, to.lines)
    }
}

fn unclosed(name: &Name, line: u64) -> Failure {
    let remedy = "Close it, and write a quote inside quotes as two. A record may have 16 MiB.";
    Failure::Failed(format!(
        "{}: a quote opens in this row and is not closed. {remedy}",
        name.at(line)
    ))
}

/// Notes each whole record of `text`. Returns where the rest starts, and on which line.
fn split(
    text: &str,
    mut line: u64,
    name: &Name,
    layout: &mut Layout,
    spans: &mut Vec<(Range<usize>, u64)>,
) -> Result<(usize, u64)> {
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let (len, width) = match layout.table.map(|table| row(rest, table.delimiter)) {
            None => (memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len()), 1),
            Some(Ok(found)) => found,
            Some(Err(Broken::Unclosed)) => break,
            Some(Err(Broken::Stray)) => return Err(unclosed(name, line)),
        };
        let record = &rest[..len];
        if len > MAX_RECORD {
            return Err(name.too_long(line));
        }
        if !layout.table.map_or_else(
            || trimmed(record).is_empty(),
            |table| is_empty_row(record, table.delimiter),
        ) {
            if std::mem::take(&mut layout.wants_header) {
                layout.header = Some(record.into());
            } else if layout.header.as_deref() == Some(record.trim_start_matches('\u{feff}')) {
                fail!("{}: this is the header again. Delete the line.", name.at(line));
            } else {
                layout
                    .table
                    .map_or(Ok(()), |table| check_width(table, record, width, name, line))?;
                spans.push((start..start + len, line));
            }
        }
        line +=
            1 + layout.table.map_or(0, |_| memchr_iter(b'\n', record.as_bytes()).count() as u64);
        start += len + 1;
    }
    Ok((start, line))
}

/// A row may leave out empty cells at its end, or have more of them.
fn check_width(table: Table, row: &str, width: usize, name: &Name, line: u64) -> Result {
    if width == table.width || table.width == 1 {
        Ok(())
    } else if width == 1 {
        fail!(
            "{}: {} is one cell in a table of {} columns. Delete it if it is a note, or add its separators.",
            name.at(line),
            quoted(row),
            table.width
        );
    } else if fields(row, table.delimiter).skip(table.width).any(|value| !value.is_empty()) {
        fail!(
            "{}: {} has {width} cells in a table of {} columns. Put quotes around a cell that holds the separator, or give --skip if the table starts lower.",
            name.at(line),
            quoted(row),
            table.width
        );
    } else {
        Ok(())
    }
}
