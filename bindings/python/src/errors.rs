//! The library's errors as Python's.

use entropool::{Error, ErrorDetail};
use entropool_draws::{Kind, Problem, Terms};
use pyo3::PyErr;
use pyo3::exceptions::{PyEOFError, PyMemoryError, PyOSError, PyValueError};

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

/// Python's terms: keywords, and the rows of a frame or the lines of a file.
pub struct Keywords {
    pub is_frame: bool,
}

impl Terms for Keywords {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let keyword = if name == "percent" { "fraction".into() } else { name.replace('-', "_") };
        match (keyword.strip_prefix("no_"), value) {
            (Some(denied), _) => format!("{denied}=False"),
            (_, Some(list)) if matches!(name, "shares" | "lengths") => {
                format!("{keyword}=[{list}]")
            }
            (_, Some(word)) if word.starts_with(char::is_alphabetic) => {
                format!("{keyword}=\"{word}\"")
            }
            (_, value) => format!("{keyword}={}", value.unwrap_or("...")),
        }
    }

    fn line(&self, line: u64) -> String {
        if self.is_frame { format!("the row at position {line}") } else { format!("line {line}") }
    }
}

impl Keywords {
    pub fn refusal(&self, problem: Problem) -> PyErr {
        match problem.kind {
            Kind::Pool(error) => plain(error),
            Kind::Data | Kind::Misuse => PyValueError::new_err(problem.message(self)),
        }
    }
}
