//! Bytes with a name: from memory, from a path or from a stream.

use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::{fmt, fs};

use super::spool::{Reader, Spill, Spool, Stream};
use crate::list::{Input, Rereadable, Source, packed, read_all, read_fully, workbook};
use crate::problem::{Origin, fail, problem};
use crate::{At, Problem, Result, Role};

type Progress = Box<dyn FnMut(u64) + Send>;
type Watcher = Arc<dyn Fn(Option<u64>) -> Progress + Send + Sync>;

#[derive(Clone)]
struct Bytes(Arc<dyn AsRef<[u8]> + Send + Sync>);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

impl Input for Bytes {
    fn open(&mut self, offset: u64, _: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        Ok(Box::new(&Self::as_ref(self)[offset as usize..]))
    }
}

#[derive(Clone)]
enum Content {
    Bytes(Bytes),
    Path(PathBuf),
    Stream(Arc<Mutex<Option<Reader>>>),
}

/// A list, a plan or any other input. A list may be text, a workbook, or either of those compressed.
///
/// Its name stands in messages, and one such as `people.csv` tells the format. A clone shares its bytes.
#[derive(Clone)]
pub struct File {
    name: String,
    content: Content,
    spill: Option<Spill>,
    watcher: Option<Watcher>,
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("File").field(&self.name).finish()
    }
}

/// A file that can be read again, and how it was when it was opened.
struct Plain(fs::File, fs::Metadata);

impl Input for Plain {
    fn open(&mut self, offset: u64, _: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        self.0.seek(SeekFrom::Start(offset))?;
        Ok(Box::new(&self.0))
    }

    fn has_changed(&self) -> bool {
        fn version(of: &fs::Metadata) -> impl PartialEq + use<> {
            // Unlike the time of modification, this one cannot be set back.
            #[cfg(unix)]
            let changed = (
                std::os::unix::fs::MetadataExt::ctime(of),
                std::os::unix::fs::MetadataExt::ctime_nsec(of),
            );
            #[cfg(not(unix))]
            let changed = ();
            (of.len(), of.modified().ok(), changed)
        }
        !self.0.metadata().is_ok_and(|now| version(&now) == version(&self.1))
    }
}

struct Watched(Box<dyn Input>, Watcher, Option<u64>);

struct Told<'a>(Box<dyn Read + Send + 'a>, Progress, u64);

impl Input for Watched {
    fn open(&mut self, offset: u64, is_last: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        Ok(Box::new(Told(self.0.open(offset, is_last)?, (self.1)(self.2), offset)))
    }

    fn has_changed(&self) -> bool {
        self.0.has_changed()
    }
}

impl Read for Told<'_> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let Self(reader, progress, done) = self;
        let len = reader.read(buf)?;
        *done += len as u64;
        progress(*done);
        Ok(len)
    }
}

/// The first bytes, and a reader of all of them.
fn peeked(mut input: Reader) -> io::Result<(Vec<u8>, Reader)> {
    let mut start = vec![0; 4];
    let len = read_fully(&mut input, &mut start)?;
    start.truncate(len);
    let rest = if len < 4 { Box::new(io::empty()) } else { input };
    Ok((start.clone(), Box::new(Cursor::new(start).chain(rest))))
}

/// A file that has been opened as part of a list.
pub(super) struct Part {
    pub source: Source,
    /// A second pass needs a copy of it.
    pub is_stream: bool,
    pub is_packed: bool,
}

/// The same bytes again, and how many there are.
type Again = (Box<dyn Input>, u64);

impl File {
    fn new(name: String, content: Content) -> Self {
        Self { name, content, spill: None, watcher: None }
    }

