//! The method FEWEST.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Reference;
use crate::tests::call::Call;
use crate::{Error, Result};

fn binomial(n: u64, m: u64) -> BigUint {
    (0..m.min(n - m)).fold(1_u8.into(), |count, i| count * (n - i) / (i + 1))
}

fn log2(value: &BigUint) -> f64 {
    let hidden = value.bits().saturating_sub(100);
    (value >> hidden).to_f64().unwrap().log2() + hidden as f64
}

/// N, for a call that is one draw.
pub fn outcomes(call: &Call) -> Option<BigUint> {
    let count = match *call {
        Call::Subset(n, m) | Call::Mask(n, m) | Call::Items(n, m) => binomial(n, m),
        Call::Ordered(n, m) => (0..m).map(|i| n - i).product(),
        Call::Shuffle(n) => (1..=n).product(),
        Call::UniformFill(n, count) => BigUint::from(n).pow(count as u32),
        Call::Partition(ref sizes) => {
            (0..sizes.len()).map(|g| binomial(sizes[g..].iter().sum(), sizes[g])).product()
        }
        _ => return None,
    };
    (count.bits() <= 4096).then_some(count)
}

fn partition(mut t: BigUint, mut count: BigUint, mut sizes: Vec<u64>) -> Vec<u64> {
    let places = sizes.iter().sum();
    let next = |places: u64| {
        let mut group = 0;
        while t >= &count * sizes[group] / places {
            t -= &count * sizes[group] / places;
            group += 1;
        }
        count = &count * sizes[group] / places;
        sizes[group] -= 1;
        group as u64
    };
    (1..=places).rev().map(next).collect()
}

/// The outcome that has `t` before it.
pub fn outcome(call: &Call, mut t: BigUint) -> Vec<u64> {
    let mut count = outcomes(call).unwrap();
    let mut digit = |radix: u64| {
        count /= radix;
        let digit = &t / &count;
        t %= &count;
        digit.to_u64().unwrap()
    };
    match *call {
        Call::UniformFill(n, len) => (0..len).map(|_| digit(n)).collect(),
        Call::Shuffle(n) => outcome(&Call::Ordered(n, n), t),
        Call::Ordered(n, m) => {
            let (mut used, mut list) = (std::collections::BTreeSet::new(), Vec::new());
            for i in 0..m {
                let value =
                    used.iter().fold(digit(n - i), |value, &gap| value + u64::from(gap <= value));
                used.insert(value);
                list.push(value);
            }
            list
        }
        Call::Partition(ref sizes) => partition(t, count, sizes.clone()),
        _ => match call.subset_size().unwrap() {
            (n @ ..=200_000, m) => (0..)
                .zip(partition(t, count, vec![m, n - m]))
                .filter(|x| x.1 == 0)
                .map(|x| x.0)
                .collect(),
            (n, m) => {
                // `t` now counts this subset and the later ones.
                t = count - t;
                let pick = |left: u64| {
                    let (mut low, mut high) = (left - 1, n);
                    while high - low > 1 {
                        let middle = low + (high - low) / 2;
                        if binomial(middle, left) < t { low = middle } else { high = middle }
                    }
                    if low >= left {
                        t -= binomial(low, left);
                    }
                    n - high
                };
                (1..=m).rev().map(pick).collect()
            }
        },
    }
}

impl Reference {
    pub(super) fn one_draw(&mut self, call: &Call) -> Result<Vec<u64>> {
        let n = outcomes(call).unwrap();
        let (mut z, mut m) = (BigUint::from(self.z), BigUint::from(self.m));
        loop {
            while m < n {
                z = z * self.radix + self.digit().ok_or(Error::SourceEnd)?;
                m *= self.radix;
            }
            if &z / &n < &m / &n {
                (self.z, self.m) = ((&z / &n).to_u128().unwrap(), (&m / &n).to_u128().unwrap());
                self.pending_bits += log2(&n);
                return Ok(outcome(call, z % n));
            }
            (z, m) = (&m - 1_u8 - z, m % &n);
            self.rejections += 1;
        }
    }
}
