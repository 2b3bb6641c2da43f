//! What the jobs return.

mod blocks;
mod entry;
mod inspection;
mod json;
mod lists;
mod paper;
mod rows;

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use blocks::{BlockPlace, Blocks};
pub use entry::{Entry, Group, Pick, Status};
pub use inspection::{Drawn, Inspection};
pub use json::Json;
pub(crate) use json::Lazy;
pub use lists::{Preview, Sealed};
pub(crate) use paper::PAPER;
pub use paper::Provenance;
pub(crate) use rows::added_cell;

use crate::design::{Design, Gaps, Selection, Summary};
use crate::jobs::{Listed, Opened};
use crate::list::{Layout, Store};
use crate::problem::{Origin, misuse};
use crate::record::Account;
use crate::{At, Job, Options, PlainTerms, Plan, Problem, Result, Stratum};

/// A sample, a shuffle or an assignment, with all that there is to say about it.
pub struct Outcome<'a> {
    pub(crate) job: Job,
    pub(crate) design: Design,
    prizes: Vec<String>,
    pub(crate) summary: Summary,
    pub(crate) selection: Selection,
    list: Mutex<Listed<'a>>,
    origin: Arc<Origin>,
    /// With the keys of JSON Lines that only later records have.
    pub(crate) layout: Layout,
    /// Among the caller's rows.
    blank_rows: Gaps,
    /// The keys of JSON Lines that an added column could shadow.
    taken_keys: Vec<String>,
    /// The text of each pick's record.
    texts: OnceLock<Store>,
    /// Of a shuffle, or of an assignment that is `grouped`: the number of each pick among the kept.
    order: OnceLock<Vec<u64>>,
    is_grouped: bool,
    is_stream: bool,
    rules: Vec<String>,
    warnings: Vec<Problem>,
    notes: Vec<Problem>,
    warning_on_added_column: Option<Problem>,
}

impl fmt::Debug for Outcome<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outcome").field("job", &self.job).field("picks", &self.len()).finish()
    }
}

impl<'a> Outcome<'a> {
    pub(crate) fn new(
        opened: Opened<'a>,
        options: &Options,
        summary: Summary,
        selection: Selection,
        texts: Option<Store>,
    ) -> Self {
        let mut warnings = opened.all_placed(opened.warnings().iter().chain(&summary.notes));
        let rules = match opened.job {
            Job::Shuffle => vec![
                "All records are put in a random order, each order with the same chance.".into(),
            ],
            _ => [opened.design.in_words(), opened.design.findings_in_words(&summary)].concat(),
        };
        let (mut layout, mut blank_rows) = (opened.list.layout(), Gaps::default());
        let (mut taken_keys, mut warning_on_added_column) = (Vec::new(), None);
        match &opened.list {
            Listed::Frame(frame) => blank_rows = frame.blank_rows.clone(),
            Listed::Text(list) => {
                (layout, taken_keys) = (list.full_layout(), list.taken_keys.clone());
                warning_on_added_column = opened.all_placed(&list.warning_on_added_column).pop();
            }
        }
        if opened.job == Job::Sample {
            let columns = layout.names.iter().chain(&taken_keys);
            warnings.extend(opened.all_placed(&opened.design.warning_of_earlier_weights(columns)));
        }
        Self {
            rules: rules.iter().map(|rule| opened.origin.worded(rule, &PlainTerms)).collect(),
            notes: opened.all_placed(&opened.notes),
            job: opened.job,
            design: opened.design,
            prizes: Vec::new(),
            summary,
            selection,
            list: opened.list.into(),
            origin: opened.origin,
            layout,
            blank_rows,
            taken_keys,
            texts: texts.map_or_else(OnceLock::new, OnceLock::from),
            order: OnceLock::new(),
            is_grouped: options.request.grouped,
            is_stream: opened.is_stream,
            warnings,
            warning_on_added_column,
        }
    }

    /// The texts of a sample are read at once, since its result holds them.
    pub(crate) fn under_plan(
        mut opened: Opened<'a>,
        options: &Options,
        plan: &Plan,
        (summary, selection): (Summary, Selection),
        account: &Account,
    ) -> Result<Self> {
        let texts = match &selection {
            Selection::Picks(picks) => {
                Some(opened.step(|own| own.list.fetch(picks.iter().map(|pick| pick.record)))?)
            }
            _ => None,
        };
        let (warnings, prizes) = (opened.all_placed(&account.warnings), plan.view.prizes.clone());
        opened.design = plan.view.design.clone();
        // A plan's warnings may not depend on its result, and its strata tell which got no place.
        let on_outcome = summary.notes[summary.notes_before_draw().len()..].iter();
        opened.notes.extend(on_outcome.filter(|note| note.kind != crate::Kind::NoPlace).cloned());
        let rules = account.rules.clone();
        Ok(Self {
            rules,
            warnings,
            prizes,
            ..Self::new(opened, options, summary, selection, texts)
        })
    }

    /// The job that made it.
    pub fn job(&self) -> Job {
        self.job
    }

    /// How many records the list has, with those that the rules leave out.
    pub fn records(&self) -> u64 {
        self.summary.records
    }

    /// The names of the list's columns, if it has a header or is JSON Lines.
    pub fn columns(&self) -> &[String] {
        &self.layout.names
    }

