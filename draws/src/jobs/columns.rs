//! The caller's own columns, as a list.

use std::borrow::Cow;
use std::sync::Arc;

use crate::design::{Batch, Cells, Gaps, Rows, Visit, find_column};
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout, Store};
use crate::options::{DECIMAL, Setting};
use crate::problem::{fail, misuse, problem, push};
use crate::text::{counted, quoted};
use crate::{At, DecimalMark, Options, Problem, Result};

/// How many rows pass between two looks at `is_interrupted`.
const BATCH: usize = 1 << 16;

#[derive(Clone, Debug)]
enum Values<'a> {
    Packed(Cow<'a, str>, Cow<'a, [i64]>),
    Integers(Cow<'a, [i64]>),
    Floats(Cow<'a, [f64]>),
    Unread,
}

/// The cells of one column, borrowed or owned. A number counts as its shortest decimal text.
#[derive(Clone, Debug)]
pub struct Column<'a> {
    values: Values<'a>,
    codes: Option<Cow<'a, [u32]>>,
}

impl<'a> Column<'a> {
    fn of(values: Values<'a>) -> Self {
        Self { values, codes: None }
    }

    /// From texts, which are copied.
    pub fn texts(cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let (mut text, mut offsets) = (String::new(), vec![0]);
        for cell in cells {
            text += cell.as_ref();
            offsets.push(text.len() as i64);
        }
        Self::packed(text, offsets)
    }

    /// From one text, in which each cell lies between two neighbouring offsets, as in Arrow.
    pub fn packed(text: impl Into<Cow<'a, str>>, offsets: impl Into<Cow<'a, [i64]>>) -> Self {
        Self::of(Values::Packed(text.into(), offsets.into()))
    }

    /// From whole numbers.
    pub fn integers(cells: impl Into<Cow<'a, [i64]>>) -> Self {
        Self::of(Values::Integers(cells.into()))
    }

    /// From doubles, of which NaN is an empty cell.
    pub fn floats(cells: impl Into<Cow<'a, [f64]>>) -> Self {
        Self::of(Values::Floats(cells.into()))
    }

    /// One that only holds its place, since the rules do not [read](crate::Options::columns_in_use) it.
    pub fn unread() -> Self {
        Self::of(Values::Unread)
    }

    /// Makes its cells a dictionary, and gives each row the index of one.
    #[must_use]
    pub fn coded(self, codes: impl Into<Cow<'a, [u32]>>) -> Self {
        Self { codes: Some(codes.into()), ..self }
    }

    fn values(&self) -> Option<Cells<'_>> {
        Some(match &self.values {
            Values::Packed(text, offsets) => Cells::Packed { text, offsets },
            Values::Integers(numbers) => Cells::Integers(numbers),
            Values::Floats(numbers) => Cells::Floats(numbers),
            Values::Unread => return None,
        })
    }

    /// Whether it has so many rows, and its offsets and codes all lead to cells.
    fn has_rows(&self, rows: usize) -> bool {
        let len = match &self.values {
            Values::Packed(text, offsets) => {
                let fits =
                    |&at: &i64| usize::try_from(at).is_ok_and(|at| text.is_char_boundary(at));
                offsets
                    .len()
                    .checked_sub(1)
                    .filter(|_| offsets.is_sorted() && offsets.iter().all(fits))
            }
            Values::Integers(numbers) => Some(numbers.len()),
            Values::Floats(numbers) => Some(numbers.len()),
            Values::Unread => return true,
        };
        len.is_some_and(|len| match &self.codes {
            Some(codes) => {
                codes.len() == rows && codes.iter().max().is_none_or(|&code| (code as usize) < len)
            }
            None => len == rows,
        })
    }

    fn text<'b>(&'b self, row: usize, scratch: &'b mut String) -> &'b str {
        let at = self.codes.as_ref().map_or(row, |codes| codes[row] as usize);
        self.values().map_or("", |values| values.text(at, scratch))
    }
}

/// A table in memory. A row with nothing in any cell is no record, as in a file.
///
/// ```
/// use entropool_draws::{Column, Columns, Options, Pool, assign};
///
/// let mut columns = Columns::new(4);
/// columns.add("site", Column::texts(["north", "north", "south", "south"]))?;
/// columns.add("age", Column::integers(&[31, 58, 44, 27]))?;
/// let outcome = assign(columns, &Options::new().groups(2).by("site"), &mut Pool::os()?)?;
/// let groups = Vec::from_iter(outcome.picks().map(|pick| pick.group));
/// assert!(groups[0] != groups[1] && groups[2] != groups[3]);
/// # Ok::<(), entropool_draws::Problem>(())
/// ```
#[derive(Clone, Debug)]
pub struct Columns<'a> {
    rows: usize,
    names: Vec<String>,
    columns: Vec<Column<'a>>,
    blank_rows: Option<Vec<u64>>,
    repeats: Option<&'a [u64]>,
    is_interrupted: fn() -> bool,
}

