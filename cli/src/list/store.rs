//! Records held in memory.

use super::MAX_RECORD;
use crate::failure::Result;
use crate::output::{self, Out};
use crate::progress::Progress;

#[derive(Default)]
pub struct Store {
    text: String,
    /// Each record's start times `MAX_RECORD`, plus its length less one. Their order is free to change.
    pub spans: Vec<u64>,
}

impl Store {
    pub fn push(&mut self, record: &str) -> Result {
        self.text.try_reserve(record.len())?;
        self.spans.try_reserve(1)?;
        self.spans.push(self.text.len() as u64 * MAX_RECORD as u64 + record.len() as u64 - 1);
        self.text += record;
        Ok(())
    }

    fn bounds(span: u64) -> (usize, usize) {
        let start = (span / MAX_RECORD as u64) as usize;
        (start, start + (span % MAX_RECORD as u64) as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.spans
            .iter()
            .map(|&span| Self::bounds(span))
            .map(|(first, last)| &self.text[first..=last])
    }

    pub fn write(&self, out: &mut Out<'_>, is_to_file: bool) -> Result {
        const BATCH: usize = 128;
        let (bytes, mut progress) =
            (self.text.as_bytes(), Progress::writing(self.spans.len() as u64, is_to_file));
        for (number, batch) in self.spans.chunks(BATCH).enumerate() {
            // Touching a batch first lets its cache misses overlap.
            let bounds = || batch.iter().map(|&span| Self::bounds(span));
            std::hint::black_box(
                bounds().fold(0, |seen, (first, last)| seen | bytes[first] | bytes[last]),
            );
            bounds().try_for_each(|(first, last)| output::line(out, &self.text[first..=last]))?;
            progress.reach((number * BATCH) as u64);
        }
        Ok(())
    }
}
