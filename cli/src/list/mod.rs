//! A list as people save it: bytes become text, text becomes records, and it is read once or twice.

mod dialect;
pub mod exclude;
mod records;
mod store;
pub mod table;
#[cfg(test)]
mod tests;
mod text;
pub mod weights;

use std::fmt;
use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Read, Seek, Write};
use std::path::Path;

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

use crate::args::Reading;
use crate::failure::{About, Failure, Result, fail, harmless, note, quoted};
use crate::output::{self, Out};
use crate::progress::Progress;
pub use records::Chunk;
use records::{Bookmark, Records};
pub use store::Store;

const MAX_RECORD: usize = 16 << 20;
/// Past this many, every other one goes, so memory does not grow with the file.
const MAX_BOOKMARKS: usize = 1 << 15;

/// What messages call an input.
#[derive(Clone)]
pub struct Name(String);

impl Name {
    pub fn of(path: &Path) -> Self {
        Self(if is_stdin(path) {
            "standard input".into()
        } else {
            harmless(&path.to_string_lossy())
        })
    }

    pub fn at(&self, line: u64) -> String {
        format!("{self}: line {line}")
    }

    fn too_long(&self, line: u64) -> Failure {
        Failure::Failed(format!(
            "{}: this record is above 16 MiB. Check that the file is a list with line ends.",
            self.at(line)
        ))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Also marks that show as nothing: a zero-width space, a stray BOM, and the end-of-file of DOS.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

pub fn trimmed(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Equal for texts that differ only in case, in outer spaces or in how their accents are stored.
pub fn folded(text: &str) -> String {
    match trimmed(text) {
        text if text.is_ascii() => text.to_ascii_lowercase(),
        text => text.nfd().default_case_fold().nfd().collect(),
    }
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub text: &'a str,
    /// Among the records, from 0.
    pub index: u64,
    pub line: u64,
}

#[derive(Clone, Copy)]
pub struct Table {
    pub delimiter: u8,
    pub width: usize,
    /// The line of a record that may be a row of units or more of the header.
    second_header: Option<u64>,
}

#[derive(Clone, Default)]
pub struct Layout {
    pub table: Option<Table>,
    pub header: Option<String>,
    wants_header: bool,
}

impl Layout {
    /// Equal for records that people would call the same.
    pub fn key(&self, record: &str) -> String {
        let Some(table) = self.table else { return folded(record) };
        let values: Vec<_> =
            table::fields(record, table.delimiter).map(|value| folded(&value)).collect();
        values.join("\0").trim_end_matches('\0').into()
    }

    pub fn write_header(&self, out: &mut Out<'_>) -> Result {
        self.header.as_ref().map_or(Ok(()), |header| output::line(out, header))
    }
}

/// An input, and where its bytes are copied to for a second pass.
struct Spooling<'a>(&'a mut dyn Read, Option<&'a File>);

impl Read for Spooling<'_> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buf)?;
        if let Some(Err(error)) = self.1.map(|mut spool| spool.write_all(&buf[..count])) {
            return Err(io::Error::other(format!("cannot keep a copy in TMPDIR: {error}")));
        }
        Ok(count)
    }
}

pub struct List {
    pub name: Name,
    reading: Reading,
    /// None for standard input.
    file: Option<File>,
    /// Of a plain file, when it was opened.
    stamp: Option<Metadata>,
    spool: Option<File>,
    bookmarks: Vec<Bookmark>,
    /// These two are known after the first pass.
    pub layout: Layout,
    pub count: u64,
}

impl List {
    /// A file's extension can make it a table.
    pub fn open(path: &Path, reading: &Reading) -> Result<Self> {
        let is =
            |wanted: &str| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted));
        let csv = reading.csv || reading.delimiter.is_some() || is("csv") || is("tsv");
        Self::open_as(path, Reading { csv, ..reading.clone() })
    }

    pub fn open_as(path: &Path, reading: Reading) -> Result<Self> {
        let name = Name::of(path);
        if is_stdin(path) && io::stdin().is_terminal() {
            note("Type the list, a record on each line, and end it with Ctrl-D. Or name a file.");
        }
        let file = (!is_stdin(path)).then(|| File::open(path)).transpose().about(&name)?;
        // Files of the kernel's own claim to be empty, and differ on each reading.
        let stamp = file
            .as_ref()
            .and_then(|file| file.metadata().ok())
            .filter(|found| found.is_file() && found.len() > 0);
        Ok(Self {
            name,
            reading,
            file,
            stamp,
            spool: None,
            bookmarks: Vec::new(),
            layout: Layout::default(),
            count: 0,
        })
    }

    pub fn is_table(&self) -> bool {
        self.reading.csv
    }

    pub fn is_rereadable(&self) -> bool {
        self.stamp.is_some()
    }

    /// Call this before the first pass if there will be another.
    pub fn keep_for_later(&mut self) -> Result {
        if !self.is_rereadable() {
            self.spool =
                Some(tempfile::tempfile().about("cannot keep a copy of the list in TMPDIR")?);
        }
        Ok(())
    }

    /// The first pass.
    pub fn scan(&mut self, mut visit: impl FnMut(&Chunk<'_>) -> Result) -> Result {
        let (mut stdin, mut file) = (io::stdin(), self.file.as_ref());
        let input: &mut dyn Read = match &mut file {
            Some(file) => file,
            None => &mut stdin,
        };
        let mut records =
            Records::new(Spooling(input, self.spool.as_ref()), &self.name, &self.reading)?;
        let mut progress = Progress::reading(self.stamp.as_ref().map(Metadata::len));
        let (mut chunks, mut stride, mut total) = (0_u64, 1, None);
        while let Some(chunk) = records.next()? {
            visit(&chunk)?;
            if let Some((table, last)) = chunk.layout.table.zip(chunk.last_row()) {
                total = dialect::is_total(last.text, table).then(|| (last.line, quoted(last.text)));
            }
            progress.reach(records.text.bytes_read);
            chunks += 1;
            self.bookmarks.extend(records.bookmark().filter(|_| chunks % stride == 0));
            if self.bookmarks.len() == MAX_BOOKMARKS {
                self.bookmarks = self.bookmarks.iter().copied().step_by(2).collect();
                stride *= 2;
            }
        }
        if let Some((line, row)) = total.filter(|_| !self.reading.keep_total) {
            fail!(
                "{}: {row} looks like a row of totals. Delete it, or give --keep-total.",
                self.name.at(line)
            );
        }
        if let Some(line) = records.layout.table.and_then(|table| table.second_header) {
            note(format_args!(
                "{}: this row has no number where the others do, and counts as a record. Delete it if it belongs to the header.",
                self.name.at(line)
            ));
        }
        (self.layout, self.count) = (records.layout, records.count);
        self.check_unchanged(true)
    }

    /// A later pass over the chunks that have a wanted record. `next_wanted` gives the first from an index on.
    fn revisit(
        &self,
        mut next_wanted: impl FnMut(u64) -> Option<u64>,
        mut visit: impl FnMut(&Chunk<'_>) -> Result,
    ) -> Result {
        let Some(mut file) = self.spool.as_ref().or(self.file.as_ref()) else {
            unreachable!("a pipe is kept for later")
        };
        self.check_unchanged(true)?;
        file.rewind().about(&self.name)?;
        let mut records = Records::new(file, &self.name, &self.reading)?;
        let mut progress = Progress::reading(file.metadata().ok().map(|found| found.len()));
        while let Some(wanted) = next_wanted(records.count) {
            let passed = self.bookmarks.partition_point(|mark| mark.records <= wanted);
            if let Some(&mark) =
                self.bookmarks[..passed].last().filter(|mark| mark.records > records.count)
            {
                records.jump(mark)?;
            }
            match records.next()? {
                Some(chunk) if chunk.indices.contains(&wanted) => visit(&chunk)?,
                Some(_) => {}
                None => return self.check_unchanged(false),
            }
            progress.reach(records.text.bytes_read);
        }
        self.check_unchanged(records.count <= self.count)
    }

    /// Reads the records at these indices again, and gives them in the same order.
    pub fn fetch(&self, indices: &[u64]) -> Result<Store> {
        let (mut sorted, mut store) = (indices.to_vec(), Store::default());
        sorted.sort_unstable();
        let from = |first: u64| sorted.partition_point(|&index| index < first);
        self.revisit(
            |first| sorted.get(from(first)).copied(),
            |chunk| {
                chunk.each(|record| match sorted.get(store.spans.len()) == Some(&record.index) {
                    true => store.push(record.text),
                    false => Ok(()),
                })
            },
        )?;
        if !indices.is_sorted() {
            store.spans = indices.iter().map(|&index| store.spans[from(index)]).collect();
        }
        Ok(store)
    }

    /// Reads every record again.
    pub fn reread(&self, mut visit: impl FnMut(Record<'_>) -> Result) -> Result {
        self.revisit(
            |first| (first < self.count).then_some(first),
            |chunk| {
                chunk.each(|record| if record.index < self.count { visit(record) } else { Ok(()) })
            },
        )
    }

    fn check_unchanged(&self, is_count_right: bool) -> Result {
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
        let now = self.file.as_ref().and_then(|file| file.metadata().ok());
        if !is_count_right
            || self
                .stamp
                .as_ref()
                .is_some_and(|then| Some(version(then)) != now.as_ref().map(version))
        {
            fail!(
                "{}: the file changed while it was being read. Draw again from a copy.",
                self.name
            );
        }
        Ok(())
    }
}
