//! Rows on their way out: buffered, and compressed or made a workbook if the file's name says so.

use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use entropool_draws::list::Layout;
use entropool_draws::write::Workbook;
use flate2::Compression;
use flate2::write::GzEncoder;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::draft::{Draft, Finished};
use crate::failure::Result;
use crate::names::Names;

const BUFFER: usize = 128 << 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    Gzip,
    Zstd,
    Workbook,
}

impl Kind {
    pub fn named(path: &Path) -> Self {
        match path
            .extension()
            .map(|extension| extension.to_string_lossy().to_ascii_lowercase())
            .as_deref()
        {
            Some("gz") => Self::Gzip,
            Some("zst") => Self::Zstd,
            Some("xlsx") => Self::Workbook,
            _ => Self::Text,
        }
    }
}

pub enum Target {
    Draft(Draft),
    Stream(Box<dyn Write>),
    /// Opening a named pipe waits for its reader, so that is left until there is a result.
    Unopened(PathBuf),
}

enum Coder {
    Text,
    Gzip(Box<GzEncoder<Vec<u8>>>),
    /// Each buffer becomes a frame of its own.
    Zstd,
    Workbook(Box<Workbook>),
}

pub struct Sink {
    target: Target,
    coder: Coder,
    buffer: Vec<u8>,
    line: String,
}

impl Target {
    fn write(&mut self, bytes: &[u8]) -> Result {
        match self {
            Self::Draft(draft) => Ok(draft.file.write_all(bytes)?),
            Self::Stream(stream) => Ok(stream.write_all(bytes).and_then(|()| stream.flush())?),
            Self::Unopened(_) => unreachable!("a sink's target is open"),
        }
    }
}

impl Sink {
    pub(super) fn new(target: Target, kind: Kind, layout: &Layout, added: usize) -> Result<Self> {
        let coder = match kind {
            Kind::Text => Coder::Text,
            Kind::Gzip => Coder::Gzip(GzEncoder::new(Vec::new(), Compression::default()).into()),
            Kind::Zstd => Coder::Zstd,
            Kind::Workbook => {
                Coder::Workbook(Names::default().worded(Workbook::new(layout, added))?.into())
            }
        };
        Ok(Self { target, coder, buffer: Vec::new(), line: String::new() })
    }

    pub fn is_file(&self) -> bool {
        matches!(self.target, Target::Draft(_))
    }

    /// A workbook takes only whole rows, one at a time.
    pub fn is_workbook(&self) -> bool {
        matches!(self.coder, Coder::Workbook(_))
    }

    /// One row with its line end.
    pub fn row(&mut self, row: &str) -> Result {
        match &mut self.coder {
            Coder::Workbook(workbook) => {
                Names::default().worded(workbook.push(row.strip_suffix('\n').unwrap_or(row)))
            }
            _ => self.text(row.as_bytes()),
        }
    }

    /// The row that `write` appends to an empty text, with its line end.
    pub fn row_by(&mut self, write: impl FnOnce(&mut String)) -> Result {
        let mut line = std::mem::take(&mut self.line);
        line.clear();
        write(&mut line);
        let written = self.row(&line);
        self.line = line;
        written
    }

    pub fn line(&mut self, value: impl Display) -> Result {
        self.row_by(|line| _ = writeln!(line, "{value}"))
    }

    /// Any number of whole lines, unless it is a workbook.
    pub fn text(&mut self, text: &[u8]) -> Result {
        if self.buffer.len() + text.len() > BUFFER {
            let mut buffer = std::mem::take(&mut self.buffer);
            self.pass_on(&buffer)?;
            buffer.clear();
            self.buffer = buffer;
        }
        match text.len() > BUFFER {
            true => self.pass_on(text),
            false => Ok(self.buffer.write_all(text)?),
        }
    }

    /// Plain text that comes in many small pieces, as all that the sink holds.
    pub(super) fn fill(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        let target: &mut dyn Write = match &mut self.target {
            Target::Draft(draft) => &mut draft.file,
            Target::Stream(stream) => stream,
            Target::Unopened(_) => unreachable!("a sink's target is open"),
        };
        let mut buffered = BufWriter::with_capacity(BUFFER, target);
        Ok(write(&mut buffered).and_then(|()| buffered.flush())?)
    }

    fn pass_on(&mut self, text: &[u8]) -> Result {
        match &mut self.coder {
            Coder::Text => self.target.write(text),
            Coder::Gzip(encoder) => {
                encoder.write_all(text)?;
                self.target.write(&std::mem::take(encoder.get_mut()))
            }
            Coder::Zstd => self.target.write(&compress_to_vec(text, CompressionLevel::Fastest)),
            Coder::Workbook(_) => Ok(()),
        }
    }

    pub fn finish(mut self) -> Result<Finished> {
        let buffer = std::mem::take(&mut self.buffer);
        self.pass_on(&buffer)?;
        match self.coder {
            Coder::Gzip(encoder) => self.target.write(&encoder.finish()?)?,
            Coder::Workbook(workbook) => {
                self.target.write(&Names::default().worded(workbook.finish())?)?
            }
            Coder::Text | Coder::Zstd => {}
        }
        let Target::Draft(draft) = self.target else { return Ok(Finished(None)) };
        draft.file.sync_all()?;
        Ok(Finished(Some(draft)))
    }
}
