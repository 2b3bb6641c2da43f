//! Weighted choice.

mod pick;
mod real;
mod remaining;
mod sample;
mod spans;

use core::fmt;

use super::Pool;
use crate::detail::{Outcome, require};
use crate::limits::output_len;
use crate::memory::Buffer;
use crate::{Error, ErrorDetail, Result, Supply};
pub(super) use pick::{MAX_TRIES, Points, STUCK, Tie};
pub(super) use real::Real;
use real::{point_scale, whole_scale};
pub(super) use spans::Hit;
use spans::Spans;

/// Real weights have under 2 to this power of points.
const WIDTH: u32 = 63;

/// An immutable table of weights, which any number of pools and threads may share.
///
/// A weighted draw costs a number of digits that depends on its outcome. Each draw is exact, but
/// keeping only the runs that a finite source managed to finish favours cheap outcomes.
pub struct Weights {
    spans: Spans,
    non_zero: usize,
    real: Option<RealTable>,
}

/// Doubles that no table of integers can hold. The spans are then their points.
struct RealTable {
    /// The points of the largest weight.
    most_points: u64,
    weights: Buffer<u64>,
    scale: i32,
    width: u32,
}

impl Weights {
    /// Builds the table in O(n) time and memory. The sum must be from 1 to 2^64 - 1.
    ///
    /// ```
    /// assert!(entropool::Weights::new(&[1, 0, 3]).is_ok());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn new(weights: &[u64]) -> Result<Self> {
        Ok(Self::from_u64(weights)?)
    }

    /// [`new`](Self::new), with an error that names the cause.
    #[doc(hidden)]
    pub fn from_u64(weights: &[u64]) -> Result<Self, ErrorDetail> {
        Self::for_indices(weights, weights.len())
    }

    /// The same, for about so many `draws` of a weighted index. With few it takes half the memory.
    #[doc(hidden)]
    pub fn for_indices(weights: &[u64], draws: usize) -> Result<Self, ErrorDetail> {
        const PAST: ErrorDetail =
            ErrorDetail::new(Error::Argument, "the weights pass 2^64 - 1 in all at index {}");
        let non_zero = non_zero(weights)?;
        let add = |sum: u64, (index, &weight)| sum.checked_add(weight).ok_or(PAST.with(index, 0));
        (0..).zip(weights).try_fold(0, add)?;
        let spans = Spans::with_guide(weights.iter().copied(), draws.min(weights.len()))?;
        Ok(Self { spans, non_zero, real: None })
    }

    /// A table in which each index gets exactly its share, as each double is an exact fraction.
    ///
    /// The weights are finite, not negative and not all zero. The error names a bad one's index.
    ///
    /// ```
    /// let weights = entropool::Weights::from_f64(&[1e-250, 1e200, 3e-250])?;
    /// assert_eq!(entropool::Pool::os()?.weighted_sample(&weights, 2)?[0], 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_f64(weights: &[f64]) -> Result<Self, ErrorDetail> {
        let mut bits = Buffer::zeroed(output_len(weights.len() as u64)?)?;
        for (index, weight) in weights.iter().enumerate() {
            bits[index] = Real::checked(index, weight)?.0;
        }
        let non_zero = non_zero(&bits)?;
        let Some(scale) = whole_scale(&bits) else { return Self::of_points(bits, WIDTH) };
        let spans = Spans::new(bits.iter().map(|&weight| Real(weight).whole(scale)))?;
        Ok(Self { spans, non_zero, real: None })
    }

    /// The tests take a small `width`.
    pub(crate) fn of_points(weights: Buffer<u64>, width: u32) -> Outcome<Self> {
        let (non_zero, scale) = (non_zero(&weights)?, point_scale(&weights, width));
        let spans = Spans::new(weights.iter().map(|&weight| Real(weight).points(scale)))?;
        let most_points = spans.starts.windows(2).fold(0, |most, ends| most.max(ends[1] - ends[0]));
        Ok(Self { spans, non_zero, real: Some(RealTable { most_points, weights, scale, width }) })
    }

    /// How many weights are above zero: the most that a weighted sample can pick.
    ///
    /// ```
    /// assert_eq!(entropool::Weights::new(&[1, 0, 3])?.non_zero(), 2);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn non_zero(&self) -> usize {
        self.non_zero
    }
}

fn non_zero(weights: &[u64]) -> Outcome<usize> {
    output_len(weights.len() as u64)?;
    let count = weights.iter().filter(|&&weight| weight > 0).count();
    require(count > 0, "no weight is above zero", 0, 0).map(|()| count)
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        match &self.real {
            Some(real) => list.entries(real.weights.iter().copied().map(f64::from_bits)),
            None => list.entries(self.spans.starts.windows(2).map(|span| span[1] - span[0])),
        }
        .finish()
    }
}

impl<S: Supply> Pool<S> {
    /// An index, with probability proportional to its weight.
    ///
    /// It costs the weights' Shannon entropy in the long run, and O(1) time on average, O(log n)
    /// at worst.
    ///
    /// ```
    /// let weights = entropool::Weights::new(&[1, 0, 3])?;
    /// assert_ne!(entropool::Pool::os()?.weighted_index(&weights)?, 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn weighted_index(&mut self, weights: &Weights) -> Result<usize> {
        self.call(|pool| {
            if let Some(real) = &weights.real {
                return pool.real_index(&weights.spans, real);
            }
            pool.begin_draw();
            let r_bits = pool.single_draw_bits();
            let point = pool.state.draw_with(&mut pool.source, weights.spans.total(), r_bits)?;
            let (index, offset, weight) = weights.spans.locate(point);
            pool.state.recycle(offset, weight);
            Ok(index)
        })
    }

    #[inline(never)]
    fn real_index(&mut self, mut spans: &Spans, real: &RealTable) -> Outcome<usize> {
        self.begin_call();
        self.pick_real(&mut spans, &real.weights, real.scale)
    }
}
