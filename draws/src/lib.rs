#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod design;
#[cfg(any(test, entropool_fuzz))]
pub mod fuzzed;
mod guess;
mod jobs;
mod list;
mod number;
mod options;
mod outcome;
mod problem;
mod record;
mod rolls;
mod sampler;
mod search;
pub mod text;
mod write;

pub use design::{IfFull, MixedTiers, Stratum};
pub use entropool::{self, Pool};
pub use jobs::{
    Census, Column, Columns, File, Job, List, Opening, assign, blocks, commit_at, draw, identify,
    inspect, preview, sample, sample_unrepeatable, seal_with, seal_with_key, shuffle, verify,
};
#[cfg(not(target_family = "wasm"))]
pub use jobs::{commit, seal};
pub use number::{Credits, DecimalMark, Empty};
pub use options::{OPTIONS, OptionInfo, Options, Reserves, Size, ValueKind};
pub use outcome::{
    BlockPlace, Blocks, Drawn, Entry, Group, Inspection, Json, Outcome, Pick, Preview, Provenance,
    Sealed, Status,
};
use problem::At;
pub use problem::{Kind, Place, PlainTerms, Problem, Remedy, Result, Role, Terms};
pub use record::drand::Chain;
pub use record::{Plan, PrivateTable, Round};
pub use rolls::Thrown;
pub use sampler::{Masses, Sampler};
pub use search::{Fate, Found, Match};
pub use write::{OutputFormat, Writer};

/// Each of these is displayed as its name.
macro_rules! display_names {
    ($($Named:ty),*) => {$(
        impl std::fmt::Display for $Named {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    )*};
}
display_names!(Fate, Job, Kind, Role, Status);

#[cfg(test)]
fn seeded_cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
