//! The jobs. Each opens a list, applies its options, and returns an outcome.

mod at_once;
mod columns;
mod file;
mod frames;
mod identify;
mod opened;
mod public;
mod release_1_1;
mod spool;

pub use at_once::{
    assign, blocks, preview, sample, sample_unrepeatable, seal_with, seal_with_key, shuffle,
};
pub use columns::{Column, Columns};
pub use file::File;
pub use frames::Census;
pub use identify::identify;
pub use opened::{List, Opening};
pub(crate) use opened::{Listed, Opened};
pub use public::{commit_at, draw, inspect, verify};
#[cfg(not(target_family = "wasm"))]
pub use {at_once::seal, public::commit};

use crate::options::{ID, OptionInfo, PER_STRATUM, SEED};
use crate::problem::misuse;
use crate::{At, Options, Result};

/// What there is to do. Each has a function of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Job {
    /// Look at a list.
    Preview,
    /// Pick some records.
    Sample,
    /// Put all records in a random order.
    Shuffle,
    /// Put each record into a group.
    Assign,
    /// Make the lists of a trial.
    Blocks,
    /// Hide who is on a list.
    Seal,
    /// Make the plan of a public draw.
    Commit,
    /// Check a plan before its round.
    Inspect,
    /// Make the draw of a plan.
    Draw,
    /// Check a result.
    Verify,
}

impl Job {
    /// Every job of this release.
    pub const ALL: &[Self] = {
        use Job::*;
        &[Preview, Sample, Shuffle, Assign, Blocks, Seal, Commit, Inspect, Draw, Verify]
    };

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        [
            "preview", "sample", "shuffle", "assign", "blocks", "seal", "commit", "inspect",
            "draw", "verify",
        ][self as usize]
    }

    /// Whether it takes the option of this name.
    pub fn takes(self, option: &str) -> bool {
        OptionInfo::named(option).is_some_and(|option| option.jobs.contains(&self))
    }

    /// What the table of options cannot say.
    pub(crate) fn check(self, options: &Options) -> Result {
        match self {
            Self::Sample => options.design.check_sample(),
            Self::Assign => options.design.check_assignment(),
            Self::Blocks if options.request.seed.is_some() && !options.design.per_stratum => {
                misuse!(
                    MissingOption,
                    At::Nowhere,
                    "blocks take {SEED} only with {PER_STRATUM}\nSeed their pool instead."
                )
            }
            Self::Blocks => options.design.ratio().map(drop),
            Self::Seal if options.request.id.is_none() => {
                misuse!(
                    MissingOption,
                    At::Nowhere,
                    "a seal needs {ID}, the column that says who someone is"
                )
            }
            Self::Commit => public::check_commit(options),
            _ => Ok(()),
        }
    }
}
