//! Where a list's bytes come from.

use std::io::{self, Read, Seek};

use super::workbook;
use crate::problem::fail;
use crate::{At, Problem, Result};

/// A file that is read as a whole more than once, such as a result.
pub trait Rereadable: Read + Seek {}

impl<T: Read + Seek> Rereadable for T {}

/// The most that a list in memory may have once it is unpacked.
pub const MAX_IN_MEMORY: u64 = 256 << 20;

/// Bytes that can be read more than once.
pub trait Input: Send {
    /// Reads from an `offset` that an earlier reader has passed. After one that `is_last`, no other
    /// is opened, so nothing more needs to be kept.
    fn open(&mut self, offset: u64, is_last: bool) -> io::Result<Box<dyn Read + Send + '_>>;

    fn has_changed(&self) -> bool {
        false
    }
}

impl Input for Vec<u8> {
    fn open(&mut self, offset: u64, _: bool) -> io::Result<Box<dyn Read + Send + '_>> {
        Ok(Box::new(&self[offset as usize..]))
    }
}

/// One of the files that make a list.
pub struct Source {
    pub input: Box<dyn Input>,
    /// The input is then a sheet of that workbook as CSV.
    pub is_workbook: bool,
    pub warnings: Vec<Problem>,
    pub facts: workbook::Facts,
}

impl Source {
    /// Text in any of the encodings.
    pub fn text(input: Box<dyn Input>) -> Self {
        let (warnings, facts) = Default::default();
        Self { input, is_workbook: false, warnings, facts }
    }
}

/// All of an input that must fit in memory.
pub fn read_all(input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take(MAX_IN_MEMORY + 1).read_to_end(&mut bytes)? as u64 > MAX_IN_MEMORY {
        fail!(
            TooLarge,
            At::List,
            "this file has more than {} MiB, which is the limit",
            MAX_IN_MEMORY >> 20
        );
    }
    Ok(bytes)
}
