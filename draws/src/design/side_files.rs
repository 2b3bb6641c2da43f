//! The small files beside a list: its quotas and its exclusions.

use super::{Quota, find_column};
use crate::guess::{Checked, table_with_column};
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout, Source, Top, json_lines};
use crate::number::{self, Marks};
use crate::options::{BY, EXCLUDE_BY};
use crate::problem::FirstFew;
use crate::problem::{fail, problem, push};
use crate::text::{folded, listed, quoted, trimmed};
use crate::{At, Problem, Result, Size};

/// The text and the line of each record, and the layout that they have.
fn read(source: Source, dialect: Dialect) -> Result<(Vec<(String, u64)>, Layout)> {
    let (mut file, mut records) = (Checked::unchecked(source, dialect)?, Vec::new());
    file.pass(&mut |chunk| {
        chunk.records().try_for_each(|record| push(&mut records, (record.text.into(), record.line)))
    })?;
    Ok((records, file.list.layout))
}

fn under(table: Table, skip: u64) -> Dialect {
    Dialect { format: Format::Table(table), header: true, skip, ..Dialect::default() }
}

/// What the list's header calls a column that may be given by its number.
fn name_in(list: &Layout, column: &str) -> Option<String> {
    let found = find_column(&list.names, list.names.len(), column, BY)
        .ok()
        .map(|found| list.names[found].clone());
    found.or_else(|| trimmed(column).parse::<u64>().is_err().then(|| column.into()))
}

/// The places in a cell: a plain whole number, or a share.
fn size(cell: &str) -> Option<Size> {
    let (percent, is_clear) = (cell.strip_suffix('%'), |number: &number::Number| {
        !number.is_negative
            && !matches!(number.marks, Marks::Doubtful(_))
            && number.size.is_in_range()
    });
    let text = percent.map_or(cell, trimmed);
    let number = number::read(text, None)
        .filter(|number| is_clear(number) && !text.contains(['%', '％']))?;
    match percent {
        Some(_) => Some(Size::Percent(number.size.text())),
        None => number.size.scaled_up(0).filter(|_| number.size.exponent >= 0).map(Size::Count),
    }
}

/// A table with a header, which has the columns `by` of the `list`, and `places`.
pub fn quotas(mut source: Source, by: &[String], list: &Layout) -> Result<Vec<Quota>> {
    let names: Vec<_> = by.iter().map(|column| name_in(list, column)).collect();
    let expected = || {
        listed(names.iter().zip(by).map(|(name, column)| quoted(name.as_ref().unwrap_or(column))))
    };
    let Some((table, skip)) =
        table_with_column(&Top::read(&mut *source.input, &Dialect::default())?, "places")
    else {
        fail!(
            BadQuota,
            At::List,
            "no column is called \"places\"\nGive the quotas a header with {}, and then \"places\".",
            expected()
        );
    };
    let (records, layout) = read(source, under(table, skip))?;
    let places = find_column(&layout.names, table.width, "places", BY)?;
    layout.sheets.check_numbers(places)?;
    let column = |(number, name): (usize, &Option<String>)| match name {
        Some(name) => find_column(&layout.names, 0, name, BY).ok(),
        None => Some(number).filter(|_| places == by.len()),
    };
    let Some(keys) = names.iter().enumerate().map(column).collect::<Option<Vec<_>>>() else {
        let header = quoted(layout.header.as_deref().unwrap_or_default());
        fail!(
            BadQuota,
            At::Line(skip + 1),
            "the header is {header}\nGive the quotas the columns {}, and then \"places\".",
            expected()
        );
    };
    let (mut quotas, mut problems) = (Vec::new(), FirstFew::default());
    // A workbook stores 100% as 1, so beside other shares that is no sure number of places.
    let has_shares = layout.is_from_workbook
        && records.iter().any(|(row, _)| table.cell(row, places).contains(['%', '.']));
    let hint = if layout.is_from_workbook {
        "\nA workbook stores 10% as 0.1 and 100% as 1, so beside shares type each as text, as in '10%."
    } else {
        ""
    };
    for (row, line) in &records {
        let is_too_wide = table.fields(row).skip(table.width).any(|value| !value.is_empty());
        let is_unclear = has_shares && table.raw_fields(row).nth(places) == Some("1");
        match size(&table.cell(row, places)).filter(|_| !is_too_wide && !is_unclear) {
            Some(places) => {
                let keys = keys.iter().map(|&key| table.cell(row, key).into()).collect();
                quotas.push(Quota { keys, places });
            }
            None => problems.add(|| {
                problem!(
                    BadQuota,
                    At::Line(*line),
                    "the row {} has no plain whole number of places\nWrite one such as 40 or 1200, with no other marks, or a share such as 10%.{hint}",
                    quoted(row)
                )
            }),
        }
    }
    Problem::gather(problems.into_errors()).map(|()| quotas)
}

