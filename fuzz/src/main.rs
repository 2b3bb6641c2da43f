//! Gives libFuzzer's inputs to the check that `FUZZ_TARGET` names.

#![no_main]

use std::sync::LazyLock;

#[path = "../../draws/tests/fuzzed/checks/mod.rs"]
mod checks;

static CHECK: LazyLock<checks::Check> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    checks::ALL.iter().find(|each| each.0 == name).expect("FUZZ_TARGET names no check").1
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| CHECK(input));
