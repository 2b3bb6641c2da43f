//! A problem in the terms of a front end: its options, its files and its lines.
//!
//! A message marks the options and the lines that it names. The command then writes `--skip 2`
//! where Python writes `skip=2`. Users' text reaches a message only escaped, so it holds no mark.

use std::sync::Arc;

use super::{At, Problem};
use crate::list::place;

pub(crate) const MARK: char = '\u{1}';

/// How a front end speaks of options and places.
pub trait Terms {
    /// An option, by its name in [the table](crate::OPTIONS), with a value to give it.
    fn option(&self, name: &str, value: Option<&str>) -> String;

    /// Whether its user can give this option. A message leaves out the remedies that they cannot.
    fn can_apply(&self, _name: &str) -> bool {
        true
    }

    /// Whether messages begin with the name of their file.
    fn names_files(&self) -> bool {
        false
    }

    /// A row of the caller's columns, from 0.
    fn row(&self, index: u64) -> String {
        format!("the row at index {index}")
    }
}

/// Terms that write an option as `` `skip 2` ``. A problem is displayed in these.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlainTerms;

impl Terms for PlainTerms {
    fn option(&self, name: &str, value: Option<&str>) -> String {
        value.map_or(format!("`{name}`"), |value| format!("`{name} {value}`"))
    }
}

/// What a file is to a job.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The records to draw from.
    #[default]
    List,
    /// The places of each stratum.
    Quotas,
    /// Records to leave out.
    Exclusions,
    /// The plan of a public draw.
    Plan,
    /// A round of drand.
    Beacon,
    /// The result of a public draw.
    Result,
    /// Who the entries of a sealed list are.
    Receipts,
    /// The working paper of a draw.
    Paper,
}

impl Role {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::List => "list",
            Self::Quotas => "quotas",
            Self::Exclusions => "exclusions",
            Self::Plan => "plan",
            Self::Beacon => "beacon",
            Self::Result => "result",
            Self::Receipts => "receipts",
            Self::Paper => "paper",
        }
    }
}

/// Where a problem is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Which of the job's inputs it is in.
    pub role: Role,
    /// The name of that file, unless it has none or the problem is with several.
    pub file: Option<String>,
    /// The line of the file, or the row of the sheet, from 1.
    pub line: Option<u64>,
    /// The row of the caller's columns, from 0.
    pub row: Option<u64>,
}

/// The input that the lines of a message are in.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Origin {
    pub role: Role,
    /// The names of its files. The caller's columns have none, and rows in place of lines.
    pub files: Vec<String>,
}

impl Origin {
    pub fn of_file(role: Role, name: &str) -> Arc<Self> {
        Arc::new(Self { role, files: vec![crate::text::harmless(name)] })
    }

    pub fn line(&self, line: u64, terms: &dyn Terms) -> String {
        match (place(line), self.files.len()) {
            (_, 0) => terms.row(line),
            ((_, line), 1) => format!("line {line}"),
            ((file, line), _) => format!("line {line} of {}", self.files[file]),
        }
    }

    /// `text` with its marks replaced.
    pub fn worded(&self, text: &str, terms: &dyn Terms) -> String {
        let word = |(index, part): (usize, &str)| match part.split_once(' ') {
            _ if index % 2 == 0 => part.to_string(),
            Some(("line", line)) => self.line(line.parse().unwrap_or(0), terms),
            Some((name, value)) => terms.option(name, Some(value)),
            None => terms.option(part, None),
        };
        text.split(MARK).enumerate().map(word).collect()
    }

    /// What stands before the cause.
    fn subject(&self, at: At, terms: &dyn Terms) -> Vec<String> {
        let is_named = terms.names_files() && self.files.iter().any(|name| !name.is_empty());
        let file = match at {
            At::Nowhere | At::Exclusion(_) => return Vec::new(),
            At::Line(line) if is_named => self.files.get(place(line).0).cloned(),
            _ if is_named => Some(self.files.join(", ")),
            _ => (self.role != Role::List).then(|| format!("the {}", self.role.name())),
        };
        let within = match at {
            At::Line(line) if is_named => Some(format!("line {}", place(line).1)),
            At::Line(line) => Some(self.line(line, terms)),
            At::Winner(number) => Some(format!("winner {number}")),
            _ => None,
        };
        file.into_iter().chain(within).collect()
    }
}

