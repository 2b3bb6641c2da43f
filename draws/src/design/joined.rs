//! Units of several records: the clusters or the entrants that the keys of one column make.

use super::keys::{Keys, next_number};
use super::{Batch, Design};
use crate::options::{COUNT_RECORDS, EXCLUDE, MIXED_TIERS, ONCE_PER};
use crate::problem::{line, problem, push};
use crate::text::{counted, listed, quoted};
use crate::{At, Problem, Result};

/// What people write in place of an empty cell.
const PLACEHOLDERS: &[&str] =
    &["n/a", "na", "#n/a", "none", "null", "nan", "nil", "unknown", "-", "--", "?"];

pub(super) struct Joined<'a> {
    rules: &'a Design,
    /// Where the keys are among the columns of a batch.
    column: usize,
    pub keys: Keys,
    /// How many records have an empty key, and so are units by themselves.
    pub lone_records: u64,
    /// The line of each unit's first record.
    first_lines: Vec<u64>,
    /// The unit of each kept record.
    pub unit_of: Vec<u32>,
    /// The keys of excluded entrants.
    barred: Keys,
    /// How many records no exclusion names but whose entrant is barred, and the line of the first.
    also_excluded: Option<(u64, u64)>,
    scratch: String,
}

impl<'a> Joined<'a> {
    pub fn new(rules: &'a Design, column: usize) -> Self {
        Self {
            rules,
            lone_records: 0,
            column,
            keys: Keys::new(rules.keep_case),
            first_lines: Vec::new(),
            unit_of: Vec::new(),
            barred: Keys::new(rules.keep_case),
            also_excluded: None,
            scratch: String::new(),
        }
    }

    pub fn units(&self) -> usize {
        self.keys.len()
    }

    /// Excludes a row's entrant, with all their records.
    pub fn bar(&mut self, batch: &Batch<'_>, row: usize) -> Result {
        self.barred.number(&batch.columns[self.column], row).map(|_| ())
    }

    /// Whether a row that no exclusion names is left out with its entrant.
    #[inline(always)]
    pub fn leaves_out(&mut self, batch: &Batch<'_>, row: usize) -> bool {
        if self.barred.len() == 0 {
            return false;
        }
        let key = batch.columns[self.column].text(row, &mut self.scratch);
        let is_barred = !key.is_empty() && self.barred.find(key).is_some();
        if is_barred {
            self.also_excluded.get_or_insert_with(|| (0, (batch.line)(row))).0 += 1;
        }
        is_barred
    }

    /// Adds a row to its unit. Returns the unit, and whether the row is its first.
    #[inline(always)]
    pub fn join(&mut self, batch: &Batch<'_>, row: usize, own_line: u64) -> Result<(u32, bool)> {
        let mut unit = self.keys.number(&batch.columns[self.column], row)?;
        if self.keys.spelling(unit).is_empty() && self.allows_empty_key() {
            self.lone_records += 1;
            if self.lone_records > 1 {
                unit = self.keys.add_nameless()?;
            }
        }
        next_number(self.unit_of.len())?;
        push(&mut self.unit_of, unit)?;
        let is_first = unit as usize == self.first_lines.len();
        if is_first {
            push(&mut self.first_lines, own_line)?;
        }
        Ok((unit, is_first))
    }

    #[inline(always)]
    fn allows_empty_key(&self) -> bool {
        self.rules.cluster.is_some() && !self.rules.refuses_empty_cluster
    }

    #[inline(always)]
    pub fn lacks_key(&self, unit: u32) -> bool {
        self.keys.spelling(unit).is_empty() && !self.allows_empty_key()
    }

    pub fn warning_on_lone_records(&self) -> Option<Problem> {
        let (records, column) =
            (counted(self.lone_records, "record"), quoted(self.rules.cluster.as_ref()?));
        (self.lone_records > 0).then(|| {
            problem!(LoneRecords, At::List, "the column {column} is empty in {records}, and each such record is a cluster by itself")
        })
    }

    /// Strangers who all wrote that they have no group would win or wait together.
    pub fn warning_on_placeholders(&mut self) -> Option<Problem> {
        let column = quoted(self.rules.cluster.as_ref()?);
        let units = Vec::from_iter(PLACEHOLDERS.iter().filter_map(|key| self.keys.find(key)));
        let sized = units.into_iter().filter_map(|unit| {
            let size = self.unit_of.iter().filter(|&&own| own == unit).count();
            (size > 1).then(|| format!("{} ({size} records)", quoted(self.keys.spelling(unit))))
        });
        let sized = Vec::from_iter(sized);
        (!sized.is_empty()).then(|| problem!(
            PlaceholderKey,
            At::List,
            "in the column {column}, those who share a key are one cluster, also for {}\nIf they do not belong together, leave their cells empty.",
            listed(sized)
        ))
    }

    pub fn names_no_unit(&self, own_line: u64) -> Problem {
        problem!(
            EmptyCell,
            At::Line(own_line),
            "this record names no {}\nFill in the empty cell.",
            self.rules.unit_noun()
        )
    }

    /// `what` is "strata" or "tiers". The names are those of the unit's first record and of this one.
    pub fn lies_in_two(&self, what: &str, unit: u32, names: [String; 2], own_line: u64) -> Problem {
        let [there, here] = names;
        let remedy = match (what, self.rules.count_records, &self.rules.cluster) {
            ("tiers", true, _) => {
                format!("\nGive {}\nGive {}.", MIXED_TIERS.to("best"), MIXED_TIERS.to("worst"))
            }
            ("strata", false, Some(_)) if !self.rules.chances => {
                format!("\nGive {COUNT_RECORDS} to count records, and not clusters.")
            }
            _ => ".".into(),
        };
        problem!(
            MixedUnit,
            At::Line(own_line),
            "the {} {} lies in two {what}: {here} here, and {there} on {}\nMake its records agree{remedy}",
            self.rules.unit_noun(),
            quoted(self.keys.spelling(unit)),
            line(self.first_lines[unit as usize])
        )
    }

    pub fn remark_on_spellings(&self) -> Option<Problem> {
        self.keys.remark(self.rules.unit_column()?)
    }

    pub fn warning_on_also_excluded(&self) -> Option<Problem> {
        let (count, first) = self.also_excluded?;
        Some(problem!(
            WideExclusion,
            At::Line(first),
            "{ONCE_PER} excludes an entrant with all their records, which leaves out {} that {EXCLUDE} \
             does not name, from this one on\nTo leave out only the records that it names, delete those from the list.",
            counted(count, "record")
        ))
    }
}
