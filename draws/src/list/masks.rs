//! The fast reader: it finds a block's rows from bit masks, 64 bytes at a time.
//!
//! It takes only blocks in which quotes stand around whole cells within one line. There, a byte is
//! inside quotes if an odd number of them come before it. Any other block goes to the plain reader.

use super::Span;
use super::table::Table;

/// The masks of this many pieces are made before their rows. The branches on the rows are hard to
/// foresee, and a wrong guess costs less when the masks are ready.
const STRIP: usize = 256;

/// Which of 64 bytes are line ends, delimiters and quotes.
type Masks = [u64; 3];

/// One bit of the result for each of the 64 bytes that equals `wanted`.
#[inline(always)]
fn portable_mask(bytes: &[u8; 64], wanted: u8) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    bytes.as_chunks::<8>().0.iter().rev().fold(0, |mask, &word| {
        let differs = u64::from_le_bytes(word) ^ (ONES * u64::from(wanted));
        let equal_tops = !(((differs & (ONES * 0x7f)) + ONES * 0x7f) | differs) & (ONES * 0x80);
        mask << 8 | equal_tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub(super) mod avx2 {
    use std::arch::x86_64::{__m256i, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_set1_epi8};

    use super::{Span, scan};

    /// The core's choice counts too, so that `ENTROPOOL_CPU=portable` forces the twin.
    pub fn is_available() -> bool {
        entropool::cpu_backend() != "portable"
            && is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("popcnt")
    }

    #[inline(always)]
    pub fn halves(bytes: &[u8; 64]) -> [__m256i; 2] {
        // SAFETY: both types are 64 bytes for which any bits are valid.
        unsafe { std::mem::transmute::<[u8; 64], [__m256i; 2]>(*bytes) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn mask(bytes: &[u8; 64], wanted: u8) -> u64 {
        let [low, high] = halves(bytes);
        let wanted = _mm256_set1_epi8(wanted as i8);
        let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(low, wanted)) as u32;
        let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(high, wanted)) as u32;
        u64::from(low) | u64::from(high) << 32
    }

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    pub fn find_rows(
        text: &[u8],
        [end, delimiter, quote]: [u8; 3],
        spans: &mut [Span],
        separators: &mut Vec<u64>,
    ) -> bool {
        scan(text, spans, separators, |bytes| {
            [mask(bytes, end), mask(bytes, delimiter), mask(bytes, quote)]
        })
        .is_some()
    }

    #[target_feature(enable = "avx2,bmi1")]
    pub fn for_each_mask(pieces: &[[u8; 64]], wanted: u8, mut visit: impl FnMut(usize, u64)) {
        for (index, piece) in pieces.iter().enumerate() {
            visit(64 * index, mask(piece, wanted));
        }
    }
}

/// Gives `visit` the offset of each piece, and which of its bytes equal `wanted`.
pub(super) fn for_each_mask(
    pieces: &[[u8; 64]],
    wanted: u8,
    may_use_vectors: bool,
    mut visit: impl FnMut(usize, u64),
) {
    #[cfg(target_arch = "x86_64")]
    if may_use_vectors && avx2::is_available() {
        #[allow(unsafe_code)]
        // SAFETY: the CPU has those features.
        return unsafe { avx2::for_each_mask(pieces, wanted, visit) };
    }
    let _ = may_use_vectors;
    for (index, piece) in pieces.iter().enumerate() {
        visit(64 * index, portable_mask(piece, wanted));
    }
}

/// Each bit becomes the XOR of itself and all lower ones.
#[inline(always)]
fn prefix_xor(bits: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].iter().fold(bits, |bits, shift| bits ^ bits << shift)
}

/// What the text so far ends in.
struct Quoting {
    /// All ones inside quotes.
    is_inside: u64,
    /// One after the end of a cell, and after a closing quote.
    is_end: u64,
    is_closing: u64,
}

impl Quoting {
    /// The delimiters of the next 64 bytes that lie outside quotes. `None` at an irregular quote.
    #[inline(always)]
    fn separators(&mut self, [ends, mut delimiters, quotes]: Masks) -> Option<u64> {
        if quotes | self.is_inside | self.is_closing != 0 {
            let inside = prefix_xor(quotes) ^ self.is_inside;
            delimiters &= !inside;
            let (cell_ends, opening, closing) =
                (ends | delimiters, quotes & inside, quotes & !inside);
            let after_end = cell_ends << 1 | self.is_end;
            let after_closing = closing << 1 | self.is_closing;
            let irregular = ends & inside
                | opening & !(after_end | after_closing)
                | after_closing & !(cell_ends | opening);
            if irregular != 0 {
                return None;
            }
            (self.is_inside, self.is_closing) = (((inside as i64) >> 63) as u64, closing >> 63);
        }
        self.is_end = (ends | delimiters) >> 63;
        Some(delimiters)
    }
}

#[inline(always)]
fn scan(
    text: &[u8],
    spans: &mut [Span],
    separators: &mut Vec<u64>,
    masks: impl Fn(&[u8; 64]) -> Masks,
) -> Option<()> {
    let (whole, rest) = text.as_chunks::<64>();
    // Padding that is no line end, delimiter or quote.
    let mut last = [[b'x'; 64]];
    last[0][..rest.len()].copy_from_slice(rest);
    separators.resize(whole.len() + 2, 0);
    let mut quoting = Quoting { is_inside: 0, is_end: 1, is_closing: 0 };
    let (mut first, mut line_ends) = (0, [0; STRIP]);
    let (mut line, mut start, mut width) = (0, 0, 1);
    for strip in whole.chunks(STRIP).chain([&last[..]]) {
        let separators = &mut separators[first..first + strip.len()];
        for ((bytes, ends), between) in strip.iter().zip(&mut line_ends).zip(&mut *separators) {
            let masks = masks(bytes);
            (*ends, *between) = (masks[0], quoting.separators(masks)?);
        }
        for (index, (ends, between)) in (first..).zip(line_ends.iter().zip(&*separators)) {
            let (mut ends, mut between) = (*ends, *between);
            while ends != 0 {
                let (end, through_end) =
                    (64 * index as u32 + ends.trailing_zeros(), ends ^ (ends - 1));
                width += (between & through_end).count_ones();
                spans[line] = Span { start, end, width, line: line as u32 };
                (line, start, width) = (line + 1, end + 1, 1);
                (between, ends) = (between & !through_end, ends & (ends - 1));
            }
            width += between.count_ones();
        }
        first += strip.len();
    }
    Some(())
}

/// Fills in the span of every line of `text`, blank or not, and sets a bit of `separators` for each
/// delimiter between cells. Returns false if the plain reader must do it.
pub(super) fn find_rows(
    text: &str,
    table: Option<Table>,
    may_use_vectors: bool,
    spans: &mut [Span],
    separators: &mut Vec<u64>,
) -> bool {
    // Text has no zero byte, so that stands for what is not looked for.
    let (delimiter, quote) =
        table.map_or((0, 0), |table| (table.delimiter, b'"' * u8::from(table.quotes)));
    let marks = [b'\n', delimiter, quote];
    #[cfg(target_arch = "x86_64")]
    if may_use_vectors && avx2::is_available() {
        #[allow(unsafe_code)]
        // SAFETY: the CPU has those features.
        return unsafe { avx2::find_rows(text.as_bytes(), marks, spans, separators) };
    }
    let _ = may_use_vectors;
    scan(text.as_bytes(), spans, separators, |bytes| marks.map(|mark| portable_mask(bytes, mark)))
        .is_some()
}

/// Where the cell in this column of a row starts and ends. The row has that column.
#[inline(always)]
pub(super) fn cell_bounds(separators: &[u64], span: Span, column: u32) -> (usize, usize) {
    // Words that start with the row take the same steps for most rows, which the CPU then foresees.
    let word_at = |at: usize| {
        let both = u128::from(separators[at / 64 + 1]) << 64 | u128::from(separators[at / 64]);
        (both >> (at % 64)) as u64
    };
    let (mut base, mut start) = (span.start as usize, span.start as usize);
    let mut bits = word_at(base);
    let mut next_separator = || {
        while bits == 0 {
            base += 64;
            bits = word_at(base);
        }
        let at = base + bits.trailing_zeros() as usize;
        bits &= bits - 1;
        at
    };
    for _ in 0..column {
        start = next_separator() + 1;
    }
    (start, if column + 1 == span.width { span.end as usize } else { next_separator() })
}
