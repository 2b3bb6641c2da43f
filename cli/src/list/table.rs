//! The fields of a table's row.

use std::borrow::Cow;

use memchr::{memchr, memchr2};

use super::trimmed;

#[derive(Debug, PartialEq)]
pub enum Broken {
    /// The text ends inside quotes.
    Unclosed,
    /// Quotes span lines and close in mid-field, so the first one was never closed.
    Stray,
}

/// The length of the field that `text` starts with, up to its delimiter or its line's end.
fn field_len(text: &[u8], delimiter: u8) -> Result<usize, Broken> {
    let end_from =
        |at: usize| at + memchr2(delimiter, b'\n', &text[at..]).unwrap_or(text.len() - at);
    let mut at = text.iter().take_while(|&&byte| byte == b' ').count();
    if text.get(at) != Some(&b'"') {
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
pub fn row(text: &str, delimiter: u8) -> Result<(usize, usize), Broken> {
    let text = text.as_bytes();
    let plain = memchr2(b'"', b'\n', text).unwrap_or(text.len());
    if text.get(plain) != Some(&b'"') {
        let delimiters =
            text[..plain].iter().map(|&byte| u32::from(byte == delimiter)).sum::<u32>();
        return Ok((plain, delimiters as usize + 1));
    }
    let (mut len, mut count) = (field_len(text, delimiter)?, 1);
    while text.get(len) == Some(&delimiter) {
        (len, count) = (len + 1 + field_len(&text[len + 1..], delimiter)?, count + 1);
    }
    Ok((len, count))
}

/// The fields of a whole row, as they are written.
pub fn raw_fields(row: &str, delimiter: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(row);
    std::iter::from_fn(move || {
        let text = rest?;
        let len = field_len(text.as_bytes(), delimiter).unwrap_or(text.len());
        rest = text.get(len + 1..);
        Some(&text[..len])
    })
}

/// Their values, without quotes and outer spaces.
pub fn fields(row: &str, delimiter: u8) -> impl Iterator<Item = Cow<'_, str>> {
    raw_fields(row, delimiter).map(|raw| {
        match raw.trim_matches(' ').strip_prefix('"').and_then(|inner| inner.strip_suffix('"')) {
            Some(inner) if inner.contains('"') => trimmed(inner).replace("\"\"", "\"").into(),
            Some(inner) => trimmed(inner).into(),
            None => trimmed(raw).into(),
        }
    })
}

/// Whether it has nothing but delimiters, quotes and spaces.
pub fn is_empty_row(row: &str, delimiter: u8) -> bool {
    row.chars().all(|c| c == delimiter.into() || c == '"' || super::is_space(c))
}

/// `value` as one field.
pub fn as_field(value: &str, delimiter: u8) -> Cow<'_, str> {
    match value.contains(['"', '\n', '\r', delimiter.into()]) {
        true => format!("\"{}\"", value.replace('"', "\"\"")).into(),
        false => value.into(),
    }
}
