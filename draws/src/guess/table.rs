//! What the top of a table shows: its delimiter, its width, and whether a title comes first.

use super::Reading;
use super::title::start_below_title;
use crate::list::Top;
use crate::list::table::Table;
use crate::options::{DELIMITER, HEADER, NO_HEADER, SKIP};
use crate::problem::{fail, misuse, problem};
use crate::text::{folded, quoted};
use crate::write::unguarded;
use crate::{At, Problem, Result};

/// How many rows are looked at.
const ROWS: usize = 50;

pub(super) struct Row<'a> {
    pub text: &'a str,
    pub line: u64,
    pub width: usize,
}

pub(super) fn first_rows(top: &Top, table: Table) -> Vec<Row<'_>> {
    let (mut rows, mut text, mut line) = (Vec::new(), &top.text[..], top.line);
    while rows.len() < ROWS
        && !text.is_empty()
        && let Ok((len, width)) = table.row(text)
    {
        if !table.is_empty_row(&text[..len]) {
            rows.push(Row { text: &text[..len], line, width });
        }
        line += 1 + text[..len].matches('\n').count() as u64;
        text = &text[len + 1..];
    }
    rows
}

/// The commonest width, the larger in a tie, and how many rows have it.
pub(super) fn usual_width(rows: &[Row<'_>]) -> (usize, usize) {
    let times = |width: usize| rows.iter().filter(|row| row.width == width).count();
    rows.iter()
        .map(|row| (times(row.width), row.width))
        .max()
        .map_or((1, 0), |(times, width)| (width, times))
}

pub(super) fn guess_delimiter(top: &Top, quotes: bool) -> Result<Table> {
    let [commas, semicolons, tabs] =
        [b',', b';', b'\t'].map(|mark| Table { quotes, ..Table::of(mark) });
    // First, how many rows it cuts evenly. Then whether it cuts the first row at all.
    let score = |table: Table| {
        let rows = first_rows(top, table);
        let (width, times) = usual_width(&rows);
        (if width > 1 { times } else { 0 }, rows.first().is_some_and(|row| row.width > 1))
    };
    let [comma, semicolon, tab] = [commas, semicolons, tabs].map(score);
    let has_only_decimal_commas = |row: &Row<'_>| {
        let is_digit = |at: usize| row.text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        row.text.match_indices(',').all(|(at, _)| at > 0 && is_digit(at - 1) && is_digit(at + 1))
    };
    if tab > (0, false) && tab >= comma.max(semicolon) {
        return Ok(tabs);
    } else if semicolon == comma
        && comma.0 > 0
        && !first_rows(top, semicolons).iter().all(has_only_decimal_commas)
    {
        misuse!(
            UnclearDelimiter,
            At::Line(top.line),
            "the separator could be a comma or a semicolon\nGive {}\nGive {}.",
            DELIMITER.to(","),
            DELIMITER.to(";")
        );
    }
    Ok(if semicolon > comma || semicolon == comma && comma.0 > 0 { semicolons } else { commas })
}

/// Whether the delimiters below an uncut first row are only part of the text of a single column.
fn is_one_column(rows: &[Row<'_>], delimiter: u8) -> bool {
    let ends_entity = |before: &str| {
        let name = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        name.len() < before.len() && (name.ends_with('&') || name.ends_with("&#"))
    };
    let all = |fits: &dyn Fn(&str, usize) -> bool| {
        rows.iter().all(|row| {
            row.text.match_indices(char::from(delimiter)).all(|(at, _)| fits(row.text, at))
        })
    };
    // As in "Smith, Ann", where rows that are not cut stand among the others and not just around them.
    let amid = &rows[rows.iter().position(|row| row.width > 1).unwrap_or(0)..];
    let is_prose = amid.windows(2).any(|pair| pair[0].width == 1 && pair[1].width > 1)
        && all(&|row, at| row[at + 1..].starts_with(' '));
    rows[0].width == 1 && (is_prose || delimiter == b';' && all(&|row, at| ends_entity(&row[..at])))
}

/// With the delimiter that is stated, or else guessed.
fn delimited(top: &Top, reading: &Reading) -> Result<Table> {
    let quotes = !reading.no_quotes;
    let stated = reading.delimiter.or(top.announced);
    stated.map_or_else(
        || guess_delimiter(top, quotes),
        |mark| Ok(Table { quotes, ..Table::of(mark) }),
    )
}

/// Whether a first row's `cell` is one of the `columns`. A number may be a column's place or a record's value.
pub(super) fn is_named(cell: &str, columns: &[&str]) -> bool {
    let is_name = |name: &String| !name.is_empty() && crate::number::read(name, None).is_none();
    let mut names = columns.iter().map(|column| folded(column)).filter(is_name);
    names.any(|name| name == folded(cell) || name == folded(unguarded(cell)))
}

/// Whether the first row of a table has one of these names.
pub(super) fn starts_with_a_name(top: &Top, reading: &Reading, columns: &[&str]) -> bool {
    let has_name = |table: Table| {
        let rows = first_rows(top, table);
        rows.first()
            .is_some_and(|first| table.fields(first.text).any(|cell| is_named(&cell, columns)))
    };
    delimited(top, reading).is_ok_and(has_name)
}

/// The table whose rows start at `top`.
pub(super) fn guess(top: &Top, reading: &Reading, warnings: &mut Vec<Problem>) -> Result<Table> {
    let (quotes, stated) = (!reading.no_quotes, reading.delimiter.or(top.announced));
    let mut table = delimited(top, reading)?;
    let rows = first_rows(top, table);
    let Some(first) = rows.first() else { return Ok(Table { width: 1, ..table }) };
    table.width = if reading.header { first.width } else { usual_width(&rows).0 };
    match start_below_title(&rows, table, reading) {
        Some(_) if stated.is_none() && is_one_column(&rows, table.delimiter) => {
            if table.delimiter != b';' {
                warnings.push(problem!(
                    Title,
                    At::Line(first.line),
                    "this is read as one column, although some rows have a separator\nIf this line is a title, give {SKIP}."
                ));
            }
            table = Table { delimiter: b',', width: 1, quotes };
        }
        Some(start) => fail!(
            Title,
            At::Line(first.line),
            "{} looks like a title above the table\nGive {} to start at {}\nGive {} if it is a row.",
            quoted(first.text),
            SKIP.to(start.line - 1),
            quoted(start.text),
            SKIP.to(0)
        ),
        None => {}
    }
    if reading.has_header().is_none() {
        misuse!(
            UnclearHeader,
            At::Line(first.line),
            "the first row is {}\nGive {HEADER} if it names the columns\nGive {NO_HEADER} if it is a record.",
            quoted(first.text)
        );
    }
    Ok(table)
}
