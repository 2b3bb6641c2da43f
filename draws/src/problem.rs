//! Errors and warnings, in a form that each front end words in its own terms.
//!
//! A message marks the settings and the lines that it names. The command then writes `--skip 2`
//! where Python writes `skip=2`. Users' text reaches a message only escaped, so it holds no mark.

use std::collections::TryReserveError;

use crate::first_few::Unlisted;

pub(crate) const MARK: char = '\u{1}';
/// A first pass stops looking once it has found this many.
pub(crate) const MOST_PROBLEMS: usize = 10;

pub type Result<T = ()> = std::result::Result<T, Problem>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// The data is at fault.
    Data,
    /// The settings are at fault, or one is missing.
    Misuse,
    /// The pool failed, and can tell more.
    Pool(entropool::Error),
}

/// What a problem is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum At {
    Nowhere,
    /// A line of the list, as [`place`](crate::list::place) reads it.
    Line(u64),
    List,
    /// The design's exclusion with this index.
    Exclusion(usize),
}

/// An error, or a warning where it is returned as a value.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub kind: Kind,
    pub at: At,
    /// These two have marks, which [`worded`] replaces.
    pub cause: String,
    pub remedy: String,
    /// What else the same pass found.
    pub more: Vec<Problem>,
    pub unlisted: Unlisted,
}

/// How a front end speaks of settings and places.
pub trait Terms {
    /// `name` is that of the command's option.
    fn setting(&self, name: &str, value: Option<&str>) -> String;

    fn line(&self, line: u64) -> String {
        format!("line {}", crate::list::place(line).1)
    }

    /// What stands before the cause.
    fn subject(&self, at: At) -> Option<String> {
        if let At::Line(line) = at { Some(self.line(line)) } else { None }
    }
}

/// `text` with its marks replaced.
pub fn worded(text: &str, terms: &dyn Terms) -> String {
    let word = |(index, part): (usize, &str)| match part.split_once(' ') {
        _ if index % 2 == 0 => part.to_string(),
        Some(("line", line)) => terms.line(line.parse().unwrap_or(0)),
        Some((name, value)) => terms.setting(name, Some(value)),
        None => terms.setting(part, None),
    };
    text.split(MARK).enumerate().map(word).collect()
}

/// A line, for the middle of a message.
pub(crate) fn line(line: u64) -> String {
    format!("{MARK}line {line}{MARK}")
}

/// Makes a [`Problem`]. The first line of the message is the cause, and the second the remedy.
macro_rules! problem {
    ($at:expr, $($message:tt)*) => { $crate::Problem::new($at, &format!($($message)*)) };
}

/// Returns one.
macro_rules! fail {
    ($($problem:tt)*) => { return Err($crate::problem::problem!($($problem)*)) };
}

/// Returns one that blames the settings.
macro_rules! misuse {
    ($($problem:tt)*) => { return Err($crate::problem::problem!($($problem)*).as_misuse()) };
}
pub(crate) use {fail, misuse, problem};

impl Problem {
    pub fn new(at: At, message: &str) -> Self {
        let (cause, remedy) = message.split_once('\n').unwrap_or((message, ""));
        let (more, unlisted) = Default::default();
        Self { kind: Kind::Data, at, cause: cause.into(), remedy: remedy.into(), more, unlisted }
    }

    pub fn as_misuse(self) -> Self {
        Self { kind: Kind::Misuse, ..self }
    }

    /// For one that was found in the input with this number before that was part of a list.
    pub fn in_input(self, number: usize) -> Self {
        let at = if let At::Line(line) = self.at {
            At::Line(crate::list::line_in(number, line))
        } else {
            self.at
        };
        Self { at, ..self }
    }

    /// This one, and the others that were found with it.
    pub fn all(mut self) -> Vec<Self> {
        let mut all = std::mem::take(&mut self.more);
        all.insert(0, self);
        all
    }

    /// An error of the first few `problems` in the list's order, if there are any.
    pub(crate) fn gather(mut problems: Vec<Self>) -> Result {
        let count = problems.len().saturating_sub(MOST_PROBLEMS) as u64;
        let mut unlisted = Unlisted { count, has_stopped: false };
        for earlier in problems.iter_mut().map(|problem| std::mem::take(&mut problem.unlisted)) {
            unlisted.count += earlier.count;
            unlisted.has_stopped |= earlier.has_stopped;
        }
        problems.sort_by_key(|problem| problem.at);
        problems.truncate(MOST_PROBLEMS);
        if problems.is_empty() {
            return Ok(());
        }
        let first = problems.remove(0);
        Err(Self { more: problems, unlisted, ..first })
    }

    /// For one that ends a pass before its last row.
    pub(crate) fn stopping_early(self) -> Self {
        Self { unlisted: Unlisted { has_stopped: true, ..self.unlisted }, ..self }
    }

    /// A line for this one, and one for each of the others.
    pub fn message(&self, terms: &dyn Terms) -> String {
        let one = |problem: &Self| {
            let subject = terms.subject(problem.at).map(|name| name + ": ").unwrap_or_default();
            let (cause, remedy) = (worded(&problem.cause, terms), worded(&problem.remedy, terms));
            format!("{subject}{cause}{}{remedy}", if remedy.is_empty() { "" } else { ". " })
        };
        let lines = std::iter::once(self).chain(&self.more).map(one);
        lines.chain(self.unlisted.in_words()).collect::<Vec<_>>().join("\n")
    }
}

impl From<entropool::Error> for Problem {
    fn from(error: entropool::Error) -> Self {
        Self { kind: Kind::Pool(error), ..Self::new(At::Nowhere, &error.to_string()) }
    }
}

impl From<entropool::ErrorDetail> for Problem {
    fn from(detail: entropool::ErrorDetail) -> Self {
        Self::new(At::Nowhere, &detail.to_string())
    }
}

impl From<TryReserveError> for Problem {
    fn from(_: TryReserveError) -> Self {
        entropool::Error::NoMemory.into()
    }
}

/// Only reading a list fails this way.
impl From<std::io::Error> for Problem {
    fn from(error: std::io::Error) -> Self {
        Self::new(At::List, &crate::text::harmless(&error.to_string()))
    }
}

/// `Vec::push` that reports a lack of memory.
#[inline(always)]
pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> Result {
    list.try_reserve(1)?;
    list.push(item);
    Ok(())
}

/// `vec![item; len]` that reports a lack of memory.
pub fn filled<T: Clone>(item: T, len: u64) -> Result<Vec<T>> {
    let (mut list, len) = (Vec::new(), usize::try_from(len).unwrap_or(usize::MAX));
    list.try_reserve_exact(len)?;
    list.resize(len, item);
    Ok(list)
}
