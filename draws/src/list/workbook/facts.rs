//! What a sheet's CSV does not show, and matters only in its records or in a column that is used.

use std::ops::Range;
use std::sync::Arc;

use super::grid::{Place, column_name};
use super::merge::{Area, Merged};
use crate::list::Dialect;
use crate::options::{KEEP, SKIP, Setting};
use crate::problem::FirstFew;
use crate::problem::problem;
use crate::text::quoted;
use crate::{At, Problem, Result};

/// LibreOffice keeps the stored values unless it is told otherwise.
const RECALCULATE: &str = "Open the workbook in a spreadsheet program, recalculate it \
    (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it.";

/// Of one sheet. Rows and columns are the sheet's, from 0.
#[derive(Debug, Default)]
pub struct Facts {
    pub(super) name: String,
    /// The one that is first in the CSV.
    pub(super) first_column: u32,
    /// Each row that holds data, and how many lines of the CSV stand above it.
    pub(super) rows: Vec<(u32, u32)>,
    pub(super) hidden_columns: Vec<Range<u32>>,
    pub(super) merged: Vec<Merged>,
    /// The formulas whose stored 0 may only hold the place of a value.
    pub(super) zeros: Vec<Place>,
    pub(super) are_zeros_placeholders: bool,
}

/// A sheet as a part of a list.
#[derive(Clone, Debug)]
struct Listed {
    facts: Arc<Facts>,
    records: Range<u32>,
    /// Of the header's merged cells that reach into the records: the longest, and the lines above its last row.
    tall_header: Option<(Area, u32)>,
    /// Its number among the list's inputs, while the lines are still its own.
    input: Option<usize>,
}

impl Listed {
    /// For a problem whose cause begins with a cell or a column.
    fn placed(&self, problem: Problem) -> Problem {
        let cause = format!("in the sheet {}, {}", quoted(&self.facts.name), problem.cause);
        match self.input {
            Some(input) => Problem { cause, ..problem.in_input(input) },
            None => Problem { cause, at: At::Nowhere, ..problem },
        }
    }

    fn zeros(&self) -> impl Iterator<Item = &Place> {
        self.facts.zeros.iter().filter(|place| self.records.contains(&place.row))
    }

    /// The merged cells whose value several records have in this column.
    fn merged_down(&self, column: u32) -> impl Iterator<Item = &Merged> {
        self.facts.merged.iter().filter(move |Merged { area, copies, .. }| {
            area.0.column == column
                && copies.start.max(self.records.start) < copies.end.min(self.records.end)
        })
    }

    /// Those that reach this column of a record from the left.
    fn merged_across(&self, column: u32) -> impl Iterator<Item = &Merged> {
        self.facts.merged.iter().filter(move |Merged { area, .. }| {
            (area.0.column + 1..=area.1.column).contains(&column)
                && self.records.contains(&area.0.row)
        })
    }

    fn merged_numbers(&self, column: u32) -> impl Iterator<Item = Problem> {
        let across = self.merged_across(column).filter(|merged| merged.is_number);
        self.merged_down(column).chain(across).map(|Merged { area, .. }| {
            problem!(
                MergedCells,
                area.0.line(),
                "the cells {area} are merged, so their number could be for each or for all together\n\
                 Unmerge them, and give each its own number."
            )
        })
    }

