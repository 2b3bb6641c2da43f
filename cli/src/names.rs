//! The command's own terms for what a message names: options, files and lines.

use std::path::Path;

use entropool_draws::list::place;
use entropool_draws::text::harmless;
use entropool_draws::{At, Kind, Problem, Terms};

use crate::failure::{Failure, Result, warn};

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { harmless(&path.to_string_lossy()) }
}

#[derive(Clone, Default)]
pub struct Names {
    /// Of the list's files.
    pub files: Vec<String>,
    /// Where each of the design's exclusions stands.
    pub exclusions: Vec<String>,
}

impl Names {
    pub fn of(path: &Path) -> Self {
        Self { files: vec![name_of(path)], exclusions: Vec::new() }
    }

    pub fn failure(&self, problem: Problem) -> Failure {
        match problem.kind {
            Kind::Misuse => Failure::Misuse(problem.message(self)),
            Kind::Data | Kind::Pool(_) => Failure::Failed(problem.message(self)),
        }
    }

    pub fn worded<T>(&self, result: Result<T, Problem>) -> Result<T> {
        result.map_err(|problem| self.failure(problem))
    }

    pub fn warn_of<'a>(&self, warnings: impl IntoIterator<Item = &'a Problem>) {
        warnings.into_iter().for_each(|warning| warn(warning.message(self)));
    }
}

impl Terms for Names {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let option =
            if matches!(name, "n" | "percent") { "-n".into() } else { format!("--{name}") };
        value.map_or(option.clone(), |value| format!("{option} {value}"))
    }

    fn line(&self, line: u64) -> String {
        match place(line) {
            (file, line) if self.files.len() > 1 => format!("line {line} of {}", self.files[file]),
            (_, line) => format!("line {line}"),
        }
    }

    fn subject(&self, at: At) -> Option<String> {
        match at {
            At::Nowhere => None,
            At::Line(line) => {
                Some(format!("{}: line {}", self.files.get(place(line).0)?, place(line).1))
            }
            At::List => Some(self.files.join(", ")).filter(|files| !files.is_empty()),
            At::Exclusion(number) => self.exclusions.get(number).cloned(),
        }
    }
}
