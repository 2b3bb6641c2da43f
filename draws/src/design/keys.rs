//! The distinct keys of a column, and of several together, numbered in the order in which they come.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::Cells;
use crate::options::KEEP_CASE;
use crate::problem::{fail, problem, push};
use crate::text::{fold_into, quoted};
use crate::{At, Problem, Result};

const UNKNOWN: u32 = u32::MAX;
/// Multiplying by it mixes all bits into the top ones.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The next number of something of which there are `len`.
#[inline(always)]
pub(super) fn next_number(len: usize) -> Result<u32> {
    match u32::try_from(len) {
        Ok(number) if number != UNKNOWN => Ok(number),
        _ => fail!(TooLarge, At::List, "these rules take at most {UNKNOWN} records"),
    }
}

/// A text of up to 16 bytes as numbers, which are equal only for equal texts.
#[derive(Clone, Copy, PartialEq)]
struct Short([u64; 2], u32);

impl Short {
    const SLOT_BITS: u32 = 11;
    const NONE: Self = Self([0; 2], u32::MAX);

    #[inline(always)]
    fn of(text: &[u8]) -> Option<Self> {
        let ends = match text.len() {
            0 => [0; 2],
            len @ 1..4 => {
                [u64::from(text[0]) << 8 | u64::from(text[len / 2]), text[len - 1].into()]
            }
            4..8 => {
                [text.first_chunk()?, text.last_chunk()?].map(|end| u32::from_le_bytes(*end).into())
            }
            8..=16 => [text.first_chunk()?, text.last_chunk()?].map(|end| u64::from_le_bytes(*end)),
            _ => return None,
        };
        Some(Self(ends, text.len() as u32))
    }

    #[inline(always)]
    fn slot(self) -> usize {
        let [first, last] = self.0;
        ((first.wrapping_mul(GOLDEN) ^ last).wrapping_mul(GOLDEN) >> (64 - Self::SLOT_BITS))
            as usize
    }
}

#[derive(Default)]
pub(super) struct Keys {
    keeps_case: bool,
    /// Each key as it was first spelled, and where it ends.
    spellings: String,
    ends: Vec<usize>,
    /// The number and the hash of each.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    /// Short spellings that came lately, with their numbers. These need no folding and no search.
    recent: Vec<(Short, u32)>,
    /// The number of each value of a coded column.
    coded: Vec<u32>,
    scratch: [String; 2],
    /// The first other spelling of a key, with the key's number.
    merged: Option<(u32, String)>,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(GOLDEN)
}

