//! A workbook of one sheet, in which text stays text.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::is_plain_number;
use crate::list::table::Table;
use crate::list::{Format, Layout};
use crate::problem::{fail, misuse, problem};
use crate::{At, Problem, Result};

/// Excel's limits.
const MAX_ROWS: u64 = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;
const MAX_CELL: usize = 32_767;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

pub struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    /// Plain lines are one cell, and so many added ones after tabs.
    table: Option<Table>,
    added: usize,
    rows: u64,
    row: String,
}

fn unwritten(error: impl std::fmt::Display) -> Problem {
    problem!(Unwritable, At::Nowhere, "cannot write the workbook: {error}")
}

/// Every part but the sheet.
fn fixed_parts() -> [(&'static str, String); 5] {
    let link = |id: u8, kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="rId{id}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/>"#
        )
    };
    let links = |all: String| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{all}</Relationships>"#
        )
    };
    let part = |name: &str, kind: &str| {
        format!(
            r#"<Override PartName="/xl/{name}.xml" ContentType="{TYPES}-officedocument.spreadsheetml.{kind}+xml"/>"#
        )
    };
    let parts = part("workbook", "sheet.main")
        + &part("worksheets/sheet1", "worksheet")
        + &part("styles", "styles");
    let main = format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#);
    // The second style is the format "Text", so that a cell stays text when someone edits it.
    let styles = concat!(
        r#"<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill>"#,
        r#"<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>"#,
        r#"<cellXfs count="2"><xf numFmtId="0" xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/></cellXfs>"#,
        r#"<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#
    );
    let sheets = r#"<sheets><sheet name="Draw" sheetId="1" r:id="rId1"/></sheets>"#;
    let default =
        format!(r#"<Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/>"#);
    [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">{default}{parts}</Types>"#
            ),
        ),
        ("_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml"))),
        (
            "xl/_rels/workbook.xml.rels",
            links(link(1, "worksheet", "worksheets/sheet1.xml") + &link(2, "styles", "styles.xml")),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook {main} xmlns:r="{SCHEMAS}/officeDocument/2006/relationships">{sheets}</workbook>"#
            ),
        ),
        ("xl/styles.xml", format!("<styleSheet {main}>{styles}</styleSheet>")),
    ]
}

/// As `AB` for the column 27, from 0.
fn column_name(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_name(column / 26 - 1)) }
}

fn escape(text: &str, out: &mut String) {
    for (at, c) in text.char_indices() {
        let starts_code =
            c == '_' && text[at..].starts_with("_x") && text.get(at + 6..at + 7) == Some("_");
        match c {
            '&' => *out += "&amp;",
            '<' => *out += "&lt;",
            '>' => *out += "&gt;",
            '\t' | '\n' => out.push(c),
            _ if c < ' ' || starts_code || matches!(c, '\u{fffe}' | '\u{ffff}') => {
                _ = write!(out, "_x{:04X}_", u32::from(c))
            }
            _ => out.push(c),
        }
    }
}

impl Workbook {
    /// For rows that are written as those of this list, with so many `added` cells.
    pub fn new(layout: &Layout, added: usize) -> Result<Self> {
        if layout.dialect.format == Format::JsonLines {
            misuse!(
                Unwritable,
                At::Nowhere,
                "JSON Lines cannot go out as a workbook, since their records need not have the same keys"
            );
        }
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let sheet = format!(r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData>"#);
        for (name, text) in fixed_parts().into_iter().chain([("xl/worksheets/sheet1.xml", sheet)]) {
            zip.start_file(name, SimpleFileOptions::default()).map_err(unwritten)?;
            write!(zip, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{text}")
                .map_err(unwritten)?;
        }
        Ok(Self { zip, table: layout.dialect.table(), added, rows: 0, row: String::new() })
    }

    /// Takes one row, without its line end.
    pub fn push(&mut self, row: &str) -> Result {
        let table = self.table.unwrap_or(Table { quotes: false, ..Table::of(b'\t') });
        let mut fields: Vec<_> = match self.table {
            Some(table) if table.width > 1 || self.added > 0 => table.raw_fields(row).collect(),
            _ => row.rsplitn(self.added + 1, '\t').collect(),
        };
        if self.table.is_none() {
            fields.reverse();
        }
        self.rows += 1;
        self.row.clear();
        if self.rows > MAX_ROWS
            || fields.len() > MAX_COLUMNS
            || fields
                .iter()
                .any(|raw| raw.len() > MAX_CELL && raw.encode_utf16().count() > MAX_CELL)
        {
            fail!(
                TooLarge,
                At::Nowhere,
                "a sheet has at most {MAX_ROWS} rows, {MAX_COLUMNS} columns and {MAX_CELL} characters in a cell\nWrite CSV instead."
            );
        }
        _ = write!(self.row, r#"<row r="{}">"#, self.rows);
        let first_added = fields.len().saturating_sub(self.added);
        for (column, raw) in fields.into_iter().enumerate().filter(|(_, raw)| !raw.is_empty()) {
            _ = write!(self.row, r#"<c r="{}{}""#, column_name(column), self.rows);
            // A chance has more digits than other numbers may, and none that a reader would miss.
            if is_plain_number(raw)
                || column >= first_added
                    && raw.contains('.')
                    && raw.parse::<f64>().is_ok_and(|number| super::rounded(number) == raw)
            {
                _ = write!(self.row, "><v>{raw}</v></c>");
                continue;
            }
            self.row += r#" s="1" t="inlineStr"><is><t xml:space="preserve">"#;
            escape(
                &table.inside_quotes(raw).map_or(raw.into(), |inner| inner.replace("\"\"", "\"")),
                &mut self.row,
            );
            self.row += "</t></is></c>";
        }
        self.row += "</row>";
        self.zip.write_all(self.row.as_bytes()).map_err(unwritten)
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        self.zip.write_all(b"</sheetData></worksheet>").map_err(unwritten)?;
        Ok(self.zip.finish().map_err(unwritten)?.into_inner())
    }
}
