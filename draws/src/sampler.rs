//! The calls that a design makes of its pool.

use entropool::{Pool, Result, Supply, Weights};

/// What each of some items weighs.
#[derive(Clone, Copy, Debug)]
pub enum Masses<'a> {
    /// Whole numbers, whose sum fits 64 bits.
    Whole(&'a [u64]),
    /// Finite doubles from 0.
    Doubles(&'a [f64]),
}

/// The randomness of a job. Any [`Pool`] is one.
///
/// Implement it only to reach a pool that lives elsewhere, such as behind the C library. Each method
/// must give just what the pool's own of that name does, or seeds will give other results. Any method
/// that a later release adds will have a default.
pub trait Sampler {
    /// See [`Pool::uniform`].
    fn uniform(&mut self, n: u64) -> Result<u64>;
    /// See [`Pool::uniform_fill`].
    fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<()>;
    /// See [`Pool::subset`].
    fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>>;
    /// See [`Pool::ordered`].
    fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>>;
    /// See [`Pool::shuffle`].
    fn shuffle(&mut self, items: &mut [u64]) -> Result<()>;
    /// See [`Pool::partition`].
    fn partition(&mut self, sizes: &[u64]) -> Result<Vec<u32>>;
    /// A partition into so many `groups`, of which only those with these `numbers` have a size above 0.
    fn partition_among(
        &mut self,
        groups: u32,
        numbers: &[u32],
        sizes: &[u64],
        out: &mut [u32],
    ) -> Result<()>;
    /// See [`Pool::systematic`].
    fn systematic(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>>;
    /// See [`Pool::proportional`].
    fn proportional(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>>;
    /// [`Pool::weighted_sample`], on a new table.
    fn weighted_sample(&mut self, masses: Masses<'_>, m: u64) -> Result<Vec<u64>>;
    /// [`Pool::weighted_index`] for each place of `out`, on a new table.
    fn weighted_indices(&mut self, masses: Masses<'_>, out: &mut [u64]) -> Result<()>;
}

fn table(masses: Masses<'_>, single_draws: usize) -> Result<Weights> {
    match masses {
        Masses::Whole(weights) => Weights::for_indices(weights, single_draws),
        Masses::Doubles(weights) => Weights::from_f64(weights),
    }
    .map_err(|cause| cause.error())
}

impl<S: Supply> Sampler for Pool<S> {
    fn uniform(&mut self, n: u64) -> Result<u64> {
        Pool::uniform(self, n)
    }

    fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<()> {
        Ok(Pool::uniform_fill(self, n, out)?)
    }

    fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        Pool::subset(self, n, m)
    }

    fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        Pool::ordered(self, n, m)
    }

    fn shuffle(&mut self, items: &mut [u64]) -> Result<()> {
        Pool::shuffle(self, items)
    }

    fn partition(&mut self, sizes: &[u64]) -> Result<Vec<u32>> {
        Pool::partition(self, sizes)
    }

    fn partition_among(
        &mut self,
        groups: u32,
        numbers: &[u32],
        sizes: &[u64],
        out: &mut [u32],
    ) -> Result<()> {
        Pool::partition_among(self, groups, numbers, sizes, out)
    }

    fn systematic(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        Pool::systematic(self, sizes, m)
    }

    fn proportional(&mut self, sizes: &[u64], m: u64) -> Result<Vec<u64>> {
        Pool::proportional(self, sizes, m)
    }

    fn weighted_sample(&mut self, masses: Masses<'_>, m: u64) -> Result<Vec<u64>> {
        Pool::weighted_sample(self, &table(masses, 0)?, m)
    }

    fn weighted_indices(&mut self, masses: Masses<'_>, out: &mut [u64]) -> Result<()> {
        let weights = table(masses, out.len())?;
        out.iter_mut()
            .try_for_each(|pick| self.weighted_index(&weights).map(|at| *pick = at as u64))
    }
}
