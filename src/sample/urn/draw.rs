//! Drawing from an urn.

use alloc::vec::Vec;

use super::batch::GROUPED_FROM;
use super::real::RealTree;
use super::tree::{Locate, Tree};
use super::{Kind, Urn};
use crate::detail::{Outcome, require};
use crate::limits::output_len;
use crate::memory::{Slot, zeros};
use crate::sample::Pool;
use crate::sample::weighted::{Hit, Points};
use crate::{BatchError, Result, Supply};

/// An urn of doubles as the points of a real table, in which the last point of an index is its tie.
struct RealPoints<'a>(&'a Urn, &'a RealTree);

impl Points for RealPoints<'_> {
    #[inline(always)]
    fn total(&self) -> u64 {
        self.1.range(self.0.len)
    }

    #[inline(always)]
    fn locate(&mut self, point: u64) -> Hit {
        let Self(urn, tree) = *self;
        match urn.cpu.run(Locate(tree, point)) {
            Some((index, offset, whole)) => (index, offset, whole + 1),
            // A point that no index owns is a tie of the zero after the last weight, so it fails.
            None => (tree.tie(point).map_or(urn.len, |(index, ..)| index), 0, 1),
        }
    }
}

impl Urn {
    /// An index, with probability proportional to its weight. It fails if no weight is above zero.
    ///
    /// Whole numbers give the index, and leave the pool, that [`Pool::weighted_index`] would.
    ///
    /// ```
    /// let urn = entropool::Urn::new(&[1, 0, 3])?;
    /// assert_ne!(urn.draw(&mut entropool::Pool::os()?)?, 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn draw<S: Supply>(&self, pool: &mut Pool<S>) -> Result<usize> {
        pool.call(|pool| {
            self.check_some_weight()?;
            pool.begin_call();
            self.pick(pool)
        })
    }

    /// `count` independent draws. From 4,096 weights on this is quicker than single draws, and its
    /// results differ from theirs.
    ///
    /// ```
    /// let urn = entropool::Urn::from_f64(&[0.0, 0.25])?;
    /// assert_eq!(urn.draw_many(&mut entropool::Pool::os()?, 3)?, [1, 1, 1]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn draw_many<S: Supply>(&self, pool: &mut Pool<S>, count: u64) -> Result<Vec<u64>> {
        let mut out = pool.report(self.batch_len(count).and_then(zeros))?;
        self.draw_many_into(pool, &mut out)?;
        Ok(out)
    }

    /// [`draw_many`](Self::draw_many) with `count = out.len()`.
    ///
    /// After a failure of the source nothing is lost: ask for the rest.
    ///
    /// ```
    /// let (urn, mut picks) = (entropool::Urn::new(&[0, 4])?, [0; 3]);
    /// urn.draw_many_into(&mut entropool::Pool::os()?, &mut picks)?;
    /// assert_eq!(picks, [1, 1, 1]);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn draw_many_into<S: Supply>(
        &self,
        pool: &mut Pool<S>,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        self.draw_many_to(pool, out)
    }

    #[doc(hidden)]
    pub fn draw_many_to<S: Supply>(
        &self,
        pool: &mut Pool<S>,
        out: &mut [impl Slot<u64>],
    ) -> Result<(), BatchError> {
        pool.batch(|pool, done| {
            if self.batch_len(out.len() as u64)? == 0 {
                return Ok(());
            }
            pool.begin_call();
            if self.len >= GROUPED_FROM && pool.draws_urns_in_groups() {
                return match &self.kind {
                    Kind::Whole(tree) => self.batch(tree).draw::<32>(pool, out, done),
                    Kind::Real(tree) => self.batch(tree).draw::<32>(pool, out, done),
                };
            }
            for slot in out {
                slot.set(self.pick(pool)? as u64);
                *done += 1;
            }
            Ok(())
        })
    }

    /// The length of a batch of `count`.
    #[doc(hidden)]
    pub fn batch_len(&self, count: u64) -> Outcome<usize> {
        if count > 0 {
            self.check_some_weight()?;
        }
        output_len(count)
    }

    #[inline(always)]
    fn check_some_weight(&self) -> Outcome {
        let points = match &self.kind {
            Kind::Whole(tree) => tree.total(),
            Kind::Real(tree) => tree.points(),
        };
        require(points > 0, "no weight is above zero", 0, 0)
    }

    /// One draw, within a call.
    #[inline(always)]
    fn pick<S: Supply>(&self, pool: &mut Pool<S>) -> Outcome<usize> {
        match &self.kind {
            Kind::Whole(tree) => {
                if pool.has_unfinished() {
                    pool.discard_unfinished();
                }
                let r_bits = pool.single_draw_bits();
                let point = pool.state.draw_with(&mut pool.source, tree.total(), r_bits)?;
                let (index, offset, weight) =
                    self.cpu.run(Locate(tree, point)).expect("whole weights own every point");
                pool.state.recycle(offset, weight);
                Ok(index)
            }
            Kind::Real(tree) => {
                pool.pick_real(&mut RealPoints(self, tree), &tree.weights, tree.scale())
            }
        }
    }
}
