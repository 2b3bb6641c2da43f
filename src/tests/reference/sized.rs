//! Systematic and proportional samples, step by step as docs/stream.md has them.

use std::collections::BTreeSet;

use super::Reference;
use crate::Result;

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Reference {
    pub(super) fn systematic(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        if m == 0 {
            return Ok(vec![0; sizes.len()]);
        }
        let end = |i: usize| u128::from(m) * u128::from(sizes[..i].iter().sum::<u64>());
        let total = u128::from(sizes.iter().sum::<u64>());
        let steps = (0..sizes.len()).map(|i| (total - end(i) % total) % total).chain([total]);
        let steps = Vec::from_iter(BTreeSet::from_iter(steps));
        let gaps: Vec<_> = steps.windows(2).map(|pair| (pair[1] - pair[0]) as u64).collect();
        let common = gaps.iter().copied().fold(0, gcd);
        let weights: Vec<_> = gaps.iter().map(|gap| gap / common).collect();
        let u = steps[self.weighted_index(&weights)? as usize];
        Ok((0..sizes.len())
            .map(|i| ((end(i + 1) + u) / total - (end(i) + u) / total) as u64)
            .collect())
    }

    pub(super) fn proportional(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        let (mut sure, mut unsure, mut mass) = (BTreeSet::new(), Vec::new(), 0);
        for (index, &size) in (0..).zip(sizes).filter(|&(_, &size)| size > 0 && m > 0) {
            sure.insert((i128::from(size), index));
            if (sure.len() + unsure.len()) as u64 <= m {
                continue;
            }
            let (mut c, mut moved) = (unsure.len() as i128 - 1, Vec::new());
            while sure.first().is_some_and(|&(size, _)| size * c <= mass) {
                moved.extend(sure.pop_first());
                (mass, c) = (mass + moved[moved.len() - 1].0, c + 1);
            }
            let mut weights: Vec<_> =
                moved.iter().map(|(size, _)| (mass - size * c) as u64).collect();
            weights.push(mass as u64 - weights.iter().sum::<u64>());
            match self.weighted_index(&weights)? as usize {
                named if named < moved.len() => _ = moved.remove(named),
                _ => {
                    let at = self.draw(unsure.len() as u64)?;
                    unsure.swap_remove(at as usize);
                }
            }
            unsure.extend(moved.iter().map(|&(_, index)| index));
        }
        unsure.extend(sure.iter().map(|&(_, index)| index));
        unsure.sort();
        Ok(unsure)
    }
}
