//! The apostrophe that keeps a spreadsheet from running a cell as a formula.

use std::borrow::Cow;

use crate::text::trimmed;

/// Whether a spreadsheet would run this text. A dash or a negative amount is only a number to it.
pub fn could_be_formula(text: &str) -> bool {
    let is_amount = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || ".,$£€ ".contains(c));
    text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
            && !text.trim_start().strip_prefix('-').is_some_and(is_amount)
}

/// With the apostrophe that keeps a spreadsheet from running it, if it needs one.
pub fn defused(text: &str) -> Cow<'_, str> {
    if could_be_formula(text) { format!("'{text}").into() } else { text.into() }
}

/// A cell's value without the apostrophe that [`defused`] gives it. Any other apostrophe stays.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| could_be_formula(rest)).map_or(cell, trimmed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_guard_comes_off() {
        for text in ["@ann", "=1", "+2", "-5%", "＝1", "-5", "'t Hooft", "'-5", "'", ""] {
            assert_eq!(unguarded(&defused(text)), text);
        }
        assert_eq!(unguarded(&defused("\t @ann")), "@ann");
    }
}
