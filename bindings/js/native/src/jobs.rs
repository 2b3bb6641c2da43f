//! Starting a job, whose outcome is kept for questions.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use entropool_draws::{
    self as draws, Blocks, Column, Columns, Drawn, File, Inspection, List, Options, Outcome, Plan,
    Preview, Result, Role, Sealed,
};
use serde::Deserialize;
use serde_json::Value;

use crate::entries::Arrangement;
use crate::pools::{Handle, Objects};
use crate::refusal;

/// So that a phone's memory suffices.
const MAX_RECORDS: u64 = 1_000_000;

// SAFETY: the package gives the module this function, which touches none of its memory.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn progress(done: f64, total: f64);
}

/// Each item of each option, as a name and its parts.
#[derive(Deserialize)]
pub struct Given(Vec<(String, Vec<String>)>);

impl Given {
    fn options(&self) -> Result<Options> {
        let mut options = Options::new();
        for (name, parts) in &self.0 {
            options.add(name, &Vec::from_iter(parts.iter().map(String::as_str)))?;
        }
        Ok(options)
    }

    pub fn columns_in_use(&self, names: &[String]) -> Result<Value> {
        Ok(self.options()?.columns_in_use(names)?.into_keys().collect())
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Job {
    Identify,
    Preview,
    Sample(Handle),
    Assign(Handle),
    Blocks(Handle),
    Seal(Handle),
    SealWithKey([u8; 32]),
    /// With the time in milliseconds.
    Commit(u64),
    Describe,
    Inspect,
    Draw,
    Verify,
}

/// Its files are the list, the plan or the result, and one for each of `file_options`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    job: Job,
    options: Given,
    file_options: Vec<String>,
    name: String,
    /// If the list is columns, as JSON: how many rows they have.
    rows: Option<usize>,
}

pub enum Made {
    Role(Role),
    Preview(Preview),
    Sealed(Sealed),
    Blocks(Box<Blocks>),
    Plan(Box<Plan>),
    Outcome(Box<Outcome<'static>>),
    Inspection(Box<Inspection>),
    Drawn(Box<Drawn>),
}

pub struct Done {
    pub made: Made,
    /// The list's name and its bytes.
    pub list: (String, Shared),
    pub arrangement: Arrangement,
}

#[derive(Clone)]
pub struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

fn columns(rows: usize, json: &[u8]) -> Result<Columns<'static>> {
    let all: Vec<(String, Vec<String>)> =
        serde_json::from_slice(json).map_err(|_| refusal("a cell has half a character"))?;
    let mut columns = Columns::new(rows);
    if all.is_empty() {
        columns.set_blank_rows((0..rows as u64).collect())?;
    }
    all.into_iter().try_for_each(|(name, cells)| columns.add(name, Column::texts(cells)))?;
    Ok(columns)
}

impl Request {
    pub fn run(self, files: Vec<Vec<u8>>, objects: &mut Objects) -> Result<Done> {
        let (mut files, mut options) = (files.into_iter(), self.options.options()?);
        let bytes = Shared(files.next().unwrap_or_default().into());
        let document = File::from_bytes("", files.next().unwrap_or_default());
        for (name, bytes) in self.file_options.iter().zip(files) {
            options.set_file(name, File::from_bytes("", bytes))?;
        }
        let file = File::from_bytes(&self.name, bytes.clone())
            .watch(|len| move |done| progress(done as f64, len.unwrap_or(0) as f64));
        let list = match self.rows {
            Some(rows) => List::from(columns(rows, bytes.as_ref())?),
            None => List::from(file.clone()).at_most(MAX_RECORDS),
        };
        let options = &options;
        let made = match self.job {
            Job::Identify => Made::Role(draws::identify(&file)?),
            Job::Preview => Made::Preview(draws::preview(list, options)?),
            Job::Sample(pool) => {
                Made::Outcome(draws::sample(list, options, objects.pool(pool)?)?.into())
            }
            Job::Assign(pool) => {
                Made::Outcome(draws::assign(list, options, objects.pool(pool)?)?.into())
            }
            Job::Blocks(pool) => Made::Blocks(draws::blocks(options, objects.pool(pool)?)?.into()),
            Job::Seal(pool) => Made::Sealed(draws::seal_with(list, options, objects.pool(pool)?)?),
            Job::SealWithKey(key) => Made::Sealed(draws::seal_with_key(list, options, &key)?),
            Job::Commit(now) => {
                let now = || SystemTime::UNIX_EPOCH + Duration::from_millis(now);
                Made::Inspection(draws::commit_at(list, options, &now)?.into())
            }
            Job::Describe => Made::Plan(Plan::read(document)?.into()),
            Job::Inspect => {
                Made::Inspection(draws::inspect(&Plan::read(document)?, list, options)?.into())
            }
            Job::Draw => Made::Drawn(draws::draw(&Plan::read(document)?, list, options)?.into()),
            Job::Verify => Made::Drawn(draws::verify(document, list, options)?.into()),
        };
        Ok(Done { made, list: (self.name, bytes), arrangement: Arrangement::default() })
    }
}

impl Made {
    pub fn drawn(&self) -> Result<&Drawn> {
        if let Self::Drawn(drawn) = self {
            Ok(drawn)
        } else {
            Err(refusal("the draw has not been made"))
        }
    }

    pub fn inspection(&self) -> Result<&Inspection> {
        if let Self::Inspection(inspection) = self { Ok(inspection) } else { Ok(self.drawn()?) }
    }

    pub fn outcome(&self) -> Result<&Outcome<'static>> {
        if let Self::Outcome(outcome) = self {
            Ok(outcome)
        } else {
            Ok(self.inspection()?.outcome())
        }
    }
}
