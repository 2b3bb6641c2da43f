//! The rows of a block by itself, as the fast reader finds them.

use super::block::Block;
use super::{Dialect, Format, MAX_RECORD, Span, masks};
use crate::Result;
use crate::text::trimmed;

/// Which reader cuts a block. All give the same.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Reader {
    Plain,
    /// The fast reader without the instructions of any one CPU, which only tests choose.
    #[cfg(any(test, entropool_fuzz))]
    Portable,
    #[default]
    Fastest,
}

/// They hold only if the block starts with a row.
#[derive(Default)]
pub(super) struct Rows {
    /// Otherwise the block is left to the plain reader.
    pub are_found: bool,
    pub spans: Vec<Span>,
    pub separators: Vec<u64>,
}

pub(super) fn drop_blank_rows(text: &str, dialect: &Dialect, spans: &mut Vec<Span>) {
    let table = dialect.table();
    let delimiter = table.map_or(0, |table| table.delimiter);
    let may_be_blank = |span: &Span| {
        let first = text.as_bytes()[span.start as usize];
        !first.is_ascii_graphic() | (first == b'"') | (first == delimiter)
    };
    let is_blank =
        |row: &str| table.map_or_else(|| trimmed(row).is_empty(), |table| table.is_empty_row(row));
    if dialect.format != Format::EveryLine && spans.iter().any(may_be_blank) {
        spans.retain(|span| {
            !(may_be_blank(span) && is_blank(&text[span.start as usize..span.end as usize]))
        });
    }
}

impl Reader {
    /// `block` with its rows, if this reader can find them.
    pub(super) fn scanned(self, mut block: Block, dialect: &Dialect) -> Result<Block> {
        let Block { text, lines, rows: Rows { are_found, spans, separators }, .. } = &mut block;
        if self != Self::Plain && text.len() <= MAX_RECORD {
            spans.try_reserve_exact((*lines as usize).saturating_sub(spans.len()))?;
            spans.resize(*lines as usize, Span::default());
            *are_found =
                masks::find_rows(text, dialect.table(), self == Self::Fastest, spans, separators);
        }
        if *are_found {
            drop_blank_rows(text, dialect, spans);
        }
        Ok(block)
    }
}
