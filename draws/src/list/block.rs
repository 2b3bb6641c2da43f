//! A piece of an input as UTF-8 whose lines end in LF.
//!
//! A block needs nothing from those before it, so two can be made at once. Its lines therefore count
//! from 0, in its problems too, until `text` gives it its place.

use encoding_rs::{Encoding, WINDOWS_1252};
use memchr::memchr;

use super::census::Census;
use super::decode::{Piece, SAVE_AS_TEXT};
use super::line_ends;
use super::scan::Rows;
use crate::options::ENCODING;
use crate::problem::fail;
use crate::{At, Result};

/// Whole lines, of which there are none only at the end.
#[derive(Default)]
pub(super) struct Block {
    pub text: String,
    pub first_line: u64,
    pub lines: u64,
    /// Where it starts in the input, if reading can begin there.
    pub offset: Option<u64>,
    /// How many bytes shorter each line has become, if that is the same for all.
    pub shrinkage: Option<u64>,
    /// The first line that ends in LF, in CRLF and in CR.
    pub line_ends: [Option<u64>; 3],
    /// Of the lines that are not ASCII, the first that is UTF-8 and the first that is not.
    pub witnesses: [Option<u64>; 2],
    pub rows: Rows,
    /// Room for the text while its line ends change.
    spare: Vec<u8>,
}

/// The [`Block::witnesses`] of bytes that are not all UTF-8, if they can be Windows-1252.
fn mixed_witnesses(bytes: &[u8], is_utf8: bool) -> Result<[Option<u64>; 2]> {
    let is_unassigned = |byte: &u8| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d);
    let (lines, mut witnesses) = ((0..).zip(bytes.split(|&byte| byte == b'\n')), [None; 2]);
    for (number, line) in lines.filter(|(_, line)| !line.is_ascii()) {
        let is_valid = str::from_utf8(line).is_ok();
        if !is_valid && (is_utf8 || line.iter().any(is_unassigned)) {
            fail!(
                Encoding,
                At::Line(number),
                "this is not valid UTF-8\nSave it as that\nName its {ENCODING}."
            );
        }
        witnesses[usize::from(!is_valid)].get_or_insert(number);
    }
    Ok(witnesses)
}

impl Block {
    /// The memory of its text, to read the next piece into.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.text).into_bytes()
    }

    /// The block of `piece`, in the memory of this one.
    pub fn filled(mut self, piece: Piece) -> Result<Self> {
        let Piece { mut bytes, offset, only_lf, is_utf8 } = piece;
        let is_unended =
            bytes.last().is_some_and(|&last| last != b'\n' && (only_lf || last != b'\r'));
        if is_unended {
            bytes.try_reserve_exact(1)?;
            bytes.push(b'\n');
        }
        let census = Census::of(&bytes);
        (self.lines, self.line_ends) = (census.lines, [Some(0), None, None]);
        if census.has_cr_or_zero {
            if !only_lf {
                self.unify_line_ends(&mut bytes)?;
            }
            if let Some(at) = memchr(0, &bytes) {
                let at = At::Line(line_ends::count(&bytes[..at]));
                fail!(NotText, at, "this is not text: it has a zero byte\n{SAVE_AS_TEXT}");
            }
        }
        self.line_ends[0].take_if(|&mut first| first + u64::from(is_unended) >= self.lines);
        let len = bytes.len();
        (self.text, self.witnesses) = validated(bytes, census.is_ascii, is_utf8)?;
        self.shrinkage = match self.line_ends {
            _ if self.text.len() != len => None,
            [_, None, _] => Some(0),
            [None, _, None] => Some(1),
            _ => None,
        };
        (self.offset, self.rows.are_found) = (offset, false);
        Ok(self)
    }

    fn unify_line_ends(&mut self, bytes: &mut Vec<u8>) -> Result {
        self.line_ends = [None, Some(0), None];
        if !line_ends::unify_crlf(bytes, self.lines, &mut self.spare, true)? {
            self.line_ends = line_ends::unify(bytes);
            self.lines = line_ends::count(bytes);
        }
        Ok(())
    }
}

/// The text and its witnesses. Bytes whose encoding nothing states are UTF-8 or Windows-1252.
fn validated(bytes: Vec<u8>, is_ascii: bool, is_utf8: bool) -> Result<(String, [Option<u64>; 2])> {
    if !is_ascii && simdutf8::basic::from_utf8(&bytes).is_err() {
        let witnesses = mixed_witnesses(&bytes, is_utf8)?;
        return Ok((WINDOWS_1252.decode_without_bom_handling(&bytes).0.into(), witnesses));
    }
    let first =
        (!is_ascii).then(|| line_ends::count(&bytes[..Encoding::ascii_valid_up_to(&bytes)]));
    #[allow(unsafe_code)]
    // SAFETY: the bytes are ASCII or were just found to be UTF-8. A second check would go over all
    // the input.
    Ok((unsafe { String::from_utf8_unchecked(bytes) }, [first, None]))
}
