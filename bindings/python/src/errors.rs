//! The library's errors as Python's.

use entropool::{Error, ErrorDetail};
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
