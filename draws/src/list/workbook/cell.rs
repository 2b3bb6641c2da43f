//! The text of a cell that is no text.

use jiff::SignedDuration;
use jiff::civil::date;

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

/// What a number format makes of a number.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shown {
    Number,
    Date,
    Duration,
}

/// For one of Excel's own formats, or for one with this `code`.
pub(super) fn shown_as(id: u64, code: Option<&str>) -> Shown {
    let Some(code) = code else {
        return match id {
            46 => Shown::Duration,
            14..=22 | 27..=36 | 45 | 47 | 50..=58 => Shown::Date,
            _ => Shown::Number,
        };
    };
    let code = code.to_ascii_lowercase();
    if ["[h", "[m]", "[mm]", "[s]", "[ss]"].iter().any(|elapsed| code.contains(elapsed)) {
        return Shown::Duration;
    }
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '"' => _ = letters.find(|&end| end == '"'),
            '[' => _ = letters.find(|&end| end == ']'),
            '\\' | '_' | '*' => _ = letters.next(),
            'd' | 'm' | 'y' | 'h' | 's' => return Shown::Date,
            _ => {}
        }
    }
    Shown::Number
}

/// Hours, minutes and seconds, and milliseconds if there are any.
pub(super) fn time_text(milliseconds: i64) -> String {
    let (sign, all) = (if milliseconds < 0 { "-" } else { "" }, milliseconds.unsigned_abs());
    let clock =
        format!("{sign}{:02}:{:02}:{:02}", all / 3_600_000, all / 60_000 % 60, all / 1000 % 60);
    if all % 1000 == 0 { clock } else { format!("{clock}.{:03}", all % 1000) }
}

/// A number of days since Excel's epoch, in ISO form.
pub(super) fn serial_text(days: f64, shown: Shown, is_1904: bool) -> Option<String> {
    const DAY: i64 = 86_400_000;
    let milliseconds = (days * DAY as f64).round() as i64;
    if shown == Shown::Duration || (0..DAY).contains(&milliseconds) {
        return Some(time_text(milliseconds));
    }
    // Excel counts a 29th of February in 1900.
    let epoch = if is_1904 { date(1904, 1, 1) } else { date(1899, 12, 30 + i8::from(days < 60.0)) };
    let day = epoch
        .checked_add(SignedDuration::from_millis(milliseconds - milliseconds.rem_euclid(DAY)))
        .ok()?;
    Some(match milliseconds.rem_euclid(DAY) {
        0 => day.to_string(),
        time => format!("{day}T{}", time_text(time)),
    })
}

/// A date that is stored in ISO form, without a time of midnight.
pub(super) fn iso_text(stored: &str) -> &str {
    stored.strip_suffix("T00:00:00").unwrap_or(stored)
}
