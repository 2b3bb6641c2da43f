//! Bytes in any of the usual encodings, read in pieces that end with a line.
//!
//! A problem here counts its line from the start of the piece, from 0.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use memchr::{memchr, memrchr, memrchr2};

use super::{Dialect, Format, MAX_RECORD, line_ends, too_long};
use crate::problem::fail;
use crate::{At, Result};

/// The first bytes, which show the encoding.
pub(super) const HEAD: usize = 64 << 10;

pub(super) const SAVE_AS_TEXT: &str = "Save it as CSV or as plain text, in UTF-8.";
const NOT_TEXT: [(&[u8], &str); 10] = [
    (b"PK\x03\x04", "a zip archive, or a workbook where none is read"),
    (
        b"\xd0\xcf\x11\xe0",
        "a workbook in the old .xls format or with a password, or another Office file",
    ),
    (b"\x1f\x8b", "compressed twice"),
    (b"\xfd7zXZ\0", "compressed with xz"),
    (b"BZh91AY&SY", "compressed with bzip2"),
    (b"%PDF-", "a PDF file"),
    (b"{\\rtf", "rich text"),
    (b"SQLite format 3\0", "a database"),
    (b"\xff\xfe\0\0", "UTF-32"),
    (b"\0\0\xfe\xff", "UTF-32"),
];

/// Whole lines that are not checked yet. There are none only at the end.
pub(super) struct Piece {
    pub bytes: Vec<u8>,
    /// Where it starts in the input, if reading can begin there.
    pub offset: Option<u64>,
    /// A CR ends no line.
    pub only_lf: bool,
    /// The encoding is known, so the bytes must be UTF-8 by now.
    pub is_utf8: bool,
}

pub(super) struct Pieces<'a> {
    input: Box<dyn Read + Send + 'a>,
    only_lf: bool,
    /// What was read and is in no piece yet. It is UTF-8 already if there is a decoder.
    rest: Vec<u8>,
    has_ended: bool,
    decoder: Option<Decoder>,
    is_utf8: bool,
    pub bytes_read: u64,
}

pub fn read_fully(input: &mut dyn Read, buf: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while len < buf.len() {
        match input.read(&mut buf[len..]) {
            Ok(0) => break,
            Ok(count) => len += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}

/// UTF-16 with no mark shows in its line ends, or in the zeros beside its ASCII characters.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    memchr(0, start)?;
    let units = start.as_chunks::<2>().0;
    let fits = |ascii: fn(u8) -> [u8; 2]| {
        let has_line_end = units.contains(&ascii(b'\n')) || units.contains(&ascii(b'\r'));
        let is_ascii = |unit: &&[u8; 2]| **unit == ascii(unit[0] | unit[1]);
        !units.contains(&[0, 0])
            && 4 * units.iter().filter(is_ascii).count()
                > if has_line_end { units.len() / 8 } else { 2 * units.len() }
    };
    [(UTF_16LE, fits(|byte| [byte, 0])), (UTF_16BE, fits(|byte| [0, byte]))]
        .into_iter()
        .find_map(|(encoding, fits)| fits.then_some(encoding))
}

fn check_is_text(head: &[u8]) -> Result {
    let at = At::Line(0);
    if head.starts_with(b"PAR1") && head.contains(&0) || head.starts_with(b"ARROW1\0") {
        fail!(
            NotText,
            at,
            "this is a Parquet or Arrow file, not text\nLoad it as a data frame, and draw with \
             entropool.sample from the Python package. Or save it as CSV."
        );
    }
    match NOT_TEXT.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some((_, kind)) => {
            fail!(NotText, at, "this is {kind}, not a list that can be read\n{SAVE_AS_TEXT}")
        }
        None => Ok(()),
    }
}

/// Makes `bytes` this long, and takes no more memory than that needs.
pub(super) fn resize(bytes: &mut Vec<u8>, len: usize) -> Result {
    bytes.try_reserve_exact(len.saturating_sub(bytes.len()))?;
    bytes.resize(len, 0);
    Ok(())
}

