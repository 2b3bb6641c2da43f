//! A list, opened for a job, with the design completed from the files beside it.

use std::sync::Arc;

use super::columns::Frame;
use super::file::Part;
use super::release_1_1::Habits;
use crate::design::{Design, Rows, side_files};
use crate::guess::{Checked, Hints};
use crate::list::{Layout, MAX_IN_MEMORY, Store, read_all, workbook};
use crate::options::{EXCLUDE, QUOTAS, Reading, SHEET};
use crate::problem::{Origin, fail, misuse, problem};
use crate::record::{Stored, v2};
use crate::text::harmless;
use crate::{At, Columns, File, Job, Options, Plan, Problem, Result, Role};

#[derive(Clone, Debug)]
enum Content<'a> {
    Files(Vec<File>),
    Columns(Arc<Columns<'a>>),
}

/// The records to draw from: a [`File`], several, or [`Columns`]. A job takes any of those as it is.
#[derive(Clone, Debug)]
pub struct List<'a> {
    content: Content<'a>,
    most_records: u64,
    copy_name: String,
    check: Option<Check<'a>>,
}

/// What a job knows of its list once that is open, before it has read the records.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Opening {
    /// The extension that suits its rows as text, such as `csv`.
    pub extension: &'static str,
    /// Whether it is a workbook.
    pub is_from_workbook: bool,
}

#[derive(Clone)]
struct Check<'a>(Arc<dyn Fn(Opening) -> Result + Send + Sync + 'a>);

impl std::fmt::Debug for Check<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Check")
    }
}

impl From<File> for List<'_> {
    fn from(file: File) -> Self {
        vec![file].into()
    }
}

/// So that one file can serve several jobs.
impl From<&File> for List<'_> {
    fn from(file: &File) -> Self {
        file.clone().into()
    }
}

/// Their headers must agree.
impl From<Vec<File>> for List<'_> {
    fn from(files: Vec<File>) -> Self {
        let content = Content::Files(files);
        Self { content, most_records: u64::MAX, copy_name: "list".into(), check: None }
    }
}

impl<'a> From<Columns<'a>> for List<'a> {
    fn from(columns: Columns<'a>) -> Self {
        Arc::new(columns).into()
    }
}

impl<'a> From<Arc<Columns<'a>>> for List<'a> {
    fn from(columns: Arc<Columns<'a>>) -> Self {
        Self { content: Content::Columns(columns), ..Vec::new().into() }
    }
}

impl<'a> List<'a> {
    /// Calls `check` once the list is open and before any randomness is read. Its problem fails the job.
    ///
    /// This is the time to try an output whose name depends on the list's format.
    #[must_use]
    pub fn check_when_open(self, check: impl Fn(Opening) -> Result + Send + Sync + 'a) -> Self {
        Self { check: Some(Check(Arc::new(check))), ..self }
    }

    fn checked<'b>(&self, opened: Opened<'b>) -> Result<Opened<'b>> {
        if let Some(Check(check)) = &self.check {
            let layout = opened.list.layout();
            let is_from_workbook = layout.is_from_workbook;
            check(Opening { extension: layout.extension(), is_from_workbook })?;
        }
        Ok(opened)
    }

    /// Refuses a list of more records than this as soon as that shows, which takes a pass of its own.
    #[must_use]
    pub fn at_most(self, records: u64) -> Self {
        Self { most_records: records, ..self }
    }

    /// What `commit` calls the [text that it makes](crate::Inspection::list_to_publish) of it, before
    /// the extension.
    #[must_use]
    pub fn copied_as(self, stem: impl Into<String>) -> Self {
        Self { copy_name: stem.into(), ..self }
    }

    pub(super) fn copy_name(&self, extension: &str) -> String {
        format!("{}.{extension}", self.copy_name)
    }

    pub(super) fn warning_on_renumbering(&self) -> Result<Option<Problem>> {
        match &self.content {
            Content::Columns(columns) => columns.warning_on_renumbering(),
            _ => Ok(None),
        }
    }

    /// Whether it is a single file.
    pub(super) fn is_one_file(&self) -> bool {
        matches!(&self.content, Content::Files(files) if files.len() == 1)
    }

    /// As files, with the way to read them. The caller's columns become a table.
    fn files(&self, reading: &Reading) -> Result<(Vec<File>, Reading)> {
        match &self.content {
            Content::Files(files) if files.is_empty() => {
                misuse!(BadValue, At::Nowhere, "a list needs at least one file")
            }
            Content::Files(files) => Ok((files.clone(), reading.clone())),
            Content::Columns(columns) => {
                let file = File::from_bytes("", Frame::new(columns.clone())?.as_csv()?);
                let (delimiter, keep_total) = (Some(b','), reading.keep_total);
                let own = Reading { delimiter, keep_total, skip: Some(0), ..Reading::default() };
                Ok((vec![file], Reading { header: true, quotes: true, ..own }))
            }
        }
    }
}

pub(crate) enum Listed<'a> {
    Text(Box<Checked>),
    Frame(Frame<'a>),
}

