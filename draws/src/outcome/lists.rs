//! What there is to say of a list before any draw: its preview, and its seal.

use crate::design::Design;
use crate::jobs::Opened;
use crate::record::Audit;
use crate::{PlainTerms, Problem, Result};

/// How many records a preview shows.
const PREVIEWED: u64 = 5;

/// A list as it is read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// How many records it has.
    pub records: u64,
    /// The extension that suits it as text, such as `csv`.
    pub extension: &'static str,
    /// How many cells a record has.
    pub width: usize,
    /// The names of its columns, if it has a header or is JSON Lines.
    pub columns: Vec<String>,
    /// The cells of its first five records.
    pub rows: Vec<Vec<String>>,
    /// A sentence on each line that is no record, and on each record that is several lines.
    pub left_out: Vec<String>,
    /// The records that are the same, which a plan refuses unless its rules allow for them.
    pub duplicates: Vec<Problem>,
    /// What else deserves a second look.
    pub warnings: Vec<Problem>,
}

impl Preview {
    pub(crate) fn of(opened: &mut Opened<'_>) -> Result<Self> {
        let list = opened.list.text()?;
        let audit = Audit::take(list, &Design::default(), None)?;
        let (records, layout) = (list.list.count, list.full_layout());
        let first = list.list.fetch(0..records.min(PREVIEWED))?;
        let cells = |record| layout.row(record).into_iter().map(String::from).collect();
        let worded = |sentence: &String| opened.origin.worded(sentence, &PlainTerms);
        Ok(Self {
            records,
            extension: layout.extension(),
            width: layout.width(),
            rows: first.iter().map(cells).collect(),
            left_out: audit.in_words(2).iter().map(worded).collect(),
            duplicates: opened.all_placed(&audit.duplicates),
            warnings: opened.all_placed(opened.warnings().iter().chain(&audit.twins)),
            columns: layout.names.clone(),
        })
    }
}

/// A list whose names are hidden.
#[derive(Clone)]
#[non_exhaustive]
pub struct Sealed {
    /// The table to publish, as CSV.
    pub list: String,
    /// The records that take part, each with its code and its entry. Keep them secret.
    pub receipts: String,
    /// The extension that suits the receipts, such as `csv`.
    pub extension: &'static str,
    /// How many records take part.
    pub records: u64,
    /// How many ids those have, each of which is one entry.
    pub people: u64,
    /// What deserves a second look.
    pub warnings: Vec<Problem>,
    /// What the organiser should know.
    pub notes: Vec<Problem>,
}

/// Without the receipts, which do not belong in a log.
impl std::fmt::Debug for Sealed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sealed").field("records", &self.records).finish_non_exhaustive()
    }
}
