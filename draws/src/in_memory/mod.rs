//! Whole jobs on files in memory, with options and answers that are JSON.
//!
//! The Python and JavaScript packages both go through here, and only translate names.

mod lists;
mod public;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::guess::{self, Checked, Hints};
use crate::list::{Source, table};
use crate::problem::problem;
use crate::setting::{DELIMITER, ENCODING};
use crate::text::{harmless, quoted};
use crate::{At, Problem, Result, Terms};
pub use lists::{DrawOptions, SealOptions, draw_from_list, preview, seal};
pub use public::{CheckOptions, CommitOptions, commit, describe, draw, verify};

pub struct File {
    /// Its extension may tell the format.
    pub name: String,
    pub bytes: Vec<u8>,
}

/// What every job needs from its front end.
#[derive(Clone, Copy)]
pub struct Host<'a> {
    pub terms: &'a dyn Terms,
    /// A list with more records is refused as soon as that shows.
    pub max_records: u64,
}

impl Host<'_> {
    fn messages<'a>(self, problems: impl IntoIterator<Item = &'a Problem>) -> Vec<String> {
        problems.into_iter().map(|problem| problem.message(self.terms)).collect()
    }
}

/// Options that a front end has put together.
pub fn options<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|error| {
        let cause = harmless(error.to_string().split(" at line").next().unwrap_or_default());
        problem!(At::Nowhere, "an option is not valid: {cause}").as_misuse()
    })
}

/// The command's options for reading a list.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reading {
    header: Option<bool>,
    skip: Option<u64>,
    skip_last: u64,
    sheet: Option<String>,
    csv: bool,
    jsonl: bool,
    lines: bool,
    every_line: bool,
    delimiter: Option<String>,
    quotes: Option<bool>,
    keep_total: bool,
    allow_short_rows: bool,
    encoding: Option<String>,
}

fn encoding(name: Option<&str>) -> Result<Option<&'static encoding_rs::Encoding>> {
    let unknown = |name| {
        problem!(
            At::Nowhere,
            "{ENCODING} {} is unknown\nGive one such as utf-8 or shift_jis.",
            quoted(name)
        )
    };
    name.map(|name| guess::encoding(name).ok_or_else(|| unknown(name).as_misuse())).transpose()
}

impl Reading {
    fn settings(&self) -> Result<guess::Reading> {
        let Self {
            header,
            skip,
            skip_last,
            csv,
            jsonl,
            lines,
            every_line,
            quotes,
            keep_total,
            allow_short_rows,
            ..
        } = *self;
        let unfit = || problem!(At::Nowhere, "{DELIMITER} must be one mark, or a tab").as_misuse();
        let delimiter = self
            .delimiter
            .as_ref()
            .map(|text| table::delimiter(text).ok_or_else(unfit))
            .transpose()?;
        let encoding = encoding(self.encoding.as_deref())?;
        Ok(guess::Reading {
            csv,
            jsonl,
            lines,
            every_line,
            header,
            skip,
            skip_last,
            keep_total,
            allow_short_rows,
            quotes,
            delimiter,
            encoding,
        })
    }

    fn open(&self, file: File, columns: &[&str], host: Host<'_>) -> Result<Checked> {
        let source = Source::of_bytes(file.bytes, self.sheet.as_deref())?;
        let mut list = Checked::open(
            vec![source],
            &self.settings()?,
            Hints { names: &[&file.name], columns, is_from_1_1: false },
        )?;
        list.list.check_length(host.max_records).map(|()| list)
    }
}
