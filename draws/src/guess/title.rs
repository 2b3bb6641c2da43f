//! A title above a table.

use super::Reading;
use super::table::{Row, usual_width};
use crate::list::table::Table;
use crate::number;

/// A title of several cells has no more rows than this.
const MOST_ROWS: usize = 10;

/// The row at which the table starts, if what stands above that looks like a title.
pub(super) fn start_below_title<'a>(
    rows: &'a [Row<'a>],
    table: Table,
    reading: &Reading,
) -> Option<&'a Row<'a>> {
    let (first, (usual, _), has_header) = (rows.first()?, usual_width(rows), reading.header);
    if reading.skip == Some(0) || reading.skip.is_some() && !has_header {
        return None;
    }
    if usual == 1 {
        // Above a single column, a title is known only by standing apart.
        let [_, second, third, ..] = rows else { return None };
        let stands_apart = second.line > first.line + 1 && third.line == second.line + 1;
        return (stands_apart && has_header && reading.skip.is_none()).then_some(second);
    }
    let filled = |row: &Row<'_>| table.fields(row.text).filter(|value| !value.is_empty()).count();
    let is_lone_cell = reach(first, table) == 1;
    if is_lone_cell || first.width < usual && has_header && filled(first) + 1 < usual {
        let is_wide = |row: &&Row<'_>| filled(row) > 1 && row.width >= usual;
        return header_below_cells(rows, table).or(rows.iter().find(is_wide));
    }
    header_below_cells(rows, table).filter(|_| !reading.no_header)
}

/// How many cells a row has, up to the last that is filled.
fn reach(row: &Row<'_>, table: Table) -> usize {
    let filled = table.fields(row.text).zip(1..).filter(|(cell, _)| !cell.is_empty());
    filled.last().map_or(0, |(_, number)| number)
}

/// The header below a title such as `Period:,2024`.
///
/// A header may leave its last columns unnamed, so being narrow does not make a title by itself.
fn header_below_cells<'a>(rows: &'a [Row<'a>], table: Table) -> Option<&'a Row<'a>> {
    let reaches = Vec::from_iter(rows.iter().map(|row| reach(row, table)));
    let follows_blank = |at: usize| {
        rows.get(at).is_some_and(|row| {
            row.line > rows[at - 1].line + 1 + rows[at - 1].text.matches('\n').count() as u64
        })
    };
    let is_labelled = |row: &Row<'_>| {
        let has_colon = |column: usize| table.cell(row.text, column).ends_with([':', '：']);
        has_colon(0) && !has_colon(1)
    };
    let is_header = |&at: &usize| {
        let (title, body) = (&rows[..at], &rows[at + 1..]);
        let title_reach = reaches[..at].iter().copied().max().unwrap_or(0);
        let wider_rows = reaches[at + 1..].iter().filter(|&&reach| reach > title_reach).count();
        let is_narrow = title_reach < reaches[at] && 2 * wider_rows > body.len();
        // Some files have a blank line after every row.
        let stands_apart = follows_blank(at) && !follows_blank(at + 1);
        let has_labels = title.iter().any(is_labelled);
        let names_numbers_from = |column| names_numbers(&rows[at], body, column, table);
        match is_narrow {
            true => stands_apart || has_labels || names_numbers_from(title_reach),
            false => stands_apart && has_labels && names_numbers_from(0),
        }
    };
    (1..rows.len().min(MOST_ROWS + 1)).find(is_header).map(|at| &rows[at])
}

/// Whether a row has no number, and names a column of numbers from the `first` column on.
fn names_numbers(row: &Row<'_>, body: &[Row<'_>], first: usize, table: Table) -> bool {
    let is_number = |cell: &str| number::read(cell, None).is_some();
    let mut are_named_numbers = Vec::from_iter(table.fields(row.text).map(|name| !name.is_empty()));
    for below in body {
        let mut cells = table.fields(below.text);
        for is_so in &mut are_named_numbers {
            *is_so &= cells.next().is_some_and(|cell| is_number(&cell));
        }
    }
    body.len() >= 2
        && !table.fields(row.text).any(|cell| is_number(&cell))
        && are_named_numbers.iter().skip(first).any(|&is_so| is_so)
}
