//! The running sums of one column. Every number in use passes here, so it has to be fast.

use crate::number::{self, DecimalMark, Marks, Plain};

/// A number as it reads with a decimal point and with a decimal comma. Doubles are exact enough here.
pub type Value = [f64; 2];

#[inline(never)]
fn unusual_value(cell: &str) -> Option<(f64, Marks)> {
    let number = number::read(cell, None)?;
    let size = number.size.digits as f64 * 10_f64.powi(number.size.exponent);
    Some((if number.is_negative { -size } else { size }, number.marks))
}

#[inline(always)]
pub fn value(cell: &str) -> Option<Value> {
    let (size, marks) = match Plain::read(cell) {
        Some(plain) => (plain.roughly(), plain.marks),
        None => unusual_value(cell)?,
    };
    Some(match marks {
        Marks::Doubtful(DecimalMark::Point) => [size, 1000.0 * size],
        Marks::Doubtful(DecimalMark::Comma) => [1000.0 * size, size],
        _ => [size; 2],
    })
}

#[derive(Clone, Copy, Default)]
pub struct Sum {
    values: Value,
    pub rows: u64,
}

/// How a number is the sum of others.
#[derive(Clone, Copy)]
pub struct Match {
    pub rows: u64,
    /// Which of a [`Value`]'s two readings adds up.
    pub reading: usize,
}

impl Sum {
    #[inline(always)]
    pub fn add(&mut self, value: Value) {
        self.values = [self.values[0] + value[0], self.values[1] + value[1]];
        self.rows += 1;
    }

    #[inline(always)]
    pub fn matches(&self, value: Value) -> Option<Match> {
        let is_near = |at: usize| (self.values[at] - value[at]).abs() < 1e-11 * value[at].abs();
        (is_near(0) | is_near(1)).then(|| Match { rows: self.rows, reading: (!is_near(0)).into() })
    }
}

#[derive(Clone, Copy, Default)]
pub struct Column {
    /// Since the top, and since the last total.
    sums: [Sum; 2],
    /// Some row has broken the pattern 1, 2, 3 of an id.
    is_no_counter: bool,
}

impl Column {
    /// How many numbers it has had.
    pub fn rows(&self) -> u64 {
        self.sums[0].rows
    }

    /// Whether a new `value` is the sum of the rows above it.
    #[inline(always)]
    pub fn sum_above(&self, value: Value) -> Option<Match> {
        self.sums.iter().find_map(|sum| sum.matches(value))
    }

    /// Whether its `first` value is the sum of all the later ones.
    pub fn sum_below(&self, first: Value) -> Option<Match> {
        let Sum { values, rows } = self.sums[0];
        let values = [values[0] - first[0], values[1] - first[1]];
        Sum { values, rows: rows.checked_sub(1)? }.matches(first)
    }

    pub fn start_section(&mut self) {
        self.sums[1] = Sum::default();
    }

    /// Whether the column would go on counting with this `value`.
    pub fn counts_on(&self, value: Value) -> bool {
        let Sum { values: [sum, _], rows } = self.sums[0];
        // With steps of one, the mean so far lies half the rows below the next value.
        !self.is_no_counter
            && (rows == 0 || value[0] == sum / rows as f64 + (rows + 1) as f64 / 2.0)
    }

    /// Returns how many of the `values` it took.
    #[inline(never)]
    pub fn add_until_a_sum(&mut self, values: &[Option<Value>]) -> usize {
        let (mut own, mut taken) = (*self, 0);
        for value in values {
            match *value {
                Some(value) if own.sum_above(value).is_some() => break,
                Some(value) => own.add(value),
                None => {}
            }
            taken += 1;
        }
        *self = own;
        taken
    }

    #[inline(always)]
    pub fn add(&mut self, value: Value) {
        self.is_no_counter = self.is_no_counter || !self.counts_on(value);
        for sum in &mut self.sums {
            sum.add(value);
        }
    }
}
