//! What a file holds, whatever it is called.

use std::io::Read;

use encoding_rs::UTF_8;

use crate::outcome::PAPER;
use crate::record::drand::Served;
use crate::record::{PLAN, RESULT, format_of};
use crate::{File, Result, Role};

/// So much of a file is enough to hold its first rows.
const START: u64 = 1 << 20;

/// Whether a line ends with a code and its entry, as cells or as members of JSON.
fn is_receipt(line: &str) -> bool {
    let mut words = line
        .rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '-')
        .filter(|word| !word.is_empty());
    let is_entry =
        |word: &str| word.len() == 64 && word.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_code = |word: &str| {
        word.len() == 19
            && word.split('-').all(|group| group.len() == 4)
            && !word.contains(|c: char| c.is_ascii_lowercase() || "ILOU".contains(c))
    };
    // The entry's key, such as "entry 2", may stand between them.
    words.next().is_some_and(is_entry) && words.take(3).any(is_code)
}

/// Whether a file means to be a plan, a result, a beacon, receipts or a paper. Any other is a list.
pub fn identify(file: &File) -> Result<Role> {
    file.as_role(Role::List, |file| {
        let ((_, mut reader, ..), mut start) = (file.unpacked()?, Vec::new());
        reader.by_ref().take(START).read_to_end(&mut start)?;
        let text = UTF_8.decode(&start).0;
        Ok(match format_of(&mut start.chain(reader)).as_deref() {
            Some(PLAN) => Role::Plan,
            Some(RESULT) => Role::Result,
            _ if text.starts_with(PAPER) => Role::Paper,
            _ if Served::parse(&start).is_ok() => Role::Beacon,
            _ if text.split(['\n', '\r']).take(1000).any(is_receipt) => Role::Receipts,
            _ => Role::List,
        })
    })
}
