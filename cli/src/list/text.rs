//! Bytes in any of the usual encodings, as chunks of whole lines of UTF-8 that end in LF.

use std::io::{self, Read, Seek, SeekFrom};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter, memrchr2};

use super::{MAX_RECORD, Name};
use crate::failure::{About, Result, fail};

const CHUNK: usize = 64 << 10;

const SAVE_AS_TEXT: &str = "Save it as CSV or as plain text, in UTF-8.";
const NOT_TEXT: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a workbook or another zip archive"),
    (b"\xd0\xcf\x11\xe0", "a workbook or another Office file"),
    (b"\x1f\x8b", "compressed with gzip"),
    (b"%PDF-", "a PDF file"),
    (b"{\\rtf", "rich text"),
    (b"\xff\xfe\0\0", "UTF-32"),
    (b"\0\0\xfe\xff", "UTF-32"),
];

pub struct Lines<'a> {
    pub text: &'a str,
    /// The number of the first, from 1, and how many they are.
    pub first: u64,
    pub count: u64,
    /// Each starts with a visible ASCII character, so none is blank.
    pub are_plain: bool,
}

pub struct Text<R> {
    input: R,
    name: Name,
    /// `buffer[start..end]` is still to come. It is UTF-8 already if there is a decoder.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    has_ended: bool,
    decoder: Option<Decoder>,
    converted: String,
    /// The encoding is known. Otherwise, the first line that was in each of the two guesses.
    is_utf8: bool,
    witnesses: [Option<u64>; 2],
    pub bytes_read: u64,
    pub lines_read: u64,
}