impl Keys {
    pub fn new(keeps_case: bool) -> Self {
        Self {
            keeps_case,
            recent: vec![(Short::NONE, 0); 1 << Short::SLOT_BITS],
            ..Self::default()
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    pub fn spelling(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.spellings[start..self.ends[number as usize]]
    }

    #[inline(always)]
    fn hash(&mut self, text: &str) -> u32 {
        let is_folded = text.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        if !is_folded {
            fold_into(&mut self.scratch[0], text, self.keeps_case);
        }
        self.hasher.hash_one(if is_folded { text } else { &self.scratch[0] }) as u32
    }

    #[cold]
    fn is_same_key(&self, first: &str, second: &str) -> bool {
        let [mut one, mut other] = [String::new(), String::new()];
        fold_into(&mut one, first, self.keeps_case);
        fold_into(&mut other, second, self.keeps_case);
        one == other
    }

    /// The number of a trimmed text's key, or else its hash.
    #[inline(always)]
    fn look_up(&mut self, text: &str) -> std::result::Result<u32, u32> {
        let (hash, mut is_spelled_alike) = (self.hash(text), true);
        let found = self.table.find(spread(hash), |&(number, other)| {
            is_spelled_alike = other == hash && self.spelling(number) == text;
            is_spelled_alike || other == hash && self.is_same_key(self.spelling(number), text)
        });
        let &(number, _) = found.ok_or(hash)?;
        if !is_spelled_alike && self.merged.is_none() {
            self.merged = Some((number, text.into()));
        }
        Ok(number)
    }

    /// The number of a key that is known. Its spelling is not noted.
    pub fn find(&mut self, text: &str) -> Option<u32> {
        let merged = self.merged.take();
        let found = self.look_up(crate::text::trimmed(text)).ok();
        self.merged = merged;
        found
    }

    #[inline(always)]
    pub fn number_of_text(&mut self, text: &str) -> Result<u32> {
        let Some(short) = Short::of(text.as_bytes()) else { return self.find_or_add(text) };
        if self.recent[short.slot()].0 != short {
            self.recent[short.slot()] = (short, self.find_or_add(text)?);
        }
        Ok(self.recent[short.slot()].1)
    }

    #[inline(never)]
    fn find_or_add(&mut self, text: &str) -> Result<u32> {
        self.look_up(text).or_else(|hash| self.add(text, hash))
    }

    fn add(&mut self, text: &str, hash: u32) -> Result<u32> {
        let number = next_number(self.len())?;
        self.table
            .try_reserve(1, |entry| spread(entry.1))
            .map_err(|_| entropool::Error::NoMemory)?;
        self.spellings.try_reserve(text.len())?;
        self.spellings += text;
        push(&mut self.ends, self.spellings.len())?;
        self.table.insert_unique(spread(hash), (number, hash), |entry| spread(entry.1));
        Ok(number)
    }

    /// One more key, which is empty and which no text finds.
    pub fn add_nameless(&mut self) -> Result<u32> {
        let number = next_number(self.len())?;
        push(&mut self.ends, self.spellings.len()).map(|()| number)
    }

    #[inline(always)]
    pub fn number(&mut self, cells: &Cells<'_>, row: usize) -> Result<u32> {
        match *cells {
            Cells::Texts(texts) => self.number_of_text(&texts[row]),
            Cells::Coded { codes, .. } => match self.coded.get(codes[row] as usize) {
                Some(&number) if number != UNKNOWN => Ok(number),
                _ => self.number_of_new_code(cells, row, codes[row] as usize),
            },
            _ => self.number_of_any(cells, row),
        }
    }

    #[inline(never)]
    fn number_of_any(&mut self, cells: &Cells<'_>, row: usize) -> Result<u32> {
        let mut scratch = std::mem::take(&mut self.scratch[1]);
        let number = self.number_of_text(cells.text(row, &mut scratch));
        self.scratch[1] = scratch;
        number
    }

    fn number_of_new_code(&mut self, cells: &Cells<'_>, row: usize, code: usize) -> Result<u32> {
        let number = self.number_of_any(cells, row)?;
        self.coded.try_reserve((code + 1).saturating_sub(self.coded.len()))?;
        self.coded.resize(self.coded.len().max(code + 1), UNKNOWN);
        self.coded[code] = number;
        Ok(number)
    }

    /// Says so, if spellings were merged in this column.
    pub fn remark(&self, column: &str) -> Option<Problem> {
        let (number, other) = self.merged.as_ref()?;
        let remedy = if self.keeps_case {
            String::new()
        } else {
            format!("\nGive {KEEP_CASE} to tell cases apart.")
        };
        Some(problem!(
            MergedSpellings,
            At::List,
            "in the column {}, spellings such as {} and {} were merged into one key{remedy}",
            quoted(column),
            quoted(self.spelling(*number)),
            quoted(other)
        ))
    }
}

/// The strata: one for each combination of keys that occurs.
pub(super) struct Strata {
    pub columns: Vec<Keys>,
    /// For each column after the first: the number of each pair of the earlier ones' number and a key.
    pairs: Vec<HashMap<(u32, u32), u32>>,
    /// The pair that has each number.
    parts: Vec<Vec<(u32, u32)>>,
}

impl Strata {
    pub fn new(columns: usize, keeps_case: bool) -> Self {
        let later = columns.saturating_sub(1);
        let columns = (0..columns).map(|_| Keys::new(keeps_case)).collect();
        Self { columns, pairs: vec![HashMap::new(); later], parts: vec![Vec::new(); later] }
    }

    /// `cells` start with those of its columns.
    #[inline(always)]
    pub fn number(&mut self, cells: &[Cells<'_>], row: usize) -> Result<u32> {
        let Some(first) = self.columns.first_mut() else { return Ok(0) };
        let number = first.number(&cells[0], row)?;
        if self.pairs.is_empty() { Ok(number) } else { self.combine(number, cells, row) }
    }

    fn combine(&mut self, mut number: u32, cells: &[Cells<'_>], row: usize) -> Result<u32> {
        for (later, (pairs, parts)) in self.pairs.iter_mut().zip(&mut self.parts).enumerate() {
            let (pair, next) = (
                (number, self.columns[later + 1].number(&cells[later + 1], row)?),
                next_number(parts.len())?,
            );
            pairs.try_reserve(1).map_err(|_| entropool::Error::NoMemory)?;
            number = *pairs.entry(pair).or_insert(next);
            if number == next {
                push(parts, pair)?;
            }
        }
        Ok(number)
    }

    /// The stratum with these keys, if there is one.
    pub fn find(&mut self, keys: &[String]) -> Option<u32> {
        let mut numbers = self.columns.iter_mut().zip(keys).map(|(column, key)| column.find(key));
        let first = numbers.next()??;
        numbers
            .zip(&self.pairs)
            .try_fold(first, |number, (key, pairs)| pairs.get(&(number, key?)).copied())
    }

    /// The keys of a stratum, as they were first spelled.
    pub fn keys(&self, mut number: u32) -> Vec<String> {
        let mut keys = Vec::new();
        for (parts, column) in self.parts.iter().zip(self.columns.iter().skip(1)).rev() {
            let (earlier, key) = parts[number as usize];
            keys.push(column.spelling(key).into());
            number = earlier;
        }
        keys.extend(self.columns.first().map(|first| first.spelling(number).into()));
        keys.reverse();
        keys
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_with_one_hash_stay_apart() {
        let mut keys = Keys::new(false);
        let hash = keys.hash("b");
        assert_eq!([keys.add("a", hash), keys.number_of_text("b")], [Ok(0), Ok(1)]);
    }

    #[test]
    fn no_key_gets_the_number_that_means_none() {
        assert!(
            next_number(UNKNOWN as usize - 1).is_ok() && next_number(UNKNOWN as usize).is_err()
        );
    }
}
