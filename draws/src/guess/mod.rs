//! Guessing how a list is written, and checking it for what is no record.
//!
//! A stored plan states its dialect, so nothing here can change or reject an old draw.

mod checks;
mod edges;
mod findings;
mod json;
mod plain;
mod table;
mod title;
mod totals;

use encoding_rs::Encoding;

use crate::list::table::Table;
use crate::list::{Chunk, Dialect, Format, List, Source, Top, json_lines};
use crate::problem::{misuse, problem};
use crate::setting::{CSV, DELIMITER, EVERY_LINE, JSONL, LINES, NO_QUOTES, QUOTES};
use crate::text::listed;
use crate::{At, Problem, Result};
use checks::Inspector;

/// What the user said about a list. The rest is guessed.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub csv: bool,
    pub jsonl: bool,
    pub lines: bool,
    pub every_line: bool,
    pub header: Option<bool>,
    pub skip: Option<u64>,
    pub skip_last: u64,
    pub keep_total: bool,
    pub allow_short_rows: bool,
    pub quotes: Option<bool>,
    pub delimiter: Option<u8>,
    pub encoding: Option<&'static Encoding>,
}

/// What else tells how a list is written.
#[derive(Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The names of its files, if it has any.
    pub names: &'a [&'a str],
    /// The columns that the draw names.
    pub columns: &'a [&'a str],
    /// The request is one that release 1.1 took, which read a .jsonl file as plain lines.
    pub is_from_1_1: bool,
}

pub fn encoding(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
}

/// A file name's extension in lower case, before that of any compression.
pub fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let bare = name.strip_suffix(".gz").or(name.strip_suffix(".zst")).unwrap_or(&name);
    bare.rsplit_once('.')
        .filter(|(stem, _)| !stem.is_empty())
        .map_or("", |(_, extension)| extension)
        .into()
}

/// The format that the settings or the names give. A table's is still to be filled in.
fn stated_format(
    reading: &Reading,
    hints: Hints<'_>,
    has_workbook: bool,
) -> Result<Option<Format>> {
    let table = Format::Table(Table::of(b','));
    let given = [
        (reading.csv, CSV, table),
        (reading.delimiter.is_some(), DELIMITER, table),
        (reading.quotes == Some(true), QUOTES, table),
        (reading.quotes == Some(false), NO_QUOTES, table),
        (reading.jsonl, JSONL, Format::JsonLines),
        (reading.lines, LINES, Format::Lines),
        (reading.every_line, EVERY_LINE, Format::EveryLine),
    ];
    let given: Vec<_> = given.into_iter().filter(|each| each.0).collect();
    let fits_workbook = |setting| setting == CSV || setting == QUOTES;
    if given.iter().any(|each| each.2 != given[0].2) {
        misuse!(At::Nowhere, "{} do not go together", listed(given.iter().map(|each| each.1)));
    } else if let Some(unfit) = given.iter().find(|each| has_workbook && !fits_workbook(each.1)) {
        misuse!(At::List, "this is a workbook, so {} does not apply", unfit.1);
    }
    let by_name = |name: &&str| match &extension(name)[..] {
        "csv" | "tsv" => Some(table),
        "jsonl" | "ndjson" if !hints.is_from_1_1 || !hints.columns.is_empty() => {
            Some(Format::JsonLines)
        }
        _ => None,
    };
    Ok(given
        .first()
        .map(|each| each.2)
        .or(has_workbook.then_some(table))
        .or(hints.names.iter().find_map(by_name)))
}

/// Naming a column makes a table, but column 1 is also that of a plain list.
fn implied_format(top: &Top, reading: &Reading, columns: &[&str]) -> Format {
    let is_cut_evenly = |table: Table| {
        let rows = table::first_rows(top, table);
        let (width, times) = table::usual_width(&rows);
        width > 1 && (times == rows.len() || reading.header.is_some() && rows[0].width > 1)
    };
    let first = top.text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    if !columns.is_empty() && first.starts_with('{') && json_lines::members(first).is_ok() {
        Format::JsonLines
    } else if columns.iter().any(|column| column.trim() != "1")
        || !columns.is_empty() && table::guess_delimiter(top, true).ok().is_none_or(is_cut_evenly)
    {
        Format::Table(Table::of(b','))
    } else {
        Format::Lines
    }
}

/// A list whose first pass is inspected.
pub struct Checked {
    pub list: List,
    pub warnings: Vec<Problem>,
    /// No pass follows the next one, so a pipe need not be copied.
    pub is_read_once: bool,
    /// A plan states its dialect.
    pub(crate) is_stated: bool,
    inspector: Option<Inspector>,
    /// The keys of JSON Lines that an added column could shadow.
    pub taken_keys: Vec<String>,
    /// For whoever writes its records as text with an added column.
    pub warning_on_added_column: Option<Problem>,
}

