//! What a design is drawn from: columns of cells, from a list or from a data frame.

use std::borrow::Cow;
use std::fmt::Write;

use crate::guess::Checked;
use crate::list::{Chunk, Format, Layout, json_lines};
use crate::options::{HEADER, Setting};
use crate::problem::{fail, misuse, problem};
use crate::text::{counted, folded, listed_up_to, quoted, trimmed};
use crate::{At, Result};

/// The column that holds a list's records as they are written.
pub(super) const WHOLE: usize = usize::MAX;

/// Some rows of one column. A number counts as its shortest decimal text.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    /// These are trimmed already.
    Texts(&'a [Cow<'a, str>]),
    /// Each cell lies between two neighbouring offsets.
    Packed {
        text: &'a str,
        offsets: &'a [i64],
    },
    /// Each cell is one of the `values`, which are the same in every batch.
    Coded {
        codes: &'a [u32],
        values: &'a Cells<'a>,
    },
    Integers(&'a [i64]),
    /// NaN is an empty cell.
    Floats(&'a [f64]),
}

impl<'a> Cells<'a> {
    /// The trimmed text of a cell, for which a number may need the `scratch`.
    #[inline(always)]
    pub fn text<'b>(&self, row: usize, scratch: &'b mut String) -> &'b str
    where
        'a: 'b,
    {
        match *self {
            Self::Texts(texts) => &texts[row],
            _ => self.unpacked(row, scratch),
        }
    }

    fn unpacked<'b>(&self, row: usize, scratch: &'b mut String) -> &'b str
    where
        'a: 'b,
    {
        scratch.clear();
        _ = match *self {
            Self::Texts(texts) => return trimmed(&texts[row]),
            Self::Packed { text, offsets } => {
                return trimmed(&text[offsets[row] as usize..offsets[row + 1] as usize]);
            }
            Self::Coded { codes, values } => return values.unpacked(codes[row] as usize, scratch),
            Self::Integers(numbers) => write!(scratch, "{}", numbers[row]),
            Self::Floats(numbers) if numbers[row].is_nan() => Ok(()),
            Self::Floats(numbers) => write!(scratch, "{:?}", numbers[row]),
        };
        scratch
    }
}

/// Some neighbouring rows of the columns that were asked for.
pub struct Batch<'a> {
    /// The index of the first row, from 0.
    pub first: u64,
    pub len: usize,
    pub columns: &'a [Cells<'a>],
    /// What messages call the place of a row of this batch.
    pub line: &'a dyn Fn(usize) -> u64,
    /// How many equal records each row stands for. Only strata can be drawn from such rows.
    pub repeats: Option<&'a [u64]>,
}

pub type Visit<'a> = dyn FnMut(&Batch<'_>) -> Result + 'a;

pub trait Rows {
    /// The column that a `setting` names. One that `has_numbers` is checked for totals.
    fn column(&mut self, wanted: &str, setting: Setting, has_numbers: bool) -> Result<usize>;

    /// Visits every row in order. It can be done again.
    fn pass(&mut self, columns: &[usize], visit: &mut Visit<'_>) -> Result;

    /// How the rows are written, if they are text.
    fn layout(&self) -> Option<&Layout> {
        None
    }

    /// If so, whatever an earlier release drew from them must still be drawn.
    fn is_under_a_plan(&self) -> bool {
        false
    }
}

/// The column with this name, or else with this number from 1 of so many.
pub fn find_column(
    names: &[String],
    width: usize,
    wanted: &str,
    setting: Setting,
) -> Result<usize> {
    let named = |fits: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..names.len()).filter(|&column| fits(&names[column])))
    };
    let mut found = named(&|name| folded(name) == folded(wanted));
    if found.len() > 1 {
        found = named(&|name| name == wanted);
        found.resize(found.len().max(2 * usize::from(found.is_empty())), 0);
    }
    let choices = || listed_up_to(30, names.iter().map(|name| quoted(name)));
    match (&found[..], folded(wanted).parse::<usize>()) {
        (&[column], _) => Ok(column),
        ([_, ..], _) => fail!(
            UnclearColumn,
            At::List,
            "several columns are called {}\nGive {setting} a number, from 1.",
            quoted(wanted)
        ),
        (_, Ok(number @ 1..)) if number <= width => Ok(number - 1),
        (_, Ok(number)) => fail!(
            NoSuchColumn,
            At::List,
            "there is no column {number}, since the list has {}\nGive {setting} a number from 1 to {width}{}.",
            counted(width, "column"),
            if names.is_empty() { String::new() } else { format!(", or one of {}", choices()) }
        ),
        _ if names.is_empty() => misuse!(
            NoSuchColumn,
            At::Nowhere,
            "the list has no header to name the column {}\nGive {HEADER}\nGive {setting} the column's number, from 1.",
            quoted(wanted)
        ),
        _ => {
            let problem = problem!(
                NoSuchColumn,
                At::List,
                "no column is called {}\nGive {setting} one of {}.",
                quoted(wanted),
                choices()
            );
            Err(problem.offering(setting, names))
        }
    }
}

