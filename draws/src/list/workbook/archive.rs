//! The parts of a workbook: finding one by its name, and reading it as UTF-8.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Cursor, Read, Take};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE};
use zip::ZipArchive;

use super::damaged;
use crate::list::packed::check_expansion;
use crate::problem::fail;
use crate::{At, Result};

/// The most that the parts of a workbook may hold together.
const MAX_UNPACKED: u64 = 1 << 30;

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    by_plain_name: HashMap<Vec<u8>, usize>,
}

/// Equal for all spellings of a part's name: in any case, with either slash, `..` or `%20`.
fn plain_name(name: &[u8]) -> Vec<u8> {
    let (mut unescaped, mut rest) = (Vec::new(), name);
    while let [first, after @ ..] = rest {
        let mut byte = [*first];
        let is_escape = *first == b'%'
            && after.get(..2).is_some_and(|code| hex::decode_to_slice(code, &mut byte).is_ok());
        unescaped.push(byte[0].to_ascii_lowercase());
        rest = if is_escape { &after[2..] } else { after };
    }
    let mut steps = Vec::new();
    for step in unescaped.split(|byte| b"/\\".contains(byte)) {
        match step {
            b"" | b"." => {}
            b".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join(&b'/')
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let (mut claimed, mut by_plain_name) = (0_u64, HashMap::new());
        by_plain_name.try_reserve(zip.len())?;
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(damaged)?;
            claimed = claimed.saturating_add(file.size());
            by_plain_name.entry(plain_name(file.name_raw())).or_insert(index);
        }
        check_expansion(bytes.len() as u64, claimed)?;
        if claimed > MAX_UNPACKED {
            fail!(
                TooLarge,
                At::List,
                "this workbook expands past the limit of 1 GiB\nSave the sheet as CSV."
            );
        }
        Ok(Self { zip, by_plain_name })
    }

    /// The index of a part.
    pub fn find(&self, name: &str) -> Option<usize> {
        let spelt_otherwise = || self.by_plain_name.get(&plain_name(name.as_bytes())).copied();
        self.zip.index_for_name(name).or_else(spelt_otherwise)
    }

    pub fn packed_size(&mut self, index: usize) -> Result<u64> {
        Ok(self.zip.by_index_raw(index).map_err(damaged)?.compressed_size())
    }

    pub fn text(&mut self, index: usize) -> Result<impl Read> {
        let file = self.zip.by_index(index).map_err(damaged)?;
        let too_much = file.size() + 1;
        let mut bytes = BufReader::new(file.take(too_much));
        let utf16 = match bytes.fill_buf().map_err(damaged)? {
            [0xff, 0xfe, ..] | [b'<', 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, b'<', ..] => Some(UTF_16BE),
            _ => None,
        };
        Ok(Part { bytes, utf16: utf16.map(|encoding| encoding.new_decoder_with_bom_removal()) })
    }
}

/// No part is read past the size that it claims.
struct Part<R> {
    bytes: BufReader<Take<R>>,
    utf16: Option<Decoder>,
}

impl<R: Read> Read for Part<R> {
    /// `buf` must have room for a character.
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        if self.bytes.get_ref().limit() == 0 {
            return Err(io::Error::other("a part of it is larger than it may be"));
        }
        let Some(decoder) = &mut self.utf16 else { return self.bytes.read(buf) };
        loop {
            let bytes = self.bytes.fill_buf()?;
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, buf, false);
            self.bytes.consume(read);
            if let DecoderResult::Malformed(..) = result {
                return Err(io::Error::other("a part of it is not valid UTF-16"));
            } else if written > 0 || read == 0 {
                return Ok(written);
            }
        }
    }
}