fn read_fully(input: &mut impl Read, buf: &mut [u8]) -> io::Result<usize> {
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

/// The line ends, whether a line starts with no visible ASCII, and whether there is a CR or a NUL.
fn survey(bytes: &[u8]) -> (u64, bool, bool) {
    let is_unclear = |byte: u8| (byte as i8) <= b' ' as i8;
    let mut found = (0, bytes.first().is_some_and(|&first| is_unclear(first)), false);
    // Byte-sized sums with no branch let the compiler use vectors.
    for (part, next) in bytes.chunks(240).zip(bytes.get(1..).unwrap_or_default().chunks(240)) {
        let (mut ends, mut unclear, mut odd) = (0_u8, false, false);
        for (&byte, &next) in part.iter().zip(next) {
            ends += u8::from(byte == b'\n');
            unclear |= (byte == b'\n') & is_unclear(next);
            odd |= (byte == b'\r') | (byte == 0);
        }
        found = (found.0 + u64::from(ends), found.1 | unclear, found.2 | odd);
    }
    let last = bytes.last().copied();
    (found.0 + u64::from(last == Some(b'\n')), found.1, found.2 || matches!(last, Some(b'\r' | 0)))
}

/// Turns CRLF and CR into LF, and returns the new length.
fn unify_line_ends(bytes: &mut [u8]) -> usize {
    let (mut from, mut to) = (0, 0);
    while from < bytes.len() {
        let len = memchr(b'\r', &bytes[from..]).unwrap_or(bytes.len() - from);
        bytes.copy_within(from..from + len, to);
        (from, to) = (from + len + 1, to + len);
        if from <= bytes.len() && bytes.get(from) != Some(&b'\n') {
            bytes[to] = b'\n';
            to += 1;
        }
    }
    to
}

impl<R: Read> Text<R> {
    pub fn new(mut input: R, name: Name, encoding: Option<&'static Encoding>) -> Result<Self> {
        let mut head = vec![0; CHUNK];
        let len = read_fully(&mut input, &mut head).about(&name)?;
        head.truncate(len);
        if let Some((_, kind)) = NOT_TEXT.iter().find(|(magic, _)| head.starts_with(magic)) {
            fail!("{}: this is {kind}, not a list that can be read. {SAVE_AS_TEXT}", name.at(1));
        }
        let marked = Encoding::for_bom(&head);
        let encoding =
            marked.map(|(encoding, _)| encoding).or(encoding).or_else(|| unmarked_utf16(&head));
        let decoder = encoding.filter(|&encoding| encoding != UTF_8);
        let mut text = Self {
            input,
            name,
            buffer: vec![0; 2 * CHUNK],
            start: 0,
            end: 0,
            has_ended: len < CHUNK,
            decoder: decoder.map(Encoding::new_decoder_without_bom_handling),
            converted: String::new(),
            is_utf8: encoding.is_some(),
            witnesses: [None; 2],
            bytes_read: len as u64,
            lines_read: 0,
        };
        text.append(&head[marked.map_or(0, |(_, mark)| mark)..])?;
        Ok(text)
    }

    fn make_room(&mut self, len: usize) {
        // One byte more, for a last line's missing end.
        self.buffer.resize(self.buffer.len().max(self.end + len + 1), 0);
    }

    fn append(&mut self, bytes: &[u8]) -> Result {
        self.make_room(3 * bytes.len() + 16);
        let room = &mut self.buffer[self.end..];
        let Some(decoder) = &mut self.decoder else {
            room[..bytes.len()].copy_from_slice(bytes);
            self.end += bytes.len();
            return Ok(());
        };
        let (outcome, _, written) =
            decoder.decode_to_utf8_without_replacement(bytes, room, self.has_ended);
        self.end += written;
        if outcome != DecoderResult::InputEmpty {
            let line =
                self.lines_read + 1 + memchr_iter(b'\n', &self.buffer[..self.end]).count() as u64;
            fail!(
                "{}: this is not valid {}. {SAVE_AS_TEXT}",
                self.name.at(line),
                decoder.encoding().name()
            );
        }
        Ok(())
    }

    fn read_more(&mut self) -> Result {
        self.make_room(CHUNK);
        let len =
            read_fully(&mut self.input, &mut self.buffer[self.end..][..CHUNK]).about(&self.name)?;
        (self.bytes_read, self.has_ended) = (self.bytes_read + len as u64, len < CHUNK);
        if self.decoder.is_none() {
            self.end += len;
            return Ok(());
        }
        let bytes = self.buffer[self.end..][..len].to_vec();
        self.append(&bytes)
    }

    /// How many bytes at the start of the buffer are whole lines. Zero only at the end.
    fn whole_lines(&mut self) -> Result<usize> {
        self.buffer.copy_within(self.start..self.end, 0);
        self.end -= std::mem::take(&mut self.start);
        let mut searched = 0;
        while !self.has_ended {
            // A CR at the very end may be half of a CRLF.
            let sure = self.end - usize::from(self.buffer[..self.end].ends_with(b"\r"));
            if let Some(last) = memrchr2(b'\n', b'\r', &self.buffer[searched..sure]) {
                return Ok(searched + last + 1);
            } else if sure > MAX_RECORD {
                return Err(self.name.too_long(self.lines_read + 1));
            }
            searched = sure;
            self.read_more()?;
        }
        if !matches!(self.buffer[..self.end].last(), None | Some(b'\n' | b'\r')) {
            self.buffer[self.end] = b'\n';
            self.end += 1;
        }
        Ok(self.end)
    }

    /// The next chunk, which is empty only at the end.
    pub fn next(&mut self) -> Result<Lines<'_>> {
        self.start = self.whole_lines()?;
        let (first, mut bytes) = (self.lines_read + 1, &mut self.buffer[..self.start]);
        let (mut count, mut is_unclear, is_odd) = survey(bytes);
        let line_at =
            |bytes: &[u8], at: usize| first + memchr_iter(b'\n', &bytes[..at]).count() as u64;
        if is_odd {
            let len = unify_line_ends(bytes);
            bytes = &mut bytes[..len];
            if let Some(at) = memchr(0, bytes) {
                fail!(
                    "{}: this is not text: it has a zero byte. {SAVE_AS_TEXT}",
                    self.name.at(line_at(bytes, at))
                );
            }
            (count, is_unclear, _) = survey(bytes);
        }
        self.lines_read += count;

        let (bytes, valid) = (&*bytes, simdutf8::basic::from_utf8(bytes));
        if valid.is_err() || !self.is_utf8 && self.witnesses[0].is_none() && !bytes.is_ascii() {
            for (number, line) in (first..)
                .zip(bytes.split(|&byte| byte == b'\n'))
                .filter(|(_, line)| !line.is_ascii())
            {
                let is_valid = str::from_utf8(line).is_ok();
                let is_unassigned = |byte: &u8| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d);
                if !is_valid && (self.is_utf8 || line.iter().any(is_unassigned)) {
                    fail!(
                        "{}: this is not valid UTF-8. Save it as that, or name its --encoding.",
                        self.name.at(number)
                    );
                }
                self.witnesses[usize::from(!is_valid)].get_or_insert(number);
            }
        }
        if let [Some(utf8), Some(other)] = self.witnesses {
            fail!(
                "{}: this is not UTF-8, but line {utf8} is. Save it all as UTF-8, or name its --encoding.",
                self.name.at(other)
            );
        }
        let text = valid.unwrap_or_else(|_| {
            self.converted = WINDOWS_1252.decode_without_bom_handling(bytes).0.into();
            &self.converted
        });
        Ok(Lines { text, first, count, are_plain: !is_unclear })
    }

    /// Where the next chunk starts in the input, if reading can begin there.
    pub fn offset(&self) -> Option<u64> {
        let is_known = self.decoder.is_none() && !self.has_ended;
        is_known.then(|| self.bytes_read - (self.end - self.start) as u64)
    }
}

impl<R: Seek> Text<R> {
    pub fn jump(&mut self, offset: u64, lines_read: u64) -> Result {
        self.input.seek(SeekFrom::Start(offset)).about(&self.name)?;
        (self.start, self.end, self.has_ended) = (0, 0, false);
        (self.bytes_read, self.lines_read) = (offset, lines_read);
        Ok(())
    }
}