impl<'a> Columns<'a> {
    /// With so many rows, and no column yet.
    pub fn new(rows: usize) -> Self {
        let (names, columns) = Default::default();
        Self { rows, names, columns, blank_rows: None, repeats: None, is_interrupted: || false }
    }

    /// Adds a column at the right, which must have a cell for each row.
    pub fn add(&mut self, name: impl Into<String>, column: Column<'a>) -> Result {
        let (name, rows) = (name.into(), self.rows);
        if !column.has_rows(rows) {
            let name = quoted(&name);
            misuse!(
                BadValue,
                At::Nowhere,
                "the column {name} does not have a cell for each of {rows} rows"
            );
        }
        self.names.push(name);
        self.columns.push(column);
        Ok(())
    }

    /// Says which rows have nothing in any cell, in ascending order. Only the caller can know that if
    /// some columns are [unread](Column::unread).
    pub fn set_blank_rows(&mut self, rows: Vec<u64>) -> Result {
        if !rows.is_sorted_by(|low, high| low < high) || rows.last() >= Some(&(self.rows as u64)) {
            misuse!(BadValue, At::Nowhere, "the blank rows are not rows in ascending order");
        }
        self.blank_rows = Some(rows);
        Ok(())
    }

    /// Lets each row stand for so many equal records, which a pick's index then counts one by one.
    ///
    /// This draws from data that is too large to gather. [`Options::needs_every_record`](crate::Options::needs_every_record)
    /// says which rules cannot.
    pub fn set_repeats(&mut self, repeats: &'a [u64]) -> Result {
        let sum = repeats.iter().try_fold(0_u64, |sum, &count| sum.checked_add(count));
        if repeats.len() != self.rows || sum.is_none() {
            misuse!(
                BadValue,
                At::Nowhere,
                "the repeats need a count for each row, and a sum below 2^64"
            );
        }
        (self.repeats, self.blank_rows) = (Some(repeats), Some(Vec::new()));
        Ok(())
    }

    /// Asks `is_interrupted` now and then during a job, which fails as its pool would if the answer is yes.
    pub fn interrupt_if(&mut self, is_interrupted: fn() -> bool) {
        self.is_interrupted = is_interrupted;
    }

    /// A plan's list has no blank rows, so its numbers are not those of the caller's rows.
    pub(super) fn warning_on_renumbering(&self) -> Result<Option<Problem>> {
        let blank = if self.blank_rows.is_none() { self.find_blank_rows()?.len() } else { 0 };
        Ok((blank > 0).then(|| problem!(
            BlankLines,
            At::List,
            "the list to publish leaves out {} with nothing in any cell, so its record numbers are not those of your rows\nKnow each record by its cells, or remove such rows first.",
            counted(blank, "row")
        )))
    }

    fn find_blank_rows(&self) -> Result<Vec<u64>> {
        let is_never_blank =
            |column: &Column<'_>| matches!(column.values, Values::Integers(_) | Values::Unread);
        let (mut blank, mut scratch) = (Vec::new(), String::new());
        if !self.columns.is_empty() && !self.columns.iter().any(is_never_blank) {
            for row in 0..self.rows {
                if self.columns.iter().all(|column| column.text(row, &mut scratch).is_empty()) {
                    push(&mut blank, row as u64)?;
                }
            }
        }
        Ok(blank)
    }

    fn write_row(&self, row: usize, line: &mut String) {
        let mut scratch = String::new();
        for (number, column) in self.columns.iter().enumerate() {
            line.extend((number > 0).then_some(','));
            *line += &Table::of(b',').as_field(column.text(row, &mut scratch));
        }
    }
}

/// The records among the caller's rows.
pub(crate) struct Frame<'a> {
    columns: Arc<Columns<'a>>,
    pub blank_rows: Gaps,
    pub warning: Option<Problem>,
}

impl<'a> Frame<'a> {
    pub fn new(columns: Arc<Columns<'a>>) -> Result<Self> {
        let blank = columns.blank_rows.clone().map_or_else(|| columns.find_blank_rows(), Ok)?;
        Ok(Self { columns, blank_rows: Gaps(blank), warning: None })
    }

    /// With only the `named` columns of the rules, a runner who has no pair looks like a blank row.
    pub fn warn_of_doubtful_blanks(&mut self, named: usize) {
        let is_guessed = self.columns.blank_rows.is_none() && self.columns.names.len() <= named;
        self.warning = (is_guessed && !self.blank_rows.is_empty()).then(|| problem!(
            BlankLines,
            At::List,
            "the draw leaves out {} with nothing in the columns that were given\nIf those are records, add a column that every record has, such as an id.",
            counted(self.blank_rows.len(), "row")
        ));
    }

