//! OpenDocument's workbooks.

use jiff::SignedDuration;

use super::cell::{iso_text, number_text, time_text};
use super::sheet::{Kind, Sheet};
use super::xml::{Attributes, Node, append, walk};
use super::{Archive, Choice, damaged};
use crate::Result;
use crate::list::packed::check_expansion;
use crate::problem::push;
use crate::text::trimmed;

struct Cell {
    column: u64,
    repeats: u64,
    kind: Kind,
    /// From its attributes, or else from its paragraphs.
    text: String,
    has_value: bool,
    paragraphs: u64,
}

fn repeats(attributes: &Attributes<'_>, name: &str) -> u64 {
    attributes.number(name).unwrap_or(1).min(1 << 31)
}

impl Cell {
    fn open(column: u64, cell: &Attributes<'_>) -> Option<Self> {
        let value = match cell.get("value-type").as_deref() {
            Some("float" | "percentage" | "currency") => Some(number_text(&cell.get("value")?)?),
            Some("date") => Some(iso_text(&cell.get("date-value")?).into()),
            Some("time") => Some(time_text(
                cell.get("time-value")?.parse::<SignedDuration>().ok()?.as_millis() as i64,
            )),
            Some("boolean") => Some(cell.get("boolean-value")?.to_ascii_uppercase()),
            _ => None,
        };
        let kind = match value {
            Some(_) => Kind::Other,
            None if cell.get("formula").is_some() && cell.get("value-type").is_none() => {
                Kind::Uncomputed
            }
            None => Kind::Text,
        };
        let value = value.or_else(|| cell.get("string-value").filter(|text| !text.is_empty()));
        let (repeats, has_value) = (repeats(cell, "number-columns-repeated"), value.is_some());
        Some(Self {
            column,
            repeats,
            kind,
            text: value.unwrap_or_default(),
            has_value,
            paragraphs: 0,
        })
    }

    fn take(&mut self, node: &Node<'_>, is_in_paragraph: bool) -> Result {
        match node {
            _ if self.has_value => Ok(()),
            Node::Open("p" | "h", _) => {
                // A formula whose value is empty text still has a paragraph.
                (self.kind, self.paragraphs) = (Kind::Text, self.paragraphs + 1);
                append(&mut self.text, if self.paragraphs > 1 { "\n" } else { "" })
            }
            Node::Open("s", spaces) => {
                append(&mut self.text, &" ".repeat(repeats(spaces, "c").min(1 << 15) as usize))
            }
            Node::Open("tab", _) => append(&mut self.text, "\t"),
            Node::Open("line-break", _) => append(&mut self.text, "\n"),
            Node::Text(text) if is_in_paragraph => append(&mut self.text, text),
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct Row {
    number: u64,
    repeats: u64,
    is_hidden: bool,
    next_column: u64,
    /// Only those that hold something.
    cells: Vec<Cell>,
}

impl Row {
    /// The bytes that its repeats make.
    fn size(&self) -> u64 {
        let once = self.cells.iter().fold(0_u64, |size, cell| {
            size.saturating_add(cell.repeats * (cell.text.len() as u64 + 1))
        });
        once.saturating_mul(self.repeats)
    }

    fn put(&self, sheet: &mut Sheet) -> Result {
        if self.cells.is_empty() {
            return Ok(());
        } else if self.is_hidden {
            sheet.hide(self.number, self.repeats);
        }
        for row in self.number..self.number + self.repeats {
            for cell in &self.cells {
                for column in cell.column..cell.column + cell.repeats {
                    sheet.put((row, column), cell.kind, &cell.text)?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn read(archive: &mut Archive<'_>, choice: &mut Choice<'_>) -> Result {
    let packed = archive.by_name("content.xml").map_err(damaged)?.compressed_size();
    let (mut sheet, mut row, mut cell) = (None::<Sheet>, Row::default(), None::<Cell>);
    let (mut is_spreadsheet, mut is_in_paragraph, mut aside, mut size) = (false, false, 0, 0_u64);
    walk(archive, "content.xml", |node| {
        match node {
            // Comments and drawings are no part of a cell.
            Node::Open("annotation" | "frame" | "custom-shape" | "shapes" | "dde-links", _) => {
                aside += 1
            }
            Node::Close("annotation" | "frame" | "custom-shape" | "shapes" | "dde-links") => {
                aside -= 1
            }
            _ if aside > 0 => {}
            Node::Open("spreadsheet", _) => is_spreadsheet = true,
            Node::Open("table", table) if is_spreadsheet => {
                (sheet, row) =
                    (choice.begin(&table.get("name").unwrap_or_default()), Row::default());
            }
            Node::Close("table") => sheet.take().into_iter().for_each(|sheet| choice.end(sheet)),
            _ if !sheet.as_ref().is_some_and(Sheet::wants_more) => {}
            Node::Open("table-row", next) => {
                let is_hidden = next.get("visibility").is_some_and(|shown| shown != "visible");
                let (number, repeats) =
                    (row.number + row.repeats, repeats(&next, "number-rows-repeated"));
                row = Row { number, repeats, is_hidden, ..Row::default() };
            }
            Node::Close("table-row") => {
                size = size.saturating_add(row.size());
                check_expansion(packed, size)?;
                sheet.iter_mut().try_for_each(|sheet| row.put(sheet))?;
            }
            Node::Open("table-cell" | "covered-table-cell", attributes) => {
                let invalid =
                    || damaged(format_args!("a cell of row {} has no valid value", row.number + 1));
                cell = Some(Cell::open(row.next_column, &attributes).ok_or_else(invalid)?);
            }
            Node::Close("table-cell" | "covered-table-cell") => {
                let Some(done) = cell.take() else { return Ok(true) };
                row.next_column += done.repeats;
                size += done.text.len() as u64;
                check_expansion(packed, size)?;
                if done.kind == Kind::Uncomputed || !trimmed(&done.text).is_empty() {
                    push(&mut row.cells, done)?;
                }
            }
            _ => {
                if let Node::Open("p" | "h", _) | Node::Close("p" | "h") = node {
                    is_in_paragraph = matches!(node, Node::Open(..));
                }
                cell.iter_mut().try_for_each(|cell| cell.take(&node, is_in_paragraph))?;
            }
        }
        Ok(true)
    })?;
    if is_spreadsheet { Ok(()) } else { Err(damaged("it has no sheet")) }
}
