//! A list of errors or warnings that is cut short, and says so.

use super::{MOST_PROBLEMS, problem};
use crate::text::counted;
use crate::{At, Problem, Result};

/// What an error leaves out of its list of problems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Unlisted {
    pub count: u64,
    /// The pass stopped early, so nobody knows how many there are.
    pub has_stopped: bool,
}

impl Unlisted {
    /// The line that ends the list, if anything is left out.
    pub fn in_words(self) -> Option<String> {
        let more = counted(self.count, "more problem");
        match (self.count, self.has_stopped) {
            (0, false) => None,
            (0, true) => Some("the check stopped here, so there may be more problems".into()),
            (_, false) => Some(format!("and {more}")),
            (_, true) => Some(format!("and at least {more}, since the check stopped early")),
        }
    }
}

/// Keeps the first few problems, and counts the others.
#[derive(Default)]
pub(crate) struct FirstFew {
    pub listed: Vec<Problem>,
    pub unlisted: u64,
}

impl FirstFew {
    pub fn is_full(&self) -> bool {
        self.listed.len() >= MOST_PROBLEMS
    }

    /// A problem that is only counted is never put into words.
    pub fn add(&mut self, problem: impl FnOnce() -> Problem) {
        if self.is_full() { self.unlisted += 1 } else { self.listed.push(problem()) }
    }

    /// An error of the first few `items`, each of which is a problem, if there are any.
    pub fn refuse<T>(items: impl Iterator<Item = T>, problem: impl Fn(T) -> Problem) -> Result {
        let mut few = Self::default();
        items.for_each(|item| few.add(|| problem(item)));
        Problem::gather(few.into_errors())
    }

    /// For [`Problem::gather`], which tells the count.
    pub fn into_errors(mut self) -> Vec<Problem> {
        self.listed.iter_mut().take(1).for_each(|first| first.unlisted.count += self.unlisted);
        self.listed
    }

    /// With a last one that tells the count, such as "and 3 more warnings about its rows".
    pub fn into_warnings(mut self, about: &str) -> Vec<Problem> {
        let more = counted(self.unlisted, "more warning");
        self.listed
            .extend((self.unlisted > 0).then(|| problem!(More, At::List, "and {more} {about}")));
        self.listed
    }
}
