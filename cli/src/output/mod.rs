//! Results go to stdout, or to files that appear only once they are whole.

mod draft;
mod files;
mod folder;
mod kept;
mod os;
mod place;
mod records;
mod sink;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use entropool_draws::list::Layout;
use entropool_draws::record::{Redone, Stored};

use crate::failure::{About, Result, fail, note, warn};
use crate::names::{is_stdin, name_of};
use draft::Draft;
pub use draft::{Finished, publish};
pub use files::{Files, Holds};
pub use folder::Folder;
use kept::{Kept, is_same_paper};
pub use os::{allow_many_files, same_file};
use place::is_descriptor;
pub use records::{
    each_member, write_assignment, write_positions, write_private_table, write_sample, write_store,
};
pub use sink::Sink;
use sink::{Kind, Target};

/// A place that has been found fit for a result, before any randomness is spent.
pub struct Destination {
    kind: Kind,
    target: Target,
    path: PathBuf,
}

impl Destination {
    /// With no path, or `-`, it is stdout.
    pub fn new(path: Option<&Path>) -> Result<Self> {
        let path = path.unwrap_or(Path::new("-"));
        let (name, found) = (name_of(path), fs::metadata(path));
        let target = match found {
            _ if is_stdin(path) || os::is_open_as(path, 1) => {
                Target::Stream(Box::new(io::stdout()))
            }
            _ if os::is_open_as(path, 2) => Target::Stream(Box::new(io::stderr())),
            Ok(found) if found.is_dir() => fail!("{name}: this is a folder"),
            // A device or a pipe cannot be replaced, and a descriptor may be appending.
            Ok(found) if !found.is_file() || is_descriptor(path) => Target::Unopened(path.into()),
            Ok(found) if found.permissions().readonly() || !os::may_write(path) => {
                fail!("{name}: this file is read-only, and it was left alone. Choose another name.")
            }
            Ok(_) => Target::Draft(Draft::new(&fs::canonicalize(path).about(&name)?)?),
            Err(_) => Target::Draft(Draft::new(path)?),
        };
        Ok(Self { kind: Kind::named(path), target, path: path.into() })
    }

    /// For a file that must not be there yet, and that only its owner can read if it `is_secret`.
    pub fn fresh(path: &Path, is_secret: bool) -> Result<Self> {
        let mut destination = Self::new(Some(path))?;
        if let Target::Draft(draft) = &mut destination.target {
            draft.keep_from_replacing()?;
        }
        if is_secret {
            destination.keep_secret();
        }
        Ok(destination)
    }

    fn keep_secret(&mut self) {
        if let Target::Draft(draft) = &mut self.target {
            draft.keep_secret();
        }
    }

    pub fn is_file(&self) -> bool {
        matches!(self.target, Target::Draft(_))
    }

    pub fn is_text(&self) -> bool {
        self.kind == Kind::Text
    }

    pub fn is_workbook(&self) -> bool {
        self.kind == Kind::Workbook
    }

    /// Asks at a terminal, and warns in a script, before one of the `inputs` is replaced.
    pub fn confirm_replacing(&self, inputs: &[&Path]) -> Result {
        let is_input = |input: &&Path| {
            if is_stdin(input) {
                os::is_open_as(&self.path, 0)
            } else {
                same_file(input, &self.path)
            }
        };
        if !self.is_file() || !inputs.iter().any(is_input) {
            return Ok(());
        }
        let danger =
            format!("{} is an input of this draw, and the result replaces it", name_of(&self.path));
        if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            warn(danger);
            return Ok(());
        }
        note(danger);
        let (mut answer, _) = (String::new(), write!(io::stderr(), "Replace it? [y/N] "));
        if io::stdin().read_line(&mut answer).is_err()
            || !matches!(answer.trim(), "y" | "Y" | "yes" | "Yes")
        {
            fail!("{}: it was left alone. Give -o another name.", name_of(&self.path));
        }
        Ok(())
    }

    /// For rows that are written as those of a list, with so many `added` cells.
    pub fn open(self, layout: &Layout, added: usize) -> Result<Sink> {
        let target = match self.target {
            Target::Unopened(path) => Target::Stream(Box::new(
                File::options().append(true).open(&path).about(name_of(&path))?,
            )),
            target => target,
        };
        Sink::new(target, self.kind, layout, added)
    }

    /// Writes plain lines, and lets them appear.
    pub fn write_lines(self, produce: impl FnOnce(&mut Sink) -> Result) -> Result {
        let mut sink = self.open(&Layout::default(), 0)?;
        produce(&mut sink)?;
        publish([sink.finish()?])
    }

    /// Text as it is, whatever the name says. It appears when it is published.
    pub fn hold_text(self, text: String) -> Result<Finished> {
        self.hold_written(|to| to.write_all(text.as_bytes()))
    }

    fn hold_written(
        self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Finished> {
        let mut sink = Self { kind: Kind::Text, ..self }.open(&Layout::default(), 0)?;
        sink.fill(write)?;
        sink.finish()
    }

    /// The same for a working paper, which replaces no other paper than one of the same draw.
    pub fn hold_paper(self, text: String) -> Result<Finished> {
        if self.is_file()
            && Kept::at(&self.path) == Some(Kept::Paper)
            && !is_same_paper(&self.path, &text)
        {
            fail!(
                "{}: this file holds {}, and it was left alone. Give --report another name.",
                name_of(&self.path),
                Kept::Paper
            );
        }
        self.hold_text(text)
    }
}

pub fn print(lines: impl IntoIterator<Item = impl std::fmt::Display>) -> Result {
    Destination::new(None)?.write_lines(|out| lines.into_iter().try_for_each(|line| out.line(line)))
}

/// Readies a file that replaces no other. One that is there already must be what `is_same` accepts.
pub fn hold_new(
    path: &Path,
    text: String,
    is_same: impl FnOnce(&[u8]) -> bool,
) -> Result<Finished> {
    let is_same = || crate::input::read(path, 1 << 30).is_ok_and(|bytes| is_same(&bytes));
    hold_once(path, |to| to.write_all(text.as_bytes()), is_same)
}

/// The same for the result of a public draw.
pub fn hold_result(path: &Path, redone: &Redone) -> Result<Finished> {
    let earlier = || Stored::read(File::open(path).ok()?).ok();
    hold_once(path, |to| redone.write(to), || earlier().is_some_and(|mut it| it.is_of(redone)))
}

fn hold_once(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    is_there_already: impl FnOnce() -> bool,
) -> Result<Finished> {
    if is_stdin(path) || !path.is_file() || os::is_open_as(path, 1) || os::is_open_as(path, 2) {
        return Destination::fresh(path, false)?.hold_written(write);
    } else if !is_there_already() {
        fail!(
            "{}: a different file of this name exists, and it was left alone. Choose another name.",
            name_of(path)
        );
    }
    Ok(Finished::default())
}
