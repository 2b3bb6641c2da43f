//! Where a list's bytes come from.

use std::io::{self, Read};

use super::{packed, workbook};
use crate::problem::{fail, misuse, problem};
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

fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>> {
    if packed::is_packed(&bytes) { read_all(packed::unpacked(&bytes[..])?) } else { Ok(bytes) }
}

/// What is wrong with a workbook as the list of a plan.
pub(crate) fn never_published() -> Problem {
    problem!(
        At::List,
        "this is a workbook, and a plan is never made of one\nUse the CSV file that was written with the plan."
    )
}

impl Source {
    /// A whole file of exclusions, quotas or receipts. No setting chooses the sheet of these.
    pub fn of_side_file(bytes: Vec<u8>) -> Result<Self> {
        Self::of_bytes(bytes, None).map_err(|mut problem| {
            if problem.remedy.contains(&SHEET.to_string()) {
                problem.remedy = "Save the one that you mean as CSV, and give that file.".into();
            }
            problem
        })
    }

    /// The whole list of a plan. Nothing that could be mended in a workbook would make it that list.
    pub fn of_published(bytes: Vec<u8>) -> Result<Self> {
        let bytes = unpacked(bytes)?;
        if workbook::is_workbook(&bytes) { Err(never_published()) } else { Self::text(bytes, None) }
    }

    /// Text in any of the encodings.
    pub fn text(input: impl Input + 'static, sheet: Option<&str>) -> Result<Self> {
        if sheet.is_some() {
            misuse!(At::List, "this is no workbook, so {SHEET} does not apply");
        }
        let (warnings, facts) = Default::default();
        Ok(Self { input: Box::new(input), is_workbook: false, warnings, facts })
    }

    /// A whole file, which may be compressed or a workbook.
    pub fn of_bytes(bytes: Vec<u8>, sheet: Option<&str>) -> Result<Self> {
        let bytes = unpacked(bytes)?;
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
