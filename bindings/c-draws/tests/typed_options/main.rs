//! The typed options of C++, Go and Zig are what the table of options gives.
//!
//! Each language has a type and a setter for each kind of value, so only a new kind needs an edit.

mod cpp;
mod go;
mod zig;

use std::path::Path;

use entropool_draws::{OPTIONS, OptionInfo, ValueKind};

const NOTICE: &str = "Code generated from the table of options by `make header`. DO NOT EDIT.";

/// The kinds of value that the languages tell apart.
enum Shape {
    Flag,
    Count,
    Counts,
    Size,
    Reserves,
    Text,
    Texts,
    Shares,
    Arms,
    Priority,
    Conditions,
    Choice,
    Time,
    File,
    Quotas,
    Exclusions,
}

fn shape(option: &OptionInfo) -> Shape {
    use ValueKind::*;
    match option.kind {
        Flag => Shape::Flag,
        Count => Shape::Count,
        Counts => Shape::Counts,
        Size => Shape::Size,
        Reserves => Shape::Reserves,
        Text | Column | Numbers | Delimiter | Encoding => Shape::Text,
        Texts | Names | RepeatedColumn | Columns => Shape::Texts,
        Shares => Shape::Shares,
        Arms => Shape::Arms,
        Priority => Shape::Priority,
        Conditions => Shape::Conditions,
        Choice => Shape::Choice,
        Time => Shape::Time,
        File => Shape::File,
        Quotas => Shape::Quotas,
        Exclusions => Shape::Exclusions,
        other => panic!("the bindings have no type for {other:?}, which {} takes", option.name),
    }
}

fn with_choices() -> impl Iterator<Item = &'static OptionInfo> {
    OPTIONS.iter().filter(|option| !option.choices.is_empty())
}

fn snake(name: &str) -> String {
    name.replace('-', "_")
}

fn pascal(name: &str) -> String {
    let word = |word: &str| match word {
        "id" | "csv" | "jsonl" | "json" => word.to_uppercase(),
        _ => word[..1].to_uppercase() + &word[1..],
    };
    name.split('-').map(word).collect()
}

/// The lines of a comment, each of which starts with the `mark`.
fn comment(mark: &str, text: &str) -> String {
    let mut lines = vec![mark.to_string()];
    for word in text.split(' ') {
        if lines.last().unwrap().len() + word.len() >= 96 {
            lines.push(mark.into());
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines.join("\n") + "\n"
}

fn help(mark: &str, option: &OptionInfo) -> String {
    let jobs = Vec::from_iter(option.jobs.iter().map(|job| job.name())).join(", ");
    comment(mark, &format!("{}. For {jobs}.", option.help))
}

fn check(path: &str, generated: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(&file, generated).unwrap();
    }
    let committed = std::fs::read_to_string(file).unwrap();
    assert!(committed == generated, "bindings/{path} is stale: run `make header`");
}

#[test]
fn cpp_has_every_option() {
    check("cpp/include/entropool/draws/options.hpp", &cpp::options());
}

#[test]
fn go_has_every_option_and_kind() {
    check("go/draws/options.go", &go::options());
    check("go/draws/kinds.go", &go::kinds());
}

#[test]
fn zig_has_every_option() {
    check("zig/src/draws/Options.zig", &zig::options());
}
