//! Rows on their way out: buffered, and compressed or made a workbook.

use std::fmt::{Display, Write as _};
use std::io::Write;
use std::sync::mpsc;

use flate2::Compression;
use flate2::write::GzEncoder;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::xlsx::Workbook;
use crate::list::{Layout, Store};
use crate::{Problem, Result};

const BUFFER: usize = 128 << 10;
/// How many records are gathered for one write.
const GATHERED: usize = 4096;

/// How rows are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// As the list has them, in UTF-8 and with LF.
    #[default]
    Text,
    /// That text, compressed with gzip.
    Gzip,
    /// That text, compressed with zstd.
    Zstd,
    /// An `.xlsx` file, in which text stays text.
    Workbook,
}

impl OutputFormat {
    /// The one that a file's name asks for, by ending in `.gz`, `.zst` or `.xlsx`.
    pub fn of_name(name: impl AsRef<std::path::Path>) -> Self {
        match name.as_ref().extension().map(|found| found.to_ascii_lowercase()) {
            Some(found) if found == "gz" => Self::Gzip,
            Some(found) if found == "zst" => Self::Zstd,
            Some(found) if found == "xlsx" => Self::Workbook,
            _ => Self::Text,
        }
    }
}

enum Coder {
    Text,
    Gzip(Box<GzEncoder<Vec<u8>>>),
    /// Each buffer becomes a frame of its own.
    Zstd,
    Workbook(Box<Workbook>),
}

/// Writes lines in an [`OutputFormat`]. They are whole only once it is [finished](Self::finish).
pub struct Writer<'a> {
    to: &'a mut dyn Write,
    coder: Coder,
    buffer: Vec<u8>,
    line: String,
}

impl<'a> Writer<'a> {
    /// For lines that are one cell each.
    pub fn new(to: &'a mut dyn Write, format: OutputFormat) -> Result<Self> {
        Self::of_rows(to, format, &Layout::default(), 0)
    }

    /// For rows that are written as those of a list, with so many `added` cells.
    pub(crate) fn of_rows(
        to: &'a mut dyn Write,
        format: OutputFormat,
        layout: &Layout,
        added: usize,
    ) -> Result<Self> {
        let coder = match format {
            OutputFormat::Text => Coder::Text,
            OutputFormat::Gzip => {
                Coder::Gzip(GzEncoder::new(Vec::new(), Compression::default()).into())
            }
            OutputFormat::Zstd => Coder::Zstd,
            OutputFormat::Workbook => Coder::Workbook(Workbook::new(layout, added)?.into()),
        };
        Ok(Self { to, coder, buffer: Vec::new(), line: String::new() })
    }

    /// Writes a value and a line end.
    pub fn line(&mut self, value: impl Display) -> Result {
        self.row_by(|line| _ = writeln!(line, "{value}"))
    }

    /// The row that `write` appends to an empty text, with its line end.
    pub(crate) fn row_by(&mut self, write: impl FnOnce(&mut String)) -> Result {
        let mut line = std::mem::take(&mut self.line);
        line.clear();
        write(&mut line);
        let written = match &mut self.coder {
            Coder::Workbook(workbook) => workbook.push(line.strip_suffix('\n').unwrap_or(&line)),
            _ => self.text(line.as_bytes()),
        };
        self.line = line;
        written
    }

    /// All these records as they are, unless it is a workbook.
    ///
    /// Gathering waits for memory, so a second thread does every other batch of a long list.
    pub(crate) fn unchanged(&mut self, records: &Store) -> Result {
        let gather = |spans: &[u64], mut text: Vec<u8>| {
            text.clear();
            records.copy_lines(spans, &mut text).map(|()| text)
        };
        std::thread::scope(|scope| {
            let ((send, gathered), (give_back, spare)) = (mpsc::sync_channel(4), mpsc::channel());
            let mut odd = records.spans.chunks(GATHERED).skip(1).step_by(2);
            let help = move || {
                odd.try_for_each(|spans| {
                    send.send(gather(spans, spare.try_recv().unwrap_or_default())).ok()
                })
            };
            let has_help = records.spans.len() > 32 * GATHERED
                && std::thread::Builder::new().spawn_scoped(scope, help).is_ok();
            let mut own = Vec::new();
            for (number, spans) in records.spans.chunks(GATHERED).enumerate() {
                if has_help
                    && number % 2 == 1
                    && let Ok(text) = gathered.recv()
                {
                    let text = text?;
                    self.text(&text)?;
                    _ = give_back.send(text);
                } else {
                    own = gather(spans, own)?;
                    self.text(&own)?;
                }
            }
            Ok(())
        })
    }

    fn text(&mut self, text: &[u8]) -> Result {
        if self.buffer.len() + text.len() > BUFFER {
            let mut buffer = std::mem::take(&mut self.buffer);
            self.pass_on(&buffer)?;
            buffer.clear();
            self.buffer = buffer;
        }
        if text.len() > BUFFER {
            return self.pass_on(text);
        }
        self.buffer.extend_from_slice(text);
        Ok(())
    }

    fn pass_on(&mut self, text: &[u8]) -> Result {
        match &mut self.coder {
            Coder::Text => self.to.write_all(text),
            Coder::Gzip(encoder) => encoder
                .write_all(text)
                .and_then(|()| self.to.write_all(&std::mem::take(encoder.get_mut()))),
            Coder::Zstd => self.to.write_all(&compress_to_vec(text, CompressionLevel::Fastest)),
            Coder::Workbook(_) => Ok(()),
        }
        .and_then(|()| self.to.flush())
        .map_err(Problem::of_writing)
    }

    /// Writes what is left.
    pub fn finish(mut self) -> Result {
        let buffer = std::mem::take(&mut self.buffer);
        self.pass_on(&buffer)?;
        let rest = match self.coder {
            Coder::Gzip(encoder) => encoder.finish().map_err(Problem::of_writing)?,
            Coder::Workbook(workbook) => workbook.finish()?,
            Coder::Text | Coder::Zstd => Vec::new(),
        };
        self.to.write_all(&rest).and_then(|()| self.to.flush()).map_err(Problem::of_writing)
    }
}
