//! One input of a list: a pass over all of it, and a return to some of its records.

use super::block::Block;
use super::cut::Cutter;
use super::text::Text;
use super::{Chunk, Input, Layout, Reader, ahead};
use crate::problem::fail;
use crate::{At, Result};

/// Past this many, every other one goes, so memory does not grow with the file.
const MAX_BOOKMARKS: usize = 1 << 15;
/// The largest block of a return to some records.
const MOST_REREAD: usize = 128 << 10;

/// A place before a record, where reading can begin again.
#[derive(Clone, Copy)]
struct Bookmark {
    offset: u64,
    line: u64,
    index: u64,
}

struct Bookmarks {
    all: Vec<Bookmark>,
    /// The bytes between two.
    stride: usize,
}

impl Bookmarks {
    /// Marks some records of a chunk that starts where its `block` does.
    fn note(&mut self, block: &Block, chunk: &Chunk<'_>) {
        let Some(start) = block.offset.filter(|_| chunk.top.is_empty() && chunk.header.is_none())
        else {
            return;
        };
        let mut mark = |offset: u64, line: u32, row: usize| {
            if self.all.last().is_none_or(|last| offset >= last.offset + self.stride as u64 / 2) {
                self.all.push(Bookmark {
                    offset,
                    line: chunk.first_line + u64::from(line),
                    index: chunk.first + row as u64,
                });
            }
        };
        mark(start, 0, 0);
        if let Some(shrinkage) = block.shrinkage {
            let step = (chunk.spans.len() as u64 * self.stride as u64
                / chunk.text.len().max(1) as u64)
                .max(1) as usize;
            for (row, span) in chunk.spans.iter().enumerate().step_by(step) {
                mark(
                    start + u64::from(span.start) + shrinkage * u64::from(span.line),
                    span.line,
                    row,
                );
            }
        }
        if self.all.len() >= MAX_BOOKMARKS {
            self.all = self.all.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// The nearest marks before a record and after it.
    fn around(&self, index: u64) -> (Option<Bookmark>, Option<Bookmark>) {
        let (before, after) =
            self.all.split_at(self.all.partition_point(|mark| mark.index <= index));
        (before.last().copied(), after.first().copied())
    }

    fn before(&self, index: u64) -> Option<Bookmark> {
        self.around(index).0
    }

    /// About how many bytes lie between the mark before a record and that record's end.
    fn distance_to(&self, index: u64) -> Option<usize> {
        let (Some(from), Some(to)) = self.around(index) else { return None };
        let per_record = (to.offset - from.offset).div_ceil(to.index - from.index);
        Some((per_record * (index - from.index + 4)).min(MOST_REREAD as u64) as usize)
    }
}

pub(super) struct Part {
    pub input: Box<dyn Input>,
    pub first_line: u64,
    /// The indices of its records, after the first pass.
    pub indices: Option<std::ops::Range<u64>>,
    bookmarks: Bookmarks,
}

impl Part {
    pub fn new(input: Box<dyn Input>, first_line: u64) -> Self {
        Self {
            input,
            first_line,
            indices: None,
            bookmarks: Bookmarks { all: Vec::new(), stride: 4 << 10 },
        }
    }

    /// Visits every chunk, with records numbered from `first`. Returns the index after the last.
    pub fn pass(
        &mut self,
        (layout, reader): (&Layout, Reader),
        first: u64,
        is_last: bool,
        visit: &mut dyn FnMut(&Chunk<'_>) -> Result,
    ) -> Result<u64> {
        let limit = match (&self.indices, layout.dialect.skip_last) {
            (Some(known), _) => known.end,
            (None, 0) => u64::MAX,
            // Only a count can tell which rows are the last.
            (None, last) => self
                .read((layout, reader), first..u64::MAX, false, &mut |_| Ok(()))?
                .saturating_sub(last)
                .max(first),
        };
        let end = self.read((layout, reader), first..limit, is_last, visit)?;
        self.check_unchanged(self.indices.as_ref().is_none_or(|known| known.end == end))?;
        self.indices = Some(first..end);
        Ok(end)
    }

    fn read(
        &mut self,
        (layout, reader): (&Layout, Reader),
        indices: std::ops::Range<u64>,
        is_last: bool,
        visit: &mut dyn FnMut(&Chunk<'_>) -> Result,
    ) -> Result<u64> {
        self.check_unchanged(true)?;
        let mut text = Text::new(self.input.open(0, is_last)?, &layout.dialect, self.first_line)?;
        let mut cutter = Cutter::new(&layout.dialect, true, indices.start, indices.end);
        let wants_bookmarks = self.bookmarks.all.is_empty() && !is_last;
        let scan = |block| reader.scanned(block, &layout.dialect);
        ahead::each_block(&mut text, &scan, &mut |block| {
            let starts_with_row = cutter.is_between_rows();
            let chunk = cutter.cut(block, layout)?;
            if wants_bookmarks && starts_with_row && !chunk.spans.is_empty() {
                self.bookmarks.note(block, &chunk);
            }
            visit(&chunk)
        })?;
        Ok(cutter.count)
    }

    /// Visits the rows that have the `wanted` indices, which ascend and are all in this part.
    pub fn revisit(
        &mut self,
        (layout, reader): (&Layout, Reader),
        mut wanted: &[u64],
        visit: &mut dyn FnMut(&Chunk<'_>, usize) -> Result,
    ) -> Result {
        let (dialect, first) =
            (&layout.dialect, self.indices.as_ref().map_or(0, |known| known.start));
        let (mut block, mut has_ended) = (Block::default(), false);
        self.check_unchanged(true)?;
        while let Some(&next) = wanted.first().filter(|_| !has_ended) {
            let mark = self.bookmarks.before(next);
            let mut text = match mark {
                Some(mark) => Text::resumed(
                    self.input.open(mark.offset, false)?,
                    dialect,
                    mark.offset,
                    mark.line,
                ),
                None => Text::new(self.input.open(0, false)?, dialect, self.first_line)?,
            };
            let mut cutter = Cutter::new(
                dialect,
                mark.is_none(),
                mark.map_or(first, |mark| mark.index),
                u64::MAX,
            );
            // It reads on until a bookmark lies ahead, in blocks that grow while it does.
            let mut size = self.bookmarks.distance_to(next).unwrap_or(0).max(1 << 10);
            while let Some(&next) = wanted.first()
                && !has_ended
                && self.bookmarks.before(next).is_none_or(|mark| mark.index <= cutter.count)
            {
                block = reader.scanned(text.next(block, size)?, dialect)?;
                let chunk = cutter.cut(&block, layout)?;
                while let [index, rest @ ..] = wanted
                    && index - chunk.first < chunk.spans.len() as u64
                {
                    visit(&chunk, (index - chunk.first) as usize)?;
                    wanted = rest;
                }
                (has_ended, size) = (block.text.is_empty(), (size + size / 4).min(MOST_REREAD));
            }
        }
        self.check_unchanged(wanted.is_empty())
    }

    fn check_unchanged(&self, is_count_right: bool) -> Result {
        if !is_count_right || self.input.has_changed() {
            fail!(
                Changed,
                At::List,
                "the file changed while it was being read\nDraw again from a copy."
            );
        }
        Ok(())
    }
}
