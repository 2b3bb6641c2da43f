//! The text of a number.

use crate::number::plain_text;

/// To the 15 digits that a spreadsheet shows, with no exponent. A whole number keeps all its digits.
pub(crate) fn number_text(stored: &str) -> Option<String> {
    if let Ok(whole) = stored.trim().parse::<i64>() {
        return Some(whole.to_string());
    }
    let value = stored.trim().parse::<f64>().ok().filter(|value| value.is_finite())?;
    let rounded = format!("{:.14e}", value.abs());
    let (digits, exponent) = rounded.split_once('e')?;
    let text = plain_text(&digits.replace('.', ""), exponent.parse::<i32>().ok()? - 14);
    Some(if value < 0.0 { format!("-{text}") } else { text })
}

/// The same, but a number too long for 15 digits keeps all that it has, since it may be an id.
pub(super) fn stored_number_text(stored: &str) -> Option<String> {
    let stored = stored.trim();
    match stored.parse::<f64>().ok().filter(|value| value.is_finite())? {
        value if value.abs() < 1e15 => number_text(stored),
        value => Some(stored.parse::<i128>().map_or(value.to_string(), |whole| whole.to_string())),
    }
}
