//! The table of options, and the values that Python gives them.

use std::collections::BTreeMap;

use entropool_draws::{File, Job, OPTIONS, OptionInfo, Options};
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};

use crate::errors::{LEFT_OUT, Refusing, keyword};

#[derive(FromPyObject)]
enum Value {
    File(PyBackedBytes),
    Item(Vec<PyBackedStr>),
}

/// Options by their names, each with a file or with one item.
#[derive(FromPyObject)]
pub struct Settings(Vec<(String, Value)>);

impl Settings {
    pub fn options(self) -> PyResult<Options> {
        let mut options = Options::new();
        for (name, value) in self.0 {
            match value {
                Value::File(bytes) => options.set_file(&name, File::from_bytes("", bytes)),
                Value::Item(parts) => {
                    options.add(&name, &Vec::from_iter(parts.iter().map(|part| &**part)))
                }
            }
            .or_raise()?;
        }
        Ok(options)
    }
}

/// An option's name, keyword, kind, choices and jobs.
type Row = (&'static str, String, String, &'static [&'static str], Vec<&'static str>);

#[pyfunction]
pub fn option_table() -> Vec<Row> {
    let row = |option: &OptionInfo| {
        let jobs = option.jobs.iter().map(|job| job.name()).collect();
        (option.name, keyword(option.name), format!("{:?}", option.kind), option.choices, jobs)
    };
    OPTIONS.iter().filter(|option| !LEFT_OUT.contains(&option.name)).map(row).collect()
}

/// The items in an option's value as the command takes it.
#[pyfunction]
pub fn items<'a>(name: &str, text: &'a str) -> Vec<Vec<&'a str>> {
    OptionInfo::named(name).map(|option| option.kind.items(text)).unwrap_or_default()
}

#[pyfunction]
pub fn check(job: &str, settings: Settings) -> PyResult<()> {
    let (options, mut jobs) = (settings.options()?, Job::ALL.iter().filter(|it| it.name() == job));
    jobs.try_for_each(|&job| options.check(job)).or_raise()
}

/// The index of each column that they read, and whether they read it only as numbers.
#[pyfunction]
pub fn columns_in_use(settings: Settings, names: Vec<String>) -> PyResult<BTreeMap<usize, bool>> {
    settings.options()?.columns_in_use(&names).or_raise()
}

/// The keyword of a rule that cannot be drawn from the sizes of the strata alone.
#[pyfunction]
pub fn needs_every_record(settings: Settings) -> PyResult<Option<String>> {
    Ok(settings.options()?.needs_every_record().map(|option| keyword(option.name)))
}
