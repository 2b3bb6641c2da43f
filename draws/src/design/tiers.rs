//! The keys of a column of tiers, which are names in a given order or else numbers.

use super::keys::Keys;
use super::survey::Survey;
use super::{Design, Priority, Summary, Tier};
use crate::number::{Amounts, Rules, is_plain};
use crate::options::PRIORITY;
use crate::problem::{fail, filled, misuse, problem};
use crate::text::{counted, listed, listed_up_to, quoted, trimmed};
use crate::{At, Result};

/// A note names this many tiers.
const MOST_NAMED: usize = 5;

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
                    BadValue,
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
                EmptyCell,
                at,
                "the tier in the column {} is empty\nGive every record a tier.",
                quoted(&self.rule.column)
            );
        } else if !self.rule.order.is_empty() {
            let names = listed(self.rule.order.iter().map(|name| quoted(name)));
            fail!(
                UnknownTier,
                at,
                "the tier {} is none of {names}\nCorrect it\nAdd it to {PRIORITY}.",
                quoted(name)
            );
        }
        self.numbers.push(name, || at)
    }

    /// The rank of each key, once all are known. The `summary` gets the tiers, with no records yet.
    pub fn ranks(&mut self, summary: &mut Summary) -> Result<Vec<u32>> {
        let mut ranks = Vec::from_iter(0..self.keys.len() as u32);
        if self.rule.order.is_empty() {
            summary.readings.extend(self.numbers.readings(&mut summary.notes)?);
            ranks = self.numbers.ranks()?;
            self.remark_on_odd_numbers(&ranks, summary);
        }
        let tiers = ranks.iter().max().map_or(0, |&last| u64::from(last) + 1);
        summary.tiers = filled(Tier::default(), tiers)?;
        for (key, &rank) in ranks.iter().enumerate().rev() {
            summary.tiers[rank as usize].name = self.keys.spelling(key as u32).into();
        }
        Ok(ranks)
    }

    /// A tier such as 3% or 3- is read as an amount is, which puts it before tier 1.
    fn remark_on_odd_numbers(&self, ranks: &[u32], summary: &mut Summary) {
        let spelling = |key: usize| self.keys.spelling(key as u32);
        let mut odd = Vec::from_iter((0..ranks.len()).filter(|&key| !is_plain(spelling(key))));
        if odd.is_empty() {
            return;
        }
        odd.sort_by_key(|&key| ranks[key]);
        let reading = |&key: &usize| {
            format!("{} counts as {}", quoted(spelling(key)), self.numbers.value(key))
        };
        let note = problem!(
            OddTier,
            At::List,
            "in the column {}, not every tier is a plain number: {}\nWrite numbers such as 1, 2 and 3\nGive {PRIORITY} the names in their order.",
            quoted(&self.rule.column),
            listed_up_to(MOST_NAMED, odd.iter().map(reading))
        );
        // A column of nothing but shares or prices has the order that a reader expects.
        summary.objections.extend((odd.len() < ranks.len()).then(|| note.clone()));
        summary.notes.push(note);
    }
}

impl Survey {
    /// Counts the records and the units of each tier, and remarks on those that have none.
    pub fn count_tiers(&mut self, rules: &Design) {
        let mut tiers = std::mem::take(&mut self.summary.tiers);
        for (unit, &tier) in self.tier_of.iter().enumerate() {
            tiers[tier as usize].units += u64::from(self.has_mass(unit));
            tiers[tier as usize].records += u64::from(self.unit_of.is_none());
        }
        if !self.tier_of.is_empty() {
            for &unit in self.unit_of.iter().flatten() {
                tiers[self.tier_of[unit as usize] as usize].records += 1;
            }
        }
        let empty = Vec::from_iter(tiers.iter().filter(|tier| tier.records == 0));
        if !empty.is_empty() {
            self.summary.notes.push(problem!(
                EmptyTier,
                At::List,
                "{} {} no records{}: {}",
                counted(empty.len(), "tier"),
                if empty.len() == 1 { "has" } else { "have" },
                if rules.mixed_tiers.is_some() { ", once each cluster has one tier" } else { "" },
                listed_up_to(MOST_NAMED, empty.iter().map(|tier| quoted(&tier.name)))
            ));
        }
        self.summary.tiers = tiers;
    }
}
