//! The keys of a column of tiers, which are names in a given order or else numbers.

use super::Priority;
use super::keys::Keys;
use crate::number::{Amounts, Rules};
use crate::problem::{fail, misuse};
use crate::setting::PRIORITY;
use crate::text::{listed, quoted, trimmed};
use crate::{At, Result};

pub(super) struct Tiers<'a> {
    pub rule: &'a Priority,
    pub keys: Keys,
    pub numbers: Amounts,
    /// Records whose tier is written unlike that of their unit: the unit, the tier and the line.
    pub doubts: Vec<(u32, u32, u64)>,
}

impl<'a> Tiers<'a> {
    pub fn new(rule: &'a Priority, rules: Rules, keeps_case: bool) -> Result<Self> {
        let mut keys = Keys::new(keeps_case);
        for (number, name) in (0..).zip(&rule.order) {
            if trimmed(name).is_empty() || keys.number_of_text(trimmed(name))? != number {
                misuse!(
                    At::Nowhere,
                    "{PRIORITY} has an empty name, or one twice: {}",
                    quoted(name)
                );
            }
        }
        let numbers = Amounts::new(Rules {
            noun: "tier",
            is_signed: true,
            credits: None,
            empty: None,
            ..rules
        });
        Ok(Self { rule, keys, numbers, doubts: Vec::new() })
    }

    /// Checks a key that has just been seen for the first time.
    pub fn check_new(&mut self, number: u32, at: At) -> Result {
        let name = self.keys.spelling(number);
        if name.is_empty() {
            // The numbers must stay in step with the keys.
            _ = self.numbers.push("0", || at);
            fail!(
                at,
                "the tier in the column {} is empty\nGive every record a tier.",
                quoted(&self.rule.column)
            );
        } else if !self.rule.order.is_empty() {
            let names = listed(self.rule.order.iter().map(|name| quoted(name)));
            fail!(
                at,
                "the tier {} is none of {names}\nCorrect it, or add it to {PRIORITY}.",
                quoted(name)
            );
        }
        self.numbers.push(name, || at)
    }
}
