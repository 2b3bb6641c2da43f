//! Public draws. Options and answers are JSON.

use entropool_draws::in_memory::{self, File, Host, options};
use pyo3::prelude::*;
use serde_json::Value;

use crate::errors::Keywords;

const TERMS: Keywords = Keywords { is_frame: false };

fn run(
    py: Python<'_>,
    (name, bytes): (String, &[u8]),
    job: impl FnOnce(File, Host<'_>) -> entropool_draws::Result<Value> + Send,
) -> PyResult<String> {
    let answer = py.detach(|| {
        job(File { name, bytes: bytes.into() }, Host { terms: &TERMS, max_records: u64::MAX })
            .map(|answer| answer.to_string())
    });
    answer.map_err(|problem| TERMS.refusal(problem))
}

#[pyfunction]
pub fn commit(py: Python<'_>, name: String, list: &[u8], settings: &str) -> PyResult<String> {
    run(py, (name, list), |file, host| {
        in_memory::commit(file, options(settings)?, jiff::Timestamp::now, host)
    })
}

#[pyfunction]
pub fn draw(py: Python<'_>, plan: &[u8], list: &[u8], settings: &str) -> PyResult<String> {
    run(py, (String::new(), list), |file, host| {
        in_memory::draw(plan, file, &options(settings)?, host)
    })
}

#[pyfunction]
pub fn verify(py: Python<'_>, result: &[u8], list: &[u8], settings: &str) -> PyResult<String> {
    run(py, (String::new(), list), |file, host| {
        in_memory::verify(result, file, &options(settings)?, host)
    })
}
