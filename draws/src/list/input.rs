//! Where a list's bytes come from.

use std::io::{self, Read};

use super::{packed, workbook};
use crate::problem::{fail, misuse};
use crate::setting::SHEET;
use crate::{At, Problem, Result};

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
    pub fn text(input: impl Input + 'static, sheet: Option<&str>) -> Result<Self> {
        if sheet.is_some() {
            misuse!(At::List, "this is no workbook, so {SHEET} does not apply");
        }
        let (warnings, facts) = Default::default();
        Ok(Self { input: Box::new(input), is_workbook: false, warnings, facts })
    }

    /// A whole file, which may be compressed or a workbook.
    pub fn of_bytes(mut bytes: Vec<u8>, sheet: Option<&str>) -> Result<Self> {
        if packed::is_packed(&bytes) {
            let unpacked = read_all(packed::unpacked(&bytes[..])?)?;
            bytes = unpacked;
        }
        if !workbook::is_workbook(&bytes) {
            return Self::text(bytes, sheet);
        }
        workbook::as_csv(&bytes, sheet)
    }
}

/// All of an input that must fit in memory.
pub fn read_all(input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if input.take(MAX_IN_MEMORY + 1).read_to_end(&mut bytes)? as u64 > MAX_IN_MEMORY {
        fail!(At::List, "this file has more than {} MiB, which is the limit", MAX_IN_MEMORY >> 20);
    }
    Ok(bytes)
}
