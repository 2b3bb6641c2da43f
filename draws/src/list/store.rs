//! Records held in memory.

use super::{Chunk, MAX_RECORD};
use crate::Result;

/// Above the length of any record.
const LENGTHS: u64 = 2 * MAX_RECORD as u64;

#[derive(Default)]
pub struct Store {
    text: String,
    /// Each record's start times `LENGTHS`, plus its length. Their order is free to change.
    pub spans: Vec<u64>,
}

impl Store {
    pub fn push(&mut self, record: &str) -> Result {
        self.text.try_reserve(record.len() + 1)?;
        crate::problem::push(
            &mut self.spans,
            self.text.len() as u64 * LENGTHS + record.len() as u64,
        )?;
        self.text += record;
        self.text.push('\n');
        Ok(())
    }

    /// Takes all the records of a chunk with one copy.
    pub fn extend(&mut self, chunk: &Chunk<'_>) -> Result {
        let base = self.text.len() as u64;
        self.text.try_reserve(chunk.text.len())?;
        self.spans.try_reserve(chunk.spans.len())?;
        self.text += chunk.text;
        let spans = chunk.spans.iter();
        self.spans.extend(spans.map(|span| {
            (base + u64::from(span.start)) * LENGTHS + u64::from(span.end - span.start)
        }));
        Ok(())
    }

    /// Empties it, and gives its memory back.
    pub fn release(&mut self) {
        // After one large block is freed, glibc puts those of its size into the heap, where a growing
        // vector leaves copies of itself behind. Shrinking has no such effect.
        self.text.clear();
        self.text.shrink_to(1);
        self.spans = Vec::new();
    }

    /// The memory that its text takes.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    #[inline(always)]
    fn bounds(span: u64) -> (usize, usize) {
        let start = (span / LENGTHS) as usize;
        (start, start + (span % LENGTHS) as usize)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.spans.iter().map(|&span| Self::bounds(span)).map(|(start, end)| &self.text[start..end])
    }

    pub fn get(&self, number: usize) -> &str {
        let (start, end) = Self::bounds(self.spans[number]);
        &self.text[start..end]
    }

    /// The number that each record had when it was stored, however the spans have been moved since.
    pub fn first_places(&self) -> Vec<u64> {
        // It is how many records start before it, which a bit for each byte tells without a sort.
        let starts = || self.spans.iter().map(|&span| Self::bounds(span).0);
        let mut words = vec![(0_u64, 0_u64); self.text.len() / 64 + 1];
        starts().for_each(|start| words[start / 64].0 |= 1 << (start % 64));
        let mut earlier = 0;
        for (bits, before) in &mut words {
            *before = earlier;
            earlier += u64::from(bits.count_ones());
        }
        let place = |start: usize| {
            let (bits, before) = words[start / 64];
            before + u64::from((bits & ((1 << (start % 64)) - 1)).count_ones())
        };
        starts().map(place).collect()
    }

    /// Appends the records of these spans to `out`, each with its line end.
    pub fn copy_lines(&self, spans: &[u64], out: &mut Vec<u8>) -> Result {
        let bytes = self.text.as_bytes();
        for batch in spans.chunks(128) {
            // Touching a batch first lets its cache misses overlap.
            let bounds = || batch.iter().map(|&span| Self::bounds(span));
            std::hint::black_box(
                bounds().fold(0, |seen, (start, end)| seen | bytes[start] | bytes[end]),
            );
            out.try_reserve(bounds().map(|(start, end)| end + 1 - start).sum())?;
            bounds().for_each(|(start, end)| out.extend_from_slice(&bytes[start..=end]));
        }
        Ok(())
    }
}

#[test]
fn first_places_survive_a_new_order() {
    let mut store = Store::default();
    (0..200).for_each(|number| store.push(&"x".repeat(number % 3 * 40)).unwrap());
    let order = Vec::from_iter((0..200).map(|now| now * 37 % 200));
    store.spans = order.iter().map(|&first| store.spans[first as usize]).collect();
    assert_eq!(store.first_places(), order);
}
