//! Tests that force a layout, a lag or a CPU back end, and the reference that judges them.

mod call;
mod checkpoints;
mod edges;
mod fast;
mod faults;
mod fewest;
mod laws;
mod layouts;
mod methods;
mod reals;
mod reference;
mod resuming;
mod script;
mod sized;
mod splits;
mod urns;
mod vectors;

use proptest::test_runner::{Config, RngSeed};

fn seeded_cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
