//! Real weights.

use num_rational::BigRational;
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::Reference;
use crate::Result;

fn power(exponent: i32) -> BigRational {
    BigRational::from_integer(2.into()).pow(exponent)
}

fn points(weights: &[BigRational], scale: i32) -> Option<Vec<u64>> {
    let of = |w: &BigRational| {
        (w * power(scale)).to_integer().to_u64()?.checked_add((!w.is_zero()).into())
    };
    let points: Vec<_> = weights.iter().map(of).collect::<Option<_>>()?;
    (points.iter().map(|&each| u128::from(each)).sum::<u128>() < 1 << 63).then_some(points)
}

fn largest_scale(weights: &[BigRational]) -> i32 {
    let scales: Vec<_> = (-1100..1200).collect();
    scales[scales.partition_point(|&scale| points(weights, scale).is_some()) - 1]
}

impl Reference {
    pub(super) fn real_sample(&mut self, weights: &[f64], m: u64) -> Result<Vec<u64>> {
        let mut weights: Vec<_> =
            weights.iter().map(|&w| BigRational::from_float(w).unwrap()).collect();
        let whole = BigRational::from(weights.iter().map(|w| w.denom().clone()).max().unwrap());
        if (weights.iter().sum::<BigRational>() * &whole).to_integer().to_u64().is_some() {
            let integers = weights.iter().map(|w| (w * &whole).to_integer().to_u64().unwrap());
            return self.weighted_sample(integers.collect(), m);
        }
        let (mut scale, mut picks) = (largest_scale(&weights), Vec::new());
        for _ in 0..m {
            if points(&weights, scale).unwrap().iter().sum::<u64>() < 1 << 47 {
                scale = largest_scale(&weights);
            }
            let pick = self.real_index(&weights, scale)?;
            weights[pick].set_zero();
            picks.push(pick as u64);
        }
        Ok(picks)
    }

    fn real_index(&mut self, weights: &[BigRational], scale: i32) -> Result<usize> {
        let points = points(weights, scale).unwrap();
        loop {
            let before = self.pending_bits;
            let (mut t, mut i) = (self.draw(points.iter().sum())?, 0);
            while t >= points[i] {
                t -= points[i];
                i += 1;
            }
            if t < points[i] - 1 {
                self.recycle(t, points[i] - 1);
                return Ok(i);
            }
            let mut fraction = (&weights[i] * power(scale)).fract();
            while !fraction.is_zero() {
                fraction *= power(1);
                let (flip, digit) = (self.draw(2)?, (fraction >= BigRational::one()).into());
                if flip < digit {
                    return Ok(i);
                } else if flip > digit {
                    break;
                }
                fraction = fraction.fract();
            }
            self.discarded_bits += std::mem::replace(&mut self.pending_bits, before) - before;
        }
    }
}
