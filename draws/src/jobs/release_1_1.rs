//! All that release 1.1 of the command did differently, which a call from then still gets.
//!
//! It read a `.jsonl` file as plain lines, and `commit` made a plan of version 1 and needed a count.

use super::file::Part;
use crate::options::*;
use crate::{Job, Options};

const READING: &[Setting] = &[CSV, HEADER, NO_HEADER, SKIP, KEEP_TOTAL, DELIMITER, ENCODING];

fn own_options(job: Job) -> Option<&'static [Setting]> {
    Some(match job {
        Job::Sample => &[N, ORDERED, AT_MOST, WEIGHT, DECIMAL, EXCLUDE],
        Job::Shuffle => &[],
        Job::Assign => &[GROUPS, SIZES, NAMES],
        Job::Commit => &[
            N,
            RESERVES,
            ALLOW_DUPLICATES,
            DRAND_ROUND,
            DRAND_AFTER,
            DRAND_CHAIN,
            SEED_FROM,
            ALLOW_PAST,
        ],
        _ => return None,
    })
}

/// Whether that release took these options, and could read these files.
fn is_from_1_1(job: Job, options: &Options, parts: &[Part]) -> bool {
    let is_old = |own: &[Setting]| {
        options.given.iter().all(|setting| READING.contains(setting) || own.contains(setting))
    };
    options.is_of_the_command
        && own_options(job).is_some_and(is_old)
        && options.design.percent().is_none()
        && options.design.reserves != Some(Reserves::All)
        && matches!(parts, [only] if !only.is_packed && !only.source.is_workbook)
}

/// What follows from whether a call is that old.
#[derive(Clone, Copy, Default)]
pub(crate) struct Habits {
    /// A file's name does not make it JSON Lines.
    pub ignores_jsonl_name: bool,
    pub makes_plan_1: bool,
}

impl Habits {
    pub(super) fn of(job: Job, options: &Options, parts: &[Part]) -> Self {
        let is_old = is_from_1_1(job, options, parts);
        Self {
            ignores_jsonl_name: is_old && options.named_columns().is_empty(),
            makes_plan_1: is_old,
        }
    }

    /// Otherwise a plan with no count has one winner.
    pub(super) fn commit_needs_count(options: &Options) -> bool {
        options.is_of_the_command
    }
}

impl Options {
    /// Keeps the habits of the `entropool` command, for a program that must match it byte for byte.
    ///
    /// If only the options of release 1.1 are given, a `.jsonl` file is plain lines and a plan has
    /// version 1. A plan of a sample always needs its number of places.
    #[must_use]
    pub fn as_the_command(mut self) -> Self {
        self.is_of_the_command = true;
        self
    }
}