    /// The extension that suits its rows as text, such as `csv`.
    pub fn extension(&self) -> &'static str {
        self.layout.extension()
    }

    /// Whether the list is a workbook, whose rows are CSV as text.
    pub fn is_from_workbook(&self) -> bool {
        self.layout.is_from_workbook
    }

    /// The strata, in the order of their first records. With no rule for them, the list is one.
    pub fn strata(&self) -> &[Stratum] {
        &self.summary.strata
    }

    /// The strata for people to read: a header, and then a row for each.
    pub fn strata_table(&self) -> Vec<Vec<String>> {
        self.design.table_of_strata(&self.summary)
    }

    /// The rules in words, a sentence or two for each.
    pub fn rules(&self) -> &[String] {
        &self.rules
    }

    /// What deserves a second look.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// What is worth knowing for whoever runs the job, and is no part of its record.
    pub fn notes(&self) -> &[Problem] {
        &self.notes
    }

    /// The groups of an assignment. Any other outcome has none.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group> {
        let sizes =
            if let Selection::Groups(groups) = &self.selection { &groups.sizes[..] } else { &[] };
        let group = |(number, &size): (usize, &u64)| Group {
            name: self.design.group_name(number as u32),
            size,
            noun: self.design.counted_noun(),
        };
        sizes.iter().enumerate().map(group)
    }

    /// Of an assignment: the group from 1 of each record, or of each row of the caller's columns, and
    /// 0 for one that is left out. It is quicker than going through the [picks](Self::picks).
    pub fn group_numbers(&self) -> Result<Vec<u32>> {
        let Selection::Groups(groups) = &self.selection else { return Ok(Vec::new()) };
        let (excluded, mut numbers) = (&self.summary.excluded, Vec::new());
        numbers.try_reserve_exact(groups.of_kept.len() + excluded.len() + self.blank_rows.len())?;
        numbers.extend(groups.of_kept.iter().map(|group| group + 1));
        excluded.spread(&mut numbers);
        self.blank_rows.spread(&mut numbers);
        Ok(numbers)
    }

    fn len(&self) -> usize {
        match &self.selection {
            Selection::Pending => 0,
            Selection::Picks(picks) => picks.len(),
            Selection::Groups(groups) => groups.of_kept.len(),
            Selection::Order(_) => self.summary.records as usize,
        }
    }

    /// What was drawn, in the order in which the command prints it, and with no reading of the list.
    pub fn picks(&self) -> impl ExactSizeIterator<Item = Pick<'_>> + Clone {
        (0..self.len()).map(|number| self.pick_at(number))
    }

    /// The pick with this number from 0.
    pub fn pick(&self, number: usize) -> Option<Pick<'_>> {
        (number < self.len()).then(|| self.pick_at(number))
    }

    /// The picks with their cells. The first call may read the list again, which can fail.
    pub fn entries(&self) -> Result<impl ExactSizeIterator<Item = Entry<'_>>> {
        let entry = |(pick, text)| Entry { pick, text, layout: &self.layout };
        Ok(self.picks().zip(self.texts()?.iter()).map(entry))
    }

    /// The entry with this number from 0.
    pub fn entry(&self, number: usize) -> Result<Option<Entry<'_>>> {
        let (texts, layout) = (self.texts()?, &self.layout);
        Ok(self.pick(number).map(|pick| Entry { pick, text: texts.get(number), layout }))
    }

    /// The number among the kept records of the pick with this `number`, in a shuffle or an assignment.
    fn kept_at(&self, number: usize) -> u64 {
        match &self.selection {
            Selection::Order(Some(order)) => order[number],
            Selection::Order(None) => {
                let order = || self.texts.get().map(Store::first_places).unwrap_or_default();
                self.order.get_or_init(order)[number]
            }
            Selection::Groups(groups) if self.is_grouped => self.order.get_or_init(|| {
                let mut order = Vec::from_iter(0..groups.of_kept.len() as u64);
                order.sort_by_key(|&kept| groups.of_kept[kept as usize]);
                order
            })[number],
            _ => number as u64,
        }
    }

    /// The index among the list's records of the pick with this `number`.
    #[inline]
    fn record_at(&self, number: usize) -> u64 {
        match &self.selection {
            Selection::Picks(picks) => picks[number].record,
            _ => self.summary.excluded.index_of(self.kept_at(number)),
        }
    }

    /// Does `work` on the list, and says where a problem is.
    pub(crate) fn with_list<T>(
        &self,
        work: impl FnOnce(&mut Listed<'a>) -> Result<T>,
    ) -> Result<T> {
        let mut list = self.list.lock().unwrap_or_else(PoisonError::into_inner);
        if matches!(&*list, Listed::Text(text) if text.is_read_once && self.is_stream) {
            misuse!(Conflict, At::Nowhere, "the list was a stream, and its records were not kept");
        }
        work(&mut list).map_err(|problem| problem.within(&self.origin))
    }

    fn texts(&self) -> Result<&Store> {
        if let Some(texts) = self.texts.get() {
            return Ok(texts);
        }
        let texts =
            self.with_list(|list| list.fetch((0..self.len()).map(|at| self.record_at(at))))?;
        Ok(self.texts.get_or_init(|| texts))
    }
}
