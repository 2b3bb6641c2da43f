//! The Unicode tables that plans of versions 1 and 2, and seals of version 1, depend on.
//!
//! Stored results need these very tables. If a crate or the compiler moves one, keep the old table
//! and not a new digest. cli/tests/test_recheck.py holds recheck.py to the same digests.

use sha2::{Digest, Sha256};
use unicode_normalization::char::{canonical_combining_class, is_public_assigned};

use super::{fold_into, folded, hidden, is_space};

/// Holds the SHA-256 of the `value` of every character, each on a line, against the stored one.
fn assert_fixed(table: &str, value: impl Fn(char) -> String) {
    let mut hash = Sha256::new();
    ('\0'..=char::MAX).for_each(|c| hash.update(value(c) + "\n"));
    let line = format!("{table}\t{}", hex::encode(hash.finalize()));
    assert!(include_str!("fixed_tables.tsv").lines().any(|fixed| fixed == line), "moved: {line}");
}

fn assert_fixed_set(table: &str, has: impl Fn(char) -> bool) {
    assert_fixed(table, |c| u8::from(has(c)).to_string());
}

#[test]
fn keys_are_compared_as_they_were() {
    assert_fixed("folding", |c| folded(&c.to_string()));
    assert_fixed("combining class", |c| canonical_combining_class(c).to_string());
    assert_fixed("decomposition", |c| {
        let mut key = String::new();
        fold_into(&mut key, &c.to_string(), true);
        key
    });
}

#[test]
fn spaces_are_as_they_were() {
    assert_fixed_set("spaces", is_space);
    // These may stand around the parts of an amount.
    assert_fixed_set("white space", char::is_whitespace);
}

#[test]
fn the_same_characters_are_refused() {
    assert_fixed_set("hidden", |c| hidden(&format!("a{c}a")).is_some());
    let is_private = |c: char| matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
    assert_fixed_set("unassigned", |c| !is_public_assigned(c) && !is_private(c));
}
