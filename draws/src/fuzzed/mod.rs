//! What must hold for any input of each parser. A check panics if it does not.
//!
//! They reach into the crate, so only its tests and `make fuzz` compile them.

mod lists;
mod options;
mod recheck;
mod records;
mod search;
mod small;

use crate::{File, Problem};

/// It takes the fuzzer's bytes.
pub type Check = fn(&[u8]);

/// Each has the name of its folder of inputs.
pub const ALL: [(&str, Check); 11] = [
    ("checkpoints", small::checkpoint),
    ("rolls", small::rolls),
    ("numbers", small::numbers),
    ("lists", lists::text),
    ("packed", lists::packed),
    ("workbooks", lists::workbook),
    ("side_files", lists::side_file),
    ("options", options::by_name),
    ("search", search::any_text),
    ("records", records::plan_and_result),
    ("recheck", recheck::both_verdicts),
];

fn file(bytes: &[u8]) -> File {
    File::from_bytes("list", bytes.to_vec())
}

fn assert_cannot_steer_a_terminal(text: &str) {
    assert!(text.chars().all(|c| c == '\n' || !c.is_control()), "{text:?}");
}

fn assert_harmless(problem: &Problem) {
    assert!(!problem.cause.is_empty());
    assert_cannot_steer_a_terminal(&problem.to_string());
}

fn accepted<T>(outcome: Result<T, Problem>) -> Option<T> {
    outcome.inspect_err(assert_harmless).ok()
}

/// The one of these `choices` that a byte of the input stands for.
fn chosen<T: Clone>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()].clone()
}

/// The inputs that `make fuzz` starts from, and those that once failed.
#[test]
fn every_kept_input_passes_its_check() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzzed/inputs");
    for (name, check) in ALL {
        let inputs = Vec::from_iter(folder.join(name).read_dir().unwrap());
        assert!(!inputs.is_empty(), "{name} has no input");
        for path in inputs.into_iter().map(|entry| entry.unwrap().path()) {
            println!("{}", path.display());
            check(&std::fs::read(path).unwrap());
        }
    }
}