impl Listed<'_> {
    pub fn rows(&mut self) -> &mut dyn Rows {
        match self {
            Self::Text(list) => &mut **list,
            Self::Frame(frame) => frame,
        }
    }

    pub fn layout(&self) -> Layout {
        match self {
            Self::Text(list) => list.list.layout.clone(),
            Self::Frame(frame) => frame.as_layout(),
        }
    }

    pub fn fetch(&mut self, indices: impl Iterator<Item = u64> + Clone) -> Result<Store> {
        match self {
            Self::Text(list) => list.list.fetch(indices),
            Self::Frame(frame) => frame.fetch(indices),
        }
    }

    /// As text, which the caller's columns are turned into if need be.
    pub fn text(&mut self) -> Result<&mut Checked> {
        if let Self::Frame(frame) = self {
            let source = crate::list::Source::text(Box::new(frame.as_csv()?));
            let mut list = Checked::unchecked(source, frame.as_layout().dialect)?;
            list.pass(&mut |_| Ok(()))?;
            *self = Self::Text(list.into());
        }
        let Self::Text(list) = self else { unreachable!("it has just become text") };
        Ok(list)
    }
}

/// What a job knows beside its list's records.
pub(crate) struct Opened<'a> {
    pub job: Job,
    pub list: Listed<'a>,
    pub origin: Arc<Origin>,
    pub design: Design,
    /// Where each of the design's exclusions stands, if that is in a file.
    exclusions: Vec<Option<(Arc<Origin>, At)>>,
    pub earlier: Vec<v2::Earlier>,
    pub notes: Vec<Problem>,
    pub is_stream: bool,
    pub habits: Habits,
}

fn origin_of(files: &[File]) -> Arc<Origin> {
    let files = files.iter().map(|file| harmless(file.name())).collect();
    Arc::new(Origin { role: Role::List, files })
}

fn part_of_list(file: &File, sheet: Option<&str>) -> Result<Part> {
    let part = file.part(|reader| workbook::as_csv(&read_all(reader)?, sheet))?;
    if sheet.is_some() && !part.source.is_workbook {
        misuse!(Conflict, At::List, "this is no workbook, so {SHEET} does not apply");
    }
    Ok(part)
}

impl<'a> Opened<'a> {
    fn new(job: Job, list: Listed<'a>, origin: Arc<Origin>, design: &Design) -> Self {
        let (design, exclusions, earlier, notes, habits) =
            (design.clone(), Vec::new(), Vec::new(), Vec::new(), Habits::default());
        Self { job, list, origin, design, exclusions, earlier, notes, is_stream: false, habits }
    }

    /// The caller's columns stay as they are.
    pub fn open(job: Job, list: &List<'a>, options: &Options) -> Result<Self> {
        let Content::Columns(columns) = &list.content else {
            return Opened::as_text(job, list, options);
        };
        options.check(job)?;
        let (mut frame, values) = (Frame::new(columns.clone())?, options.reading.values());
        if let Some((setting, _)) = values.iter().find(|each| each.1.is_given()) {
            misuse!(
                Conflict,
                At::Nowhere,
                "{setting} is for reading a file, and this list is columns"
            );
        } else if frame.len() > list.most_records {
            return Err(crate::list::too_many(list.most_records));
        } else if frame.has_repeats()
            && (job != Job::Sample || options.needs_every_record().is_some())
        {
            misuse!(Conflict, At::Nowhere, "these rules need a row for every record");
        }
        frame.check_decimal_mark(options)?;
        frame.warn_of_doubtful_blanks(options.named_columns().len());
        let blank = problem!(
            BlankLines,
            At::List,
            "rows with nothing in any cell are no records, and were left out"
        );
        let notes = Vec::from_iter((!frame.blank_rows.is_empty()).then_some(blank));
        let opened = Self::new(job, Listed::Frame(frame), Arc::default(), &options.design);
        list.checked(Self { notes, ..opened })
    }

    pub fn as_text(job: Job, list: &List<'_>, options: &Options) -> Result<Self> {
        options.check(job)?;
        let (files, reading) = list.files(&options.reading)?;
        let open = |file: &File| {
            file.as_role(Role::List, |_| part_of_list(file, reading.sheet.as_deref()))
        };
        let parts = files.iter().map(open).collect::<Result<Vec<_>>>()?;
        let (habits, origin) = (Habits::of(job, options, &parts), origin_of(&files));
        let is_stream = parts.iter().any(|part| part.is_stream);
        let hints = Hints {
            names: &Vec::from_iter(files.iter().map(File::name)),
            columns: &Vec::from_iter(options.named_columns().iter().map(|named| named.0)),
            ignores_jsonl_name: habits.ignores_jsonl_name,
        };
        let sources = parts.into_iter().map(|part| part.source).collect();
        let checked = Checked::open(sources, &reading, hints)
            .and_then(|mut checked| checked.list.check_length(list.most_records).map(|()| checked))
            .map_err(|problem| problem.within(&origin))?;
        let opened = Self::new(job, Listed::Text(checked.into()), origin, &options.design);
        list.checked(Self { is_stream, habits, ..opened })
    }

