//! Files and pipes as the inputs of a list.

use std::fs::{File, Metadata};
use std::io::{self, Cursor, IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::Path;

use entropool_draws::list::{Input, Source, packed, read_all, read_fully, workbook};
use entropool_draws::record::Rereadable;
use tempfile::SpooledTempFile;

use crate::failure::{About, Result, fail, misuse, note};
use crate::names::{Names, is_stdin, name_of};
use crate::progress::Progress;

/// A pipe's copy moves from memory to a file once it is this long.
const SPOOL_IN_MEMORY: usize = 1 << 20;

type Reader = Box<dyn Read + Send>;

struct WithProgress<R> {
    input: R,
    progress: Progress,
    done: u64,
}

impl<R: Read> WithProgress<R> {
    fn new(input: R, done: u64, total: Option<u64>) -> Self {
        Self { input, progress: Progress::reading(total), done }
    }
}

impl<R: Read> Read for WithProgress<R> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let len = self.input.read(buf)?;
        self.done += len as u64;
        self.progress.reach(self.done);
        Ok(len)
    }
}

/// A file that can be read again, and how it was when it was opened.
struct Plain(File, Metadata);

impl Input for Plain {
    fn open(&mut self, offset: u64, _: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        self.0.seek(SeekFrom::Start(offset))?;
        Ok(Box::new(WithProgress::new(&self.0, offset, Some(self.1.len()))))
    }

    fn has_changed(&self) -> bool {
        fn version(of: &Metadata) -> impl PartialEq + use<> {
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

/// A pipe or a compressed file, with a copy of what has been read.
struct Stream {
    /// `None` once it has ended, since a terminal would ask again.
    rest: Option<Reader>,
    copy: SpooledTempFile,
    copied: u64,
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
            return copy.read(buf).inspect(|&len| self.offset += len as u64);
        }
        let len = rest.as_mut().map_or(Ok(0), |rest| rest.read(buf))?;
        if len == 0 {
            *rest = None;
        } else if !self.is_last {
            copy.write_all(&buf[..len]).map_err(|error| {
                let folder = std::env::temp_dir();
                let remedy = "Set TMPDIR to a folder with room for all of it.";
                io::Error::other(format!(
                    "cannot keep a copy in {} for the second pass: {error}. {remedy}",
                    folder.display()
                ))
            })?;
            (*copied, self.offset) = (*copied + len as u64, self.offset + len as u64);
        }
        Ok(len)
    }
}

impl Input for Stream {
    fn open(&mut self, offset: u64, is_last: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        self.copy.seek(SeekFrom::Start(offset))?;
        Ok(Box::new(WithProgress::new(Replay { stream: self, offset, is_last }, offset, None)))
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

pub struct Opened {
    pub source: Source,
    /// A second pass needs a copy of it.
    pub is_stream: bool,
    pub is_packed: bool,
}

/// A file of a list whose `sheet` can be chosen.
pub fn open(path: &Path, sheet: Option<&str>) -> Result<Opened> {
    open_with(path, sheet, |workbook| Source::of_bytes(workbook, sheet))
}

/// Quotas or receipts.
pub fn open_side_file(path: &Path) -> Result<Source> {
    Ok(open_with(path, None, Source::of_side_file)?.source)
}

/// The list of a plan.
pub fn open_published(path: &Path) -> Result<Source> {
    Ok(open_with(path, None, Source::of_published)?.source)
}

fn open_with(
    path: &Path,
    sheet: Option<&str>,
    read_workbook: impl FnOnce(Vec<u8>) -> entropool_draws::Result<Source>,
) -> Result<Opened> {
    let (name, names) = (name_of(path), Names::of(path));
    if is_stdin(path) && io::stdin().is_terminal() {
        note("Type the list, a record on each line, and end it with Ctrl-D. Or name a file.");
    }
    let file = (!is_stdin(path)).then(|| File::open(path)).transpose().about(&name)?;
    let reader: Reader = match &file {
        Some(file) => Box::new(file.try_clone().about(&name)?),
        None => Box::new(io::stdin()),
    };
    let (mut start, mut reader) = peeked(reader).about(&name)?;
    let is_packed = packed::is_packed(&start);
    if is_packed {
        (start, reader) = packed::unpacked(reader)
            .and_then(|unpacked| peeked(Box::new(unpacked)))
            .about(&name)?;
    }
    // Files of the kernel's own claim to be empty, and differ on each reading.
    let is_plain = |found: &Metadata| found.is_file() && found.len() > 0 && !is_packed;
    let (source, is_stream) = match file.and_then(|file| {
        Some(Plain(file.try_clone().ok()?, file.metadata().ok().filter(is_plain)?))
    }) {
        _ if workbook::is_workbook(&start) => (read_all(reader).and_then(read_workbook), false),
        Some(plain) => (Source::text(plain, sheet), false),
        None => (
            Source::text(
                Stream {
                    rest: Some(reader),
                    copy: SpooledTempFile::new(SPOOL_IN_MEMORY),
                    copied: 0,
                },
                sheet,
            ),
            true,
        ),
    };
    Ok(Opened { source: names.worded(source)?, is_stream, is_packed })
}

fn check_size(path: &Path, len: u64, max_bytes: u64) -> Result {
    if len > max_bytes {
        fail!("{}: this file is too large: the limit is {} MiB", name_of(path), max_bytes >> 20);
    }
    Ok(())
}

/// Copies all of a file or a pipe.
fn copy(path: &Path, max_bytes: u64, to: &mut impl Write) -> Result {
    let name = name_of(path);
    let input: Reader = if is_stdin(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).about(&name)?;
        check_size(path, file.metadata().map_or(0, |found| found.len()), max_bytes)?;
        Box::new(file)
    };
    check_size(path, io::copy(&mut input.take(max_bytes + 1), to).about(&name)?, max_bytes)
}

/// All of a small file, such as a plan.
pub fn read(path: &Path, max_bytes: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    copy(path, max_bytes, &mut bytes).map(|()| bytes)
}

/// A file that may be too large to hold, such as a result. Only a pipe is copied.
pub fn rereadable(path: &Path, max_bytes: u64) -> Result<Box<dyn Rereadable>> {
    let is_plain = |found: &Metadata| found.is_file() && found.len() > 0 && !is_stdin(path);
    if let Some(found) = path.metadata().ok().filter(is_plain) {
        check_size(path, found.len(), max_bytes)?;
        return Ok(Box::new(File::open(path).about(name_of(path))?));
    }
    let mut kept = SpooledTempFile::new(16 * SPOOL_IN_MEMORY);
    copy(path, max_bytes, &mut kept)?;
    kept.rewind().about(name_of(path))?;
    Ok(Box::new(kept))
}

/// Returns whether one of the paths is standard input.
pub fn check_one_stdin<P: AsRef<Path>>(paths: impl IntoIterator<Item = P>) -> Result<bool> {
    match paths.into_iter().filter(|path| is_stdin(path.as_ref())).count() {
        2.. => misuse!("only one of the files can be on standard input"),
        count => Ok(count == 1),
    }
}
