//! The mean number of times that a unit is picked, over the whole draw.

use entropool::proportional_chances;

use super::{Design, Stratum};
use crate::{Masses, Result};

/// The mean of a stratum's places, as a fraction.
#[derive(Clone, Copy)]
pub(super) struct Due {
    above: u128,
    below: u128,
}

impl Due {
    /// `shared` has the places and the units of all strata, if the places were shared out by lot.
    pub fn new(stratum: &Stratum, shared: Option<(u64, u64)>) -> Self {
        match shared {
            Some((places, units)) => {
                Self { above: u128::from(places) * u128::from(stratum.units), below: units.into() }
            }
            None => Self { above: stratum.places.into(), below: 1 },
        }
    }

    /// Times `part / whole`, with a single rounding where the numbers are small.
    fn times(self, part: f64, whole: f64) -> f64 {
        self.above as f64 * part / (self.below as f64 * whole)
    }
}

/// The chance of each of the `picked` units of a stratum that has so many `units`.
pub(super) fn of_picks(
    rules: &Design,
    due: Due,
    units: u64,
    masses: Option<Masses<'_>>,
    picked: &[u64],
) -> Result<Vec<f64>> {
    let each = |chance: &dyn Fn(usize) -> f64| {
        Ok(picked.iter().map(|&unit| chance(unit as usize)).collect())
    };
    let Some(masses) = masses else { return each(&|_| due.times(1.0, units as f64)) };
    match masses {
        Masses::Whole(sizes) if !rules.may_repeat() => {
            // The stratum gets its due rounded down, or with this chance one place more.
            let (fewer, more) =
                ((due.above / due.below) as u64, (due.above % due.below) as f64 / due.below as f64);
            let low = proportional_chances(sizes, fewer)?;
            let high = (more > 0.0).then(|| proportional_chances(sizes, fewer + 1)).transpose()?;
            each(&|unit| {
                high.as_ref().map_or(low[unit], |high| low[unit] + more * (high[unit] - low[unit]))
            })
        }
        Masses::Whole(sizes) => {
            let total = sizes.iter().sum::<u64>() as f64;
            each(&|unit| due.times(sizes[unit] as f64, total))
        }
        Masses::Doubles(weights) => {
            let largest = weights.iter().copied().fold(0.0, f64::max);
            let total = weights.iter().map(|weight| weight / largest).sum();
            each(&|unit| due.times(weights[unit] / largest, total))
        }
    }
}
