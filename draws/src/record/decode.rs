//! The text of a document as a stream, whatever byte-order mark a Windows shell gave it.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_8};

const BUFFER: usize = 64 << 10;

pub(super) struct Decoded<'a> {
    bytes: BufReader<&'a mut dyn Read>,
    decoder: Decoder,
    has_ended: bool,
}

/// Gives UTF-8, and fails at bytes that are no text.
pub(super) fn decoded(bytes: &mut dyn Read) -> BufReader<Decoded<'_>> {
    let bytes = BufReader::with_capacity(BUFFER, bytes);
    // The decoder needs room for a whole character, which this buffer always gives it.
    BufReader::with_capacity(
        BUFFER,
        Decoded { bytes, decoder: UTF_8.new_decoder(), has_ended: false },
    )
}

impl Read for Decoded<'_> {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        while !self.has_ended {
            let bytes = self.bytes.fill_buf()?;
            self.has_ended = bytes.is_empty();
            let (result, read, written) =
                self.decoder.decode_to_utf8_without_replacement(bytes, text, self.has_ended);
            self.bytes.consume(read);
            if let DecoderResult::Malformed(..) = result {
                self.has_ended = true;
                let encoding = self.decoder.encoding().name();
                return Err(io::Error::other(format!("this is not valid {encoding}")));
            } else if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}