    /// As the plan's list was read. Another encoding serves a copy that was saved anew.
    pub fn under_plan(job: Job, plan: &Plan, list: &List<'_>, options: &Options) -> Result<Self> {
        let (files, _) = list.files(&options.reading)?;
        let origin = origin_of(&files);
        let open = || {
            let [file] = &files[..] else {
                fail!(
                    WrongList,
                    At::List,
                    "the list of a plan is one file\nUse the one that was written with the plan."
                );
            };
            if plan.records() > list.most_records {
                return Err(crate::list::too_many(list.most_records));
            }
            let part = file.part(|_| {
                fail!(WrongList, At::List, "this is a workbook, and a plan is never made of one\nUse the CSV file that was written with the plan.")
            })?;
            let mut dialect = plan.view.list.dialect()?;
            dialect.encoding = options.reading.encoding.or(dialect.encoding);
            let mut checked = Checked::stated(vec![part.source], dialect)?;
            checked.list.check_length(list.most_records).map(|()| checked)
        };
        let checked = open().map_err(|problem| problem.within(&origin))?;
        list.checked(Self::new(job, Listed::Text(checked.into()), origin, &plan.view.design))
    }

    /// Says where a problem or a warning is, and leaves out remedies that this job cannot take.
    pub fn placed(&self, problem: Problem) -> Problem {
        let place = |mut problem: Problem| {
            if let At::Exclusion(number) = problem.at
                && let Some(Some((origin, at))) = self.exclusions.get(number)
            {
                (problem.origin, problem.at) = (Some(origin.clone()), *at);
            }
            // A preview speaks of the plan that may follow it.
            let applies = |name| self.job == Job::Preview || self.job.takes(name);
            let remedies = std::mem::take(&mut problem.remedies).into_iter();
            problem.remedies =
                remedies.filter(|remedy| remedy.option.is_none_or(applies)).collect();
            problem
        };
        problem.map(&place).within(&self.origin)
    }

    pub fn all_placed<'b>(&self, warnings: impl IntoIterator<Item = &'b Problem>) -> Vec<Problem> {
        warnings.into_iter().map(|warning| self.placed(warning.clone())).collect()
    }

    /// Those of reading the list.
    pub fn warnings(&self) -> &[Problem] {
        match &self.list {
            Listed::Text(list) => &list.warnings,
            Listed::Frame(frame) => frame.warning.as_slice(),
        }
    }

    /// Does a step of the job. A failure gets its place, and the warnings so far.
    pub fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        work(self).map_err(|problem| {
            let warnings = self.all_placed(self.warnings()).into();
            Problem { warnings, ..self.placed(problem) }
        })
    }

    /// Fills in the design's quotas and exclusions from their files.
    pub fn complete(&mut self, options: &Options) -> Result {
        let layout = self.list.layout();
        for file in options.files(QUOTAS) {
            let read =
                |file: &File| side_files::quotas(file.side_source()?, &self.design.by, &layout);
            let quotas = file.as_role(Role::Quotas, read)?;
            self.design.quotas.get_or_insert_default().extend(quotas);
        }
        self.exclusions.resize(self.design.exclude.len(), None);
        for file in options.files(EXCLUDE) {
            file.as_role(Role::Exclusions, |file| self.exclude(file, &layout))?;
        }
        match &mut self.list {
            Listed::Text(list) => self.design.respell_for(list),
            Listed::Frame(_) => Ok(()),
        }
    }

    /// The `file` is a list of its own, or an earlier result.
    fn exclude(&mut self, file: &File, layout: &Layout) -> Result {
        let (origin, by) =
            (Origin::of_file(Role::Exclusions, file.name()), &self.design.exclude_by);
        let (mut bytes, note);
        bytes = file.rereadable(MAX_IN_MEMORY)?;
        let entries = if Stored::is_meant(&mut bytes) {
            let mut result = Stored::read(bytes)?;
            let (winners, digests) = result.as_exclusions(by.as_deref(), layout)?;
            self.earlier.push(digests);
            note = result.has_reserves().then(|| {
                problem!(
                    ReservesTakePart,
                    At::List,
                    "its winners are left out, and its reserves take part"
                )
            });
            Vec::from_iter(winners.into_iter().zip((1..).map(At::Winner)))
        } else {
            bytes.rewind()?;
            let source = File::from_bytes("", read_all(bytes)?).side_source()?;
            let lines = side_files::exclusions(source, by.as_deref(), layout)?;
            note = (lines.is_empty()).then(|| {
                problem!(UnmatchedExclusion, At::List, "it is empty, so it leaves nobody out")
            });
            Vec::from_iter(lines.into_iter().map(|(entry, line)| (entry, At::Line(line))))
        };
        self.notes.extend(note.map(|note| note.within(&origin)));
        for (entry, at) in entries {
            self.design.exclude.push(entry);
            self.exclusions.push(Some((origin.clone(), at)));
        }
        Ok(())
    }
}