    pub fn len(&self) -> u64 {
        (self.columns.rows - self.blank_rows.len()) as u64
    }

    pub fn has_repeats(&self) -> bool {
        self.columns.repeats.is_some()
    }

    /// The text of a float has a point, which a decimal comma would take for a mark between thousands.
    pub fn check_decimal_mark(&self, options: &Options) -> Result {
        if options.design.decimal != Some(DecimalMark::Comma) {
            return Ok(());
        }
        let has_floats = |at: usize| matches!(self.columns.columns[at].values, Values::Floats(_));
        let in_use = options.columns_in_use(&self.columns.names)?;
        if in_use.into_iter().any(|(at, as_numbers)| as_numbers && has_floats(at)) {
            misuse!(
                Conflict,
                At::Nowhere,
                "{DECIMAL} is for a column of text, and this one holds floats"
            );
        }
        Ok(())
    }

    /// As a table with commas and a header.
    pub fn as_layout(&self) -> Layout {
        let (names, table) = (self.columns.names.clone(), Table::of(b','));
        let header = Vec::from_iter(names.iter().map(|name| table.as_field(name))).join(",");
        let format = Format::Table(Table { width: names.len().max(1), ..table });
        let dialect = Dialect { format, header: true, ..Dialect::default() };
        Layout { dialect, header: Some(header), names, ..Layout::default() }
    }

    /// The records with these indices, as rows of that table.
    pub fn fetch(&self, indices: impl Iterator<Item = u64>) -> Result<Store> {
        let (mut records, mut line) = (Store::default(), String::new());
        if self.has_repeats() {
            misuse!(
                Conflict,
                At::Nowhere,
                "rows that stand for several records have no cells to give"
            );
        }
        for index in indices {
            line.clear();
            self.columns.write_row(self.blank_rows.index_of(index) as usize, &mut line);
            if line.len() > crate::list::MAX_RECORD {
                fail!(
                    TooLarge,
                    At::Line(self.blank_rows.index_of(index)),
                    "this record is above 16 MiB"
                );
            }
            records.push(&line)?;
        }
        Ok(records)
    }

    /// The whole table as text.
    pub fn as_csv(&self) -> Result<Vec<u8>> {
        let mut text = (self.as_layout().header.unwrap_or_default() + "\n").into_bytes();
        let records = self.fetch(0..self.len())?;
        records.copy_lines(&records.spans, &mut text).map(|()| text)
    }
}

fn rows_from<'a>(column: &'a Column<'_>, values: &'a Cells<'a>, first: usize) -> Cells<'a> {
    match (&column.codes, *values) {
        (Some(codes), _) => Cells::Coded { codes: &codes[first..], values },
        (_, Cells::Packed { text, offsets }) => Cells::Packed { text, offsets: &offsets[first..] },
        (_, Cells::Integers(numbers)) => Cells::Integers(&numbers[first..]),
        (_, Cells::Floats(numbers)) => Cells::Floats(&numbers[first..]),
        (_, other) => other,
    }
}

impl Rows for Frame<'_> {
    fn column(&mut self, wanted: &str, setting: Setting, _: bool) -> Result<usize> {
        find_column(&self.columns.names, self.columns.names.len(), wanted, setting)
    }

    fn pass(&mut self, wanted: &[usize], visit: &mut Visit<'_>) -> Result {
        let Columns { rows, columns, repeats, is_interrupted, .. } = &*self.columns;
        let read =
            wanted.iter().map(|&at| columns.get(at).and_then(|own| Some((own, own.values()?))));
        let Some(read) = read.collect::<Option<Vec<_>>>() else {
            fail!(NoSuchColumn, At::List, "the rows lack a column that the rules need");
        };
        // A batch ends at a blank row.
        let (mut start, ends) = (0, self.blank_rows.iter().map(|&row| row as usize).chain([*rows]));
        for (passed, end) in ends.enumerate() {
            for first in (start..end).step_by(BATCH) {
                if is_interrupted() {
                    return Err(entropool::Error::SourceFailed.into());
                }
                let cells = read.iter().map(|(column, values)| rows_from(column, values, first));
                let len = BATCH.min(end - first);
                visit(&Batch {
                    first: (first - passed) as u64,
                    len,
                    columns: &Vec::from_iter(cells),
                    line: &|row| (first + row) as u64,
                    repeats: repeats.map(|repeats| &repeats[first..][..len]),
                })?;
            }
            start = end + 1;
        }
        Ok(())
    }
}
