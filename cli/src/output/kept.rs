//! The files that cannot be made again. They are known by their content, whatever they are called.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::UTF_8;
use entropool_draws::list::packed;
use entropool_draws::record::format_of;

/// So much of a file is enough to hold its first rows.
const START: u64 = 1 << 20;

const PAPER: &str = "Working paper of a draw, by entropool ";

/// What tells one draw from another. The other sections only explain, in words that may change.
const FACTS_OF_A_PAPER: [&str; 5] =
    ["The list", "Left out", "The randomness", "The result", "To repeat the draw"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kept {
    Plan,
    Result,
    Receipts,
    Paper,
}

impl fmt::Display for Kept {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.write_str(match self {
            Self::Plan => "the plan of a public draw",
            Self::Result => "the result of a public draw",
            Self::Receipts => "the receipts of a sealed list",
            Self::Paper => "the working paper of an earlier draw",
        })
    }
}

fn unpacked(path: &Path) -> io::Result<Box<dyn Read>> {
    let mut start = Vec::new();
    File::open(path)?.take(4).read_to_end(&mut start)?;
    let file = File::open(path)?;
    Ok(if packed::is_packed(&start) { Box::new(packed::unpacked(file)?) } else { Box::new(file) })
}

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

impl Kept {
    /// A file that cannot be read counts as an ordinary one.
    pub fn at(path: &Path) -> Option<Self> {
        let (mut file, mut start) = (unpacked(path).ok()?, Vec::new());
        file.by_ref().take(START).read_to_end(&mut start).ok()?;
        let text = UTF_8.decode(&start).0;
        if text.starts_with(PAPER) {
            return Some(Self::Paper);
        }
        match format_of(&mut start.chain(file)).as_deref() {
            Some("entropool plan") => Some(Self::Plan),
            Some("entropool result") => Some(Self::Result),
            _ => text.split(['\n', '\r']).take(1000).any(is_receipt).then_some(Self::Receipts),
        }
    }
}

/// Whether the paper at `path` is of the very draw that the `new` one is of.
pub fn is_same_paper(path: &Path, new: &str) -> bool {
    fn facts(paper: &str) -> impl Iterator<Item = &str> {
        paper.split("\n\n").filter(|section| {
            section.lines().next().is_some_and(|title| FACTS_OF_A_PAPER.contains(&title))
        })
    }
    std::fs::read_to_string(path).is_ok_and(|earlier| facts(&earlier).eq(facts(new)))
}
