//! The library's errors as Python's.

use entropool::{Error, ErrorDetail};
use entropool_draws::{Json, OptionInfo, Problem, Terms, ValueKind};
use pyo3::exceptions::{PyEOFError, PyMemoryError, PyOSError, PyValueError};
use pyo3::prelude::*;

pub fn exception(detail: ErrorDetail) -> PyErr {
    with_message(detail.error(), detail.to_string())
}

pub fn plain(error: Error) -> PyErr {
    with_message(error, error.to_string())
}

fn with_message(error: Error, message: String) -> PyErr {
    match error {
        Error::NoMemory => PyMemoryError::new_err(message),
        Error::SourceEnd => PyEOFError::new_err(message),
        Error::SourceFailed => PyOSError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// `header=False` stands for `no-header`.
pub fn keyword(option: &str) -> String {
    if option == "count" { "n".into() } else { option.trim_start_matches("no-").replace('-', "_") }
}

/// Python's terms: keywords, and the positions of a frame's rows.
pub struct Keywords;

impl Terms for Keywords {
    fn option(&self, name: &str, value: Option<&str>) -> String {
        let (keyword, kind) = (keyword(name), OptionInfo::named(name).map(|option| option.kind));
        match (kind, value) {
            _ if name.starts_with("no-") => format!("{keyword}=False"),
            (Some(ValueKind::Flag), _) => format!("{keyword}=True"),
            (_, None) => format!("{keyword}=..."),
            (Some(ValueKind::Shares | ValueKind::Counts), Some(list)) => {
                format!("{keyword}=[{list}]")
            }
            (_, Some(number)) if number.parse::<u64>().is_ok() => format!("{keyword}={number}"),
            (_, Some(text)) => format!("{keyword}={text:?}"),
        }
    }

    fn can_apply(&self, name: &str) -> bool {
        !LEFT_OUT.contains(&name)
    }

    fn row(&self, index: u64) -> String {
        format!("the row at position {index}")
    }
}

/// Options that only shape what the command prints.
pub const LEFT_OUT: [&str; 2] = ["grouped", "receipts"];

/// As `entropool._problems` reads it.
fn as_json(problem: &Problem) -> PyResult<String> {
    let mut json = Vec::new();
    problem.write_json(&mut json, &Keywords).map_err(|_| plain(Error::NoMemory))?;
    Ok(String::from_utf8(json)?)
}

pub fn all_as_json<'a>(all: impl IntoIterator<Item = &'a Problem>) -> PyResult<Vec<String>> {
    all.into_iter().map(as_json).collect()
}

pub trait Refusing<T> {
    /// A problem becomes a `DrawError`, unless it is the pool's.
    fn or_raise(self) -> PyResult<T>;
}

impl<T> Refusing<T> for Result<T, Problem> {
    fn or_raise(self) -> PyResult<T> {
        self.or_else(|problem| match problem.pool_error() {
            Some(error) => Err(plain(error)),
            None => Python::attach(|py| {
                let error = py.import("entropool._problems")?.getattr("error")?;
                Err(PyErr::from_value(error.call1((as_json(&problem)?,))?))
            }),
        })
    }
}
