//! Showing text that we did not write.

use std::fmt::Display;

use unicode_normalization::char::is_public_assigned;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_security::skeleton;

use super::compare::is_invisible;

fn escaped(c: char) -> String {
    if c.is_control() { c.escape_default().to_string() } else { c.escape_unicode().to_string() }
}

/// With every character escaped that could drive a terminal or turn a line around.
pub fn harmless(text: &str) -> String {
    let is_harmful = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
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

/// With all that the eye would miss escaped. `spaces_count` escapes outer and doubled ones too.
fn revealed(text: &str, spaces_count: bool) -> String {
    let (mut shown, words) = (String::new(), text.split(' ').count());
    for (index, word) in text.split(' ').enumerate() {
        let is_odd_space = word.is_empty() || index == 1 && text.starts_with(' ');
        if index > 0 {
            shown += if spaces_count && is_odd_space && words > 1 { "\\u{20}" } else { " " };
        }
        let (has_look_alikes, is_composed) = (has_look_alikes(word), is_nfc(word));
        for c in word.chars() {
            if is_unseen(c)
                || has_look_alikes && imitates_ascii(c)
                || spaces_count && !c.is_ascii() && (!is_composed || !is_public_assigned(c))
            {
                shown += &escaped(c);
            } else {
                shown.extend((spaces_count && matches!(c, '\\' | '"')).then_some('\\'));
                shown.push(c);
            }
        }
    }
    shown
}

/// A record or a name, with unseen characters and look-alike letters escaped.
pub fn shown(text: &str) -> String {
    revealed(text, false)
}

/// The start of a user's text, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((cut, _)) => format!("\"{}...\"", shown(&text[..cut])),
        None => format!("\"{}\"", shown(text)),
    }
}

/// A whole text that a reader must compare by eye, in which every character counts.
pub fn exactly(text: &str) -> String {
    format!("\"{}\"", revealed(text, true))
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
