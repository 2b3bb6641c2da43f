//! How the command fails, and how it shows text that it did not write.

use std::collections::TryReserveError;
use std::fmt::Display;
use std::io::{self, Write};

#[derive(Debug, PartialEq)]
pub enum Failure {
    Failed(String),
    Misuse(String),
    /// The parser's own message.
    Usage(String),
    ClosedPipe,
}

pub type Result<T = ()> = std::result::Result<T, Failure>;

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

impl From<TryReserveError> for Failure {
    fn from(_: TryReserveError) -> Self {
        entropool::Error::NoMemory.into()
    }
}

pub trait About<T> {
    fn about(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> About<T> for std::result::Result<T, E> {
    fn about(self, subject: impl Display) -> Result<T> {
        self.map_err(|error| Failure::Failed(format!("{subject}: {error}")))
    }
}

/// With every character escaped that could drive a terminal or turn a line around.
pub fn harmless(text: &str) -> String {
    let escaped = |c: char| match c {
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            c.escape_unicode().to_string()
        }
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

/// The start of a user's text, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((cut, _)) => format!("\"{}...\"", harmless(&text[..cut])),
        None => format!("\"{}\"", harmless(text)),
    }
}

/// Writes lines to stderr. If that fails, there is nowhere to say so.
pub fn note(message: impl Display) {
    for line in message.to_string().split('\n') {
        let _ = writeln!(io::stderr(), "{}", harmless(line));
    }
}

/// "1 record", "2 records".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
