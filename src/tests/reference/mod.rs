//! docs/stream.md, line by line, with no thought of speed.

mod fast;
pub mod fewest;
mod real;
mod sized;
mod splits;
pub mod urn;

use std::collections::{BTreeSet, HashMap, VecDeque};

use super::call::Call;
use super::script::Event;
use crate::{Error, Method, Result};

#[derive(Default)]
struct HalfBuilt {
    size: (u64, u64),
    draws: Vec<u64>,
    set: Vec<u64>,
}

#[derive(Default)]
pub struct Reference {
    pub script: VecDeque<Event>,
    pub radix: u64,
    pub rejection_bits: u32,
    pub pipelining: bool,
    pub method: Method,
    /// Single draws are `Spare`.
    sparing: bool,
    z: u128,
    pub m: u128,
    ended: bool,
    /// The range and the rejections of a draw that its source broke off.
    streak: (u64, u32),
    half_built: Option<HalfBuilt>,
    pub digits_read: u64,
    pub rejections: u64,
    /// Drawn and not recycled, for a result that is not finished yet.
    pub pending_bits: f64,
    pub output_bits: f64,
    pub discarded_bits: f64,
    pub loss_bits: f64,
}

impl Reference {
    pub fn new(script: Vec<Event>, radix: u64) -> Self {
        let script = script.into();
        Self { script, radix, rejection_bits: 32, pipelining: true, m: 1, ..Self::default() }
    }

    pub fn append(&mut self, digit: u64, radix: u64) {
        self.z = self.z * radix as u128 + digit as u128;
        self.m *= radix as u128;
    }

    fn recycle(&mut self, digit: u64, radix: u64) {
        self.append(digit, radix);
        self.pending_bits -= (radix as f64).log2();
    }

    /// The next digit of a source that has no faults.
    fn digit(&mut self) -> Option<u8> {
        let Event::Digit(digit) = self.script.pop_front()? else { panic!("a fault") };
        self.digits_read += 1;
        Some(digit)
    }

    fn draw(&mut self, range: u64) -> Result<u64> {
        let n = range as u128;
        if self.streak.0 != range {
            self.streak = (range, 0);
        }
        while self.streak.1 < 128 {
            while (self.m % n) << if self.sparing { 0 } else { self.rejection_bits } >= self.m {
                match if self.ended { None } else { self.script.pop_front() } {
                    Some(Event::Digit(digit)) if (digit as u64) < self.radix => {
                        self.append(digit as u64, self.radix);
                        self.digits_read += 1;
                    }
                    Some(Event::Digit(_) | Event::Overclaim) => return Err(Error::SourceInvalid),
                    Some(Event::Fail(_)) => return Err(Error::SourceFailed),
                    Some(Event::End) | None => {
                        self.ended = true;
                        if self.m < n {
                            return Err(Error::SourceEnd);
                        }
                        break;
                    }
                }
            }
            let (q, s) = (self.m / n, self.m % n);
            if self.z < q * n {
                self.loss_bits += (s as f64 / (q * n) as f64).ln_1p() / 2_f64.ln();
                self.pending_bits += (range as f64).log2();
                let x = (self.z % n) as u64;
                (self.z, self.m, self.streak) = (self.z / n, q, (0, 0));
                return Ok(x);
            }
            self.loss_bits += (self.m as f64 / s as f64).log2();
            (self.z, self.m) = (self.m - 1 - self.z, s);
            self.rejections += 1;
            self.streak.1 += 1;
        }
        self.streak = (0, 0);
        Err(Error::SourceInvalid)
    }

    fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        if self.is_fast() { self.fast_subset(n, m) } else { self.standard_subset(n, m) }
    }

    fn standard_subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let k = m.min(n - m);
        let fresh = HalfBuilt { size: (n, m), ..HalfBuilt::default() };
        let HalfBuilt { size, mut draws, mut set } = self.half_built.take().unwrap_or(fresh);
        for i in draws.len() as u64 + 1..=k {
            match self.draw(n - k + i) {
                Ok(t) => draws.push(t),
                Err(error) => {
                    self.half_built = Some(HalfBuilt { size, draws, set });
                    return Err(error);
                }
            }
            let lag = if self.pipelining && k >= 65536 { 16.min((k - i) / 64) } else { 0 };
            while set.len() as u64 + lag < i {
                let (t, r) = (draws[set.len()], set.len() as u64 + 1);
                let rank = set.partition_point(|&member| member < t);
                if set.get(rank) == Some(&t) {
                    set.push(n - k + r - 1)
                } else {
                    set.insert(rank, t)
                }
                self.recycle(rank as u64, r);
            }
        }
        Ok(if k == m { set } else { (0..n).filter(|x| set.binary_search(x).is_err()).collect() })
    }

    fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let mut moved = HashMap::new();
        for (i, draw) in (0..).zip(self.draws((0..m).map(|i| n - i).collect())?) {
            let j = i + draw;
            let (at_i, at_j) = (*moved.get(&i).unwrap_or(&i), *moved.get(&j).unwrap_or(&j));
            moved.extend([(i, at_j), (j, at_i)]);
        }
        Ok((0..m).map(|i| moved[&i]).collect())
    }

    fn weighted_index(&mut self, weights: &[u64]) -> Result<u64> {
        let (mut t, mut i) = (self.draw(weights.iter().sum())?, 0);
        while t >= weights[i] {
            t -= weights[i];
            i += 1;
        }
        self.recycle(t, weights[i]);
        Ok(i as u64)
    }

    fn weighted_sample(&mut self, mut weights: Vec<u64>, m: u64) -> Result<Vec<u64>> {
        (0..m)
            .map(|_| self.weighted_index(&weights).inspect(|&i| weights[i as usize] = 0))
            .collect()
    }

    fn partition(
        &mut self,
        sizes: &[u64],
        lo: usize,
        hi: usize,
        places: Vec<usize>,
        out: &mut [u64],
    ) -> Result<()> {
        if hi - lo <= 1 {
            places.into_iter().for_each(|place| out[place] = lo as u64);
            return Ok(());
        }
        let mid = lo + (hi - lo) / 2;
        let chosen = self.subset(places.len() as u64, sizes[lo..mid].iter().sum())?;
        let left: Vec<_> = chosen.into_iter().map(|index| places[index as usize]).collect();
        let right = places.into_iter().filter(|place| left.binary_search(place).is_err()).collect();
        self.partition(sizes, lo, mid, left, out)?;
        self.partition(sizes, mid, hi, right, out)
    }

    fn offer(&mut self, kept: &mut Vec<u64>, m: u64, j: u64) -> Result<()> {
        if j < m {
            kept.push(j);
        } else if m > 0 {
            let t = self.draw(j + 1)?;
            if t >= m {
                self.recycle(t - m, j + 1 - m);
            } else {
                let x = kept.remove(t as usize);
                kept.push(j);
                self.recycle(x - t, j + 1 - m);
            }
        }
        Ok(())
    }

    pub fn abandon(&mut self) {
        self.half_built = None;
        self.discarded_bits += std::mem::take(&mut self.pending_bits);
    }

    pub fn reset(&mut self) {
        self.abandon();
        self.discarded_bits += (self.m as f64).log2();
        (self.z, self.m, self.streak) = (0, 1, (0, 0));
    }

    /// Repeats `one` and credits each finished result as output.
    fn repeat(
        &mut self,
        count: u64,
        mut one: impl FnMut(&mut Self, u64) -> Result<Vec<u64>>,
    ) -> Result<Vec<u64>> {
        let mut all = Vec::new();
        for index in 0..count {
            all.extend(one(self, index)?);
            self.output_bits += std::mem::take(&mut self.pending_bits);
        }
        Ok(all)
    }

    pub fn apply(&mut self, call: &Call) -> Result<Vec<u64>> {
        self.ended = false;
        if self.half_built.as_ref().map(|half| half.size) != call.subset_size() {
            self.abandon();
        }
        self.sparing = self.method == Method::Fewest
            && matches!(
                call,
                Call::Uniform(_)
                    | Call::Bernoulli(..)
                    | Call::WeightedIndex(_)
                    | Call::WeightedSample(..)
                    | Call::Systematic(..)
                    | Call::Proportional(..)
                    | Call::RealIndex(_)
                    | Call::RealSample(..)
            );
        let result = match *call {
            Call::Excluding(n, m, ref excluded) => {
                let excluded: BTreeSet<_> = excluded.iter().copied().collect();
                let skip =
                    |j| excluded.iter().fold(j, |value, &gap| value + u64::from(gap <= value));
                let subset = self.apply(&Call::Subset(n - excluded.len() as u64, m));
                subset.map(|subset| subset.into_iter().map(skip).collect())
            }
            Call::Subsets(n, m, count) if self.method == Method::Fewest => {
                self.repeat(count, |pool, _| pool.apply(&Call::Subset(n, m)))
            }
            _ if self.method == Method::Fewest && fewest::outcomes(call).is_some() => {
                self.repeat(1, |pool, _| pool.one_draw(call))
            }
            Call::UniformFill(n, count) if self.is_fast() => {
                self.repeat(1, |pool, _| pool.draws(vec![n; count as usize]))
            }
            Call::RealIndex(ref weights) => self.repeat(1, |pool, _| pool.real_sample(weights, 1)),
            Call::RealSample(ref weights, m) => {
                self.repeat(1, |pool, _| pool.real_sample(weights, m))
            }
            Call::Systematic(ref sizes, m) => self.repeat(1, |pool, _| pool.systematic(sizes, m)),
            Call::Proportional(ref sizes, m) => {
                self.repeat(1, |pool, _| pool.proportional(sizes, m))
            }
            Call::Cursor(n, m) => self.repeat(1, |pool, _| pool.cursor(0, n, m)),
            Call::Counts(ref sizes, m) => self.repeat(1, |pool, _| pool.counts(sizes, m)),
            Call::Subset(n, m) | Call::Mask(n, m) | Call::Items(n, m) => {
                self.repeat(1, |pool, _| pool.subset(n, m))
            }
            Call::Subsets(n, m, count) => self.repeat(count, |pool, _| pool.subset(n, m)),
            Call::Uniform(n) => self.repeat(1, |pool, _| Ok(vec![pool.draw(n)?])),
            Call::UniformFill(n, count) => self.repeat(count, |pool, _| Ok(vec![pool.draw(n)?])),
            Call::Ordered(n, m) => self.repeat(1, |pool, _| pool.ordered(n, m)),
            Call::Shuffle(n) => self.repeat(1, |pool, _| pool.ordered(n, n)),
            Call::Bernoulli(a, b) => {
                self.repeat(1, |pool, _| Ok(vec![1 - pool.weighted_index(&[a, b - a])?]))
            }
            Call::WeightedIndex(ref weights) => {
                self.repeat(1, |pool, _| Ok(vec![pool.weighted_index(weights)?]))
            }
            Call::WeightedSample(ref weights, m) => {
                self.repeat(1, |pool, _| pool.weighted_sample(weights.clone(), m))
            }
            Call::Partition(ref sizes) => self.repeat(1, |pool, _| {
                let mut out = vec![0; sizes.iter().sum::<u64>() as usize];
                pool.partition(sizes, 0, sizes.len(), (0..out.len()).collect(), &mut out)
                    .map(|()| out)
            }),
            Call::Reservoir(n, m) | Call::ReservoirBatch(n, m) => {
                let mut kept = Vec::new();
                self.repeat(n, |pool, j| pool.offer(&mut kept, m, j).map(|()| vec![])).map(|_| kept)
            }
        };
        if result.is_err() && call.subset_size().is_none() {
            self.abandon();
        }
        result
    }
}
