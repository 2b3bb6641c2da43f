//! Rolls of a die and flips of a coin, as people type them.

use crate::problem::problem;
use crate::text::quoted;
use crate::{At, Result};

/// What is thrown for a source of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Thrown {
    /// A die with so many sides, from 2 to 256. A digit is the roll less one.
    Die(u32),
    /// A coin, whose heads is 0.
    Coin,
}

impl Thrown {
    /// How many different digits it gives.
    pub fn radix(self) -> u32 {
        if let Self::Die(sides) = self { sides } else { 2 }
    }

    /// "roll" or "flip".
    pub fn noun(self) -> &'static str {
        if let Self::Die(_) = self { "roll" } else { "flip" }
    }

    /// Such as "1 to 6".
    pub fn faces(self) -> String {
        if let Self::Die(sides) = self { format!("1 to {sides}") } else { "H or T".into() }
    }

    fn digit(self, word: &str) -> Option<u8> {
        match (self, word.to_ascii_lowercase().as_str()) {
            (Self::Coin, "h" | "head" | "heads") => Some(0),
            (Self::Coin, "t" | "tail" | "tails") => Some(1),
            (Self::Die(sides), word) if word.bytes().all(|byte| byte.is_ascii_digit()) => word
                .parse()
                .ok()
                .filter(|roll| (1..=sides.min(256)).contains(roll))
                .map(|roll| (roll - 1) as u8),
            _ => None,
        }
    }

    /// All the digits of a line.
    pub fn digits(self, line: &str) -> Result<Vec<u8>> {
        let line = line.trim_start_matches('\u{feff}').trim();
        let is_separator = |c: char| c == ',' || c.is_whitespace();
        let is_one_word = matches!(self, Self::Coin) && self.digit(line).is_some();
        let words: Vec<&str> = match line.contains(is_separator) || self.radix() > 9 || is_one_word
        {
            true => line.split(is_separator).collect(),
            false => line.split("").collect(),
        };
        let problem = |word| {
            problem!(
                BadValue,
                At::Nowhere,
                "{} is not a {} ({})",
                quoted(word),
                self.noun(),
                self.faces()
            )
            .into_misuse()
        };
        let words = words.into_iter().filter(|word| !word.is_empty());
        words.map(|word| self.digit(word).ok_or_else(|| problem(word))).collect()
    }
}
