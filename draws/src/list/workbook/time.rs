//! The text of dates, times and durations, which is the same however they are stored.

use jiff::SignedDuration;
use jiff::civil::{Date, date};

/// In microseconds.
const SECOND: i64 = 1_000_000;
const DAY: i64 = 86_400 * SECOND;

/// Hours, minutes and seconds, and three or six more digits if there is a fraction.
fn clock_text(microseconds: i64) -> String {
    let sign = if microseconds < 0 { "-" } else { "" };
    let (seconds, fraction) = ((microseconds / SECOND).abs(), (microseconds % SECOND).abs());
    let clock = format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    match fraction {
        0 => clock,
        _ if fraction % 1000 == 0 => format!("{clock}.{:03}", fraction / 1000),
        _ => format!("{clock}.{fraction:06}"),
    }
}

/// So long after a day's start. Midnight is left out.
fn moment_text(start: Date, microseconds: i64) -> Option<String> {
    let days = SignedDuration::from_hours(24 * microseconds.div_euclid(DAY));
    let day = start.checked_add(days).ok()?;
    Some(match microseconds.rem_euclid(DAY) {
        0 => day.to_string(),
        time => format!("{day}T{}", clock_text(time)),
    })
}

/// A number of days since Excel's epoch.
pub(super) fn serial_text(days: f64, is_duration: bool, is_1904: bool) -> Option<String> {
    let microseconds = ((days * (DAY / 1000) as f64).round() as i64).checked_mul(1000)?;
    if is_duration || (0..DAY).contains(&microseconds) {
        return Some(clock_text(microseconds));
    }
    // Excel counts a 29th of February in 1900.
    let epoch = if is_1904 { date(1904, 1, 1) } else { date(1899, 12, 30 + i8::from(days < 60.0)) };
    moment_text(epoch, microseconds)
}

/// The microseconds in an `amount` of some `unit`.
///
/// More than six decimals come from a double, which is good to the millisecond.
fn microseconds(amount: &str, unit: i64) -> Option<i64> {
    let is_plain = amount.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let value = amount.parse::<f64>().ok().filter(|_| is_plain)?;
    let step = if amount.split_once('.').is_some_and(|parts| parts.1.len() > 6) { 1000 } else { 1 };
    ((value * (unit / step) as f64).round() as i64).checked_mul(step)
}

/// A duration that is stored as in `PT36H00M00S` or `P1DT12H`.
pub(super) fn duration_text(stored: &str) -> Option<String> {
    let stored = stored.trim().to_ascii_uppercase().replace(',', ".");
    let rest = stored.trim_start_matches(['-', '+']).strip_prefix('P')?;
    let (days, time) = rest.split_once('T').unwrap_or((rest, ""));
    let days = days.trim_start_matches("0Y").trim_start_matches("0M");
    let mut all = if days.is_empty() { 0 } else { microseconds(days.strip_suffix('D')?, DAY)? };
    let mut rest = time;
    for (letter, unit) in [('H', 3600 * SECOND), ('M', 60 * SECOND), ('S', SECOND)] {
        if let Some((amount, after)) = rest.split_once(letter) {
            (all, rest) = (all.checked_add(microseconds(amount, unit)?)?, after);
        }
    }
    rest.is_empty().then(|| clock_text(if stored.starts_with('-') { -all } else { all }))
}

fn date_or_time_text(stored: &str) -> Option<String> {
    let (day, time) = stored.split_once('T').unwrap_or(("", stored));
    let (clock, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let mut amounts = clock.contains(':').then(|| clock.splitn(3, ':').zip([3600, 60, 1]))?;
    let time = amounts.try_fold(0_i64, |all, (amount, unit)| {
        all.checked_add(microseconds(amount, unit * SECOND)?)
    })?;
    let text =
        if day.is_empty() { clock_text(time) } else { moment_text(day.parse().ok()?, time)? };
    Some(if matches!(zone, "Z" | "+00:00" | "-00:00") { text } else { text + zone })
}

/// A date, a time or a duration that is stored in ISO form.
pub(super) fn iso_text(stored: &str) -> String {
    let stored = stored.trim();
    let text = date_or_time_text(stored).or_else(|| duration_text(stored));
    text.unwrap_or_else(|| stored.trim_end_matches('Z').into())
}
