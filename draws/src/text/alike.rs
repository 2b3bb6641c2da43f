//! Groups of texts that count as different, and that a reader could take for each other.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::{listed, look_alike_forms};
use crate::Result;

/// A message names this many members of a group.
const MOST_NAMED: usize = 4;
/// So many of the largest groups are shown.
const MOST_GROUPS: usize = 20;
/// Groups in plain ASCII are often harmless, so they may not crowd out so many of the others.
const MOST_UNUSUAL_GROUPS: usize = 30;

/// Texts that belong together, by the numbers that their caller gave them.
pub struct Group {
    /// The first few.
    pub named: Vec<u64>,
    pub size: u64,
    is_unusual: bool,
}

impl Group {
    /// "a and b", or "a, b, c, d and 7 more".
    pub fn listed(&self, name: impl Fn(u64) -> String) -> String {
        let more = self.size - self.named.len() as u64;
        let names = self.named.iter().map(|&number| name(number));
        listed(names.chain((more > 0).then(|| format!("{more} more"))))
    }

    /// "two", or the size in digits.
    pub fn size_in_words(&self) -> String {
        if self.size == 2 { "two".into() } else { self.size.to_string() }
    }
}

/// The groups of two or more, by their first members.
#[derive(Default)]
pub struct Groups(HashMap<u64, Group>);

/// The groups to show, from the largest, and the sizes of the others.
pub struct Largest {
    pub shown: Vec<Group>,
    pub other_sizes: Vec<u64>,
}

impl Groups {
    pub fn join(&mut self, first: u64, member: u64, is_unusual: bool) -> Result {
        self.0.try_reserve(1).map_err(|_| entropool::Error::NoMemory)?;
        let alone = || Group { named: vec![first], size: 1, is_unusual };
        let group = self.0.entry(first).or_insert_with(alone);
        group.named.extend((group.named.len() < MOST_NAMED).then_some(member));
        group.size += 1;
        group.is_unusual |= is_unusual;
        Ok(())
    }

    /// The `most` largest, and the largest `most_unusual` of the other unusual ones.
    pub fn largest(self, most: usize, most_unusual: usize) -> Largest {
        let mut groups = Vec::from_iter(self.0.into_values());
        groups.sort_by_key(|group| (Reverse(group.size), !group.is_unusual, group.named[0]));
        let (mut shown, mut other_sizes) = (Vec::new(), Vec::new());
        for group in groups {
            match shown.len() < most + if group.is_unusual { most_unusual } else { 0 } {
                true => shown.push(group),
                false => other_sizes.push(group.size),
            }
        }
        Largest { shown, other_sizes }
    }
}

impl Largest {
    /// "3 more groups of look-alikes are not shown: 7 in all, and 3 in the largest"
    pub fn others_in_words(&self, what: &str) -> Option<String> {
        let (largest, all) = (self.other_sizes.first()?, self.other_sizes.iter().sum::<u64>());
        Some(match self.other_sizes.len() {
            1 => format!("1 more group of {what} is not shown, with {all} in it"),
            groups => format!(
                "{groups} more groups of {what} are not shown, with {all} in all and {largest} in the largest"
            ),
        })
    }
}

#[derive(Default)]
pub struct LookAlikes {
    hasher: DefaultHashBuilder,
    /// For the hash of each form: twice the number of its group's first text, and one more if that is
    /// unusual. This is the largest table of a check, and a pair would make it half as large again.
    firsts: HashMap<u64, u64>,
    groups: Groups,
}

impl LookAlikes {
    /// Of texts that are numbered from 0.
    pub fn among<'a>(texts: impl IntoIterator<Item = &'a str>) -> Result<Largest> {
        let mut all = Self::default();
        (0..).zip(texts).try_for_each(|(number, text)| all.add(number, text))?;
        Ok(all.largest())
    }

    /// The same for keys, of which those that are one number, as 1, 01 and 1.0 are, look alike too.
    pub fn among_keys<'a>(keys: impl IntoIterator<Item = &'a str>) -> Result<Largest> {
        let mut all = Self::default();
        for (number, key) in (0..).zip(keys) {
            let [shapes, caseless] = look_alike_forms(key);
            // No shape has a space, so the value of a key is taken for none.
            let value = crate::number::plain_value(key).map(|value| value + " ");
            all.add_forms(number, key, [value.unwrap_or(shapes.clone()), shapes, caseless])?;
        }
        Ok(all.largest())
    }

    /// Takes a text that counts as different from all before it.
    pub fn add(&mut self, number: u64, text: &str) -> Result {
        self.add_forms(number, text, look_alike_forms(text))
    }

    fn add_forms<const N: usize>(&mut self, number: u64, text: &str, forms: [String; N]) -> Result {
        self.firsts.try_reserve(N).map_err(|_| entropool::Error::NoMemory)?;
        let hashes = forms.map(|form| self.hasher.hash_one(form));
        let own = 2 * number + u64::from(!text.is_ascii());
        let first = hashes.iter().find_map(|hash| self.firsts.get(hash).copied()).unwrap_or(own);
        for hash in hashes {
            self.firsts.entry(hash).or_insert(first);
        }
        let is_unusual = first % 2 == 1 || own % 2 == 1;
        if first == own { Ok(()) } else { self.groups.join(first / 2, number, is_unusual) }
    }

    pub fn largest(self) -> Largest {
        self.groups.largest(MOST_GROUPS, MOST_UNUSUAL_GROUPS)
    }
}
