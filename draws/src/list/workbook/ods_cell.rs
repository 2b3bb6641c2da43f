//! A cell of an OpenDocument workbook: its value, and none of what is only attached to it.

use super::number::stored_number_text;
use super::sheet::{Formula, Kind};
use super::time::{duration_text, iso_text};
use super::xml::{Attributes, Node, append};
use crate::Result;

/// An attribute that says how many there are of something.
pub(super) fn count(attributes: &Attributes<'_>, name: &str) -> u64 {
    attributes.number(name).unwrap_or(1).min(1 << 31)
}

pub(super) struct Cell {
    pub kind: Kind,
    pub formula: Option<Formula>,
    /// What its attributes say, which goes before what its paragraphs show.
    value: Option<String>,
    shown: String,
    is_plain_number: bool,
    paragraphs: u64,
    is_in_paragraph: bool,
    /// How many elements are open in a comment, a drawing or a guide to pronunciation.
    aside: u32,
}

/// Whether an element in a paragraph is no part of its text. A shape's text is a paragraph too.
fn is_aside(name: &str) -> bool {
    matches!(
        name,
        "p" | "h" | "ruby-text" | "annotation" | "note" | "frame" | "custom-shape" | "desc"
    )
}

impl Cell {
    /// There is none if its value is not valid.
    pub fn open(cell: &Attributes<'_>) -> Option<Self> {
        let (value_type, has_formula) = (cell.get("value-type"), cell.get("formula").is_some());
        let (attribute, read): (_, fn(&str) -> Option<String>) = match value_type.as_deref() {
            Some("float" | "percentage" | "currency") => ("value", stored_number_text),
            Some("date") => ("date-value", |stored| Some(iso_text(stored))),
            Some("time") => ("time-value", duration_text),
            Some("boolean") => ("boolean-value", |stored| Some(stored.to_ascii_uppercase())),
            _ => ("string-value", |stored| Some(stored.into())),
        };
        let kind = if attribute == "string-value" { Kind::Text } else { Kind::Other };
        let value = match cell.get(attribute).filter(|text| kind == Kind::Text || !text.is_empty())
        {
            Some(stored) => Some(read(&stored)?),
            None if kind == Kind::Text || has_formula => None,
            None => return None,
        };
        let formula = has_formula.then_some(match value.as_deref() {
            None => Formula::Uncomputed,
            Some("0") => Formula::Zero,
            Some(_) => Formula::Computed,
        });
        Some(Self {
            kind,
            formula,
            value: value.filter(|text| !text.is_empty()),
            shown: String::new(),
            is_plain_number: value_type.as_deref() == Some("float"),
            paragraphs: 0,
            is_in_paragraph: false,
            aside: 0,
        })
    }

    /// Takes the nodes that follow its start, and says whether this one is its end.
    pub fn take(&mut self, node: &Node<'_>) -> Result<bool> {
        match node {
            Node::Open(..) if self.aside > 0 => self.aside += 1,
            Node::Close(_) if self.aside > 0 => self.aside -= 1,
            _ if self.aside > 0 => {}
            Node::Close("table-cell" | "covered-table-cell") => return Ok(true),
            Node::Close("p" | "h") => self.is_in_paragraph = false,
            Node::Open("p" | "h", _) if !self.is_in_paragraph => {
                (self.is_in_paragraph, self.paragraphs) = (true, self.paragraphs + 1);
                // A formula whose value is empty text still has a paragraph.
                if self.kind == Kind::Text {
                    self.formula = self.formula.and(Some(Formula::Computed));
                }
                append(&mut self.shown, if self.paragraphs > 1 { "\n" } else { "" })?
            }
            Node::Open("list" | "list-item" | "list-header" | "section", _) => {}
            Node::Open(name, _) if !self.is_in_paragraph || is_aside(name) => self.aside = 1,
            Node::Open("s", spaces) => {
                append(&mut self.shown, &" ".repeat(count(spaces, "c").min(1 << 15) as usize))?
            }
            Node::Open("tab", _) => append(&mut self.shown, "\t")?,
            Node::Open("line-break", _) => append(&mut self.shown, "\n")?,
            Node::Text(text) if self.is_in_paragraph => append(&mut self.shown, text)?,
            _ => {}
        }
        Ok(false)
    }

    /// How many bytes its paragraphs have made.
    pub fn shown_size(&self) -> u64 {
        self.shown.len() as u64
    }

    pub fn text(self) -> String {
        match self.value {
            // OpenOffice stores an error as the number 0.
            _ if self.formula == Some(Formula::Zero) && is_error(&self.shown) => self.shown,
            Some(number) if self.is_plain_number => with_zeros(number, &self.shown),
            value => value.unwrap_or(self.shown),
        }
    }
}

/// Such as `#DIV/0!` or `Err:502`.
fn is_error(shown: &str) -> bool {
    let name = shown.strip_prefix('#').unwrap_or_default();
    name.starts_with(char::is_alphabetic) || shown.starts_with("Err:")
}

/// A whole `number` with the zeros that are `shown` before it.
fn with_zeros(number: String, shown: &str) -> String {
    let digits = String::from_iter(shown.chars().filter(char::is_ascii_digit));
    let from_first_digit = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
    let is_padded = match &number[..] {
        // Unlike 0.00 or 0E+00.
        "0" => !shown.is_empty() && shown.bytes().all(|byte| byte == b'0'),
        // Unlike 0.050, which is 50 in thousands.
        _ if from_first_digit.matches(['.', ',']).count() == 1 => false,
        _ => digits.trim_start_matches('0') == number,
    };
    if is_padded { digits } else { number }
}
