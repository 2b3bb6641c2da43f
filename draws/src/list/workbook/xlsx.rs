//! Excel's workbooks.

use std::collections::HashMap;

use super::cell::{Shown, iso_text, number_text, serial_text, shown_as};
use super::sheet::{Kind, Sheet};
use super::xml::{Node, append, walk};
use super::{Archive, Choice, damaged};
use crate::Result;
use crate::list::MAX_IN_MEMORY;
use crate::problem::push;

/// Far more sheets, formats or links than any workbook has.
const MAX_LISTED: usize = 100_000;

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
            Node::Open("t" | "v", _) | Node::Close("t" | "v") => {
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

    /// The text so far, in which `_x000D_` stands for a character that XML cannot hold.
    fn finish(&mut self) -> String {
        let text = std::mem::take(&mut self.text);
        let (mut plain, mut rest) = (String::new(), &text[..]);
        while let Some((before, after)) = rest.split_once("_x") {
            let code = after
                .get(..5)
                .and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
            plain += before;
            match code.and_then(char::from_u32) {
                Some(c) => (_, rest) = (plain.push(c), &after[5..]),
                None => (_, rest) = (plain.push_str("_x"), after),
            }
        }
        if plain.is_empty() && rest.len() == text.len() { text } else { plain + rest }
    }
}

/// The id, the type and the target of each link of a part, as a path in the archive.
fn links(archive: &mut Archive<'_>, part: &str) -> Result<Vec<[String; 3]>> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |at| at + 1));
    let mut links = Vec::new();
    walk(archive, &format!("{folder}_rels/{name}.rels"), |node| {
        if let Node::Open("Relationship", link) = node {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| link.get(name).unwrap_or_default());
            let path =
                target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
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
            ("d", _) => (Kind::Other, iso_text(&stored).into()),
            (_, Shown::Number) => (Kind::Other, number_text(&stored)?),
            (_, shown) => (
                Kind::Other,
                serial_text(stored.trim().parse().ok()?, shown, self.is_1904)
                    .or(number_text(&stored))?,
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

fn read_sheet(archive: &mut Archive<'_>, part: &str, shared: &Shared, sheet: &mut Sheet) -> Result {
    let (mut row, mut next_row, mut column, mut is_hidden) = (0, 0, 0, false);
    let (mut value, mut kind, mut style, mut has_formula) =
        (RichText::default(), String::new(), 0, false);
    walk(archive, part, |node| {
        value.take(&node)?;
        match node {
            Node::Open("row", attributes) => {
                row = attributes
                    .number("r")
                    .map_or(next_row, |number| number.saturating_sub(1))
                    .min(1 << 32);
                (next_row, column, is_hidden) = (row + 1, 0, attributes.is_true("hidden"));
            }
            Node::Open("c", cell) => {
                column =
                    cell.get("r").as_deref().and_then(column_of).unwrap_or(column).min(1 << 32);
                (kind, style, has_formula) =
                    (cell.get("t").unwrap_or_default(), cell.number("s").unwrap_or(0), false);
            }
            Node::Open("f", _) => has_formula = true,
            Node::Close("c") => {
                let stored = value.finish();
                let cell = match has_formula && stored.is_empty() && kind != "str" {
                    true => Some((Kind::Uncomputed, stored)),
                    false => shared.cell(&kind, style as usize, stored),
                };
                let (kind, text) = cell.ok_or_else(|| {
                    damaged(format_args!("a cell of row {} has no valid value", row + 1))
                })?;
                if sheet.put((row, column), kind, &text)? && std::mem::take(&mut is_hidden) {
                    sheet.hide(row, 1);
                }
                column += 1;
            }
            _ => {}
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
    if book.ends_with(".xml") {
        walk(archive, &book, |node| {
            match node {
                Node::Open("workbookPr", properties) => {
                    shared.is_1904 |= properties.is_true("date1904")
                }
                Node::Open("sheet", sheet) => {
                    sheets.push(["name", "id"].map(|name| sheet.get(name).unwrap_or_default()))
                }
                _ => {}
            }
            Ok(sheets.len() <= 1000)
        })?;
    }
    if !(1..=1000).contains(&sheets.len()) {
        return Err(damaged("it has no sheet, or more than 1,000"));
    }
    shared.read_strings(archive, &of_type(&links, "sharedStrings").unwrap_or_default())?;
    shared.read_styles(archive, &of_type(&links, "styles").unwrap_or_default())?;
    let mut parts_read = Vec::new();
    for [name, id] in sheets {
        let Some(mut sheet) = choice.begin(&name) else { continue };
        let part = links.iter().find(|link| link[0] == id).map(|link| &link[2]);
        let part = part
            .filter(|&part| archive.index_for_name(part).is_some() && !parts_read.contains(&part));
        let part = part.ok_or_else(|| damaged("a sheet is missing"))?;
        read_sheet(archive, part, &shared, &mut sheet)?;
        parts_read.push(part);
        choice.end(sheet);
    }
    Ok(())
}
