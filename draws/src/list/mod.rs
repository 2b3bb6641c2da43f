//! A list as people save it: bytes become text, and text becomes records under a stated dialect.

mod ahead;
mod block;
mod census;
mod cut;
mod decode;
mod dialect;
mod input;
pub mod json_lines;
mod line_ends;
mod masks;
pub mod packed;
mod part;
mod scan;
mod store;
pub mod table;
#[cfg(test)]
mod tests;
mod text;
pub mod workbook;

use crate::problem::{fail, problem};
use crate::text::quoted;
use crate::{At, Problem, Result};
use block::Block;
pub use cut::{Chunk, Record, Span};
pub use decode::read_fully;
pub use dialect::{Dialect, Format, Layout};
pub use input::{Input, MAX_IN_MEMORY, Rereadable, Source, read_all};
use part::Part;
pub use scan::Reader;
pub use store::Store;
use text::Text;

pub const MAX_RECORD: usize = 16 << 20;
/// A line's number holds its input's above these bits.
const LINE_BITS: u32 = 44;

/// Which input a line is in, from 0, and its number there, from 1.
pub fn place(line: u64) -> (usize, u64) {
    ((line >> LINE_BITS) as usize, line % (1 << LINE_BITS))
}

pub(crate) fn line_in(input: usize, line: u64) -> u64 {
    ((input as u64) << LINE_BITS) + line
}

fn too_long(line: u64) -> Problem {
    problem!(
        TooLarge,
        At::Line(line),
        "this record is above 16 MiB\nCheck that the file is a list with line ends."
    )
}

pub fn too_many(most: u64) -> Problem {
    problem!(
        TooLarge,
        At::List,
        "the list has more than {most} records, which is the limit here\nUse a shorter list, or the command."
    )
}

/// The first lines of an input, from which its dialect can be guessed.
pub struct Top {
    /// What comes after the skipped lines, and the number of its first line.
    pub text: String,
    pub line: u64,
    /// The delimiter that a `sep=` line names.
    pub announced: Option<u8>,
    /// Whether the input ends here.
    pub is_all: bool,
}

impl Top {
    /// Reads at least a thousand lines, if there are that many in 16 MiB.
    pub fn read(input: &mut dyn Input, dialect: &Dialect) -> Result<Self> {
        let mut text = Text::new(input.open(0, false)?, dialect, 1)?;
        let mut block = text.next(Block::default(), 16 << 10)?;
        let announced = block.text.lines().next().and_then(table::announced);
        let mut to_skip = cut::lines_to_skip(dialect, &block);
        let mut top =
            Self { text: String::new(), line: to_skip.saturating_add(1), announced, is_all: false };
        while !block.text.is_empty()
            && block.first_line < top.line.saturating_add(1000)
            && top.text.len() <= MAX_RECORD
        {
            let rest = cut::split_lines(&block.text, &mut to_skip).1;
            top.text.try_reserve_exact(rest.len())?;
            top.text += rest;
            block = text.next(block, 64 << 10)?;
        }
        Ok(Self { is_all: block.text.is_empty(), ..top })
    }
}

/// The records of one or more inputs, in their order.
pub struct List {
    pub layout: Layout,
    pub reader: Reader,
    parts: Vec<Part>,
    /// Known after the first pass.
    pub count: u64,
}

/// The header of an input and its line, or else its first record.
fn first_row(part: &mut Part, dialect: Dialect) -> Result<Option<(String, u64)>> {
    let layout = Layout { dialect: Dialect { header: false, ..dialect }, ..Layout::default() };
    let mut text = Text::new(part.input.open(0, false)?, &dialect, part.first_line)?;
    let (mut cutter, mut block) = (cut::Cutter::new(&layout.dialect, true, 0, 1), Block::default());
    loop {
        block = text.next(block, 4 << 10)?;
        let chunk = cutter.cut(&block, &layout)?;
        if block.text.is_empty() || !chunk.spans.is_empty() {
            return Ok(chunk.records().next().map(|record| (record.text.into(), record.line)));
        }
    }
}

