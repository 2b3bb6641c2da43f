//! When two texts are the same, and when they only look it.
//!
//! Plans and seals depend on the first, so its Unicode tables are fixed: see `fixed_tables`.

use std::sync::LazyLock;

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

/// What a cell loses at its ends: Unicode's White_Space, and also a zero-width space, a stray BOM and
/// the end-of-file of DOS. A row that has nothing else is no record.
#[inline]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

#[inline(always)]
pub fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(is_space),
    }
}

/// Equal for texts that differ only in case, in outer spaces or in how their accents are stored.
pub fn folded(text: &str) -> String {
    let mut key = String::new();
    fold_into(&mut key, text, false);
    key
}

/// Makes `key` the folded text, or with `keeps_case` one that still tells cases apart.
#[inline]
pub fn fold_into(key: &mut String, text: &str, keeps_case: bool) {
    key.clear();
    match trimmed(text) {
        text if text.is_ascii() => {
            key.push_str(text);
            if !keeps_case {
                key.make_ascii_lowercase();
            }
        }
        text if keeps_case => key.extend(text.nfd()),
        text => key.extend(text.nfd().default_case_fold().nfd()),
    }
}

/// Unicode's default ignorable characters, the other format marks, and the blank of Braille.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
        | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}' | '\u{2800}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
        | '\u{ffa0}' | '\u{fff0}'..='\u{fffc}' | '\u{13430}'..='\u{1343f}' | '\u{1bca0}'..='\u{1bca3}'
        | '\u{1d159}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

/// Whether it leaves no mark on a page.
pub fn shows_nothing(c: char) -> bool {
    is_space(c) || is_invisible(c) || c.is_control()
}

/// The shapes of a text's letters, after Unicode's table of confusables, without what is blank.
fn shapes(text: &str) -> String {
    static ASCII: LazyLock<Vec<String>> = LazyLock::new(|| {
        (0..128_u8).map(|byte| skeleton(&char::from(byte).to_string()).collect()).collect()
    });
    // A zero byte stands between the cells of a row.
    let shows = |&c: &char| c == '\0' || !shows_nothing(c);
    match text.is_ascii() {
        true => text.chars().filter(shows).map(|c| ASCII[c as usize].as_str()).collect(),
        false => skeleton(&text.nfkd().filter(shows).collect::<String>()).collect(),
    }
}

/// Texts that a reader could take for each other share one of these forms.
///
/// It takes two, since folding the case first would hide that a capital I looks like an l.
pub fn look_alike_forms(text: &str) -> [String; 2] {
    [shapes(&folded(text)), shapes(&folded(&shapes(text)))]
}
