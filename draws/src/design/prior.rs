//! The chances that the records had at an earlier stage of a survey.

use super::Pick;
use crate::number::{self, DecimalMark};
use crate::problem::{fail, push};
use crate::text::quoted;
use crate::{At, Result};

/// That of each kept record.
pub(super) struct PriorChances {
    decimal: Option<DecimalMark>,
    chances: Vec<f64>,
}

impl PriorChances {
    pub fn new(decimal: Option<DecimalMark>) -> Self {
        Self { decimal, chances: Vec::new() }
    }

    /// Takes the next cell, which is trimmed. A chance has no thousands, so its mark is never in doubt.
    pub fn push(&mut self, text: &str, at: At) -> Result {
        let is_bare = |number: &number::Number| {
            !number.is_negative && number.currency.0.is_empty() && number.size.is_in_range()
        };
        let read = number::read(text, self.decimal).filter(is_bare);
        let chance =
            read.map(|number| number.size.nearest_double()).filter(|&it| it > 0.0 && it <= 1.0);
        push(&mut self.chances, chance.unwrap_or(1.0))?;
        if chance.is_none() {
            let what = if text.is_empty() { "an empty cell".into() } else { quoted(text) };
            fail!(
                NotAChance,
                at,
                "the earlier chance is {what}, which is no chance\nWrite a number above 0 and at most 1, such as 0.25 or 25%."
            );
        }
        Ok(())
    }

    /// Makes each chance that of the whole survey. The records of the `picks` are numbers among the kept.
    pub fn apply(&self, picks: &mut [Pick]) {
        picks.iter_mut().for_each(|pick| pick.chance *= self.chances[pick.record as usize]);
    }
}
