//! The digests of a list, and the lines of it that are no records.

use sha2::{Digest, Sha256};

use crate::Result;
use crate::list::{Chunk, List};
use crate::problem::{line, push};
use crate::text::quoted_in_full;

/// A line that has text and is no record.
pub struct LeftOut {
    pub line: u64,
    pub is_header: bool,
    pub text: String,
}

impl LeftOut {
    pub fn in_words(&self) -> String {
        let fate = if self.is_header { "is the header" } else { "is left out" };
        format!("{} {fate}: {}", line(self.line), quoted_in_full(&self.text))
    }
}

/// Both digests of a list, as docs/formats.md defines them.
#[derive(Default)]
pub struct Digests {
    records: Sha256,
    around: Sha256,
    pub left_out: Vec<LeftOut>,
}

fn add_framed(hash: &mut Sha256, text: &str) {
    hash.update((text.len() as u64).to_be_bytes());
    hash.update(text);
}

impl Digests {
    pub fn of(list: &mut List) -> Result<Self> {
        let mut digests = Self::default();
        list.pass(false, &mut |chunk| digests.take(chunk)).map(|()| digests)
    }

    pub(super) fn take(&mut self, chunk: &Chunk<'_>) -> Result {
        let first_skipped = chunk.first_line - chunk.top.matches('\n').count() as u64;
        let skipped = (first_skipped..)
            .zip(chunk.top.split_terminator('\n'))
            .map(|(line, text)| (b'S', line, text));
        let row = |tag: u8| move |span| (tag, chunk.line_of(span), chunk.text_of(span));
        for (tag, line, text) in skipped
            .chain(chunk.header.map(row(b'H')))
            .chain(chunk.bottom.iter().copied().map(row(b'E')))
        {
            self.around.update([tag]);
            add_framed(&mut self.around, text);
            if !crate::text::trimmed(text).is_empty() {
                push(
                    &mut self.left_out,
                    LeftOut { line, is_header: tag == b'H', text: text.into() },
                )?;
            }
        }
        chunk.records().for_each(|record| add_framed(&mut self.records, record.text));
        Ok(())
    }

    pub fn of_records(&self) -> String {
        hex::encode(self.records.clone().finalize())
    }

    pub fn of_whole(&self) -> String {
        hex::encode(
            self.around
                .clone()
                .chain_update(b"R")
                .chain_update(self.records.clone().finalize())
                .finalize(),
        )
    }
}