impl<'a> Pieces<'a> {
    /// Reads from the start of an input.
    pub fn new(input: Box<dyn Read + Send + 'a>, dialect: &Dialect) -> Result<Self> {
        let (mut pieces, mut head) = (Self::resumed(input, dialect, 0), vec![0; HEAD]);
        let len = pieces.read(&mut head)?;
        head.truncate(len);
        check_is_text(&head)?;
        let (marked, mark) = Encoding::for_bom(&head).unzip();
        let encoding = marked.or(dialect.encoding).or_else(|| unmarked_utf16(&head));
        pieces.is_utf8 = encoding.is_some();
        pieces.decoder = encoding
            .filter(|&known| known != UTF_8)
            .map(Encoding::new_decoder_without_bom_handling);
        let mut rest = Vec::new();
        pieces.decode(&head[mark.unwrap_or(0)..], &mut rest)?;
        Ok(Self { rest, ..pieces })
    }

    /// Reads on from a [`Piece::offset`] of an earlier pass.
    pub fn resumed(input: Box<dyn Read + Send + 'a>, dialect: &Dialect, offset: u64) -> Self {
        Self {
            input,
            only_lf: dialect.format == Format::EveryLine,
            rest: Vec::new(),
            has_ended: false,
            decoder: None,
            is_utf8: false,
            bytes_read: offset,
        }
    }

    fn read(&mut self, room: &mut [u8]) -> Result<usize> {
        let len = read_fully(&mut self.input, room)?;
        (self.bytes_read, self.has_ended) = (self.bytes_read + len as u64, len < room.len());
        Ok(len)
    }

    /// Appends `raw` to `bytes`, which start with the next line.
    fn decode(&mut self, raw: &[u8], bytes: &mut Vec<u8>) -> Result {
        let Some(decoder) = &mut self.decoder else {
            bytes.extend(raw);
            return Ok(());
        };
        let start = bytes.len();
        resize(bytes, start + 3 * raw.len() + 16)?;
        let (outcome, _, written) =
            decoder.decode_to_utf8_without_replacement(raw, &mut bytes[start..], self.has_ended);
        bytes.truncate(start + written);
        if outcome != DecoderResult::InputEmpty {
            let at = At::Line(line_ends::count(bytes));
            fail!(Encoding, at, "this is not valid {}\n{SAVE_AS_TEXT}", decoder.encoding().name());
        }
        Ok(())
    }

    /// Fills `bytes` with the next whole lines, after reading about `size` more.
    fn whole_lines(&mut self, bytes: &mut Vec<u8>, size: usize) -> Result {
        // The old contents are overwritten, which spares clearing them.
        let (mut len, mut searched) = (self.rest.len(), 0);
        resize(bytes, len.max(bytes.len()))?;
        bytes[..len].copy_from_slice(&self.rest);
        self.rest.clear();
        while !self.has_ended {
            resize(bytes, len + size)?;
            let read = self.read(&mut bytes[len..])?;
            bytes.truncate(len + read);
            if self.decoder.is_some() {
                let raw = bytes.split_off(len);
                self.decode(&raw, bytes)?;
            }
            len = bytes.len();
            // A CR at the very end may be half of a CRLF.
            let sure = &bytes[searched..len - usize::from(bytes.ends_with(b"\r"))];
            let last =
                if self.only_lf { memrchr(b'\n', sure) } else { memrchr2(b'\n', b'\r', sure) };
            searched += last.map_or(sure.len(), |last| last + 1);
            if last.is_some() {
                self.rest.extend(bytes.drain(searched..));
                return Ok(());
            } else if searched > MAX_RECORD {
                return Err(too_long(0));
            }
        }
        bytes.truncate(len);
        Ok(())
    }

    /// The next piece, of about `size` bytes, in the memory of `bytes`.
    pub fn next(&mut self, mut bytes: Vec<u8>, size: usize) -> Result<Piece> {
        let offset = self.decoder.is_none().then(|| self.bytes_read - self.rest.len() as u64);
        self.whole_lines(&mut bytes, size)?;
        Ok(Piece { bytes, offset, only_lf: self.only_lf, is_utf8: self.is_utf8 })
    }
}
