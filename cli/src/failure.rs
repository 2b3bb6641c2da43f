//! How the command fails, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};

use entropool_draws::text::harmless;

#[derive(Debug, PartialEq)]
pub enum Failure {
    Failed(String),
    Misuse(String),
    /// The parser's own message.
    Usage(String),
    ClosedPipe,
}

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

macro_rules! fail {
    ($($message:tt)*) => { return Err($crate::failure::Failure::Failed(format!($($message)*))) };
}
macro_rules! misuse {
    ($($message:tt)*) => { return Err($crate::failure::Failure::Misuse(format!($($message)*))) };
}
pub(crate) use {fail, misuse};

/// Only writes fail this way. A read names its file through [`About`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("cannot write the result: {error}")),
        }
    }
}

impl From<entropool::Error> for Failure {
    fn from(error: entropool::Error) -> Self {
        Self::Failed(error.to_string())
    }
}

pub trait About<T> {
    fn about(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> About<T> for std::result::Result<T, E> {
    fn about(self, subject: impl Display) -> Result<T> {
        self.map_err(|error| Failure::Failed(harmless(&format!("{subject}: {error}"))))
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