impl Checked {
    /// Guesses what `reading` leaves open, from the first of the `sources`.
    pub fn open(mut sources: Vec<Source>, reading: &Reading, hints: Hints<'_>) -> Result<Self> {
        let Reading { skip, skip_last, encoding, .. } = *reading;
        let has_workbook = sources.iter().any(|source| source.is_workbook);
        let stated = stated_format(reading, hints, has_workbook)?;
        let mut warnings = source_warnings(&mut sources);
        let (header, format) = (reading.header == Some(true), stated.unwrap_or_default());
        let mut dialect = Dialect { format, header, skip: skip.unwrap_or(0), skip_last, encoding };
        let mut top = Top::read(&mut *sources[0].input, &dialect)?;
        if matches!(stated, None | Some(Format::JsonLines)) {
            json::refuse_document(&top)?;
        }
        if stated.is_none() {
            dialect.format = implied_format(&top, reading, hints.columns);
            top = Top::read(&mut *sources[0].input, &dialect)?;
        }
        let mut inspector = Inspector::new(reading);
        match dialect.format {
            Format::Table(_) => {
                let delimiter = reading.delimiter.or(has_workbook.then_some(b','));
                let quotes = reading.quotes.or(has_workbook.then_some(true));
                let reading = Reading { delimiter, quotes, ..reading.clone() };
                dialect.format = Format::Table(table::guess(&top, &reading, &mut warnings)?);
                inspector = Inspector::new(&reading);
            }
            Format::JsonLines if header => {
                dialect.header = false;
                warnings.push(problem!(
                    At::List,
                    "JSON Lines have no header, so the first line is a record too"
                ));
            }
            Format::Lines if header && stated.is_none() => inspector.compare_with_table(&top)?,
            _ => {}
        }
        let mut checked = Self::new(List::open(sources, dialect)?, warnings, inspector);
        if stated.is_none() && dialect.format == Format::Lines {
            checked.warning_on_added_column = json::warning_on_added_column(&top);
        }
        Ok(checked)
    }

    /// Under a stated dialect. What the checks find are only warnings.
    ///
    /// A table whose width is not stated gets the usual one of its first rows.
    pub fn stated(mut sources: Vec<Source>, mut dialect: Dialect) -> Result<Self> {
        let (mut warnings, mut inspector) =
            (source_warnings(&mut sources), Inspector::new(&Reading::default()));
        inspector.is_lenient = true;
        let top = Top::read(&mut *sources[0].input, &dialect)?;
        if dialect.format == Format::Lines {
            warnings.extend(json::refuse_document(&top).err().map(without_remedy));
        }
        if let Some(table) = dialect.table() {
            let rows = table::first_rows(&top, table);
            let width = rows
                .first()
                .filter(|_| dialect.header)
                .map_or(table::usual_width(&rows).0, |first| first.width);
            if table.width == usize::MAX {
                dialect.format = Format::Table(Table { width, ..table });
            } else if table.width != width {
                warnings.push(problem!(
                    At::List,
                    "the plan reads {} columns, but the rows have {width}",
                    table.width
                ));
            }
            let (header, skip) =
                (Some(dialect.header), Some(dialect.skip).filter(|&skip| skip > 0));
            let reading = Reading {
                delimiter: Some(table.delimiter),
                quotes: Some(table.quotes),
                header,
                skip,
                ..Reading::default()
            };
            warnings
                .extend(table::guess(&top, &reading, &mut Vec::new()).err().map(without_remedy));
        } else if dialect.format == Format::Lines && dialect.header {
            warnings.extend(inspector.compare_with_table(&top).err().map(without_remedy));
        }
        Ok(Self {
            is_stated: true,
            ..Self::new(List::open(sources, dialect)?, warnings, inspector)
        })
    }

    /// A small file beside the list, such as its exclusions, which is not inspected.
    pub(crate) fn unchecked(source: Source, dialect: Dialect) -> Result<Self> {
        let list = List::open(vec![source], dialect)?;
        Ok(Self { inspector: None, ..Self::new(list, Vec::new(), Inspector::default()) })
    }

    fn new(list: List, mut warnings: Vec<Problem>, inspector: Inspector) -> Self {
        warnings.extend(list.layout.sheets.tall_headers());
        Self {
            list,
            warnings,
            is_read_once: false,
            is_stated: false,
            inspector: Some(inspector),
            taken_keys: Vec::new(),
            warning_on_added_column: None,
        }
    }

    /// Says that a column holds the draw's numbers, so that totals are always looked for in it.
    pub fn watch_column(&mut self, column: usize) {
        self.inspector.iter_mut().for_each(|inspector| inspector.watch_column(column));
    }

    /// Visits every chunk. The first pass ends in the errors that it found, if there are any.
    pub fn pass(&mut self, visit: &mut dyn FnMut(&Chunk<'_>) -> Result) -> Result {
        let Some(mut inspector) = self.inspector.take() else {
            return self.list.pass(self.is_read_once, visit);
        };
        let passed = self.list.pass(self.is_read_once, &mut |chunk| {
            inspector.inspect(chunk)?;
            visit(chunk)
        });
        self.taken_keys = std::mem::take(&mut inspector.taken_keys);
        let mut errors = inspector.finish(&self.list, passed.is_ok(), &mut self.warnings);
        match passed {
            Err(problem) if !matches!(problem.at, At::Line(_)) => return Err(problem),
            stopped => errors.extend(stopped.err().map(Problem::all).unwrap_or_default()),
        }
        Problem::gather(errors)
    }
}

/// Those of each source, at the lines that they have in the whole list.
fn source_warnings(sources: &mut [Source]) -> Vec<Problem> {
    let own = |(number, source): (usize, &mut Source)| {
        std::mem::take(&mut source.warnings)
            .into_iter()
            .map(move |warning| warning.in_input(number))
    };
    sources.iter_mut().enumerate().flat_map(own).collect()
}

/// For a reader who cannot change the list.
fn without_remedy(problem: Problem) -> Problem {
    Problem { remedy: String::new(), ..problem }
}

/// The table whose header has a cell with this `name`, and how many lines stand above it.
pub(crate) fn table_with_column(top: &Top, name: &str) -> Option<(Table, u64)> {
    let with_name = |delimiter: u8| {
        let (table, name) = (Table::of(delimiter), crate::text::folded(name));
        let rows = table::first_rows(top, table);
        let header = rows
            .iter()
            .take(10)
            .find(|row| table.fields(row.text).any(|cell| crate::text::folded(&cell) == name))?;
        Some((Table { width: header.width, ..table }, header.line - 1))
    };
    top.announced.into_iter().chain(*b",;\t|").find_map(with_name)
}
