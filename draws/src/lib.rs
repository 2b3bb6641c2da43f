//! Draws with rules, for every front end of entropool.
//!
//! **This Rust API is unstable, and may change in any release.** What is fixed for good are the
//! results, which docs/designs.md defines, and the files, which docs/formats.md does.
//!
//! Data flows one way. [`list`] turns bytes into records under a stated dialect, which [`guess`]
//! can work out. A [`design`] holds a draw's rules, and draws them from columns of cells.
//! [`record`] has the plans and results of public draws, and [`write`](mod@write) what goes out.
//!
//! Nothing here knows a command line, a path, a terminal, a clock or a process.

#![deny(unsafe_code)]
// The fields of this unstable API are documented only where their names do not suffice.
#![allow(missing_docs)]

pub mod design;
mod first_few;
pub mod guess;
pub mod in_memory;
pub mod list;
pub mod number;
mod problem;
pub mod record;
pub mod rolls;
pub mod setting;
pub mod text;
pub mod write;

pub use problem::{At, Kind, Problem, Result, Terms, filled, worded};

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
