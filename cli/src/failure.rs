//! How the command fails, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};

use entropool_draws::text::harmless;
use entropool_draws::{Kind, Problem};

use crate::names::Flags;

pub enum Failure {
    Problem(Problem),
    /// A problem, and other words for it.
    Worded(Box<Problem>, String),
    /// The parser's own message.
    Usage(Kind, String),
    /// The JSON that has been printed tells of it.
    Told,
    ClosedPipe,
}

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        return Err(entropool_draws::Problem::new(entropool_draws::Kind::$kind, &format!($($message)*)).into())
    };
}
macro_rules! misuse {
    ($kind:ident, $($message:tt)*) => {
        return Err(entropool_draws::Problem::new(entropool_draws::Kind::$kind, &format!($($message)*)).into_misuse().into())
    };
}
pub(crate) use {fail, misuse};

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        match (problem.kind(), problem.io_error()) {
            (Kind::Unwritable, Some(io::ErrorKind::BrokenPipe)) => Self::ClosedPipe,
            _ => Self::Problem(problem),
        }
    }
}

/// Only writes fail this way. A read names its file through [`About`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => {
                Problem::new(Kind::Unwritable, &format!("cannot write the result: {error}")).into()
            }
        }
    }
}

impl From<entropool::Error> for Failure {
    fn from(error: entropool::Error) -> Self {
        Self::Problem(error.into())
    }
}

pub trait About<T> {
    fn about(self, kind: Kind, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> About<T> for std::result::Result<T, E> {
    fn about(self, kind: Kind, subject: impl Display) -> Result<T> {
        self.map_err(|error| Problem::new(kind, &format!("{subject}: {error}")).into())
    }
}

/// Writes lines to stderr. If that fails, there is nowhere to say so.
pub fn note(message: impl Display) {
    for line in message.to_string().split('\n') {
        let _ = writeln!(io::stderr(), "{}", harmless(line));
    }
}

pub fn warn(message: impl Display) {
    note(format_args!("entropool: warning: {message}"));
}

pub fn warn_of<'a>(warnings: impl IntoIterator<Item = &'a Problem>) {
    warnings.into_iter().for_each(|warning| warn(warning.message(&Flags)));
}

pub fn take_note_of(notes: &[Problem]) {
    notes.iter().for_each(|each| note(format_args!("entropool: note: {}", each.message(&Flags))));
}
