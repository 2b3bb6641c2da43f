//! Errors and warnings as data: a kind, a place and remedies.

mod first_few;
mod kind;
mod wording;

use std::collections::TryReserveError;
use std::sync::Arc;
use std::{fmt, io};

pub(crate) use first_few::FirstFew;
use first_few::Unlisted;
pub use kind::Kind;
pub(crate) use wording::{MARK, Origin, line};
pub use wording::{Place, PlainTerms, Remedy, Role, Terms};

use crate::options::Setting;

/// A first pass stops looking once it has found this many.
pub(crate) const MOST_PROBLEMS: usize = 10;

/// What a job returns.
pub type Result<T = (), E = Problem> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Blame {
    Data,
    Options,
    Pool(entropool::Error),
    Io(io::ErrorKind),
}

/// What a problem is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum At {
    Nowhere,
    /// A line of the list, as [`place`](crate::list::place) reads it.
    Line(u64),
    List,
    /// The design's exclusion with this index.
    Exclusion(usize),
    /// Of an earlier result, from 1.
    Winner(u64),
}

/// Why a job failed, or a warning where an outcome holds it.
///
/// Act on its [`kind`](Self::kind) and its [`remedies`](Self::remedies), never on its words.
///
/// ```
/// use entropool_draws::{File, Kind, Options, preview};
///
/// let list = File::from_bytes("towns.csv", "town,people\nAsh,120\nElm,85\n");
/// let problem = preview(list.clone(), &Options::new()).unwrap_err();
/// assert_eq!(problem.kind(), Kind::UnclearHeader);
/// assert_eq!(problem.place().unwrap().line, Some(1));
///
/// let (remedy, mut options) = (&problem.remedies()[0], Options::new());
/// options.set(remedy.option.unwrap(), remedy.value.as_deref())?;
/// assert_eq!(preview(list, &options)?.records, 2);
/// # Ok::<(), entropool_draws::Problem>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Problem {
    pub(crate) kind: Kind,
    pub(crate) blame: Blame,
    pub(crate) at: At,
    /// With marks.
    pub(crate) cause: String,
    pub(crate) remedies: Box<[Remedy]>,
    pub(crate) more: Box<[Problem]>,
    pub(crate) unlisted: Unlisted,
    pub(crate) origin: Option<Arc<Origin>>,
    pub(crate) warnings: Box<[Problem]>,
}

/// Makes a [`Problem`]. The first line of the message is the cause, and each later one a remedy.
macro_rules! problem {
    ($kind:ident, $at:expr, $($message:tt)*) => {
        $crate::Problem::at($crate::Kind::$kind, $at, &format!($($message)*))
    };
}

/// Returns one.
macro_rules! fail {
    ($($problem:tt)*) => { return Err($crate::problem::problem!($($problem)*)) };
}

/// Returns one that blames the options.
macro_rules! misuse {
    ($($problem:tt)*) => { return Err($crate::problem::problem!($($problem)*).into_misuse()) };
}
pub(crate) use {fail, misuse, problem};

impl Problem {
    /// A problem of a front end's own, so that it can be reported as those of the jobs are.
    pub fn new(kind: Kind, cause: &str) -> Self {
        Self::at(kind, At::Nowhere, &crate::text::harmless(cause))
    }

    /// With the blame on the options.
    #[must_use]
    pub fn into_misuse(self) -> Self {
        Self { blame: Blame::Options, ..self }
    }

    /// With no blame on the options.
    #[must_use]
    pub fn into_failure(self) -> Self {
        if self.is_misuse() { Self { blame: Blame::Data, ..self } } else { self }
    }

    /// What it is.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the options are at fault, and not the data. The command then exits with 2.
    pub fn is_misuse(&self) -> bool {
        self.blame == Blame::Options
    }

    /// The ways to settle it, of which one is enough.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// Up to nine more problems that were found with it.
    pub fn others(&self) -> &[Self] {
        &self.more
    }

    /// How many more were counted beyond the [others](Self::others).
    pub fn unlisted(&self) -> u64 {
        self.unlisted.count
    }

