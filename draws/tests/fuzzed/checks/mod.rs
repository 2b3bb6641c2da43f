//! What must hold for any input of each parser. A check panics if it does not.

mod lists;
mod recheck;
mod records;
mod small;

use entropool_draws::in_memory::Host;
use entropool_draws::{Problem, Terms};

pub type Check = fn(&[u8]);

pub const ALL: [(&str, Check); 9] = [
    ("checkpoints", small::checkpoint),
    ("rolls", small::rolls),
    ("numbers", small::numbers),
    ("lists", lists::text),
    ("packed", lists::packed),
    ("workbooks", lists::workbook),
    ("side_files", lists::side_file),
    ("records", records::plan_and_result),
    ("recheck", recheck::both_verdicts),
];

struct Options;

impl Terms for Options {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        format!("--{name} {}", value.unwrap_or_default())
    }
}

const HOST: Host<'static> = Host { terms: &Options, max_records: u64::MAX };

/// A refusal names a cause, and cannot steer a terminal.
fn assert_harmless(problem: &Problem) {
    let message = problem.message(&Options);
    assert!(!problem.cause.is_empty());
    assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message:?}");
}

fn accepted<T>(outcome: Result<T, Problem>) -> Option<T> {
    outcome.inspect_err(assert_harmless).ok()
}

/// The one of these `choices` that a byte of the input stands for.
fn chosen<T: Clone>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()].clone()
}
