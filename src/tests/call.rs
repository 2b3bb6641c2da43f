//! Any sampler call as a value, with its result as a list of numbers.

use std::collections::BTreeSet;

use crate::{Cursor, Pool, Reservoir, Result, Weights};

#[derive(Clone, Debug)]
pub enum Call {
    Subset(u64, u64),
    Subsets(u64, u64, u64),
    Mask(u64, u64),
    Items(u64, u64),
    Uniform(u64),
    UniformFill(u64, u64),
    Bernoulli(u64, u64),
    Ordered(u64, u64),
    Shuffle(u64),
    Partition(Vec<u64>),
    WeightedIndex(Vec<u64>),
    WeightedSample(Vec<u64>, u64),
    /// A whole stream, each offer a call of its own.
    Reservoir(u64, u64),
    /// A whole stream in one call.
    ReservoirBatch(u64, u64),
    Excluding(u64, u64, Vec<u64>),
    RealIndex(Vec<f64>),
    RealSample(Vec<f64>, u64),
    /// Read to its end.
    Cursor(u64, u64),
    Counts(Vec<u64>, u64),
    Systematic(Vec<u64>, u64),
    Proportional(Vec<u64>, u64),
}

impl Call {
    pub fn subset_size(&self) -> Option<(u64, u64)> {
        match *self {
            Self::Subset(n, m) | Self::Subsets(n, m, _) | Self::Mask(n, m) | Self::Items(n, m) => {
                Some((n, m))
            }
            Self::Excluding(n, m, ref excluded) => {
                Some((n - excluded.iter().collect::<BTreeSet<_>>().len() as u64, m))
            }
            _ => None,
        }
    }

    pub fn on(&self, pool: &mut Pool) -> Result<Vec<u64>> {
        let blank = |len: u64| vec![u64::MAX; len as usize];
        let list = |n: u64| (0..n).collect::<Vec<_>>();
        Ok(match *self {
            Self::Subset(n, m) => pool.subset(n, m)?,
            Self::Subsets(n, m, count) => {
                let mut out = blank(m * count);
                pool.subsets_into(n, m, count as usize, &mut out)?;
                out
            }
            Self::Mask(n, m) => {
                let mut mask = vec![0xa5; n.div_ceil(8) as usize];
                pool.mask_into(n, m, &mut mask)?;
                (0..n.next_multiple_of(8))
                    .filter(|i| mask[*i as usize / 8] >> (i % 8) & 1 == 1)
                    .collect()
            }
            Self::Items(n, m) => pool.sample(&list(n), m as usize)?.into_iter().copied().collect(),
            Self::Uniform(n) => vec![pool.uniform(n)?],
            Self::UniformFill(n, count) => {
                let mut out = blank(count);
                pool.uniform_fill(n, &mut out)?;
                out
            }
            Self::Bernoulli(a, b) => vec![pool.bernoulli(a, b)?.into()],
            Self::Ordered(n, m) => pool.ordered(n, m)?,
            Self::Shuffle(n) => {
                let mut items = list(n);
                let result = pool.shuffle(&mut items);
                let mut sorted = items.clone();
                sorted.sort();
                assert_eq!(sorted, list(n), "a shuffle lost an item");
                result.map(|()| items)?
            }
            Self::Partition(ref sizes) => {
                pool.partition(sizes)?.into_iter().map(u64::from).collect()
            }
            Self::WeightedIndex(ref weights) => {
                vec![pool.weighted_index(&Weights::new(weights)?)? as u64]
            }
            Self::WeightedSample(ref weights, m) => {
                pool.weighted_sample(&Weights::new(weights)?, m)?
            }
            Self::Excluding(n, m, ref excluded) => pool.subset_excluding(n, m, excluded)?,
            Self::RealIndex(ref weights) => {
                vec![pool.weighted_index(&Weights::from_f64(weights)?)? as u64]
            }
            Self::RealSample(ref weights, m) => {
                pool.weighted_sample(&Weights::from_f64(weights)?, m)?
            }
            Self::Cursor(n, m) => {
                let mut out = blank(m + 1);
                assert_eq!(Cursor::new(n, m)?.fill(pool, &mut out)? as u64, m);
                out[..m as usize].to_vec()
            }
            Self::Counts(ref sizes, m) => pool.counts(sizes, m)?,
            Self::Systematic(ref sizes, m) => pool.systematic(sizes, m)?,
            Self::Proportional(ref sizes, m) => pool.proportional(sizes, m)?,
            Self::Reservoir(n, m) | Self::ReservoirBatch(n, m) => {
                let (mut reservoir, mut slots) = (Reservoir::new(m)?, blank(n));
                if matches!(self, Self::ReservoirBatch(..)) {
                    reservoir.offer_many(pool, &mut slots)?;
                } else {
                    for slot in &mut slots {
                        *slot = reservoir.offer(pool)?.map_or(Reservoir::SKIP, |slot| slot as u64);
                    }
                }
                let mut stored = blank(m);
                for (position, slot) in
                    (0..).zip(slots).filter(|&(_, slot)| slot != Reservoir::SKIP)
                {
                    stored[slot as usize] = position;
                }
                assert!(reservoir.kept().all(|(position, slot)| stored[slot] == position));
                assert_eq!(reservoir.kept().count(), reservoir.len());
                reservoir.kept().map(|(position, _)| position).collect()
            }
        })
    }
}
