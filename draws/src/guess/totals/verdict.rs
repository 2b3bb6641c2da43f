//! Whether a row that holds a sum is a total.

use super::label::Label;
use crate::options::{KEEP_TOTAL, SKIP_LAST};
use crate::problem::problem;
use crate::text::quoted;
use crate::{At, Problem};

/// The odds beyond which a sum is not put down to chance.
pub const ODDS_AT_AN_END: f64 = 300.0;
const ODDS_AMID_ROWS: f64 = 1000.0;
pub const ODDS_OF_A_CHAIN: f64 = 10_000.0;

pub struct Evidence {
    pub label: Label,
    /// The most rows that one of its numbers is the sum of.
    pub rows: u64,
    pub are_all_numbers_sums: bool,
    /// It has an empty cell where the rows above have none.
    pub has_gap: bool,
    pub odds_at_an_end: f64,
    pub odds_amid_rows: f64,
}

pub enum Verdict {
    Total,
    Suspect,
    /// If so few rows follow it that it is as good as last.
    SuspectIfLast,
    Record,
}

impl Evidence {
    /// Only a label can get a list refused. Arithmetic alone gives a warning.
    pub fn verdict(&self) -> Verdict {
        let Self { rows, has_gap, are_all_numbers_sums, .. } = *self;
        match self.label {
            Label::Sure if rows >= 1 => Verdict::Total,
            Label::Possible if rows >= 2 && has_gap => Verdict::Total,
            Label::Possible if rows >= 3 && are_all_numbers_sums => Verdict::Total,
            Label::Possible if rows >= 3 || rows == 2 && are_all_numbers_sums => Verdict::Suspect,
            _ if rows >= 3 && has_gap => Verdict::Suspect,
            _ if self.odds_amid_rows >= ODDS_AMID_ROWS => Verdict::Suspect,
            _ if self.odds_at_an_end >= ODDS_AT_AN_END => Verdict::SuspectIfLast,
            _ => Verdict::Record,
        }
    }
}

pub fn looks_like_total(row: &str, line: u64) -> Problem {
    problem!(
        Total,
        At::Line(line),
        "{} looks like a row of totals\nDelete it\nLeave out last rows with {SKIP_LAST}.\nIf it is a record, give {KEEP_TOTAL}.",
        quoted(row)
    )
}

/// `side` is "above" or "below".
pub fn holds_sum(row: &str, line: u64, rows: u64, side: &str) -> Problem {
    problem!(
        Total,
        At::Line(line),
        "{} holds the sum of the {rows} rows {side} it, but counts as a record\nDelete it if it is a total\nGive {KEEP_TOTAL} if it is a record.",
        quoted(row)
    )
}
