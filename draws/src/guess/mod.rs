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
use crate::list::{Chunk, Dialect, Format, Layout, List, Source, Top, json_lines};
use crate::options::{CSV, DELIMITER, EVERY_LINE, JSONL, LINES, NO_QUOTES, QUOTES, Reading};
use crate::problem::{misuse, problem};
use crate::text::trimmed;
use crate::{At, Problem, Result};
use checks::Inspector;

impl Reading {
    /// Whether the first row is a header, if that was said.
    fn has_header(&self) -> Option<bool> {
        (self.header || self.no_header).then_some(self.header)
    }

    fn has_quotes(&self) -> Option<bool> {
        (self.quotes || self.no_quotes).then_some(self.quotes)
    }

    /// With nothing left to guess about the header and the cells of a list in this `dialect`.
    pub fn of_dialect(dialect: &Dialect) -> Self {
        let table = dialect.table();
        Self {
            jsonl: dialect.format == Format::JsonLines,
            lines: dialect.format == Format::Lines,
            every_line: dialect.format == Format::EveryLine,
            header: dialect.header,
            no_header: !dialect.header,
            delimiter: table.map(|table| table.delimiter),
            quotes: table.is_some_and(|table| table.quotes),
            no_quotes: table.is_some_and(|table| !table.quotes),
            ..Self::default()
        }
    }
}

/// What else tells how a list is written.
#[derive(Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The names of its files, if it has any.
    pub names: &'a [&'a str],
    /// The columns that the draw names.
    pub columns: &'a [&'a str],
    pub ignores_jsonl_name: bool,
}

pub fn encoding(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
}

/// A file name's extension in lower case, before that of any compression.
fn extension(name: &str) -> String {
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
        (reading.quotes, QUOTES, table),
        (reading.no_quotes, NO_QUOTES, table),
        (reading.jsonl, JSONL, Format::JsonLines),
        (reading.lines, LINES, Format::Lines),
        (reading.every_line, EVERY_LINE, Format::EveryLine),
    ];
    let given: Vec<_> = given.into_iter().filter(|each| each.0).collect();
    let fits_workbook = |setting| setting == CSV || setting == QUOTES;
    if let Some(unfit) = given.iter().find(|each| has_workbook && !fits_workbook(each.1)) {
        misuse!(Conflict, At::List, "this is a workbook, so {} does not apply", unfit.1);
    }
    let by_name = |name: &&str| match &extension(name)[..] {
        "csv" | "tsv" => Some(table),
        "jsonl" | "ndjson" if !hints.ignores_jsonl_name => Some(Format::JsonLines),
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
        width > 1 && (times == rows.len() || reading.has_header().is_some() && rows[0].width > 1)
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
    /// It has nothing, not even a header.
    pub(crate) is_empty: bool,
    inspector: Option<Inspector>,
    /// The keys of JSON Lines that an added column could shadow.
    pub taken_keys: Vec<String>,
    /// The keys of JSON Lines that its first record does not have.
    later_keys: Vec<String>,
    /// For whoever writes its records as text with an added column.
    pub warning_on_added_column: Option<Problem>,
}

impl Checked {
    /// Guesses what `reading` leaves open, from the first of the `sources`.
    pub fn open(mut sources: Vec<Source>, reading: &Reading, hints: Hints<'_>) -> Result<Self> {
        let (skip, skip_last, encoding) =
            (reading.skip, reading.skip_last.unwrap_or(0), reading.encoding);
        let has_workbook = sources.iter().any(|source| source.is_workbook);
        let stated = stated_format(reading, hints, has_workbook)?;
        let mut warnings = source_warnings(&mut sources);
        let (header, format) = (reading.header, stated.unwrap_or_default());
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
                let quotes = reading.quotes || has_workbook;
                let mut reading = Reading { delimiter, quotes, ..reading.clone() };
                if reading.has_header().is_none()
                    && table::starts_with_a_name(&top, &reading, hints.columns)
                {
                    (reading.header, dialect.header) = (true, true);
                }
                dialect.format = Format::Table(table::guess(&top, &reading, &mut warnings)?);
                inspector = Inspector::new(&reading);
            }
            Format::JsonLines if header => {
                dialect.header = false;
                warnings.push(problem!(
                    UnclearHeader,
                    At::List,
                    "JSON Lines have no header, so the first line is a record too"
                ));
            }
            Format::Lines if header && stated.is_none() => inspector.compare_with_table(&top)?,
            Format::Lines | Format::EveryLine if reading.has_header().is_none() => {
                let counts = |line: &&str| format == Format::EveryLine || !trimmed(line).is_empty();
                let first = top.text.split('\n').find(counts);
                dialect.header = first.is_some_and(|line| table::is_named(line, hints.columns));
            }
            _ => {}
        }
        let is_blank = sources.len() == 1 && top.is_all && trimmed(&top.text).is_empty();
        let mut checked = Self::new(List::open(sources, dialect)?, warnings, inspector);
        checked.is_empty = is_blank || dialect.header && checked.list.layout.header.is_none();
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
            warnings.extend(json::refuse_document(&top).err().map(Problem::without_remedies));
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
                    FalseClaim,
                    At::List,
                    "the plan reads {} columns, but the rows have {width}",
                    table.width
                ));
            }
            let skip = Some(dialect.skip).filter(|&skip| skip > 0);
            let reading = Reading { skip, ..Reading::of_dialect(&dialect) };
            warnings.extend(
                table::guess(&top, &reading, &mut Vec::new()).err().map(Problem::without_remedies),
            );
        } else if dialect.format == Format::Lines && dialect.header {
            warnings
                .extend(inspector.compare_with_table(&top).err().map(Problem::without_remedies));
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
            is_empty: false,
            inspector: Some(inspector),
            taken_keys: Vec::new(),
            later_keys: Vec::new(),
            warning_on_added_column: None,
        }
    }

    /// After a pass: with a column for each key that JSON Lines have.
    pub fn full_layout(&self) -> Layout {
        let mut layout = self.list.layout.clone();
        let later = self.later_keys.iter().filter(|key| !self.list.layout.names.contains(key));
        layout.names.extend(later.cloned());
        layout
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
        self.later_keys = std::mem::take(&mut inspector.later_keys);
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