    /// What the job had found to warn of when it failed, which may explain why.
    pub fn warnings(&self) -> &[Self] {
        &self.warnings
    }

    /// The pool's own error, if the pool failed. The pool can then tell more.
    pub fn pool_error(&self) -> Option<entropool::Error> {
        if let Blame::Pool(error) = self.blame { Some(error) } else { None }
    }

    /// How a reader or a writer failed, if one did.
    pub fn io_error(&self) -> Option<io::ErrorKind> {
        if let Blame::Io(error) = self.blame { Some(error) } else { None }
    }

    pub(crate) fn at(kind: Kind, at: At, message: &str) -> Self {
        let mut lines = message.split('\n');
        let cause = lines.next().unwrap_or_default().into();
        let remedies = lines.filter(|line| !line.is_empty()).map(Remedy::new).collect();
        let (more, unlisted, origin, warnings) = Default::default();
        Self { kind, blame: Blame::Data, at, cause, remedies, more, unlisted, origin, warnings }
    }

    pub(crate) fn of_writing(error: io::Error) -> Self {
        let problem = Self::new(Kind::Unwritable, &format!("cannot write the result: {error}"));
        Self { blame: Blame::Io(error.kind()), ..problem }
    }

    /// With the values that its remedy by this `setting` can choose from.
    pub(crate) fn offering(mut self, setting: Setting, choices: &[String]) -> Self {
        let own = self.remedies.iter_mut().filter(|remedy| remedy.option == Some(setting.name));
        own.for_each(|remedy| remedy.choices = choices.into());
        self
    }

    /// For a reader who cannot change the list.
    pub(crate) fn without_remedies(self) -> Self {
        Self { remedies: Box::default(), ..self }
    }

    /// Changes it, and each of the others.
    pub(crate) fn map(mut self, change: &impl Fn(Self) -> Self) -> Self {
        let more = std::mem::take(&mut self.more).into_iter().map(change).collect();
        Self { more, ..change(self) }
    }

    /// Says which input it is in, unless that is known.
    pub(crate) fn within(self, origin: &Arc<Origin>) -> Self {
        self.map(&|mut problem| {
            problem.origin.get_or_insert_with(|| origin.clone());
            problem
        })
    }

    /// For one that was found in the input with this number before that was part of a list.
    pub(crate) fn in_input(self, number: usize) -> Self {
        let At::Line(line) = self.at else { return self };
        Self { at: At::Line(crate::list::line_in(number, line)), ..self }
    }

    /// This one, and the others that were found with it.
    pub(crate) fn all(mut self) -> Vec<Self> {
        let mut all = std::mem::take(&mut self.more).into_vec();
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
        Err(Self { more: problems.into(), unlisted, ..first })
    }

    /// For one that ends a pass before its last row.
    pub(crate) fn stopping_early(self) -> Self {
        Self { unlisted: Unlisted { has_stopped: true, ..self.unlisted }, ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(&PlainTerms))
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind)
    }
}

impl std::error::Error for Problem {}

impl From<entropool::Error> for Problem {
    fn from(error: entropool::Error) -> Self {
        let is_memory = error == entropool::Error::NoMemory;
        let kind = if is_memory { Kind::NoMemory } else { Kind::Randomness };
        Self { blame: Blame::Pool(error), ..Self::new(kind, &error.to_string()) }
    }
}

impl From<entropool::ErrorDetail> for Problem {
    fn from(detail: entropool::ErrorDetail) -> Self {
        Self::new(Kind::BadValue, &detail.to_string())
    }
}

impl From<TryReserveError> for Problem {
    fn from(_: TryReserveError) -> Self {
        entropool::Error::NoMemory.into()
    }
}

/// An error of reading.
impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        let problem = Self::new(Kind::Unreadable, &error.to_string());
        Self { blame: Blame::Io(error.kind()), at: At::List, ..problem }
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
pub(crate) fn filled<T: Clone>(item: T, len: u64) -> Result<Vec<T>> {
    let (mut list, len) = (Vec::new(), usize::try_from(len).unwrap_or(usize::MAX));
    list.try_reserve_exact(len)?;
    list.resize(len, item);
    Ok(list)
}
