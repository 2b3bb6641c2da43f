//! The fields of a table's row. This is the plain reader, which `masks` must agree with.

use std::borrow::Cow;

use memchr::{memchr, memchr2};

use crate::text::{is_space, trimmed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table {
    pub delimiter: u8,
    /// Without them, a quote is a character like any other.
    pub quotes: bool,
    /// The number of columns. If that is 1, a delimiter separates nothing.
    pub width: usize,
}

#[derive(Debug, PartialEq)]
pub enum Broken {
    /// The text ends inside quotes.
    Unclosed,
    /// Quotes span lines and close in mid-field, so the first one was never closed.
    Stray,
}

/// The delimiter that `text` names: one mark of ASCII, or a tab.
pub fn delimiter(text: &str) -> Option<u8> {
    match text.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Some(b'\t'),
        &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Some(byte),
        _ => None,
    }
}

/// The delimiter that a line such as `sep=;` names.
pub fn announced(line: &str) -> Option<u8> {
    let (key, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let (mark, padding) = rest.split_at_checked(1).filter(|_| key.eq_ignore_ascii_case("sep="))?;
    delimiter(mark).filter(|&mark| Table::of(mark).is_empty_row(padding))
}

impl Table {
    /// With quotes, and with a width that is not known yet.
    pub const fn of(delimiter: u8) -> Self {
        Self { delimiter, quotes: true, width: usize::MAX }
    }

    /// The length of the field that `text` starts with, up to its delimiter or its line's end.
    fn field_len(self, text: &[u8]) -> Result<usize, Broken> {
        let end_from =
            |at: usize| at + memchr2(self.delimiter, b'\n', &text[at..]).unwrap_or(text.len() - at);
        let mut at = text.iter().take_while(|&&byte| byte == b' ').count();
        if !self.quotes || text.get(at) != Some(&b'"') {
            return Ok(end_from(at));
        }
        loop {
            at += 2 + memchr(b'"', &text[at + 1..]).ok_or(Broken::Unclosed)?;
            if text.get(at) != Some(&b'"') {
                break;
            }
        }
        let end = end_from(at);
        let is_stray = !text[at..end].trim_ascii().is_empty() && text[..at].contains(&b'\n');
        if is_stray { Err(Broken::Stray) } else { Ok(end) }
    }

    /// The length of the row that `text` starts with, without its line end, and its number of fields.
    pub fn row(self, text: &str) -> Result<(usize, usize), Broken> {
        let text = text.as_bytes();
        let plain = memchr2(b'"', b'\n', text).unwrap_or(text.len());
        if text.get(plain) != Some(&b'"') {
            let delimiters = text[..plain].iter().map(|&byte| u32::from(byte == self.delimiter));
            return Ok((plain, delimiters.sum::<u32>() as usize + 1));
        }
        let (mut len, mut count) = (self.field_len(text)?, 1);
        while text.get(len) == Some(&self.delimiter) {
            (len, count) = (len + 1 + self.field_len(&text[len + 1..])?, count + 1);
        }
        Ok((len, count))
    }

    /// The fields of a whole row, as they are written.
    pub fn raw_fields(self, row: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(row);
        std::iter::from_fn(move || {
            let text = rest?;
            let len = self.field_len(text.as_bytes()).unwrap_or(text.len());
            rest = text.get(len + 1..);
            Some(&text[..len])
        })
    }

    /// What is inside a field's quotes, if it has them.
    pub fn inside_quotes(self, raw: &str) -> Option<&str> {
        raw.trim_matches(' ').strip_prefix('"')?.strip_suffix('"').filter(|_| self.quotes)
    }

    /// A field without its quotes and outer spaces.
    #[inline(always)]
    pub fn value(self, raw: &str) -> Cow<'_, str> {
        match raw.as_bytes().first() {
            Some(b'"' | b' ') => self.unquoted(raw),
            _ => trimmed(raw).into(),
        }
    }

    fn unquoted(self, raw: &str) -> Cow<'_, str> {
        match self.inside_quotes(raw) {
            Some(inner) if inner.contains('"') => trimmed(inner).replace("\"\"", "\"").into(),
            Some(inner) => trimmed(inner).into(),
            None => trimmed(raw).into(),
        }
    }

    pub fn fields(self, row: &str) -> impl Iterator<Item = Cow<'_, str>> {
        self.raw_fields(row).map(move |raw| self.value(raw))
    }

    /// The value in one column, which is empty if the row is too short.
    pub fn cell(self, row: &str, column: usize) -> Cow<'_, str> {
        let is_one_cell = self.width == 1
            && column == 0
            && !(self.quotes && row.trim_start_matches(' ').starts_with('"'));
        match is_one_cell {
            true => trimmed(row).into(),
            false => self.fields(row).nth(column).unwrap_or_default(),
        }
    }

    /// Whether it has nothing but delimiters, quotes and spaces.
    pub fn is_empty_row(self, row: &str) -> bool {
        row.chars().all(|c| c == self.delimiter.into() || c == '"' && self.quotes || is_space(c))
    }

    /// `value` as one field.
    pub fn as_field(self, value: &str) -> Cow<'_, str> {
        match value.contains(['\n', '\r', self.delimiter.into()])
            || self.quotes && value.contains('"')
        {
            true => in_quotes(value).into(),
            false => value.into(),
        }
    }
}

pub fn in_quotes(value: &str) -> String {
    format!("\"{}\"", value.replace('"', "\"\""))
}
