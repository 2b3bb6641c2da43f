//! The method FAST.

use super::Reference;
use crate::{Method, Result};

const WORDS: u128 = 1 << 64;

fn bits(value: u64) -> u64 {
    value.next_power_of_two().ilog2().max(1).into()
}

impl Reference {
    pub(super) fn is_fast(&self) -> bool {
        self.method == Method::Fast && self.radix == 256
    }

    fn batch(&mut self, ranges: &[u64], late: &mut Vec<(u64, u64)>) -> Result<Vec<u64>> {
        let p = u128::from(ranges.iter().product::<u64>());
        let mut t = loop {
            while self.m < 1 << 78 {
                let Some(byte) = self.digit() else { break };
                self.append(byte.into(), 256);
            }
            if self.m < 1 << 78 {
                late.drain(..).for_each(|(rank, r)| self.recycle(rank, r));
                break self.draw(p as u64)?;
            }
            if self.z / WORDS >= self.m / WORDS {
                (self.z, self.m) = (self.m - 1 - self.z, self.m % WORDS);
                self.rejections += 1;
                continue;
            }
            let w = self.z % WORDS;
            (self.z, self.m) = (self.z / WORDS, self.m / WORDS);
            late.drain(..).for_each(|(rank, r)| self.recycle(rank, r));
            let (low, q) = (w * p % WORDS, WORDS / p);
            if low / p < q {
                self.append((low / p) as u64, q as u64);
                self.pending_bits += (p as f64).log2();
                break (w * p / WORDS) as u64;
            }
            let top = w / (WORDS >> p.trailing_zeros());
            self.append((low - q * p + top) as u64, (WORDS % p) as u64);
            self.rejections += 1;
        };
        let mut values = vec![0; ranges.len()];
        for (value, range) in values.iter_mut().zip(ranges).rev() {
            (*value, t) = (t % range, t / range);
        }
        Ok(values)
    }

    /// A draw from each of the ranges, which do not rise.
    pub(super) fn draws(&mut self, ranges: Vec<u64>) -> Result<Vec<u64>> {
        let mut values = Vec::new();
        while let rest @ [first, ..] = &ranges[values.len()..] {
            if self.is_fast() && (2..=1 << 56).contains(first) {
                values.extend(
                    self.batch(&rest[..rest.len().min((56 / bits(*first)) as usize)], &mut vec![])?,
                );
            } else {
                values.push(self.draw(*first)?);
            }
        }
        Ok(values)
    }

    pub(super) fn fast_subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let (k, mut set, mut late) = (m.min(n - m), Vec::new(), Vec::new());
        if k > self.leaf(n) {
            set = self.cursor(0, n, k)?;
        } else if n > 1 << 56 {
            return self.standard_subset(n, m);
        }
        while (set.len() as u64) < k {
            let rounds = set.len() as u64 + 1..=k;
            let ranges = rounds.clone().map(|r| n - k + r);
            let len = (56 / bits(n)).min(42 / bits(k)) as usize;
            for (r, t) in rounds.zip(self.batch(&ranges.take(len).collect::<Vec<_>>(), &mut late)?)
            {
                let rank = set.partition_point(|&member| member < t);
                if set.get(rank) == Some(&t) {
                    set.push(n - k + r - 1)
                } else {
                    set.insert(rank, t)
                }
                late.push((rank as u64, r));
            }
        }
        late.drain(..).for_each(|(rank, r)| self.recycle(rank, r));
        Ok(if k == m { set } else { (0..n).filter(|x| set.binary_search(x).is_err()).collect() })
    }
}
