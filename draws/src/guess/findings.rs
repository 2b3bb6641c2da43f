//! What the checks of a first pass find.

use crate::problem::FirstFew;
use crate::{At, Problem, Result};

/// Problems of which each is about another line.
#[derive(Default)]
struct OnePerLine {
    few: FirstFew,
    /// Of the last one, which may have been only counted.
    latest: Option<At>,
}

impl OnePerLine {
    fn has(&self, at: At) -> bool {
        self.latest == Some(at) || self.few.listed.iter().any(|problem| problem.at == at)
    }

    fn add(&mut self, problem: Problem) {
        if !self.has(problem.at) {
            self.latest = Some(problem.at);
            self.few.add(|| problem);
        }
    }

    fn add_all(&mut self, other: Self) {
        // Two checks look at the last row, which must not count twice.
        let is_last_known = other.latest.is_some_and(|at| self.has(at));
        other.few.listed.into_iter().for_each(|problem| self.add(problem));
        self.few.unlisted += other.few.unlisted.saturating_sub(is_last_known.into());
    }

    fn remove(&mut self, is_told: impl Fn(At) -> bool) {
        self.few.listed.retain(|problem| !is_told(problem.at));
        self.latest = None;
    }
}

#[derive(Default)]
pub(super) struct Findings {
    errors: OnePerLine,
    warnings: OnePerLine,
}

impl Findings {
    pub fn error(&mut self, problem: Problem) {
        self.errors.add(problem);
    }

    pub fn warn(&mut self, problem: Problem) {
        self.warnings.add(problem);
    }

    /// One that sums up the list, and so is always shown.
    pub fn warn_of_all_lines(&mut self, problem: Problem) {
        self.warnings.few.listed.push(problem);
    }

    /// Fails if there are as many errors as can be shown.
    pub fn stop_if_full(&mut self) -> Result {
        if !self.errors.few.is_full() {
            return Ok(());
        }
        let errors = std::mem::take(&mut self.errors).few.into_errors();
        Problem::gather(errors).map_err(Problem::stopping_early)
    }

    pub fn add_totals(&mut self, totals: Self) {
        // What is known to be a total needs no other name.
        self.warnings.remove(|at| totals.errors.has(at) || totals.warnings.has(at));
        self.errors.add_all(totals.errors);
        self.warnings.add_all(totals.warnings);
    }

    /// Adds to the `warnings`, and returns the errors. If it `is_lenient`, those are warnings too.
    pub fn finish(mut self, is_lenient: bool, warnings: &mut Vec<Problem>) -> Vec<Problem> {
        self.warnings.remove(|at| self.errors.has(at));
        let (mut errors, mut found) = (self.errors.few, self.warnings.few);
        if is_lenient {
            let FirstFew { listed, unlisted } = std::mem::take(&mut errors);
            found.listed =
                listed.into_iter().chain(found.listed).map(Problem::without_remedies).collect();
            found.unlisted += unlisted;
        }
        found.listed.sort_by_key(|warning| warning.at);
        warnings.extend(found.into_warnings("about its rows"));
        errors.into_errors()
    }
}