    fn warnings(&self, column: u32, setting: Setting) -> impl Iterator<Item = Problem> {
        let name = column_name(column);
        let hidden = self.facts.hidden_columns.iter().find(|hidden| hidden.contains(&column));
        let hidden = hidden.map(|_| {
            problem!(
                HiddenCells,
                At::List,
                "column {name} is hidden, but it is used\nUnhide it, and check that it is the one you mean."
            )
        });
        let covered = self.merged_across(column).next().map(|Merged { area, .. }| {
            problem!(
                MergedCells,
                area.0.line(),
                "the cells {area} are merged, so column {name} counts as empty there\n\
                 Unmerge them and any others across that column, and fill it in."
            )
        });
        let zero = self.zeros().find(|place| place.column == column).map(|place| {
            problem!(
                Formula,
                place.line(),
                "the formula in {place} counts as 0, but may never have been calculated\n{RECALCULATE}"
            )
        });
        // A sealed list does not show which of its numbers were merged.
        let kept = self.merged_down(column).find(|merged| merged.is_number && setting == KEEP);
        let kept = kept.map(|Merged { area, .. }| {
            problem!(
                MergedCells,
                area.0.line(),
                "the cells {area} are merged, and each of their rows gets the whole number\n\
                 If it is for all together, unmerge them and give each its own."
            )
        });
        [hidden, covered, zero, kept].into_iter().flatten()
    }
}

/// The sheets among the inputs of a list.
#[derive(Clone, Debug, Default)]
pub struct Sheets(Vec<Listed>);

impl Sheets {
    /// Takes the `input` with this number, unless a record of it has a formula without its value.
    pub(crate) fn add(&mut self, input: usize, mut facts: Facts, dialect: &Dialect) -> Result {
        let rows = std::mem::take(&mut facts.rows);
        let skipped = rows.partition_point(|&(_, line)| u64::from(line) < dialect.skip);
        let end = (rows.len() as u64).saturating_sub(dialect.skip_last) as usize;
        let records = rows.get(skipped + usize::from(dialect.header)..end).unwrap_or_default();
        let Some((first, last)) = records.first().zip(records.last()) else { return Ok(()) };
        let records = first.0..last.0 + 1;
        let reaches_records = |merged: &&Merged| {
            dialect.header && merged.area.0.row < records.start && records.start < merged.copies.end
        };
        let tallest =
            facts.merged.iter().filter(reaches_records).max_by_key(|each| each.copies.end);
        let tall_header = tallest.map(|Merged { area, copies, .. }| {
            (*area, rows[rows.partition_point(|&(row, _)| row < copies.end) - 1].1)
        });
        let sheet = Listed { facts: facts.into(), records, tall_header, input: Some(input) };
        if sheet.facts.are_zeros_placeholders {
            let refusal = |place: &Place| {
                sheet.placed(problem!(
                    Formula,
                    place.line(),
                    "the formula in {place} has no stored value, only a 0 in its place\n{RECALCULATE}"
                ))
            };
            FirstFew::refuse(sheet.zeros(), refusal)?;
        }
        self.0.push(sheet);
        Ok(())
    }

    /// A warning for each header whose lower rows count as records.
    pub(crate) fn tall_headers(&self) -> impl Iterator<Item = Problem> {
        self.0.iter().filter_map(|sheet| {
            let (area, above) = sheet.tall_header?;
            Some(sheet.placed(problem!(
                MergedCells,
                area.0.line(),
                "the cells {area} are merged, so the header reaches into the records\n\
                 If it has several rows, give {}.",
                SKIP.to(above)
            )))
        })
    }

    /// For a copy of the list's records, which has the same columns but other lines.
    pub(crate) fn of_copy(&self) -> Self {
        Self(self.0.iter().map(|sheet| Listed { input: None, ..sheet.clone() }).collect())
    }

    /// Refuses a `column` of the list whose numbers cannot be told from its merged cells.
    pub(crate) fn check_numbers(&self, column: usize) -> Result {
        self.0.iter().try_for_each(|sheet| {
            let merged = sheet.merged_numbers(sheet.facts.first_column + column as u32);
            FirstFew::refuse(merged, |each| sheet.placed(each))
        })
    }

    /// Adds the warnings about a `column` of the list that a `setting` names, each only once.
    pub(crate) fn warn_of(&self, column: usize, setting: Setting, warnings: &mut Vec<Problem>) {
        for sheet in &self.0 {
            for warning in sheet.warnings(sheet.facts.first_column + column as u32, setting) {
                let warning = sheet.placed(warning);
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
        }
    }
}