/// Reads each record of JSON Lines once for all the columns. `seen` notes those that have a key.
fn json_cells<'a>(
    chunk: &Chunk<'a>,
    columns: &[usize],
    cells: &mut [Vec<Cow<'a, str>>],
    seen: &mut [bool],
) -> Result {
    for record in chunk.records() {
        let members = json_lines::members(record.text).unwrap_or_default();
        for ((&column, cells), seen) in columns.iter().zip(&mut *cells).zip(&mut *seen) {
            let key = chunk.layout.names.get(column);
            let mut values =
                members.iter().filter(|member| key.is_some_and(|key| *key == member.0));
            let value = if column == WHOLE {
                Some(record.text.into())
            } else {
                values.next().map(|member| member.1.clone())
            };
            if let Some((key, _)) = values.next() {
                fail!(
                    DoubledKey,
                    At::Line(record.line),
                    "the key {} stands twice in this record\nDelete one.",
                    quoted(key)
                );
            }
            *seen |= value.is_some();
            cells.push(value.unwrap_or_default());
        }
    }
    Ok(())
}

impl Rows for Checked {
    fn column(&mut self, wanted: &str, setting: Setting, has_numbers: bool) -> Result<usize> {
        let width = self.list.layout.width();
        let Layout { dialect, names, .. } = &mut self.list.layout;
        let column = match find_column(names, width, wanted, setting) {
            // The first record need not have every key.
            Err(_) if dialect.format == Format::JsonLines => {
                names.push(wanted.into());
                names.len() - 1
            }
            Err(_) if self.is_empty => {
                fail!(TooFew, At::List, "the list is empty, so it has no column {}", quoted(wanted))
            }
            found => found?,
        };
        self.list.layout.sheets.warn_of(column, setting, &mut self.warnings);
        if has_numbers {
            self.list.layout.sheets.check_numbers(column)?;
            self.watch_column(column);
        }
        Ok(column)
    }

    fn pass(&mut self, columns: &[usize], visit: &mut Visit<'_>) -> Result {
        let is_json = self.list.layout.dialect.format == Format::JsonLines && !columns.is_empty();
        let mut seen = vec![!is_json; columns.len()];
        let passed = Checked::pass(self, &mut |chunk| {
            let mut cells = vec![Vec::new(); columns.len()];
            if is_json {
                json_cells(chunk, columns, &mut cells, &mut seen)?;
            }
            for (&column, cells) in columns.iter().zip(&mut cells).filter(|_| !is_json) {
                match column {
                    WHOLE => cells.extend(chunk.records().map(|record| Cow::from(record.text))),
                    _ => cells.extend(chunk.spans.iter().map(|&span| chunk.cell(span, column))),
                }
            }
            let columns = &Vec::from_iter(cells.iter().map(|cells| Cells::Texts(cells)));
            let line = &|row: usize| chunk.line_of(chunk.spans[row]);
            visit(&Batch {
                first: chunk.first,
                len: chunk.spans.len(),
                columns,
                line,
                repeats: None,
            })
        });
        let unseen = columns
            .iter()
            .zip(seen)
            .find(|each| !each.1)
            .and_then(|each| self.list.layout.names.get(*each.0));
        match unseen.filter(|_| passed.is_ok() && self.list.count > 0) {
            Some(key) => fail!(
                NoSuchColumn,
                At::List,
                "no record has the key {}\nName a top-level key as it is written.",
                quoted(key)
            ),
            None => passed,
        }
    }

    fn layout(&self) -> Option<&Layout> {
        Some(&self.list.layout)
    }

    fn is_under_a_plan(&self) -> bool {
        self.is_stated
    }
}
