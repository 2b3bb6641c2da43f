//! Half, Split, the cursor and counts.

use super::Reference;
use crate::Result;

impl Reference {
    fn bernoulli(&mut self, a: u64, c: u64) -> Result<bool> {
        Ok(self.weighted_index(&[a, c - a])? == 0)
    }

    fn half(&mut self, h: u64, m: u64) -> Result<u64> {
        let k = m.min(2 * h - m);
        let (c, w) = (k.div_ceil(2), k.isqrt() / 2 + 2);
        'tries: loop {
            let stop = if self.draw(2)? == 0 { Some(c + self.draw(w)?) } else { None };
            let mut x = c;
            while stop != Some(x) {
                if stop.is_none() && x >= c + w {
                    match self.weighted_index(&[
                        x + 1,
                        (k - x) * w,
                        (2 * x + 1 - k) * w - (x + 1),
                    ])? {
                        0 => break,
                        1 => {}
                        _ => continue 'tries,
                    }
                } else if !self.bernoulli(k - x, x + 1)? {
                    continue 'tries;
                }
                if !self.bernoulli(h - x, h - k + x + 1)? {
                    continue 'tries;
                }
                x += 1;
            }
            if self.draw(2)? == 1 {
                if 2 * x == k {
                    continue;
                }
                x = k - x;
            }
            return Ok(if k == m { x } else { h - x });
        }
    }

    /// The size and the picks of the left part.
    fn split(&mut self, n: u64, m: u64) -> Result<(u64, u64)> {
        Ok(if n % 2 == 1 {
            (1, self.bernoulli(m, n)?.into())
        } else {
            (n / 2, self.half(n / 2, m)?)
        })
    }

    pub(super) fn leaf(&self, n: u64) -> u64 {
        if self.is_fast() && n > 1 << 40 { 2048 } else { 16384 }
    }

    pub(super) fn cursor(&mut self, start: u64, n: u64, m: u64) -> Result<Vec<u64>> {
        if m.min(n - m) <= self.leaf(n) {
            return Ok(self.subset(n, m)?.into_iter().map(|value| start + value).collect());
        }
        let (size, picks) = self.split(n, m)?;
        Ok([self.cursor(start, size, picks)?, self.cursor(start + size, n - size, m - picks)?]
            .concat())
    }

    /// `sizes` has the part of each group that lies in the range.
    pub(super) fn counts(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        let n = sizes.iter().sum();
        if m == 0 || m == n || sizes.contains(&n) {
            return Ok(sizes.iter().map(|&size| size.min(m)).collect());
        }
        let (mut room, picks) = self.split(n, m)?;
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for &size in sizes {
            left.push(size.min(room));
            right.push(size - size.min(room));
            room -= size.min(room);
        }
        let (left, right) = (self.counts(&left, picks)?, self.counts(&right, m - picks)?);
        Ok(left.into_iter().zip(right).map(|(a, b)| a + b).collect())
    }
}
