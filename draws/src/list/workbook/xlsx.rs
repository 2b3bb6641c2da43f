//! Excel's workbooks.

use std::collections::HashMap;

use super::archive::Archive;
use super::format::{Shown, padded, shown_as};
use super::grid::Place;
use super::number::stored_number_text;
use super::sheet::{Formula, Kind, Sheet};
use super::time::{iso_text, serial_text};
use super::xml::{Attributes, Node, append, walk};
use super::{Choice, MAX_LISTED, damaged};
use crate::Result;
use crate::list::MAX_IN_MEMORY;
use crate::problem::push;

/// What the sheets refer to.
#[derive(Default)]
struct Shared {
    /// The strings in a row, and where each ends.
    strings: String,
    ends: Vec<u32>,
    styles: Vec<Shown>,
    is_1904: bool,
}

/// Collects the text of `<t>` elements, but not the guides to pronunciation.
#[derive(Default)]
struct RichText {
    text: String,
    is_in_text: bool,
    is_in_guide: bool,
}

impl RichText {
    fn take(&mut self, node: &Node<'_>) -> Result {
        match *node {
            Node::Open("t", _) | Node::Close("t") => {
                self.is_in_text = matches!(node, Node::Open(..))
            }
            Node::Open("rPh", _) | Node::Close("rPh") => {
                self.is_in_guide = matches!(node, Node::Open(..))
            }
            Node::Text(text) if self.is_in_text && !self.is_in_guide => {
                append(&mut self.text, text)?
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(&mut self) -> String {
        unescaped(std::mem::take(&mut self.text))
    }
}

/// `_x000D_` stands for a character that XML cannot hold.
fn unescaped(text: String) -> String {
    let (mut plain, mut rest) = (String::new(), &text[..]);
    while let Some((before, after)) = rest.split_once("_x") {
        let code =
            after.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        plain += before;
        match code.and_then(char::from_u32) {
            Some(c) => (_, rest) = (plain.push(c), &after[5..]),
            None => (_, rest) = (plain.push_str("_x"), after),
        }
    }
    if plain.is_empty() && rest.len() == text.len() { text } else { plain + rest }
}

/// The folder of a part, with its last slash, and the rest of its name.
fn split_name(part: &str) -> (&str, &str) {
    part.split_at(part.rfind(['/', '\\']).map_or(0, |at| at + 1))
}

/// The id, the type and the target of each link of a part, as a path in the archive.
fn links(archive: &mut Archive<'_>, part: &str) -> Result<Vec<[String; 3]>> {
    let (folder, name) = split_name(part);
    let mut links = Vec::new();
    walk(archive, &format!("{folder}_rels/{name}.rels"), |node| {
        if let Node::Open("Relationship", link) = node {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| link.get(name).unwrap_or_default());
            let path = target
                .strip_prefix(['/', '\\'])
                .map_or_else(|| format!("{folder}{target}"), String::from);
            links.push([id, kind.rsplit('/').next().unwrap_or_default().into(), path]);
        }
        Ok(links.len() < MAX_LISTED)
    })?;
    Ok(links)
}

impl Shared {
    fn read_strings(&mut self, archive: &mut Archive<'_>, part: &str) -> Result {
        let mut string = RichText::default();
        walk(archive, part, |node| {
            string.take(&node)?;
            if let Node::Close("si") = node {
                let text = string.finish();
                if (self.strings.len() + text.len()) as u64 > MAX_IN_MEMORY {
                    return Err(damaged("its text expands past the limit of 256 MiB"));
                }
                self.strings.try_reserve(text.len())?;
                self.strings += &text;
                push(&mut self.ends, self.strings.len() as u32)?;
            }
            Ok(true)
        })
    }

    fn read_styles(&mut self, archive: &mut Archive<'_>, part: &str) -> Result {
        let (mut formats, mut is_in_cell_styles) = (HashMap::new(), false);
        walk(archive, part, |node| {
            match node {
                Node::Open("numFmt", format) if formats.len() < MAX_LISTED => {
                    let id = format.number("numFmtId").unwrap_or(0);
                    formats.insert(id, shown_as(id, format.get("formatCode").as_deref()));
                }
                Node::Open("cellXfs", _) => is_in_cell_styles = true,
                Node::Close("cellXfs") => return Ok(false),
                Node::Open("xf", style) if is_in_cell_styles => {
                    let id = style.number("numFmtId").unwrap_or(0);
                    push(
                        &mut self.styles,
                        formats.get(&id).copied().unwrap_or(shown_as(id, None)),
                    )?;
                }
                _ => {}
            }
            Ok(true)
        })
    }

    fn string(&self, index: &str) -> Option<&str> {
        let index: usize = index.trim().parse().ok()?;
        let start = index.checked_sub(1).map_or(Some(&0), |before| self.ends.get(before))?;
        Some(&self.strings[*start as usize..*self.ends.get(index)? as usize])
    }

    /// The kind and the text of a cell of this type and style.
    fn cell(&self, kind: &str, style: usize, stored: String) -> Option<(Kind, String)> {
        Some(match (kind, self.styles.get(style).copied().unwrap_or(Shown::Number)) {
            _ if stored.is_empty() => (Kind::Other, stored),
            ("s", _) => (Kind::Text, self.string(&stored)?.into()),
            ("str" | "inlineStr" | "e", _) => (Kind::Text, stored),
            ("b", _) => (
                Kind::Other,
                if matches!(stored.trim(), "0" | "false") { "FALSE" } else { "TRUE" }.into(),
            ),
            ("d", _) => (Kind::Other, iso_text(&stored)),
            (_, Shown::Number) => (Kind::Other, stored_number_text(&stored)?),
            (_, Shown::Padded(zeros)) => (Kind::Other, padded(stored_number_text(&stored)?, zeros)),
            (_, shown) => (
                Kind::Other,
                serial_text(stored.trim().parse().ok()?, shown == Shown::Duration, self.is_1904)
                    .or_else(|| stored_number_text(&stored))?,
            ),
        })
    }
}

/// The column, from 0, of a reference such as `AB12`.
fn column_of(reference: &str) -> Option<u64> {
    let mut letters = reference.bytes().take_while(u8::is_ascii_alphabetic);
    let add = |number: u64, letter: u8| number.checked_mul(26)?.checked_add((letter & 31).into());
    letters.try_fold(0, add)?.checked_sub(1)
}

fn place_of(reference: &str) -> Option<Place> {
    let reference = reference.trim().replace('$', "");
    let row =
        reference.trim_start_matches(|c: char| c.is_ascii_alphabetic()).parse::<u64>().ok()?;
    Some(Place::new(row.checked_sub(1)?, column_of(&reference)?))
}

/// Whether a row or a column is hidden, or has no `size`.
fn is_hidden(attributes: &Attributes<'_>, size: &str) -> bool {
    attributes.is_true("hidden") || attributes.get(size).is_some_and(|size| size.parse() == Ok(0.0))
}

/// A `<c>` element.
#[derive(Default)]
struct Cell {
    kind: String,
    style: usize,
    has_formula: bool,
    /// Its `<v>` and its `<is>`, of which some writers give both.
    value: Option<String>,
    inline: Option<RichText>,
    is_in_value: bool,
}

impl Cell {
    fn take(&mut self, node: &Node<'_>) -> Result {
        match (node, &mut self.value, &mut self.inline) {
            (Node::Open("f", _), ..) => self.has_formula = true,
            (Node::Open("v", _), ..) => {
                (self.value, self.is_in_value) = (Some(String::new()), true)
            }
            (Node::Close("v"), ..) => self.is_in_value = false,
            (Node::Text(text), Some(value), _) if self.is_in_value => append(value, text)?,
            (Node::Open("is" | "t", _), _, None) => {
                self.inline.insert(RichText::default()).take(node)?
            }
            (_, _, Some(inline)) => inline.take(node)?,
            _ => {}
        }
        Ok(())
    }

    /// Says whether it has data.
    fn put(self, place: Place, shared: &Shared, sheet: &mut Sheet) -> Result<bool> {
        let (value, inline) =
            (self.value.map(unescaped), self.inline.map(|mut text| text.finish()));
        let stored = match (value, inline) {
            (Some(value), Some(inline))
                if self.kind == "inlineStr" && !inline.is_empty() || value.is_empty() =>
            {
                Some(inline)
            }
            (value, inline) => value.or(inline),
        };
        if self.has_formula {
            let is_text = matches!(&self.kind[..], "str" | "inlineStr");
            let formula = match stored.as_deref().map(str::trim) {
                None => Formula::Uncomputed,
                Some("") if !is_text => Formula::Uncomputed,
                Some("0" | "0.0") if matches!(&self.kind[..], "" | "n") => Formula::Zero,
                Some(_) => Formula::Computed,
            };
            sheet.note_formula(place, formula)?;
        }
        let invalid =
            || damaged(format_args!("a cell of row {} has no valid value", place.row + 1));
        let (kind, text) =
            shared.cell(&self.kind, self.style, stored.unwrap_or_default()).ok_or_else(invalid)?;
        sheet.put(place, kind, &text)
    }
}

fn read_sheet(archive: &mut Archive<'_>, part: &str, shared: &Shared, sheet: &mut Sheet) -> Result {
    let (mut row, mut next_row, mut column, mut is_row_hidden) = (0, 0, 0, false);
    let mut cell = Cell::default();
    walk(archive, part, |node| {
        match node {
            Node::Open("col", columns) if is_hidden(&columns, "width") => {
                let first = columns.number("min").unwrap_or(0);
                sheet
                    .hide_columns(first.saturating_sub(1), columns.number("max").unwrap_or(first))?
            }
            Node::Open("row", attributes) => {
                row = attributes
                    .number("r")
                    .map_or(next_row, |number| number.saturating_sub(1))
                    .min(1 << 32);
                (next_row, column, is_row_hidden) = (row + 1, 0, is_hidden(&attributes, "ht"));
            }
            Node::Open("c", attributes) => {
                let reference = attributes.get("r");
                column = reference.as_deref().and_then(column_of).unwrap_or(column).min(1 << 32);
                let (kind, style) = (attributes.get("t"), attributes.number("s").unwrap_or(0));
                cell = Cell {
                    kind: kind.unwrap_or_default(),
                    style: style as usize,
                    ..Cell::default()
                };
            }
            Node::Close("c") => {
                let has_data =
                    std::mem::take(&mut cell).put(Place::new(row, column), shared, sheet)?;
                if has_data && std::mem::take(&mut is_row_hidden) {
                    sheet.hide_rows(row, 1);
                }
                column += 1;
            }
            Node::Open("mergeCell", merge) => {
                let area = merge.get("ref").unwrap_or_default();
                let corners = area
                    .split_once(':')
                    .and_then(|(one, other)| place_of(one).zip(place_of(other)));
                corners.map_or(Ok(()), |(one, other)| sheet.merge(one, other))?
            }
            _ => cell.take(&node)?,
        }
        Ok(sheet.wants_more())
    })
}

pub(super) fn read(archive: &mut Archive<'_>, choice: &mut Choice<'_>) -> Result {
    let of_type = |links: &[[String; 3]], wanted: &str| {
        links.iter().find(|link| link[1] == wanted).map(|link| link[2].clone())
    };
    let book = of_type(&links(archive, "")?, "officeDocument").unwrap_or("xl/workbook.xml".into());
    let (links, mut shared, mut sheets) = (links(archive, &book)?, Shared::default(), Vec::new());
    let mut is_stale = false;
    if book.to_ascii_lowercase().ends_with(".xml") {
        walk(archive, &book, |node| {
            match node {
                Node::Open("workbookPr", properties) => {
                    shared.is_1904 |= properties.is_true("date1904")
                }
                Node::Open("calcPr", rules) => {
                    is_stale = rules.is_true("fullCalcOnLoad") || rules.is_false("calcOnSave")
                }
                Node::Open("sheet", sheet) => sheets
                    .push(["name", "id", "state"].map(|name| sheet.get(name).unwrap_or_default())),
                _ => {}
            }
            Ok(sheets.len() <= 1000)
        })?;
    }
    if !(1..=1000).contains(&sheets.len()) {
        return Err(damaged("it has no sheet, or more than 1,000"));
    }
    // Other readers find these two by their usual names, even with no link.
    let [strings, styles] = ["sharedStrings", "styles"].map(|kind| {
        of_type(&links, kind).unwrap_or_else(|| format!("{}{kind}.xml", split_name(&book).0))
    });
    shared.read_strings(archive, &strings)?;
    shared.read_styles(archive, &styles)?;
    let mut parts_read = Vec::new();
    for [name, id, state] in sheets {
        let is_hidden = matches!(&state[..], "hidden" | "veryHidden");
        let Some(mut sheet) = choice.begin(&name, is_hidden) else { continue };
        let part = links.iter().find(|link| link[0] == id).map_or("", |link| &link[2]);
        let index = archive.find(part).filter(|index| !parts_read.contains(index));
        parts_read.push(index.ok_or_else(|| damaged("a sheet is missing"))?);
        sheet.is_stale = is_stale;
        read_sheet(archive, part, &shared, &mut sheet)?;
        choice.end(sheet);
    }
    Ok(())
}
