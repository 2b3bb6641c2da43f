//! Bytes in any of the usual encodings, as blocks of whole lines of UTF-8 that end in LF.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr2, memrchr, memrchr2};

use super::{Dialect, Format, MAX_RECORD, line_ends, too_long};
use crate::problem::{fail, line};
use crate::setting::ENCODING;
use crate::{At, Result};

/// The first bytes, which show the encoding.
pub(super) const HEAD: usize = 64 << 10;

const SAVE_AS_TEXT: &str = "Save it as CSV or as plain text, in UTF-8.";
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

/// Whole lines, of which there are none only at the end.
#[derive(Default)]
pub struct Block {
    pub text: String,
    pub first_line: u64,
    pub lines: u64,
    /// Where it starts in the input, if reading can begin there.
    pub offset: Option<u64>,
    /// How many bytes shorter each line has become, if that is the same for all.
    pub shrinkage: Option<u64>,
    /// The first line that ends in LF, in CRLF and in CR.
    pub line_ends: [Option<u64>; 3],
}

pub struct Text<'a> {
    input: Box<dyn Read + Send + 'a>,
    only_lf: bool,
    /// What was read and is in no block yet. It is UTF-8 already if there is a decoder.
    rest: Vec<u8>,
    /// Room for a block while its line ends change.
    spare: Vec<u8>,
    has_ended: bool,
    decoder: Option<Decoder>,
    /// The encoding is known. Otherwise, the first line that was in each of the two guesses.
    is_utf8: bool,
    witnesses: [Option<u64>; 2],
    bytes_read: u64,
    next_line: u64,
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

fn check_is_text(head: &[u8], at: At) -> Result {
    if head.starts_with(b"PAR1") && head.contains(&0) || head.starts_with(b"ARROW1\0") {
        fail!(
            at,
            "this is a Parquet or Arrow file, not text\nLoad it as a data frame, and draw with \
             entropool.sample from the Python package. Or save it as CSV."
        );
    }
    match NOT_TEXT.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some((_, kind)) => fail!(at, "this is {kind}, not a list that can be read\n{SAVE_AS_TEXT}"),
        None => Ok(()),
    }
}

/// Makes `bytes` this long, and takes no more memory than that needs.
pub(super) fn resize(bytes: &mut Vec<u8>, len: usize) -> Result {
    bytes.try_reserve_exact(len.saturating_sub(bytes.len()))?;
    bytes.resize(len, 0);
    Ok(())
}

impl<'a> Text<'a> {
    /// Reads from the start of an input, whose first line has this number.
    pub fn new(
        input: Box<dyn Read + Send + 'a>,
        dialect: &Dialect,
        first_line: u64,
    ) -> Result<Self> {
        let (mut text, mut head) = (Self::resumed(input, dialect, 0, first_line), vec![0; HEAD]);
        let len = text.read(&mut head)?;
        head.truncate(len);
        check_is_text(&head, At::Line(first_line))?;
        let (marked, mark) = Encoding::for_bom(&head).unzip();
        let encoding = marked.or(dialect.encoding).or_else(|| unmarked_utf16(&head));
        text.is_utf8 = encoding.is_some();
        text.decoder = encoding
            .filter(|&known| known != UTF_8)
            .map(Encoding::new_decoder_without_bom_handling);
        let mut rest = Vec::new();
        text.decode(&head[mark.unwrap_or(0)..], &mut rest)?;
        Ok(Self { rest, ..text })
    }

