//! The odds against a number being the sum of others by chance.
//!
//! They are a rough measure, whose limits in `verdict` are set by the random lists in `tests`.

use super::column::{Match, Value};

/// Numbers are compared in millionths.
const SCALE: f64 = 1e6;

/// What the first rows show of a column's numbers.
#[derive(Clone, Copy, Default)]
pub struct Numbers {
    /// The largest step that they are all multiples of, under each reading.
    steps: [u128; 2],
    positive: u64,
    negative: u64,
}

/// One column's part of the evidence.
#[derive(Clone, Copy, PartialEq)]
pub struct Odds {
    /// How many values the sum could have had: 500 is one of 100 if all numbers are multiples of 5.
    outcomes: f64,
    /// The rows that are not zero.
    rows: f64,
    has_both_signs: bool,
}

fn common_step(one: u128, other: u128) -> u128 {
    if other == 0 { one } else { common_step(other, one % other) }
}

impl Numbers {
    pub fn note(&mut self, value: Value) {
        for (step, value) in self.steps.iter_mut().zip(value) {
            *step = common_step((value.abs() * SCALE).round() as u128, *step);
        }
        self.positive += u64::from(value[0] > 0.0);
        self.negative += u64::from(value[0] < 0.0);
    }

    /// `neighbour` is the nearest of the numbers that add up to the `sum`.
    pub fn odds(&self, sum: Value, found: Match, neighbour: Option<Value>) -> Option<Odds> {
        let (sum, step) = (sum[found.reading], self.steps[found.reading]);
        let rows = found.rows.min(self.positive + self.negative);
        // In 1, 1, 2, 4, 8 every number is a sum, and so is a repeated one after 9 and -9.
        let follows_rule =
            neighbour.is_some_and(|near| [sum, sum / 2.0].contains(&near[found.reading]));
        (rows >= 2 && step > 0 && !follows_rule).then(|| Odds {
            outcomes: (sum.abs() * SCALE / step as f64).round(),
            rows: rows as f64,
            has_both_signs: self.positive > 0 && self.negative > 0,
        })
    }
}

impl Odds {
    /// For the first or the last number. It is seldom as large as many others together.
    pub fn at_an_end(self) -> f64 {
        if self.has_both_signs { self.outcomes } else { self.outcomes * (self.rows - 1.0).powi(2) }
    }

    /// For any other, where every row is a further try. With both signs, the sum never outgrows them.
    pub fn amid_rows(self) -> f64 {
        match self.has_both_signs {
            true => self.outcomes / (self.rows * self.rows),
            false => self.outcomes * (self.rows - 1.0).min(3.0),
        }
    }
}

/// Of a row with so many `numbers`, of which some are `sums`.
pub fn of_row(sums: &[Odds], numbers: usize, measure: fn(Odds) -> f64) -> f64 {
    // A price that follows from a count proves nothing more, and each other number was a try too.
    let mut each = Vec::from_iter(sums.iter().copied().map(measure));
    each.sort_by(f64::total_cmp);
    each.dedup();
    each.iter().product::<f64>() / (1 + numbers - sums.len()) as f64
}
