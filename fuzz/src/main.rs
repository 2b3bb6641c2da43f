//! Gives libFuzzer's inputs to the check that `FUZZ_TARGET` names.

#![no_main]

use std::sync::LazyLock;

use entropool_draws::fuzzed::{ALL, Check};

static CHECK: LazyLock<Check> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    ALL.iter().find(|each| each.0 == name).expect("FUZZ_TARGET names no check").1
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| CHECK(input));
