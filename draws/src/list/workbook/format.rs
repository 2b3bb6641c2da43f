//! What one of Excel's number formats makes of a number.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shown {
    Number,
    /// A whole number with zeros before it. Bit 0 is the last place, and a set bit is never blank.
    Padded(u64),
    Date,
    Duration,
}

/// The code in lower case, without its literal text, colours, conditions and locales.
/// A unit of elapsed time, such as `[hh]`, becomes `[`.
fn symbols(code: &str) -> String {
    let code = code.to_ascii_lowercase();
    let (mut symbols, mut letters) = (String::new(), code.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '"' => _ = letters.find(|&end| end == '"'),
            '\\' | '_' | '*' => _ = letters.next(),
            '[' => {
                let inside = String::from_iter(letters.by_ref().take_while(|&end| end != ']'));
                let is_only = |unit| !inside.is_empty() && inside.chars().all(|each| each == unit);
                symbols.extend("hms".chars().any(is_only).then_some('['));
            }
            _ => symbols.push(letter),
        }
    }
    symbols.replace("general", "#")
}

fn is_date(section: &str) -> bool {
    // Letters after a place for a digit are a unit, as in `0 days`.
    let start = section.split(['0', '#', '?']).next().unwrap_or_default();
    // The others are the weekdays and the years of East Asian calendars.
    start.contains(['d', 'm', 'y', 'h', 's'])
        || start == section && ["aaa", "e", "gg"].iter().any(|symbol| start.contains(symbol))
}

/// For one of Excel's own formats, or for one with this `code`.
pub(super) fn shown_as(id: u64, code: Option<&str>) -> Shown {
    let Some(symbols) = code.map(symbols) else {
        return match id {
            46 | 79 => Shown::Duration,
            14..=22 | 27..=36 | 45 | 47 | 50..=58 | 71..=81 => Shown::Date,
            _ => Shown::Number,
        };
    };
    let positive = symbols.split(';').next().unwrap_or_default();
    let places = positive.chars().filter(|symbol| "0#?".contains(*symbol));
    let zeros = places.fold(0, |zeros, place| zeros << 1 | u64::from(place == '0'));
    if symbols.contains('[') {
        Shown::Duration
    } else if symbols.split(';').any(is_date) {
        Shown::Date
    } else if zeros > 1 && !positive.contains(['.', ',', '%', '/', 'e']) {
        Shown::Padded(zeros)
    } else {
        Shown::Number
    }
}

/// A `number` with the `zeros` of [`Shown::Padded`], if it is all digits.
pub(super) fn padded(number: String, zeros: u64) -> String {
    if !number.bytes().all(|byte| byte.is_ascii_digit()) {
        return number;
    }
    "0".repeat(zeros.unbounded_shr(number.len() as u32).count_ones() as usize) + &number
}