/// Joins the lines of each row that has a line end inside its quotes.
fn whole_rows(lines: Vec<(String, u64)>, table: Table) -> Vec<(String, u64)> {
    let (mut rows, mut is_open, mut latest) = (Vec::<(String, u64)>::new(), false, 0);
    for (text, line) in lines {
        let has_quote = text.contains('"');
        match rows.last_mut().filter(|_| is_open) {
            Some((row, _)) => row.extend(["\n".repeat((line - latest) as usize), text]),
            None => rows.push((text, line)),
        }
        is_open = if has_quote {
            rows.last().is_some_and(|(row, _)| table.row(row).is_err())
        } else {
            is_open
        };
        latest = line;
    }
    rows
}

/// A row of another table, or its first cells, as the `list` would have it.
fn rewritten(row: &str, from: Table, width: usize, list: &Layout) -> String {
    let mut cells: Vec<_> = from.fields(row).take(width).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    match list.dialect.table() {
        Some(table) => Vec::from_iter(cells.iter().map(|cell| table.as_field(cell)))
            .join(&char::from(table.delimiter).to_string()),
        None => cells.join(","),
    }
}

/// The entries that a file of exclusions has for this `list`, each with its line.
///
/// A line is a record or its first cell. With a column to exclude `by`, it is a value of that column,
/// or else the file is a table that has the column.
pub fn exclusions(
    mut source: Source,
    by: Option<&str>,
    list: &Layout,
) -> Result<Vec<(String, u64)>> {
    let (top, is_workbook) =
        (Top::read(&mut *source.input, &Dialect::default())?, source.is_workbook);
    let name = by.and_then(|column| name_in(list, column));
    let is_json = top.text.lines().next().is_some_and(|first| json_lines::members(first).is_ok());
    if let Some(name) = &name
        && let Some((table, skip)) = table_with_column(&top, name).filter(|_| !is_json)
    {
        let (records, layout) = read(source, under(table, skip))?;
        let column = find_column(&layout.names, 0, name, EXCLUDE_BY)?;
        return Ok(records
            .into_iter()
            .map(|(row, line)| (table.cell(&row, column).into(), line))
            .collect());
    }
    let (mut entries, _) = read(source, Dialect::default())?;
    let own_table = if is_workbook { Some(Table::of(b',')) } else { list.dialect.table() };
    if let Some(table) = own_table {
        entries = whole_rows(entries, table);
        // An earlier sample may have added columns to the list's own.
        let starts_as_list = |(header, _): &(String, u64)| {
            let cells: Vec<_> = table.fields(header).map(|cell| folded(&cell)).collect();
            cells.len() > list.names.len()
                && list
                    .names
                    .iter()
                    .map(|name| folded(name))
                    .eq(cells.into_iter().take(list.names.len()))
        };
        let has_more_columns =
            !list.names.is_empty() && entries.first().is_some_and(starts_as_list);
        if is_workbook || has_more_columns {
            let width = if has_more_columns { list.names.len() } else { usize::MAX };
            entries.iter_mut().for_each(|(row, _)| *row = rewritten(row, table, width, list));
        }
    }
    if let Some(column) = by {
        entries.iter_mut().for_each(|(entry, _)| *entry = value_of(entry, column, list));
    }
    Ok(entries)
}

/// The value that a line has for a column of the `list`: its cell if it is a whole record, or else all of it.
pub fn value_of(entry: &str, column: &str, list: &Layout) -> String {
    let cells = list.cells(entry);
    let width = list.dialect.table().map_or(list.names.len(), |table| table.width);
    match (list.dialect.format, find_column(&list.names, width, column, EXCLUDE_BY)) {
        (Format::JsonLines, Ok(column)) if !cells.is_empty() => list.cell(entry, column).into(),
        (Format::Table(_), Ok(column)) if cells.len() == width => list.cell(entry, column).into(),
        (Format::Table(_), _) if cells[1..].iter().all(|cell| cell.is_empty()) => {
            cells[0].to_string()
        }
        _ => entry.into(),
    }
}
