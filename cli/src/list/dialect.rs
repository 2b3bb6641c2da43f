//! What the top of a table shows: its delimiter, its width, and whether a title comes first.

use super::table::{fields, is_empty_row, row};
use super::{Name, Table};
use crate::args::Reading;
use crate::failure::{Result, fail, misuse, quoted};

/// How many rows are looked at.
pub const ROWS: usize = 50;

struct Row<'a> {
    text: &'a str,
    line: u64,
    width: usize,
}

fn first_rows(mut text: &str, mut line: u64, delimiter: u8) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    while let (Ok((len, width)), true) =
        (row(text, delimiter), rows.len() < ROWS && !text.is_empty())
    {
        if !is_empty_row(&text[..len], delimiter) {
            rows.push(Row { text: &text[..len], line, width });
        }
        line += 1 + text[..len].matches('\n').count() as u64;
        text = &text[len + 1..];
    }
    rows
}

/// The commonest width, the larger in a tie, and how many rows have it.
fn usual_width(rows: &[Row<'_>]) -> (usize, usize) {
    let times = |width: usize| rows.iter().filter(|row| row.width == width).count();
    rows.iter()
        .map(|row| (times(row.width), row.width))
        .max()
        .map_or((1, 0), |(times, width)| (width, times))
}

/// The delimiter that a line such as `sep=;` names.
pub fn announced(line: &str) -> Option<u8> {
    let (key, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let (mark, padding) = rest.split_at_checked(1).filter(|_| key.eq_ignore_ascii_case("sep="))?;
    crate::args::delimiter(mark).ok().filter(|&mark| is_empty_row(padding, mark))
}

/// Whether a row is labelled as a spreadsheet labels its sums.
pub fn is_total(row: &str, table: Table) -> bool {
    const LABELS: [&str; 9] = [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "summe",
        "gesamt",
        "totaal",
        "totale",
    ];
    let label = fields(row, table.delimiter).find(|value| !value.is_empty()).unwrap_or_default();
    table.width > 1
        && LABELS.iter().any(|known| label.trim_end_matches(':').eq_ignore_ascii_case(known))
}

/// The line of the first record, if it has no number in any column that is all numbers below it.
fn second_header(records: &[Row<'_>], delimiter: u8) -> Option<u64> {
    let numbers = |row: &Row<'_>| -> Vec<bool> {
        let is_number =
            |value: &str| value.replace(',', ".").parse::<f64>().is_ok_and(f64::is_finite);
        fields(row.text, delimiter).map(|value| is_number(&value)).collect()
    };
    let (first, later) = records.split_first().filter(|(_, later)| later.len() >= 3)?;
    let later: Vec<_> = later.iter().map(numbers).collect();
    let is_numeric = |column: usize| later.iter().all(|row| row.get(column) == Some(&true));
    let numeric: Vec<_> =
        numbers(first).into_iter().enumerate().filter(|&(column, _)| is_numeric(column)).collect();
    (!numeric.is_empty() && numeric.iter().all(|&(_, is_number)| !is_number)).then_some(first.line)
}

fn guess_delimiter(text: &str, line: u64, name: &Name) -> Result<u8> {
    // First, how many rows it cuts evenly. Then whether it cuts the first row at all.
    let score = |delimiter: u8| {
        let rows = first_rows(text, line, delimiter);
        let (width, times) = usual_width(&rows);
        (if width > 1 { times } else { 0 }, rows.first().is_some_and(|row| row.width > 1))
    };
    let [comma, semicolon, tab] = [b',', b';', b'\t'].map(score);
    let is_in_number = |at: usize| {
        at > 0 && [at - 1, at + 1].iter().all(|&at| text.as_bytes()[at].is_ascii_digit())
    };
    if tab > (0, false) && tab >= comma.max(semicolon) {
        return Ok(b'\t');
    } else if semicolon == comma && comma.0 > 0 {
        let first = first_rows(text, line, b';');
        let end = first
            .last()
            .map_or(0, |last| last.text.as_ptr().addr() - text.as_ptr().addr() + last.text.len());
        if !text[..end].match_indices(',').all(|(at, _)| is_in_number(at)) {
            misuse!(
                "{}: the separator could be a comma or a semicolon. Give --delimiter ',' or --delimiter ';'.",
                name.at(line)
            );
        }
        return Ok(b';');
    }
    Ok(if semicolon > comma { b';' } else { b',' })
}

/// The table whose rows start with `text`, on `line`.
pub fn table(
    text: &str,
    line: u64,
    name: &Name,
    reading: &Reading,
    delimiter: Option<u8>,
) -> Result<Table> {
    let delimiter = delimiter.map_or_else(|| guess_delimiter(text, line, name), Ok)?;
    let rows = first_rows(text, line, delimiter);
    let Some(first) = rows.first() else {
        return Ok(Table { delimiter, width: 1, second_header: None });
    };
    let (usual, _) = usual_width(&rows);
    let filled =
        |row: &Row<'_>| fields(row.text, delimiter).filter(|value| !value.is_empty()).count();
    // A title is one cell above wider rows, or stands apart from a single column.
    let is_full = |row: &Row<'_>| filled(row) > 1 && row.width >= usual;
    let lone_cell = filled(first) == 1
        && fields(first.text, delimiter).next().is_some_and(|value| !value.is_empty());
    let start = match &rows[..] {
        _ if usual > 1
            && (lone_cell
                || first.width < usual && reading.header && filled(first) + 1 < usual) =>
        {
            rows.iter().find(|row| is_full(row))
        }
        [_, second, third, ..] if usual == 1 && reading.header && reading.skip.is_none() => {
            Some(second).filter(|_| second.line > first.line + 1 && third.line == second.line + 1)
        }
        _ => None,
    };
    if let Some(start) =
        start.filter(|_| reading.skip != Some(0) && (reading.header || reading.skip.is_none()))
    {
        fail!(
            "{}: {} looks like a title above the table. Give --skip {} to start at {}, or --skip 0 if it is a row.",
            name.at(first.line),
            quoted(first.text),
            start.line - 1,
            quoted(start.text)
        );
    }
    if !reading.header && !reading.no_header {
        misuse!(
            "{}: the first row is {}. Give --header if it names the columns, or --no-header if it is a record.",
            name.at(first.line),
            quoted(first.text)
        );
    }
    let second_header = second_header(&rows[1..], delimiter).filter(|_| reading.header);
    Ok(Table { delimiter, width: if reading.header { first.width } else { usual }, second_header })
}
