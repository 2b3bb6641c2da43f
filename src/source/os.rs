//! The operating system's generator.

use super::{Source, failure_code};

pub(crate) struct Os;

impl Source for Os {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        getrandom::fill(buf).map_err(|error| failure_code(error.raw_os_error()))?;
        Ok(buf.len())
    }
}
