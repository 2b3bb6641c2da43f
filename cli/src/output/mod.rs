//! Results go to stdout, or to files that appear only once they are whole.

mod draft;
mod files;
mod folder;
mod os;
mod place;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use entropool_draws::{Json, Kind, OutputFormat, Provenance, Role, Writer};

use crate::args::AsJson;
use crate::failure::{About, Failure, Result, fail, note, warn};
use crate::names::{Flags, is_stdin, name_of};
use crate::progress::Progress;
use draft::Draft;
pub use draft::{Finished, publish};
pub use files::{Files, Holds};
pub use folder::Folder;
pub use os::{allow_many_files, same_file};
use place::is_descriptor;

enum Target {
    Draft(Draft),
    Stream(Box<dyn Write>),
    /// Opening a named pipe waits for its reader, so that is left until there is a result.
    Unopened,
}

/// Shows how much has been written.
struct Counted<'a>(&'a mut dyn Write, Progress, u64);

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Self(to, progress, done) = self;
        progress.reach(*done);
        to.write(bytes).inspect(|&len| *done += len as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A place that has been found fit for a result, before any randomness is spent.
pub struct Destination {
    format: OutputFormat,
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
            Ok(found) if found.is_dir() => fail!(Unwritable, "{name}: this is a folder"),
            // A device or a pipe cannot be replaced, and a descriptor may be appending.
            Ok(found) if !found.is_file() || is_descriptor(path) => Target::Unopened,
            Ok(found) if found.permissions().readonly() || !os::may_write(path) => {
                fail!(
                    Unwritable,
                    "{name}: this file is read-only, and it was left alone. Choose another name."
                )
            }
            Ok(_) => {
                Target::Draft(Draft::new(&fs::canonicalize(path).about(Kind::Unwritable, &name)?)?)
            }
            Err(_) => Target::Draft(Draft::new(path)?),
        };
        Ok(Self { format: OutputFormat::of_name(path), target, path: path.into() })
    }

    pub fn if_named(path: Option<&Path>) -> Result<Option<Self>> {
        path.map(|path| Self::new(Some(path))).transpose()
    }

    /// JSON takes the place of what would go to stdout.
    pub fn unless_json(path: Option<&Path>, json: &AsJson) -> Result<Option<Self>> {
        if json.is_wanted { Self::if_named(path) } else { Self::new(path).map(Some) }
    }

    /// For a file that must not be there yet.
    pub fn fresh(path: &Path) -> Result<Self> {
        let mut destination = Self::new(Some(path))?;
        if let Target::Draft(draft) = &mut destination.target {
            draft.keep_from_replacing()?;
        }
        Ok(destination)
    }

    /// So that only its owner can read it.
    pub fn kept_secret(mut self) -> Self {
        if let Target::Draft(draft) = &mut self.target {
            draft.keep_secret();
        }
        self
    }

    pub fn is_file(&self) -> bool {
        matches!(self.target, Target::Draft(_))
    }

    pub fn is_text(&self) -> bool {
        self.format == OutputFormat::Text
    }

    /// Asks at a terminal, and warns in a script, before one of the `inputs` is replaced.
    ///
    /// If the result `keeps_the_first` whole, that one is only warned of.
    pub fn confirm_replacing(&self, inputs: &[&Path], keeps_the_first: bool) -> Result {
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
        let loses_nothing = !inputs[keeps_the_first.into()..].iter().any(is_input);
        if loses_nothing || !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            warn(danger);
            return Ok(());
        }
        note(danger);
        let (mut answer, _) = (String::new(), write!(io::stderr(), "Replace it? [y/N] "));
        if io::stdin().read_line(&mut answer).is_err()
            || !matches!(answer.trim(), "y" | "Y" | "yes" | "Yes")
        {
            fail!(Unwritable, "{}: it was left alone. Give -o another name.", name_of(&self.path));
        }
        Ok(())
    }

    fn open(&mut self) -> Result<(&mut dyn Write, OutputFormat)> {
        if let Target::Unopened = self.target {
            let file = File::options().append(true).open(&self.path);
            self.target =
                Target::Stream(Box::new(file.about(Kind::Unwritable, name_of(&self.path))?));
        }
        match &mut self.target {
            Target::Draft(draft) => Ok((&mut draft.file, self.format)),
            Target::Stream(stream) => Ok((stream, self.format)),
            Target::Unopened => unreachable!("it has just been opened"),
        }
    }

    fn finish(self) -> Result<Finished> {
        match self.target {
            Target::Draft(draft) => Ok(draft.file.sync_all().map(|()| Finished(Some(draft)))?),
            Target::Stream(mut stream) => Ok(stream.flush().map(|()| Finished(None))?),
            Target::Unopened => Ok(Finished(None)),
        }
    }

    /// Gives `write` the place, with the format that its name asks for. A file appears when it is published.
    pub fn fill<E>(
        mut self,
        write: impl FnOnce(&mut dyn Write, OutputFormat) -> Result<(), E>,
    ) -> Result<Finished>
    where
        Failure: From<E>,
    {
        let progress = Progress::writing(None, self.is_file());
        let (to, format) = self.open()?;
        write(&mut Counted(to, progress, 0), format)?;
        self.finish()
    }

    /// Writes plain lines, and lets them appear.
    pub fn write_lines(mut self, produce: impl FnOnce(&mut Writer<'_>) -> Result) -> Result {
        let (to, format) = self.open()?;
        let mut writer = Writer::new(to, format)?;
        produce(&mut writer)?;
        writer.finish()?;
        publish([self.finish()?])
    }

    /// Text as it is, whatever the name says.
    pub fn hold_text(self, text: &str) -> Result<Finished> {
        self.fill(|to, _| to.write_all(text.as_bytes()))
    }

    /// The same for a working paper, which replaces no other paper than one of the same draw.
    pub fn hold_paper(self, text: String) -> Result<Finished> {
        let is_same = || {
            fs::read_to_string(&self.path).is_ok_and(|old| Provenance::is_same_draw(&old, &text))
        };
        if self.is_file()
            && let Some((Role::Paper, kept)) = files::kept_at(&self.path)
            && !is_same()
        {
            let name = name_of(&self.path);
            fail!(
                Unwritable,
                "{name}: this file holds {kept}, and it was left alone. Give --report another name."
            );
        }
        self.hold_text(&text)
    }
}

pub fn print(lines: impl IntoIterator<Item = impl std::fmt::Display>) -> Result {
    Destination::new(None)?
        .write_lines(|out| Ok(lines.into_iter().try_for_each(|line| out.line(line))?))
}

pub fn print_json(outcome: &dyn Json) -> Result {
    Ok(outcome.write_json(&mut io::stdout(), &Flags)?)
}

/// Readies a file that replaces no other. One that is there already must be the same.
pub fn hold_once(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result,
    is_same: impl FnOnce() -> bool,
) -> Result<Finished> {
    if is_stdin(path) || !path.is_file() || os::is_open_as(path, 1) || os::is_open_as(path, 2) {
        return Destination::fresh(path)?.fill(|to, _| write(to));
    } else if !is_same() {
        let name = name_of(path);
        fail!(
            Unwritable,
            "{name}: a different file of this name exists, and it was left alone. Choose another name."
        );
    }
    Ok(Finished::default())
}
