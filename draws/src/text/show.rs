//! Showing text that we did not write.

use std::fmt::Display;

use unicode_normalization::char::is_public_assigned;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_security::skeleton;

use super::compare::is_invisible;

fn escaped(c: char) -> String {
    if c.is_control() { c.escape_default().to_string() } else { c.escape_unicode().to_string() }
}

pub fn is_harmful(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// With every character escaped that could drive a terminal or turn a line around.
pub fn harmless(text: &str) -> String {
    text.chars().map(|c| if is_harmful(c) { escaped(c) } else { c.to_string() }).collect()
}

/// Whether it shows as nothing, or as a space that it is not.
fn is_unseen(c: char) -> bool {
    c.is_control() || is_invisible(c) || c.is_whitespace() && c != ' '
}

/// Whether it passes for a letter, a digit or a mark of ASCII that it is not.
fn imitates_ascii(c: char) -> bool {
    !c.is_ascii()
        && !is_unseen(c)
        && (c.nfkc().all(|plain| plain.is_ascii())
            || skeleton(c.encode_utf8(&mut [0; 4])).all(|plain| plain.is_ascii()))
}

/// Whether some of its characters pass for ASCII, and no letter shows that it is in another script.
fn has_look_alikes(word: &str) -> bool {
    let imitates = |c: char| imitates_ascii(c) && !"æÆœŒı’‘“”–…".contains(c);
    let is_foreign = |c: char| c > '\u{2ff}' && c.is_alphabetic() && !imitates_ascii(c);
    !word.is_ascii() && word.chars().any(imitates) && !word.chars().any(is_foreign)
}

/// The marks of ASCII that a text looks like, in which a double quote is two apostrophes.
fn looks(text: &str) -> String {
    skeleton(&text.nfkc().collect::<String>()).collect()
}

/// How many strokes of a quotation mark it has: 1 for an apostrophe, and 2 for a double quote.
fn strokes(c: char) -> usize {
    match c {
        '"' | '˝' | '❝' | '❞' | '〝' | '〞' | '🙶' | '🙷' => 2,
        '\'' | '`' | '´' | '❛' | '❜' => 1,
        _ if c.is_ascii() => 0,
        _ => looks(c.encode_utf8(&mut [0; 4])).matches('\'').count(),
    }
}

/// Where a text is to stand, from the place that needs the fewest escapes.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Standing {
    Bare,
    /// Nothing in it may pass for the closing quote.
    InQuotes,
    /// Outer and doubled spaces count too, and so does the way that an accent is stored.
    Exact,
}

/// With all that the eye would miss escaped.
fn revealed(text: &str, standing: Standing) -> String {
    let (mut shown, words) = (String::new(), text.split(' ').count());
    let is_exact = standing == Standing::Exact;
    for (index, word) in text.split(' ').enumerate() {
        let is_odd_space = word.is_empty() || index == 1 && text.starts_with(' ');
        if index > 0 {
            shown += if is_exact && is_odd_space && words > 1 { "\\u{20}" } else { " " };
        }
        let (has_look_alikes, is_composed) = (has_look_alikes(word), is_nfc(word));
        let mut strokes_in_a_row = 0;
        for c in word.chars() {
            if is_unseen(c)
                || has_look_alikes && imitates_ascii(c)
                || is_exact && !c.is_ascii() && (!is_composed || !is_public_assigned(c))
            {
                shown += &escaped(c);
                continue;
            }
            if standing >= Standing::InQuotes {
                strokes_in_a_row = match strokes(c) {
                    0 => 0,
                    own => strokes_in_a_row + own,
                };
                shown.extend((c == '\\' || strokes_in_a_row > 1).then_some('\\'));
            }
            shown.push(c);
        }
    }
    shown
}

/// A record, with unseen characters and look-alike letters escaped. No words of ours may follow it.
pub fn shown(text: &str) -> String {
    revealed(text, Standing::Bare)
}

/// The start of a user's text, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((cut, _)) => format!("\"{}...\"", revealed(&text[..cut], Standing::InQuotes)),
        None => quoted_in_full(text),
    }
}

/// All of a user's text in quotes, with nothing in it that could pass for the closing one.
pub fn quoted_in_full(text: &str) -> String {
    format!("\"{}\"", revealed(text, Standing::InQuotes))
}

/// A whole text that a reader must compare by eye, in which every character counts.
pub fn exactly(text: &str) -> String {
    format!("\"{}\"", revealed(text, Standing::Exact))
}

/// A name among our own words. It gets quotes only if it has the marks that we set around names.
pub fn label(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.into();
    }
    let looks = looks(text);
    let step = |open: usize, c: char| match c {
        '(' => Some(open + 1),
        ')' => open.checked_sub(1),
        _ => Some(open),
    };
    let is_clear = looks.chars().try_fold(0, step) == Some(0)
        && !looks.starts_with(['(', '\'', ' '])
        && ![": ", " / ", "  "].iter().any(|marks| looks.contains(marks));
    if is_clear { shown(text) } else { exactly(text) }
}

/// What a text has that cannot be seen at all.
pub fn hidden(text: &str) -> Option<&'static str> {
    if text.chars().any(|c| is_unseen(c) && !c.is_whitespace()) {
        Some("an invisible character")
    } else if text.chars().any(is_unseen) {
        Some("a line end or a special kind of space")
    } else if text.starts_with(' ') || text.ends_with(' ') {
        Some("a space at its start or its end")
    } else {
        text.contains("  ").then_some("a doubled space")
    }
}

/// What makes a text differ from another that looks the same.
pub fn disguise(text: &str) -> Option<&'static str> {
    hidden(text)
        .or_else(|| (!is_nfc(text)).then_some("a letter that is stored in an unusual way"))
        .or_else(|| text.split(' ').any(has_look_alikes).then_some("a look-alike character"))
}

/// "1 record", "2 records", "2 entries".
pub fn counted(count: impl Display, noun: &str) -> String {
    match (count.to_string(), noun) {
        (count, _) if count == "1" => format!("1 {noun}"),
        (count, "entry") => format!("{count} entries"),
        (count, "stratum") => format!("{count} strata"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// "a", "a and b", "a, b and c".
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// "a, b and 3 more", with at most so many of the items named.
pub fn listed_up_to(most: usize, items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(most);
    listed(items.take(most).chain((more > 0).then(|| format!("{more} more"))))
}

/// A table as lines, with its first column to the left and the others to the right.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0).min(60)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let cell = |(column, (text, &width)): (usize, (&String, &usize))| {
        if column == 0 { format!("{text:<width$}") } else { format!("  {text:>width$}") }
    };
    rows.iter().map(|row| row.iter().zip(&widths).enumerate().map(cell).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_passes_for_the_closing_quote() {
        for (text, due) in [
            (r#"a", "b"#, r#""a\", \"b""#),
            (r"a\", r#""a\\""#),
            ("a”, “b", r#""a\”, \“b""#),
            ("a'', ’’b", r#""a'\', ’\’b""#),
            ("ж＂, ″ж", r#""ж\＂, \″ж""#),
            ("O'Neil’s", r#""O'Neil’s""#),
        ] {
            assert_eq!([quoted(text), exactly(text)], [due; 2]);
        }
    }

    #[test]
    fn only_a_label_with_our_marks_gets_quotes() {
        for plain in ["car", "$100 (cash)", "10:30", "Zoë's", "a/b", "льгота"] {
            assert_eq!(label(plain), plain);
        }
        for odd in ["car) in (x", "A: 5 records", "a / b", "(empty)", "a  9", "\"a\"", "ж） （"]
        {
            assert_eq!(label(odd), exactly(odd));
        }
    }
}
