//! Urns.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::Reference;
use crate::{Method, Result};

/// Fractions are kept as whole multiples of 2 to minus this power, which is finer than any unit.
const FINEST: usize = 1200;

#[derive(Clone, Debug)]
pub enum Contents {
    Whole(Vec<u64>),
    Real(Vec<f64>),
}

struct Node {
    unit: BigInt,
    counts: Vec<BigInt>,
}

impl Node {
    fn of(sizes: &[BigInt]) -> Self {
        // No finer unit can do.
        let bits = sizes.iter().map(BigInt::bits).max().unwrap();
        let mut unit = BigInt::from(1) << (bits.saturating_sub(72) / 8 * 8);
        loop {
            let counts: Vec<_> = sizes.iter().map(|size| (size + &unit - 1) / &unit).collect();
            if counts.iter().sum::<BigInt>().bits() <= 63 {
                return Self { unit, counts };
            }
            unit *= 256;
        }
    }

    fn before(&self, child: usize) -> BigInt {
        self.counts.iter().take(child).sum::<BigInt>() * &self.unit
    }
}

/// What a value of `t` means.
enum Try {
    Hit(usize, u64, u64),
    Tie(usize, BigRational),
    Fails,
}

/// The range of a try, the points of the largest weight, and the meaning of each `t`.
type Layout<'a> = (u64, u64, Box<dyn Fn(u64) -> Try + 'a>);

fn whole_layout(weights: &[u64]) -> Layout<'_> {
    let meaning = |mut t: u64| {
        let mut i = 0;
        while t >= weights[i] {
            t -= weights[i];
            i += 1;
        }
        Try::Hit(i, t, weights[i])
    };
    (weights.iter().sum(), *weights.iter().max().unwrap(), Box::new(meaning))
}

fn real_layout(weights: &[f64]) -> Layout<'_> {
    let exact = |&weight: &f64| {
        let (mantissa, exponent, _) = num_traits::Float::integer_decode(weight);
        BigInt::from(mantissa) << (FINEST as i32 + i32::from(exponent))
    };
    let weights: Vec<_> = weights.iter().map(exact).collect();
    let (mut levels, mut sizes) = (Vec::<Vec<Node>>::new(), weights.clone());
    while levels.is_empty() || sizes.len() > 1 {
        levels.insert(0, sizes.chunks(8).map(Node::of).collect());
        sizes = levels[0].iter().map(|node| node.before(8)).collect();
    }
    let unit = levels[0][0].unit.clone();
    let points = |size: &BigInt, unit: &BigInt| (size / unit).to_u64().unwrap();
    let (p, largest) = (points(&sizes[0], &unit), points(weights.iter().max().unwrap(), &unit));
    let range = p + weights.len() as u64;
    let meaning = move |mut t: u64| {
        if t >= p {
            let i = (t - p) as usize;
            return Try::Tie(i, BigRational::new(weights[i].clone(), unit.clone()).fract());
        }
        let mut i = 0;
        for level in &levels {
            let first = |j: usize| points(&level[i].before(j), &unit);
            let Some(j) = (0..8).find(|&j| (first(j)..first(j + 1)).contains(&t)) else {
                return Try::Fails;
            };
            (t, i) = (t - first(j), 8 * i + j);
        }
        let whole = points(&weights[i], &unit);
        if t < whole { Try::Hit(i, t, whole) } else { Try::Fails }
    };
    (range, largest, Box::new(meaning))
}

impl Reference {
    /// A batch of `count`, or with `None` a single draw.
    pub fn urn_draws(&mut self, urn: &Contents, count: Option<u64>) -> Result<Vec<u64>> {
        let (n, (range, largest, meaning)) = match urn {
            Contents::Whole(weights) => (weights.len(), whole_layout(weights)),
            Contents::Real(weights) => (weights.len(), real_layout(weights)),
        };
        (self.ended, self.sparing) = (false, self.method == Method::Fewest);
        let has_groups = count.is_some() && n >= 4096 && !self.sparing;
        let len = |x: u64| u64::from(64 - x.leading_zeros());
        let h = (len(range) - 1).saturating_sub(len(largest));
        let (mut out, mut store) = (Vec::new(), Vec::new());
        while let r @ 1.. = count.unwrap_or(1) - out.len() as u64 {
            let g = if has_groups { 32.min(r).min((64 + h * r) / len(range)) } else { 1 };
            let group = (0..g).map(|_| self.take(&mut store, range)).collect::<Result<Vec<_>>>()?;
            for t in group {
                match meaning(t) {
                    Try::Hit(i, digit, radix) => {
                        while has_groups && self.m >= 1 << 64 {
                            store.extend(self.accept_or_reject(1 << 32));
                        }
                        self.append(digit, radix);
                        out.push(i as u64);
                    }
                    Try::Tie(i, fraction) if self.wins(&mut store, fraction.clone())? => {
                        out.push(i as u64);
                    }
                    _ => {}
                }
            }
        }
        store.into_iter().rev().for_each(|word| self.append(word, 1 << 32));
        Ok(out)
    }

    fn wins(&mut self, store: &mut Vec<u64>, mut fraction: BigRational) -> Result<bool> {
        while !fraction.is_zero() {
            fraction *= BigInt::from(2);
            let (flip, digit) = (self.take(store, 2)?, fraction.to_integer().to_u64().unwrap());
            if flip != digit {
                return Ok(flip < digit);
            }
            fraction = fraction.fract();
        }
        Ok(false)
    }

    fn take(&mut self, store: &mut Vec<u64>, range: u64) -> Result<u64> {
        loop {
            while let Some(word) = store.pop_if(|_| self.m < u128::from(range) << 32) {
                self.append(word, 1 << 32);
            }
            if store.is_empty() {
                return self.draw(range);
            }
            if let Some(value) = self.accept_or_reject(range.into()) {
                return Ok(value);
            }
        }
    }

    fn accept_or_reject(&mut self, n: u128) -> Option<u64> {
        let (z, m) = (self.z, self.m);
        if z / n < m / n {
            (self.z, self.m) = (z / n, m / n);
            return Some((z % n) as u64);
        }
        (self.z, self.m, self.rejections) = (m - 1 - z, m % n, self.rejections + 1);
        None
    }
}
