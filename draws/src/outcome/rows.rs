//! An outcome as the rows of its list, with the columns that the draw adds.

use std::io::Write;

use super::{Outcome, Pick};
use crate::design::Selection;
use crate::jobs::Listed;
use crate::list::Layout;
use crate::problem::misuse;
use crate::write::{Added, Rewriter, free_names, rounded};
use crate::{At, Job, OutputFormat, Problem, Result, Writer};

impl Outcome<'_> {
    /// The columns that [`write`](Self::write) adds, before any is renamed to keep clear of the list's own.
    pub(crate) fn added(&self) -> Vec<&'static str> {
        let is_sample = matches!(self.selection, Selection::Picks(_));
        let has_ranks = is_sample && (self.is_public() || self.design.reserves.is_some());
        let all = [
            ("rank", has_ranks),
            ("status", has_ranks),
            ("prize", !self.prizes.is_empty()),
            ("chance", self.design.chances),
            ("design_weight", self.design.chances),
            ("group", self.design.is_assignment()),
        ];
        all.into_iter().filter(|each| each.1).map(|each| each.0).collect()
    }

    /// Each column that the draw adds to a record: `rank`, `status`, `prize`, `chance`, `design_weight`
    /// or `group`, and then a name for it that no column of the list has.
    pub fn added_columns(&self) -> Vec<(&'static str, String)> {
        let taken = self.layout.names.iter().chain(&self.taken_keys).map(String::as_str);
        self.added().into_iter().zip(free_names(&self.added(), taken)).collect()
    }

    fn is_public(&self) -> bool {
        matches!(self.job, Job::Draw | Job::Verify)
    }

    /// Gives a warning if its rows would not be in the `format` what a reader expects.
    pub fn warning_on_writing(&self, format: OutputFormat) -> Option<&Problem> {
        let adds_to_text = !self.added().is_empty() && format != OutputFormat::Workbook;
        self.warning_on_added_column.as_ref().filter(|_| adds_to_text)
    }

    /// Writes the header, and each pick's record as it came in, with the added columns.
    ///
    /// An assignment reads its list once more, and holds none of it.
    pub fn write(&self, to: &mut dyn Write, format: OutputFormat) -> Result {
        self.write_rows(to, format, false)
    }

    /// The same as [`write`](Self::write), but a cell that a spreadsheet would run as a formula always
    /// gets an apostrophe in text.
    pub fn write_for_spreadsheet(&self, to: &mut dyn Write, format: OutputFormat) -> Result {
        self.write_rows(to, format, true)
    }

    fn write_rows(&self, to: &mut dyn Write, format: OutputFormat, defuses: bool) -> Result {
        let added = self.added();
        let (mut writer, rewriter) = self.begin(to, format, &added, defuses)?;
        if rewriter.changes_nothing() && format != OutputFormat::Workbook {
            writer.unchanged(self.texts()?)?;
            return writer.finish();
        }
        // The members of a group share their added cell, so it is made once for each of the first groups.
        let mut of_groups = Vec::from_iter(self.groups().take(1024).map(|_| None));
        let cells = |number| {
            let pick = self.pick_at(number);
            Vec::from_iter(added.iter().map(|column| added_cell(column, &pick)))
        };
        self.each_text(|number, text| {
            let mut own = None;
            let kept = of_groups.get_mut(self.group_at(number)).unwrap_or(&mut own);
            let cells = kept.get_or_insert_with(|| cells(number));
            writer.row_by(|row| rewriter.write(text, cells, row))
        })?;
        writer.finish()
    }

    /// Writes each pick's number from 1 on a line, with a tab and its group if it has one.
    pub fn write_positions(&self, to: &mut dyn Write, format: OutputFormat) -> Result {
        let (layout, is_grouped) = (Layout::default(), self.design.is_assignment());
        let mut writer = Writer::of_rows(to, format, &layout, is_grouped.into())?;
        let rewriter = Rewriter::new(&layout, false);
        for pick in self.picks() {
            match pick.group_name() {
                Some(name) => writer.row_by(|row| {
                    rewriter.write(&(pick.index + 1).to_string(), &[Added::Text(&name)], row)
                })?,
                None => writer.line(pick.index + 1)?,
            }
        }
        writer.finish()
    }

    /// Writes the header and the records of each group to a place of its own, with no added column.
    pub fn write_groups(&self, to: &mut [(&mut dyn Write, OutputFormat)]) -> Result {
        if to.len() != self.groups().len() || !self.design.is_assignment() {
            misuse!(
                BadValue,
                At::Nowhere,
                "each group of an assignment needs one place to be written to"
            );
        }
        let begun = to.iter_mut().map(|(to, format)| self.begin(*to, *format, &[], false));
        let mut writers = begun.collect::<Result<Vec<_>>>()?;
        self.each_text(|number, text| {
            let (writer, rewriter) = &mut writers[self.group_at(number)];
            writer.row_by(|row| rewriter.write(text, &[], row))
        })?;
        writers.into_iter().try_for_each(|(writer, _)| writer.finish())
    }

    /// Text from a workbook, or for the public, must not become a formula in a table that is only text.
    fn begin<'w>(
        &self,
        to: &'w mut dyn Write,
        format: OutputFormat,
        added: &[&str],
        defuses: bool,
    ) -> Result<(Writer<'w>, Rewriter<'_>)> {
        let defuses = defuses || self.is_public() || self.layout.is_from_workbook;
        let rewriter = Rewriter::new(&self.layout, defuses)
            .for_workbook(format == OutputFormat::Workbook)
            .adding(added, &self.taken_keys);
        let mut writer = Writer::of_rows(to, format, &self.layout, added.len())?;
        rewriter.header().map_or(Ok(()), |header| writer.line(header))?;
        Ok((writer, rewriter))
    }

    /// The group of the pick with this `number`, or 0 if it is no assignment.
    #[inline]
    fn group_at(&self, number: usize) -> usize {
        let Selection::Groups(groups) = &self.selection else { return 0 };
        let kept = if self.is_grouped { self.kept_at(number) as usize } else { number };
        groups.of_kept[kept] as usize
    }

    /// Visits each pick's number and its record.
    fn each_text(&self, mut visit: impl FnMut(usize, &str) -> Result) -> Result {
        let picks = self.len() as u64;
        let is_in_order = matches!(self.selection, Selection::Groups(_)) && !self.is_grouped;
        let stream = |list: &mut Listed<'_>| {
            let Listed::Text(list) = list else { return Ok(false) };
            list.pass(&mut |chunk| {
                chunk.records().try_for_each(|record| {
                    match self.summary.excluded.kept_number(record.index) {
                        // A file that has grown fails the pass at its end.
                        Some(kept) if kept < picks => visit(kept as usize, record.text),
                        _ => Ok(()),
                    }
                })
            })
            .map(|()| true)
        };
        if is_in_order && self.texts.get().is_none() && self.with_list(stream)? {
            return Ok(());
        }
        self.texts()?.iter().enumerate().try_for_each(|(number, text)| visit(number, text))
    }
}

pub(crate) fn added_cell<'a>(column: &str, pick: &Pick<'a>) -> Added<'a> {
    let number = |value: Option<String>| value.map_or(Added::Nothing, Added::Number);
    match column {
        // The order of a sample that has none would pass for a ranking.
        "rank" => number(pick.rank.map(|rank| rank.to_string())),
        "status" => Added::Text(pick.status.name()),
        "prize" => pick.prize.map_or(Added::Nothing, Added::Text),
        "chance" => number(pick.chance.map(rounded)),
        "design_weight" => number(pick.chance.map(|chance| rounded(1.0 / chance))),
        _ => {
            pick.group_name.map_or_else(|| number(pick.group_name().map(String::from)), Added::Text)
        }
    }
}
