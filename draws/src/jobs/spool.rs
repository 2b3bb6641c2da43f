//! A copy of a stream, for reading it again.

use std::fs;
use std::io::{self, Cursor, Read, SeekFrom, Write};

use crate::list::{Input, Rereadable};

/// The most of a stream that is kept in memory, if it can go nowhere else.
const MOST_IN_MEMORY: usize = 1 << 30;

pub(super) type Reader = Box<dyn Read + Send>;
pub(super) type Spill = fn() -> io::Result<fs::File>;

/// In memory until it is `long`, and then in a file if there is a way to `spill`.
pub(super) struct Spool {
    memory: Cursor<Vec<u8>>,
    file: Option<fs::File>,
    spill: Option<Spill>,
    long: usize,
}

impl Spool {
    pub fn new(spill: Option<Spill>, long: usize) -> Self {
        Self { memory: Cursor::default(), file: None, spill, long }
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        let len = self.memory.get_ref().len() + bytes.len();
        if let Some(spill) = self.spill.filter(|_| self.file.is_none() && len > self.long) {
            self.file.insert(spill()?).write_all(std::mem::take(&mut self.memory).get_ref())?;
        }
        match &mut self.file {
            Some(file) => file.write_all(bytes),
            None if len > MOST_IN_MEMORY => Err(io::Error::other("it has more than 1 GiB")),
            None => {
                self.memory.get_mut().try_reserve(bytes.len())?;
                self.memory.write_all(bytes)
            }
        }
    }

    fn bytes(&mut self) -> &mut dyn Rereadable {
        match &mut self.file {
            Some(file) => file,
            None => &mut self.memory,
        }
    }

    pub fn rewound(mut self) -> io::Result<Box<dyn Rereadable>> {
        self.bytes().rewind()?;
        Ok(self.file.map_or_else(|| Box::new(self.memory) as _, |file| Box::new(file) as _))
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes).map(|()| bytes.len()).map_err(|error| {
            io::Error::other(match self.spill {
                Some(_) => format!(
                    "cannot keep a copy in {} for the second pass: {error}. Set TMPDIR to a folder with room for all of it.",
                    std::env::temp_dir().display()
                ),
                None => format!("cannot keep a copy in memory for the second pass: {error}"),
            })
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A pipe or a compressed file, with a copy of what has been read.
pub(super) struct Stream {
    /// `None` once it has ended, since a terminal would ask again.
    rest: Option<Reader>,
    copy: Spool,
    copied: u64,
}

impl Stream {
    pub fn new(reader: Reader, spill: Option<Spill>) -> Self {
        Self { rest: Some(reader), copy: Spool::new(spill, 1 << 20), copied: 0 }
    }
}

struct Replay<'a> {
    stream: &'a mut Stream,
    offset: u64,
    is_last: bool,
}

impl Read for Replay<'_> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let Stream { rest, copy, copied } = &mut *self.stream;
        if self.offset < *copied {
            return copy.bytes().read(buf).inspect(|&len| self.offset += len as u64);
        }
        let len = rest.as_mut().map_or(Ok(0), |rest| rest.read(buf))?;
        if len == 0 {
            *rest = None;
        } else if !self.is_last {
            copy.write_all(&buf[..len])?;
            (*copied, self.offset) = (*copied + len as u64, self.offset + len as u64);
        }
        Ok(len)
    }
}

impl Input for Stream {
    fn open(&mut self, offset: u64, is_last: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        self.copy.bytes().seek(SeekFrom::Start(offset))?;
        Ok(Box::new(Replay { stream: self, offset, is_last }))
    }
}