impl List {
    /// Reads no more than the headers, which must agree.
    pub fn open(sources: Vec<Source>, dialect: Dialect) -> Result<Self> {
        let is_from_workbook = sources.iter().any(|source| source.is_workbook);
        let mut layout = Layout { dialect, is_from_workbook, ..Layout::default() };
        let mut parts = Vec::new();
        for (number, source) in sources.into_iter().enumerate() {
            layout.sheets.add(number, source.facts, &dialect)?;
            parts.push(Part::new(source.input, line_in(number, 1)));
        }
        for part in
            parts.iter_mut().filter(|_| dialect.header || dialect.format == Format::JsonLines)
        {
            let Some((row, line)) = first_row(part, dialect)? else { continue };
            match &layout.header {
                Some(first) if layout.key(first) != layout.key(&row) => fail!(
                    HeadersDiffer,
                    At::Line(line),
                    "the header is {}, but that of the first file is {}\nGive them the same columns, in the same order.",
                    quoted(&row),
                    quoted(first)
                ),
                None if dialect.header => {
                    layout.names = layout.cells(&row).into_iter().map(String::from).collect();
                    layout.header = Some(row);
                }
                None if layout.names.is_empty() => {
                    layout.names = json_lines::members(&row)
                        .unwrap_or_default()
                        .into_iter()
                        .map(|each| each.0.into())
                        .collect();
                }
                _ => {}
            }
        }
        Ok(Self { layout, reader: Reader::default(), parts, count: 0 })
    }

    /// Visits every chunk. If it `is_last`, nothing can be read after it, and a pipe is not copied.
    pub fn pass(&mut self, is_last: bool, visit: &mut dyn FnMut(&Chunk<'_>) -> Result) -> Result {
        self.count = 0;
        for part in &mut self.parts {
            self.count = part.pass((&self.layout, self.reader), self.count, is_last, visit)?;
        }
        Ok(())
    }

    /// Refuses a list of more records than `most`, in a pass that does nothing else.
    pub fn check_length(&mut self, most: u64) -> Result {
        if most == u64::MAX {
            return Ok(());
        }
        self.pass(false, &mut |chunk| match chunk.first + chunk.spans.len() as u64 > most {
            true => Err(too_many(most)),
            false => Ok(()),
        })
    }

    /// After a pass, visits the records with these ascending indices.
    pub fn revisit(
        &mut self,
        mut indices: &[u64],
        mut visit: impl FnMut(&Layout, Record<'_>) -> Result,
    ) -> Result {
        for part in &mut self.parts {
            let end = part.indices.as_ref().map_or(0, |known| known.end);
            let (own, later) = indices.split_at(indices.partition_point(|&index| index < end));
            part.revisit((&self.layout, self.reader), own, &mut |chunk, row| {
                visit(chunk.layout, chunk.record(row))
            })?;
            indices = later;
        }
        Ok(())
    }

    /// After a pass, reads the records with these indices, and gives them in the same order.
    pub fn fetch(&mut self, indices: impl Iterator<Item = u64> + Clone) -> Result<Store> {
        let (mut sorted, mut store) = (Vec::new(), Store::default());
        sorted.try_reserve_exact(indices.size_hint().0)?;
        sorted.extend(indices.clone());
        let is_in_order = sorted.is_sorted_by(|low, high| low < high);
        sorted.sort_unstable();
        sorted.dedup();
        self.revisit(&sorted, |_, record| store.push(record.text))?;
        if !is_in_order {
            let mut spans = Vec::new();
            spans.try_reserve_exact(indices.size_hint().0)?;
            spans.extend(
                indices.map(|index| store.spans[sorted.partition_point(|&low| low < index)]),
            );
            store.spans = spans;
        }
        Ok(store)
    }
}
