//! Changing and adding weights. Each call checks everything before it changes anything.

use super::given::Given;
use super::real::RealTree;
use super::tree::{Change, Tree};
use super::whole::WholeTree;
use super::{Kind, PAST, Urn};
use crate::detail::{Outcome, require};
use crate::limits::{MAX_OUTPUT, output_len};
use crate::memory::Buffer;
use crate::{ErrorDetail, Result};

impl Urn {
    /// Changes the weight at `index`.
    ///
    /// ```
    /// let mut urn = entropool::Urn::new(&[1, 0, 3])?;
    /// urn.set(1, 5)?;
    /// assert!(urn.set(0, u64::MAX).is_err());
    /// assert_eq!(urn.total()?, 9);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set(&mut self, index: usize, weight: u64) -> Result<(), ErrorDetail> {
        self.set_given(index, &weight)
    }

    /// [`set`](Self::set) for a double.
    ///
    /// ```
    /// assert!(entropool::Urn::from_f64(&[1.0])?.set_f64(0, 0.5).is_ok());
    /// assert!(entropool::Urn::new(&[1])?.set_f64(0, 0.5).is_err());
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_f64(&mut self, index: usize, weight: f64) -> Result<(), ErrorDetail> {
        self.set_given(index, &weight)
    }

    /// Adds a weight at the end, in O(log n) amortised time.
    ///
    /// ```
    /// let mut urn = entropool::Urn::new(&[])?;
    /// urn.push(7)?;
    /// assert_eq!(urn.get(0)?, 7);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn push(&mut self, weight: u64) -> Result<(), ErrorDetail> {
        self.push_given(&weight)
    }

    /// [`push`](Self::push) for a double.
    ///
    /// ```
    /// let mut urn = entropool::Urn::from_f64(&[f64::MAX])?;
    /// urn.push_f64(f64::MAX)?;
    /// assert_eq!(urn.total_f64(), f64::INFINITY);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn push_f64(&mut self, weight: f64) -> Result<(), ErrorDetail> {
        self.push_given(&weight)
    }

    /// Sets `weights[k]` at `indices[k]`, for all or for none.
    ///
    /// An index that comes twice keeps its last weight. Only the final sum must fit.
    ///
    /// ```
    /// let mut urn = entropool::Urn::new(&[0, u64::MAX])?;
    /// urn.set_many(&[0, 1, 0], &[9, 2, 5])?;
    /// assert_eq!(urn.total()?, 7);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_many(&mut self, indices: &[u64], weights: &[u64]) -> Result<(), ErrorDetail> {
        self.set_many_given(indices, weights)
    }

    /// [`set_many`](Self::set_many) for doubles.
    ///
    /// ```
    /// let mut urn = entropool::Urn::from_f64(&[1.0, 2.0])?;
    /// assert!(urn.set_many_f64(&[0, 1], &[0.5, -1.0]).is_err());
    /// assert_eq!(urn.total_f64(), 3.0);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_many_f64(&mut self, indices: &[u64], weights: &[f64]) -> Result<(), ErrorDetail> {
        self.set_many_given(indices, weights)
    }

    #[inline(always)]
    fn set_given(&mut self, index: usize, weight: &impl Given) -> Outcome {
        self.check_index(index as u64)?;
        let weight = self.checked(index, weight)?;
        self.change(&[index as u64], &[weight]);
        Ok(())
    }

    fn push_given(&mut self, weight: &impl Given) -> Outcome {
        output_len(self.len as u64 + 1)?;
        let weight = self.checked(self.len, weight)?;
        self.make_room()?;
        self.change(&[self.len as u64], &[weight]);
        self.len += 1;
        Ok(())
    }

    /// The weight as the tree holds it, if it may stand at `index`, which may be the next new one.
    #[inline(always)]
    fn checked(&self, index: usize, weight: &impl Given) -> Outcome<u64> {
        let Kind::Whole(tree) = &self.kind else { return weight.to_real(index) };
        let weight = weight.to_whole(index)?;
        let old = if index < self.len { tree.get(index) } else { 0 };
        (tree.total() - old).checked_add(weight).ok_or(PAST.with(index as u64, 0))?;
        Ok(weight)
    }

    /// Moves a full urn to a tree of twice the size.
    fn make_room(&mut self) -> Outcome {
        let (len, cpu) = (self.len, self.cpu);
        let capacity = (2 * len as u64).min(MAX_OUTPUT) as usize;
        *self = match &self.kind {
            Kind::Whole(tree) if len == tree.sums().capacity() => {
                Self::of(WholeTree::new(capacity, len, |index| tree.get(index))?, Kind::Whole, len)?
            }
            Kind::Real(tree) if len == tree.sums().capacity() => {
                let weight = |index| Ok(tree.get(index));
                Self::of(RealTree::new(capacity, len, weight)?, Kind::Real, len)?
            }
            _ => return Ok(()),
        };
        self.cpu = cpu;
        Ok(())
    }

    fn set_many_given<G: Given>(&mut self, indices: &[u64], weights: &[G]) -> Outcome {
        let text = "there are {} indices and {} weights";
        require(indices.len() == weights.len(), text, indices.len() as u64, weights.len() as u64)?;
        let mut held = Buffer::<u64>::zeroed(output_len(weights.len() as u64)?)?;
        for ((held, weight), &index) in held.iter_mut().zip(weights).zip(indices) {
            let index = self.check_index(index)?;
            *held = if self.is_f64() { weight.to_real(index)? } else { weight.to_whole(index)? };
        }
        match &self.kind {
            Kind::Whole(tree)
                if held.iter().try_fold(tree.total(), |sum, &w| sum.checked_add(w)).is_none() =>
            {
                self.change_near_the_limit(indices, &mut held)
            }
            _ => {
                self.change(indices, &held);
                Ok(())
            }
        }
    }

    /// Makes the changes one by one, and takes them back if the whole numbers end up too large.
    #[cold]
    fn change_near_the_limit(&mut self, indices: &[u64], weights: &mut [u64]) -> Outcome {
        let (mut total, mut passed_at) = (u128::from(self.total()?), None);
        for (&index, weight) in indices.iter().zip(weights.iter_mut()) {
            let old = self.get(index as usize)?;
            self.change(&[index], &[*weight]);
            total = total + u128::from(*weight) - u128::from(old);
            passed_at = if total >> 64 > 0 { passed_at.or(Some(index)) } else { None };
            *weight = old;
        }
        let Some(passed_at) = passed_at else { return Ok(()) };
        for (&index, &old) in indices.iter().zip(weights.iter()).rev() {
            self.change(&[index], &[old]);
        }
        Err(PAST.with(passed_at, 0))
    }

    #[inline(always)]
    fn change(&mut self, indices: &[u64], weights: &[u64]) {
        let lengths = &mut self.lengths[..];
        match &mut self.kind {
            Kind::Whole(tree) => self.cpu.run(Change { tree, lengths, indices, weights }),
            Kind::Real(tree) => self.cpu.run(Change { tree, lengths, indices, weights }),
        }
    }
}
