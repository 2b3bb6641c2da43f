//! Cells whose value a reader could mistake, such as 1.000, 1e3 and 300%.

use super::Decimal;
use crate::At;

/// So many of the largest are kept.
pub(super) const MOST_SHOWN: usize = 5;

/// What makes a cell unclear. Settling a column's marks keeps the order within each kind.
#[derive(Clone, Copy)]
enum Kind {
    Point,
    Comma,
    Scaled,
}

fn kind_of(text: &str) -> Option<Kind> {
    let is_mark = |c: char| matches!(c, '.' | ',' | '．' | '，');
    let digits = text.trim_matches(|c: char| !c.is_numeric());
    if text.contains(['%', '％']) || digits.contains(['e', 'E', 'ｅ', 'Ｅ']) {
        return Some(Kind::Scaled);
    }
    let (whole, rest) = digits.split_once(is_mark)?;
    let has_digits = |part: &str, fewest: usize| {
        part.chars().all(char::is_numeric) && (fewest..=3).contains(&part.chars().count())
    };
    let kind = if digits.contains(['.', '．']) { Kind::Point } else { Kind::Comma };
    (has_digits(rest, 3) && has_digits(whole, 1) && !whole.starts_with('0')).then_some(kind)
}

pub(super) struct Cell {
    /// Among the numbers of its column.
    pub index: usize,
    pub at: At,
    pub text: String,
    rough_size: f64,
}

#[derive(Default)]
pub(super) struct Unclear {
    pub count: usize,
    /// Of each kind, from the largest.
    largest: [Vec<Cell>; 3],
}

impl Unclear {
    pub fn take(&mut self, index: usize, text: &str, size: &Decimal, at: &dyn Fn() -> At) {
        let Some(kind) = kind_of(text) else { return };
        self.count += 1;
        let rough_size = match size.long {
            None => size.digits as f64 * 10_f64.powi(size.exponent),
            Some(_) => size.nearest_double(),
        };
        let largest = &mut self.largest[kind as usize];
        let place = largest.partition_point(|cell| cell.rough_size >= rough_size);
        if place < MOST_SHOWN {
            largest.insert(place, Cell { index, at: at(), text: text.into(), rough_size });
            largest.truncate(MOST_SHOWN);
        }
    }

    /// The largest of all are among these.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.largest.iter().flatten()
    }
}
