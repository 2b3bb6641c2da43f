//! The command's own terms for what a message names: options and files.

use std::path::Path;

use entropool_draws::Terms;
use entropool_draws::text::harmless;

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { harmless(&path.to_string_lossy()) }
}

/// One word, as a shell reads it back.
pub fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:=@_".contains(c);
    if word.chars().all(is_plain) && !word.is_empty() {
        word.into()
    } else if harmless(word) == word {
        format!("'{}'", word.replace('\'', "'\\''"))
    } else {
        format!("$'{}'", String::from_iter(word.bytes().map(|byte| format!("\\x{byte:02x}"))))
    }
}

pub struct Flags;

impl Terms for Flags {
    fn option(&self, name: &str, value: Option<&str>) -> String {
        let flag = if name == "count" { "-n".into() } else { format!("--{name}") };
        match value {
            None => flag,
            // It would pass for the sentence's own comma.
            Some(",") => format!("{flag} ','"),
            Some(value) => format!("{flag} {}", shell_word(value)),
        }
    }

    fn names_files(&self) -> bool {
        true
    }
}