/// A line, for the middle of a message.
pub(crate) fn line(line: u64) -> String {
    format!("{MARK}line {line}{MARK}")
}

/// One way to settle a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remedy {
    /// The option to give or to change. With none, the remedy is to change a file.
    pub option: Option<&'static str>,
    /// What to give it, as [`Options::set`](crate::Options::set) takes that. A flag needs none.
    pub value: Option<String>,
    /// The values to choose from, if the list has them, such as its columns or its sheets.
    pub choices: Vec<String>,
    /// With marks. Unless it ends in a full stop, the next remedy goes on with "or".
    words: String,
}

impl Remedy {
    /// Its option is the first that the `words` name.
    pub(super) fn new(words: &str) -> Self {
        let mark = words.split(MARK).nth(1).unwrap_or_default();
        let (name, value) = mark.split_once(' ').map_or((mark, None), |(n, v)| (n, Some(v)));
        let option = crate::OptionInfo::named(name).map(|option| option.name);
        let value = option.and(value).map(String::from);
        Self { option, value, choices: Vec::new(), words: words.into() }
    }

    /// As in "Give `by` a number", which makes no sense without its verb.
    fn gives_to_its_option(&self) -> bool {
        let after = self.words.split(MARK).nth(2).unwrap_or_default();
        [" the ", " a ", " one "].iter().any(|article| after.starts_with(article))
    }

    /// As a sentence of its own.
    pub fn text(&self, terms: &dyn Terms) -> String {
        Origin::default().worded(self.words.trim_end_matches('.'), terms) + "."
    }
}

/// The remedies as one or more sentences, such as "Give a if so, or b if not."
fn joined<'a>(remedies: impl Iterator<Item = &'a Remedy>, terms: &dyn Terms) -> String {
    let (mut text, mut open) = (String::new(), None::<String>);
    for remedy in remedies {
        let own = remedy.text(terms);
        match open.take() {
            None => text.extend([" ", &own]),
            Some(before) => {
                text.pop();
                let shares_verb = before.starts_with("Give ") && !remedy.gives_to_its_option();
                let rest = own.strip_prefix("Give ").filter(|_| shares_verb);
                let lowered = own[..1].to_lowercase() + &own[1..];
                text.extend([", or ", rest.unwrap_or(&lowered)]);
            }
        }
        open = (!remedy.words.ends_with('.')).then_some(own);
    }
    text
}

impl Problem {
    fn with_origin<T>(&self, work: impl FnOnce(&Origin) -> T) -> T {
        let unnamed = Origin { role: Role::List, files: vec![String::new()] };
        work(self.origin.as_deref().unwrap_or(&unnamed))
    }

    /// Where it is, unless it is about the options alone.
    pub fn place(&self) -> Option<Place> {
        self.with_origin(|Origin { role, files }| {
            let (file, line, row) = match self.at {
                At::Nowhere | At::Exclusion(_) => return None,
                At::Line(row) if files.is_empty() => (None, None, Some(row)),
                At::Line(line) => (files.get(place(line).0), Some(place(line).1), None),
                At::List | At::Winner(_) => {
                    (files.first().filter(|_| files.len() == 1), None, None)
                }
            };
            let file = file.filter(|name| !name.is_empty()).cloned();
            Some(Place { role: *role, file, line, row })
        })
    }

    /// What is wrong, without its place and its remedies.
    pub fn cause(&self, terms: &dyn Terms) -> String {
        self.with_origin(|origin| origin.worded(&self.cause, terms))
    }

    /// The remedies that a user of these `terms` can apply.
    pub fn remedies_in<'a>(&'a self, terms: &'a dyn Terms) -> impl Iterator<Item = &'a Remedy> {
        self.remedies.iter().filter(|remedy| remedy.option.is_none_or(|name| terms.can_apply(name)))
    }

    /// A line with its place, its cause and its remedies, and one for each of the [others](Self::others).
    pub fn message(&self, terms: &dyn Terms) -> String {
        let one = |problem: &Self| {
            let mut parts = problem.with_origin(|origin| origin.subject(problem.at, terms));
            parts.push(problem.cause(terms));
            let remedies = joined(problem.remedies_in(terms), terms);
            format!("{}{}{remedies}", parts.join(": "), if remedies.is_empty() { "" } else { "." })
        };
        let lines = std::iter::once(self).chain(&self.more).map(one);
        Vec::from_iter(lines.chain(self.unlisted.in_words())).join("\n")
    }
}