    /// Reads on from a [`Block::offset`] of an earlier pass.
    pub fn resumed(
        input: Box<dyn Read + Send + 'a>,
        dialect: &Dialect,
        offset: u64,
        line: u64,
    ) -> Self {
        Self {
            input,
            only_lf: dialect.format == Format::EveryLine,
            rest: Vec::new(),
            spare: Vec::new(),
            has_ended: false,
            decoder: None,
            is_utf8: false,
            witnesses: [None; 2],
            bytes_read: offset,
            next_line: line,
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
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
            let at = At::Line(self.next_line + line_ends::count(bytes));
            fail!(at, "this is not valid {}\n{SAVE_AS_TEXT}", decoder.encoding().name());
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
                return Err(too_long(self.next_line));
            }
        }
        bytes.truncate(len);
        Ok(())
    }

    /// The next block, of about `size` bytes, in the memory of a `spare` one.
    pub fn next(&mut self, spare: Block, size: usize) -> Result<Block> {
        let (mut bytes, first_line) = (spare.text.into_bytes(), self.next_line);
        let offset = self.decoder.is_none().then(|| self.bytes_read - self.rest.len() as u64);
        self.whole_lines(&mut bytes, size)?;
        let is_unended =
            bytes.last().is_some_and(|&last| last != b'\n' && (self.only_lf || last != b'\r'));
        if is_unended {
            bytes.try_reserve_exact(1)?;
            bytes.push(b'\n');
        }
        let (mut lines, mut line_ends) = (line_ends::count(&bytes), [Some(0), None, None]);
        if memchr2(b'\r', 0, &bytes).is_some() {
            if !self.only_lf {
                line_ends = [None, Some(0), None];
                if !line_ends::unify_crlf(&mut bytes, lines, &mut self.spare, true)? {
                    line_ends = line_ends::unify(&mut bytes);
                    lines = line_ends::count(&bytes);
                }
            }
            if let Some(at) = memchr(0, &bytes) {
                let at = At::Line(first_line + line_ends::count(&bytes[..at]));
                fail!(at, "this is not text: it has a zero byte\n{SAVE_AS_TEXT}");
            }
        }
        let len = bytes.len();
        self.next_line += lines;
        line_ends[0] = line_ends[0].filter(|&first| first + u64::from(is_unended) < lines);
        let text = self.validated(bytes, first_line)?;
        let shrinkage = match line_ends {
            _ if text.len() != len => None,
            [_, None, _] => Some(0),
            [None, _, None] => Some(1),
            _ => None,
        };
        let line_ends = line_ends.map(|first| Some(first_line + first?));
        Ok(Block { text, first_line, lines, offset, shrinkage, line_ends })
    }

    /// Text whose encoding nothing states is UTF-8 or Windows-1252, but not both.
    fn validated(&mut self, bytes: Vec<u8>, first_line: u64) -> Result<String> {
        let is_ascii = self.witnesses[0].is_none() && bytes.is_ascii();
        let is_valid = is_ascii || simdutf8::basic::from_utf8(&bytes).is_ok();
        if !is_valid || !is_ascii && self.witnesses[0].is_none() {
            for (number, line) in (first_line..)
                .zip(bytes.split(|&byte| byte == b'\n'))
                .filter(|(_, line)| !line.is_ascii())
            {
                let is_valid = str::from_utf8(line).is_ok();
                let is_unassigned = |byte: &u8| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d);
                if !is_valid && (self.is_utf8 || line.iter().any(is_unassigned)) {
                    fail!(
                        At::Line(number),
                        "this is not valid UTF-8\nSave it as that, or name its {ENCODING}."
                    );
                }
                self.witnesses[usize::from(!is_valid)].get_or_insert(number);
            }
        }
        if let [Some(utf8), Some(other)] = self.witnesses {
            let utf8 = line(utf8);
            fail!(
                At::Line(other),
                "this is not UTF-8, but {utf8} is\nSave it all as UTF-8, or name its {ENCODING}."
            );
        } else if !is_valid {
            return Ok(WINDOWS_1252.decode_without_bom_handling(&bytes).0.into());
        }
        #[allow(unsafe_code)]
        // SAFETY: the bytes were just found to be UTF-8. A second check would go over all the input.
        Ok(unsafe { String::from_utf8_unchecked(bytes) })
    }
}
