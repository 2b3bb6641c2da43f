//! The chances that the records had at an earlier stage of a survey.

use super::{Design, Pick};
use crate::number::{self, DecimalMark};
use crate::options::PRIOR_CHANCE;
use crate::problem::{fail, problem, push};
use crate::text::{folded, quoted};
use crate::write::free_names;
use crate::{At, Problem, Result};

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

impl Design {
    /// A second stage adds its weights beside the `columns` of the first, and only one of the two is right.
    pub(crate) fn warning_of_earlier_weights<'a>(
        &self,
        columns: impl Iterator<Item = &'a String>,
    ) -> Option<Problem> {
        let columns = Vec::from_iter(columns.map(String::as_str));
        let plain = "design_weight";
        let name = free_names(&[plain], columns.iter().copied()).pop()?;
        let (old, new) = (quoted(plain), quoted(&name));
        // Each stage adds its chances after those of the one before.
        let stages = Vec::from_iter(columns.into_iter().filter(|name| is_of_a_stage(name)));
        let latest = stages.last().copied().unwrap_or("chance");
        let is_outdated = |own: &str| is_of_a_stage(own) && folded(own) != folded(latest);
        (self.chances && name != plain).then(|| match &self.prior_chance {
            Some(own) if is_outdated(own) => problem!(
                EarlierWeights,
                At::List,
                "the weights in the column {new} leave out a stage, since {} is later than {}\nFor those of the whole survey, give {}.",
                quoted(latest),
                quoted(own),
                PRIOR_CHANCE.to(latest)
            ),
            Some(_) => problem!(
                EarlierWeights,
                At::List,
                "the weights of the whole survey are in the column {new}, and not in {old}"
            ),
            None => problem!(
                EarlierWeights,
                At::List,
                "the list already has design weights, and those in the column {new} are of this stage alone\nFor those of the whole survey, give {}.",
                PRIOR_CHANCE.to(latest)
            ),
        })
    }
}

/// Whether a column is called `chance`, `chance 2` or the like.
fn is_of_a_stage(name: &str) -> bool {
    folded(name).trim_end_matches(|c: char| c.is_ascii_digit()).trim_end() == "chance"
}