    /// From text or bytes, which are not copied.
    pub fn from_bytes(
        name: impl Into<String>,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name.into(), Content::Bytes(Bytes(Arc::new(bytes))))
    }

    /// From a path, which each job opens anew. A file that changes during the job fails it.
    pub fn from_path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self::new(path.to_string_lossy().into(), Content::Path(path))
    }

    /// From a stream, which one job can read.
    ///
    /// Most jobs read a list twice, so they keep a copy: in memory, up to 1 GiB, or where it can
    /// [spill](Self::spill_to).
    pub fn from_reader(name: impl Into<String>, reader: impl Read + Send + 'static) -> Self {
        Self::new(name.into(), Content::Stream(Arc::new(Mutex::new(Some(Box::new(reader))))))
    }

    /// Lets the copy of a long stream go to a temporary file, such as one from `tempfile::tempfile`.
    #[must_use]
    pub fn spill_to(self, temporary: fn() -> io::Result<fs::File>) -> Self {
        Self { spill: Some(temporary), ..self }
    }

    /// Calls `begin` at each reading of a list, with its length in bytes if that is known. What that
    /// returns is told how far the reading has come, and is dropped at its end.
    #[must_use]
    pub fn watch<Tell: FnMut(u64) + Send + 'static>(
        self,
        begin: impl Fn(Option<u64>) -> Tell + Send + Sync + 'static,
    ) -> Self {
        Self { watcher: Some(Arc::new(move |len| Box::new(begin(len)))), ..self }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Does `work` on it, and says of a problem that it is in this file.
    pub(crate) fn as_role<T>(
        &self,
        role: Role,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        work(self).map_err(|problem| problem.within(&Origin::of_file(role, &self.name)))
    }

    fn open(&self) -> Result<(Reader, Option<Again>)> {
        match &self.content {
            Content::Bytes(bytes) => {
                let again = (Box::new(bytes.clone()) as _, bytes.as_ref().len() as u64);
                Ok((Box::new(Cursor::new(bytes.clone())), Some(again)))
            }
            Content::Path(path) => {
                let file = fs::File::open(path)?;
                // Files of the kernel's own claim to be empty, and differ on each reading.
                let found = file.metadata().ok().filter(|found| found.is_file() && found.len() > 0);
                let again = found.zip(file.try_clone().ok());
                let again = again.map(|(found, own)| (found.len(), Box::new(Plain(own, found))));
                Ok((Box::new(file), again.map(|(len, plain)| (plain as _, len))))
            }
            Content::Stream(stream) => match stream.lock().ok().and_then(|mut own| own.take()) {
                Some(reader) => Ok((reader, None)),
                None => fail!(Unreadable, At::List, "this stream has been read already"),
            },
        }
    }

    /// A reader of what it holds, with the first bytes of that.
    pub(super) fn unpacked(&self) -> Result<(Vec<u8>, Reader, Option<Again>, bool)> {
        let (reader, again) = self.open()?;
        match peeked(reader)? {
            (start, reader) if packed::is_packed(&start) => {
                let (start, reader) = peeked(Box::new(packed::unpacked(reader)?))?;
                Ok((start, reader, None, true))
            }
            (start, reader) => Ok((start, reader, again, false)),
        }
    }

    /// `of_workbook` reads it if it is one.
    pub(super) fn part(&self, of_workbook: impl FnOnce(Reader) -> Result<Source>) -> Result<Part> {
        let (start, reader, again, is_packed) = self.unpacked()?;
        if workbook::is_workbook(&start) {
            return Ok(Part { source: of_workbook(reader)?, is_stream: false, is_packed });
        }
        let (is_stream, len) = (again.is_none(), again.as_ref().map(|again| again.1));
        let mut input =
            again.map_or_else(|| Box::new(Stream::new(reader, self.spill)) as _, |a| a.0);
        if let Some(watcher) = &self.watcher {
            input = Box::new(Watched(input, watcher.clone(), len));
        }
        Ok(Part { source: Source::text(input), is_stream, is_packed })
    }

    /// Exclusions, quotas or receipts. No option chooses the sheet of these.
    pub(crate) fn side_source(&self) -> Result<Source> {
        let of_workbook = |reader| {
            workbook::as_csv(&read_all(reader)?, None).map_err(|problem| match problem.kind {
                crate::Kind::UnclearSheet => {
                    let remedy = "Save the one that you mean as CSV, and give that file.";
                    problem!(UnclearSheet, At::List, "{}\n{remedy}", problem.cause).into_misuse()
                }
                _ => problem,
            })
        };
        self.part(of_workbook).map(|part| part.source)
    }

    /// A file that may be too large to hold, such as a result. Only a stream is copied.
    pub(crate) fn rereadable(&self, most: u64) -> Result<Box<dyn Rereadable>> {
        let mut bytes: Box<dyn Rereadable> = match (&self.content, self.open()?) {
            (Content::Bytes(bytes), _) => Box::new(Cursor::new(bytes.clone())),
            (Content::Path(path), (_, Some(_))) => Box::new(fs::File::open(path)?),
            (_, (reader, _)) => {
                let mut copy = Spool::new(self.spill, 16 << 20);
                io::copy(&mut reader.take(most + 1), &mut copy)?;
                copy.rewound()?
            }
        };
        if bytes.seek(SeekFrom::End(0))? > most {
            fail!(TooLarge, At::List, "this file is too large: the limit is {} MiB", most >> 20);
        }
        bytes.rewind().map(|()| bytes).map_err(Problem::from)
    }

    /// All of a small file, such as a plan.
    pub(crate) fn read(&self, most: u64) -> Result<Vec<u8>> {
        read_all(self.rereadable(most)?)
    }
}
