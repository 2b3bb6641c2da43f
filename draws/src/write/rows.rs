//! A record as it goes out: as it came in, with added cells at its end.

use super::{could_be_formula, defused};
use crate::list::table::{Table, in_quotes};
use crate::list::workbook::number_text;
use crate::list::{Format, Layout};
use crate::text::{folded, trimmed};

pub const ADDED_COLUMNS: [&str; 8] =
    ["rank", "status", "chance", "design_weight", "group", "prize", "code", "entry"];

/// To 15 digits, past which a double's are noise.
pub fn rounded(value: f64) -> String {
    number_text(&format!("{value:e}")).unwrap_or_else(|| value.to_string())
}

/// Whether a spreadsheet can hold it as a number and give back the very same text.
pub fn is_plain_number(text: &str) -> bool {
    text.len() <= 15 && number_text(text).is_some_and(|again| again == text)
}

/// For each of the `names`, itself or else the first of "name 2", "name 3" and so on that is not `taken`.
pub fn free_names<'a>(names: &[&str], taken: impl Iterator<Item = &'a str>) -> Vec<String> {
    let taken: Vec<_> = taken.map(folded).collect();
    let free = |name: &&str| {
        let mut candidates =
            [name.to_string()].into_iter().chain((2..).map(|number| format!("{name} {number}")));
        candidates.find(|candidate| !taken.contains(candidate)).unwrap_or_default()
    };
    names.iter().map(free).collect()
}

/// The value of an added column.
pub enum Added<'a> {
    Text(&'a str),
    Number(String),
    Nothing,
}

pub struct Rewriter<'a> {
    layout: &'a Layout,
    /// Cells that a spreadsheet would run get an apostrophe.
    defuses: bool,
    /// So do the texts that are added.
    defuses_added: bool,
    /// Outer spaces are dropped, where the apostrophe would make them part of the value.
    trims: bool,
    added: Vec<String>,
}

impl<'a> Rewriter<'a> {
    pub fn new(layout: &'a Layout, defuses: bool) -> Self {
        let defuses_added = defuses || layout.dialect.table().is_some();
        Self { layout, defuses, defuses_added, trims: false, added: Vec::new() }
    }

    /// If the rows go into a workbook, text stays text, and nothing gets an apostrophe.
    pub fn for_workbook(self, is_workbook: bool) -> Self {
        if is_workbook { Self { defuses: false, defuses_added: false, ..self } } else { self }
    }

    /// For rows that will be drawn from, in which cells that were one key must stay one.
    pub fn keeping_keys(self) -> Self {
        Self { trims: self.defuses, ..self }
    }

    /// With more columns, under names that are neither the list's nor among the `keys`.
    pub fn adding(self, names: &[&str], keys: &[String]) -> Self {
        let split_header = self.layout.header.iter().flat_map(|header| header.split('\t'));
        let taken = self.layout.names.iter().chain(keys).map(String::as_str).chain(split_header);
        Self { added: free_names(names, taken), ..self }
    }

    /// Whether every record goes out just as it came in.
    pub fn changes_nothing(&self) -> bool {
        self.added.is_empty() && !self.defuses
    }

    pub fn header(&self) -> Option<String> {
        let (mut header, names) =
            (String::new(), Vec::from_iter(self.added.iter().map(|name| Added::Text(name))));
        self.write(self.layout.header.as_ref()?, &names, &mut header);
        header.pop();
        Some(header)
    }

    /// Appends the record with its added cells and its line end. A plain line gets them after tabs.
    pub fn write(&self, record: &str, cells: &[Added<'_>], out: &mut String) {
        let table = self.layout.dialect.table();
        match table {
            _ if cells.is_empty() && !self.defuses => *out += record,
            _ if self.layout.dialect.format == Format::JsonLines => {
                return self.write_json(record, cells, out);
            }
            Some(table) => self.write_own_cells(table, record, !cells.is_empty(), out),
            None if self.defuses => *out += &defused(record),
            None => *out += record,
        }
        let table = table.unwrap_or(Table::of(b'\t'));
        for cell in cells {
            out.push(table.delimiter.into());
            match cell {
                Added::Text(text) if self.defuses_added => *out += &table.as_field(&defused(text)),
                Added::Text(text) => *out += &table.as_field(text),
                Added::Number(text) => *out += &table.as_field(text),
                Added::Nothing => {}
            }
        }
        out.push('\n');
    }

    /// With `has_more`, they are just as many as the table has, so that added ones share a column.
    fn write_own_cells(&self, table: Table, row: &str, has_more: bool, out: &mut String) {
        if has_more && table.width == 1 && table.fields(row).skip(1).any(|value| !value.is_empty())
        {
            return *out += &table.as_field(&if self.defuses { defused(row) } else { row.into() });
        }
        let padding = std::iter::repeat_n("", if has_more { table.width } else { 0 });
        for (column, raw) in table
            .raw_fields(row)
            .chain(padding)
            .take(if has_more { table.width } else { usize::MAX })
            .enumerate()
        {
            out.extend((column > 0).then_some(char::from(table.delimiter)));
            let inner = table.inside_quotes(raw);
            match inner.unwrap_or(raw.trim_start_matches('"')) {
                text if self.trims && [text, trimmed(text)].into_iter().any(could_be_formula) => {
                    *out += &in_quotes(&defused(&table.value(raw)))
                }
                text if !self.defuses || !could_be_formula(text) => *out += raw,
                text if inner.is_some() => {
                    *out += &in_quotes(&format!("'{}", text.replace("\"\"", "\"")))
                }
                _ => *out += &table.as_field(&format!("'{raw}")),
            }
        }
    }

    fn write_json(&self, record: &str, cells: &[Added<'_>], out: &mut String) {
        let open = trimmed(record).strip_suffix('}').unwrap_or(record).trim_end();
        *out += open;
        for (number, (name, cell)) in self.added.iter().zip(cells).enumerate() {
            let value = match cell {
                Added::Text(text) => serde_json::Value::from(*text).to_string(),
                Added::Number(text) => text.clone(),
                Added::Nothing => "null".into(),
            };
            out.extend([if number > 0 || open != "{" { ",\"" } else { "\"" }, name, "\":", &value]);
        }
        *out += "}\n";
    }
}
