//! Whole draws in memory, each with all that it gives and says, held to a transcript.
//!
//! After a change of wording, `INSTA_UPDATE=always` rewrites the transcripts. No pick may change.

mod designs;
mod limits;
mod public;
mod seals;

use entropool_draws::{File, Options, Pool, Problem, Result, Terms};

const ENTRANTS: &str = include_str!("../../../cli/tests/inputs/entrants.csv");

struct Command;

impl Terms for Command {
    fn option(&self, name: &str, value: Option<&str>) -> String {
        format!("--{name}{}", value.map(|value| format!(" {value}")).unwrap_or_default())
    }
}

fn refusal(problem: Problem) -> String {
    let blame = if problem.is_misuse() { "misuse" } else { "data" };
    format!("refused ({blame}, {}): {}", problem.kind().name(), problem.message(&Command))
}

fn messages(problems: &[Problem]) -> Vec<String> {
    problems.iter().map(|problem| problem.message(&Command)).collect()
}

fn file(text: &str) -> File {
    File::from_bytes("list", text.to_owned())
}

fn pool(seed: &str) -> Pool {
    Pool::hashed(seed, 0).unwrap()
}

/// A case has them as the command does, but a value in brackets is the parts of one item, as JSON.
fn options(case: &str) -> Result<Options> {
    let mut options = Options::new();
    for option in format!(" {case}").split(" --").skip(1).map(str::trim) {
        match option.split_once(' ') {
            Some((name, item)) if item.starts_with('[') => {
                let parts: Vec<String> = serde_json::from_str(item).unwrap();
                options.add(name, &Vec::from_iter(parts.iter().map(String::as_str)))
            }
            Some((name, value)) => options.set(name, Some(value)),
            None => options.set(option, None),
        }?;
    }
    Ok(options)
}

/// Unless the case names a format, a list that starts with a brace is JSON Lines, and any other
/// is CSV with a header.
fn options_for(list: &str, case: &str) -> Result<Options> {
    let formats = ["--csv", "--jsonl", "--lines", "--every-line", "--delimiter"];
    options(case).map(|options| match list.starts_with('{') {
        _ if formats.iter().any(|format| case.contains(format)) => options,
        true => options.jsonl(),
        false => options.csv().header(),
    })
}

/// A header, and so many rows that `row` makes of their numbers.
fn rows(header: &str, count: usize, row: impl Fn(usize) -> String) -> String {
    String::from_iter(
        [header.into()].into_iter().chain((1..=count).map(row)).map(|line| line + "\n"),
    )
}

fn table(rows: Vec<Vec<String>>) -> String {
    Vec::from_iter(rows.iter().map(|row| row.join(", "))).join("; ")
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
