//! Whole draws in memory, each with all that it gives and says, held to a transcript.
//!
//! After a change of wording, `INSTA_UPDATE=always` rewrites the transcripts. No pick may change.

mod designs;
mod limits;
mod public;
mod seals;

use entropool_draws::guess::{Checked, Hints, Reading};
use entropool_draws::in_memory::{File, Host};
use entropool_draws::list::Source;
use entropool_draws::{At, Problem, Terms};
use serde_json::Value;

const ENTRANTS: &str = include_str!("../../../cli/tests/inputs/entrants.csv");

struct Options;

impl Terms for Options {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        format!("--{name}{}", value.map(|value| format!(" {value}")).unwrap_or_default())
    }

    fn subject(&self, at: At) -> Option<String> {
        Some(format!("{at:?}"))
    }
}

const HOST: Host<'static> = Host { terms: &Options, max_records: u64::MAX };

fn refusal(problem: Problem) -> String {
    format!("refused ({:?}): {}", problem.kind, problem.message(&Options))
}

fn file(text: &str) -> File {
    File { name: "list".into(), bytes: text.into() }
}

fn read(text: &str, reading: Reading) -> Checked {
    let source = Source::of_bytes(text.into(), None).unwrap();
    Checked::open(vec![source], &reading, Hints::default()).unwrap()
}

/// JSON Lines if it starts with a brace, and otherwise CSV with a header.
fn open(text: &str) -> Checked {
    let jsonl = text.starts_with('{');
    read(text, Reading { jsonl, csv: !jsonl, header: Some(!jsonl), ..Reading::default() })
}

/// `base` with the fields of an object that is written without its braces.
fn with(mut base: Value, fields: &str) -> Value {
    let more: Value = serde_json::from_str(&format!("{{{fields}}}")).unwrap();
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

/// Each case, and below it the lines of its answer.
fn transcript<'a>(
    cases: impl IntoIterator<Item = &'a str>,
    answer: impl Fn(&str) -> String,
) -> String {
    let told = |case: &str| format!("{case}\n    {}\n", answer(case).replace('\n', "\n    "));
    cases.into_iter().map(str::trim).filter(|case| !case.is_empty()).map(told).collect()
}

/// A test for each name, which holds its text to the snapshot of that name.
macro_rules! stories {
    ($($name:ident: $text:expr;)*) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!($text) });
        }
    )*};
}
use stories;
