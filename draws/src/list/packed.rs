//! gzip and zstd, known by their first bytes.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

/// A file may expand to this much, and beyond it to `MAX_RATIO` times its own size.
pub const ALWAYS_ALLOWED: u64 = 64 << 20;
pub const MAX_RATIO: u64 = 200;

fn is_gzip(start: &[u8]) -> bool {
    start.starts_with(b"\x1f\x8b")
}

pub fn is_packed(start: &[u8]) -> bool {
    is_gzip(start)
        || matches!(start, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

pub(super) fn check_expansion(packed: u64, unpacked: u64) -> io::Result<()> {
    if unpacked > ALWAYS_ALLOWED.max(packed.saturating_mul(MAX_RATIO)) {
        return Err(io::Error::other(format!(
            "this file expands past the limit, which is {} MiB or else {MAX_RATIO} times its size. \
             If it is a real list, save it as plain text first.",
            ALWAYS_ALLOWED >> 20
        )));
    }
    Ok(())
}

struct Counting<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counting<R> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        self.0.read(buf).inspect(|&len| _ = self.1.fetch_add(len as u64, Ordering::Relaxed))
    }
}

/// Any number of members, each checked against its checksum. Tapes and `tar` pad them with zeros.
struct Gzip<R>(Option<GzDecoder<R>>);

/// Skips zero bytes, and says whether anything follows them.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let len = member.read(buf)?;
            if len > 0 || buf.is_empty() || !skip_padding(member.get_mut())? {
                return Ok(len);
            }
            self.0 = self.0.take().map(|ended| GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    }
}

/// Any number of frames, each checked against its checksum.
struct Zstd<R> {
    input: R,
    frame: FrameDecoder,
    is_in_frame: bool,
}

impl<R: BufRead> Zstd<R> {
    fn begin_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.input) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                if io::copy(&mut self.input.by_ref().take(length.into()), &mut io::sink())?
                    < length.into()
                {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(FrameDecoderError::WindowSizeTooBig { requested, max }) => {
                let message = format!(
                    "this file was compressed with a window of {} MiB, and the limit is {} MiB. \
                     Unpack it first, with zstd -d --long=31.",
                    requested.div_ceil(1 << 20),
                    max >> 20
                );
                return Err(io::Error::new(io::ErrorKind::Unsupported, message));
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }
}

impl<R: BufRead> Read for Zstd<R> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.input.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.begin_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buf);
            } else if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.frame.decode_blocks(&mut self.input, one_block).map_err(io::Error::other)?;
            } else if self
                .frame
                .get_checksum_from_data()
                .is_some_and(|sum| Some(sum) != self.frame.get_calculated_checksum())
            {
                return Err(io::Error::other("its checksum differs"));
            } else {
                self.is_in_frame = false;
            }
        }
    }
}

struct Unpacked<'a> {
    decoder: Box<dyn Read + Send + 'a>,
    packed: Arc<AtomicU64>,
    unpacked: u64,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let len = self.decoder.read(buf).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted | io::ErrorKind::Unsupported => error,
            _ => io::Error::other(format!("the compressed data is cut short or damaged ({error})")),
        })?;
        self.unpacked += len as u64;
        check_expansion(self.packed.load(Ordering::Relaxed), self.unpacked).map(|()| len)
    }
}

/// What an input holds that [`is_packed`].
pub fn unpacked<'a>(input: impl Read + Send + 'a) -> io::Result<impl Read + Send + 'a> {
    let packed = Arc::new(AtomicU64::new(0));
    let mut input = BufReader::with_capacity(64 << 10, Counting(input, packed.clone()));
    let decoder: Box<dyn Read + Send> = match is_gzip(input.fill_buf()?) {
        true => Box::new(Gzip(Some(GzDecoder::new(input)))),
        false => Box::new(Zstd { input, frame: FrameDecoder::new(), is_in_frame: false }),
    };
    Ok(Unpacked { decoder, packed, unpacked: 0 })
}
