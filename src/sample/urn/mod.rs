//! Weights that change between draws.

mod batch;
mod change;
mod draw;
mod given;
mod real;
mod sums;
#[cfg(test)]
mod tests;
mod total;
mod tree;
mod whole;

use core::fmt;

use crate::cpu::Cpu;
use crate::detail::{Outcome, require};
use crate::limits::output_len;
use crate::memory::Buffer;
use crate::{Error, ErrorDetail, Result};
use batch::GROUPED_FROM;
pub(super) use batch::Group;
use given::Given;
use real::RealTree;
use total::nearest;
use tree::Tree;
use whole::WholeTree;

const PAST: ErrorDetail =
    ErrorDetail::new(Error::Argument, "the weights pass 2^64 - 1 in all at index {}");

/// Weights that may change between draws. A draw puts its item back.
///
/// An urn holds whole numbers or doubles, as it was made. It takes a weight of the other kind if it
/// can hold that very number. A change and a draw take O(log n) time, and a call that fails changes
/// no weight. Draws depend on the present weights alone, and never on earlier ones.
///
/// The caution at [`Weights`](crate::Weights) applies.
///
/// ```
/// let mut pool = entropool::Pool::os()?;
/// let mut urn = entropool::Urn::from_f64(&[0.1, 1e300, 0.0])?;
/// urn.set_f64(1, 0.0)?;
/// assert_eq!((urn.draw(&mut pool)?, urn.total_f64()), (0, 0.1));
/// # Ok::<(), entropool::Error>(())
/// ```
pub struct Urn {
    kind: Kind,
    len: usize,
    /// How many places of the tree hold a weight of each length. A batch reads the longest, so an
    /// urn that is too small for groups has no counts.
    lengths: Buffer<u64>,
    pub(crate) cpu: Cpu,
}

#[expect(clippy::large_enum_variant, reason = "a box would add a load to every call")]
enum Kind {
    Whole(WholeTree),
    Real(RealTree),
}

impl Urn {
    /// An urn of whole numbers, in O(n) time. Their sum may be from 0 to 2^64 - 1.
    ///
    /// ```
    /// assert!(entropool::Urn::new(&[])?.is_empty());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn new(weights: &[u64]) -> Result<Self, ErrorDetail> {
        let len = output_len(weights.len() as u64)?;
        let add = |sum: u64, (index, &weight)| sum.checked_add(weight).ok_or(PAST.with(index, 0));
        (0..).zip(weights).try_fold(0, add)?;
        Self::of(WholeTree::new(len, len, |index| weights[index])?, Kind::Whole, len)
    }

    /// An urn of doubles, in O(n) time. Each index gets exactly its share.
    ///
    /// The weights are finite and not negative. Their sum may pass the largest double.
    ///
    /// ```
    /// let error = entropool::Urn::from_f64(&[0.5, f64::NAN]).unwrap_err();
    /// assert_eq!(error.to_string(), "the weight at index 1 is not a number");
    /// ```
    pub fn from_f64(weights: &[f64]) -> Result<Self, ErrorDetail> {
        let len = output_len(weights.len() as u64)?;
        Self::of(RealTree::new(len, len, |index| weights[index].to_real(index))?, Kind::Real, len)
    }

    fn of<T: Tree>(tree: T, kind: fn(T) -> Kind, len: usize) -> Outcome<Self> {
        let (capacity, mut lengths) = (tree.sums().capacity(), Buffer::<u64>::empty());
        if capacity >= GROUPED_FROM {
            lengths = Buffer::zeroed(T::LONGEST + 1)?;
            (0..capacity).for_each(|index| lengths[T::length(tree.get(index))] += 1);
        }
        Ok(Self { kind: kind(tree), len, lengths, cpu: Cpu::chosen() })
    }

    /// How many weights there are, with those that are zero.
    ///
    /// ```
    /// assert_eq!(entropool::Urn::new(&[1, 0, 3])?.len(), 3);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no weight at all.
    ///
    /// ```
    /// assert!(!entropool::Urn::new(&[0])?.is_empty());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether the urn holds doubles.
    ///
    /// ```
    /// assert!(entropool::Urn::from_f64(&[1.0])?.is_f64());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn is_f64(&self) -> bool {
        matches!(self.kind, Kind::Real(_))
    }

    /// The weight at `index` of an urn of whole numbers.
    ///
    /// ```
    /// assert_eq!(entropool::Urn::new(&[1, 0, 3])?.get(2)?, 3);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn get(&self, index: usize) -> Result<u64, ErrorDetail> {
        self.check_index(index as u64)?;
        Ok(self.whole()?.get(index))
    }

    /// The weight at `index`. A whole number becomes the nearest double.
    ///
    /// ```
    /// assert_eq!(entropool::Urn::from_f64(&[0.1, 5e-324])?.get_f64(1)?, 5e-324);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn get_f64(&self, index: usize) -> Result<f64, ErrorDetail> {
        self.check_index(index as u64)?;
        Ok(match &self.kind {
            Kind::Whole(tree) => nearest(tree.get(index).into(), 0),
            Kind::Real(tree) => f64::from_bits(tree.get(index)),
        })
    }

    /// The sum of an urn of whole numbers.
    ///
    /// ```
    /// assert_eq!(entropool::Urn::new(&[1, 0, 3])?.total()?, 4);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn total(&self) -> Result<u64, ErrorDetail> {
        Ok(self.whole()?.total())
    }

    /// The double nearest to the exact sum, in O(1) time. It is zero only if every weight is, and
    /// infinite if the sum is too large for a double.
    ///
    /// ```
    /// assert_eq!(entropool::Urn::from_f64(&[0.1; 10])?.total_f64(), 1.0);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn total_f64(&self) -> f64 {
        match &self.kind {
            Kind::Whole(tree) => nearest(tree.total().into(), 0),
            Kind::Real(tree) => tree.exact.rounded(),
        }
    }

    fn whole(&self) -> Outcome<&WholeTree> {
        const DOUBLES: ErrorDetail =
            ErrorDetail::new(Error::Argument, "the urn holds doubles, so read it as doubles");
        match &self.kind {
            Kind::Whole(tree) => Ok(tree),
            Kind::Real(_) => Err(DOUBLES),
        }
    }

    /// `index` as a `usize`, if the urn has it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn check_index(&self, index: u64) -> Outcome<usize> {
        let (len, text) = (self.len as u64, "the index {} is not below the number of weights ({})");
        require(index < len, text, index, len).map(|()| index as usize)
    }
}

impl fmt::Debug for Urn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut list, all) = (f.debug_list(), 0..self.len);
        match &self.kind {
            Kind::Whole(tree) => list.entries(all.map(|index| tree.get(index))),
            Kind::Real(tree) => list.entries(all.map(|index| f64::from_bits(tree.get(index)))),
        }
        .finish()
    }
}
