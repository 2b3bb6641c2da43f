//! Which items of a proportional sample are sure to be in it. No draw has a say in that.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::proportional_len;
use crate::ErrorDetail;
use crate::detail::{NO_MEMORY, Outcome};
use crate::limits::fits;
use crate::memory::{Slot, write_all, zeros};

/// Items compare by size, and then by position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Item {
    pub size: u64,
    pub position: u64,
}

/// An item that is not sure is kept with the chance `size * unsure / mass`.
pub(super) struct Threshold {
    m: u64,
    sure: BinaryHeap<Reverse<Item>>,
    /// How many places the items that are not sure share, and the sum of their sizes.
    pub unsure: u64,
    pub mass: u64,
    /// Those that the latest item made unsure, from the least.
    pub moved: Vec<Item>,
}

impl Threshold {
    pub const fn new(m: u64) -> Self {
        Self { m, sure: BinaryHeap::new(), unsure: 0, mass: 0, moved: Vec::new() }
    }

    /// How many items are kept.
    pub fn len(&self) -> usize {
        self.sure.len() + self.unsure as usize
    }

    pub fn is_full(&self) -> bool {
        self.len() as u64 == self.m
    }

    pub fn sure_positions(&self) -> impl Iterator<Item = u64> {
        self.sure.iter().map(|item| item.0.position)
    }

    /// Gets all the memory that [`add`](Self::add) needs while it keeps up to `len` items.
    pub fn reserve(&mut self, len: usize) -> Outcome {
        self.sure.try_reserve(len + 1 - self.sure.len()).map_err(|_| NO_MEMORY)?;
        self.moved.try_reserve(len + 1 - self.moved.len()).map_err(|_| NO_MEMORY)
    }

    /// Takes an item whose size is above zero. Returns whether one item must now leave.
    #[inline(always)]
    pub fn add(&mut self, item: Item) -> bool {
        if !self.is_full() {
            self.sure.push(Reverse(item));
            return false;
        }
        self.moved.clear();
        // One item will leave, so those that are unsure share one place less than their number.
        let mut sharing = self.unsure;
        let is_unsure = |least: Item, sharing: u64, mass: u64| {
            u128::from(least.size) * u128::from(sharing.saturating_sub(1)) <= mass.into()
        };
        // Most items are unsure at once, and need not pass through the heap.
        let is_least = self.sure.peek().is_none_or(|least| item < least.0);
        if is_least && is_unsure(item, sharing, self.mass) {
            self.moved.push(item);
            (sharing, self.mass) = (sharing + 1, self.mass + item.size);
        } else {
            self.sure.push(Reverse(item));
        }
        while let Some(&Reverse(least)) = self.sure.peek()
            && is_unsure(least, sharing, self.mass)
        {
            self.sure.pop();
            self.moved.push(least);
            (sharing, self.mass) = (sharing + 1, self.mass + least.size);
        }
        self.unsure = sharing - 1;
        true
    }
}

/// Each item's chance in a [proportional sample](crate::Pool::proportional) of `m`.
///
/// That is `min(1, k * size)`, where `k` makes the chances sum to `m`. Nothing is drawn. Each is
/// right to the last two places of a double.
///
/// ```
/// assert_eq!(entropool::proportional_chances(&[400, 300, 200, 100], 2)?, [0.8, 0.6, 0.4, 0.2]);
/// # Ok::<(), entropool::Error>(())
/// ```
pub fn proportional_chances(sizes: &[u64], m: u64) -> Result<Vec<f64>, ErrorDetail> {
    let mut chances = zeros(sizes.len())?;
    proportional_chances_to(sizes, m, &mut chances).map(|()| chances)
}

/// [`proportional_chances`] into an array that is as long as `sizes`.
pub fn proportional_chances_to(sizes: &[u64], m: u64, out: &mut [impl Slot<f64>]) -> Outcome {
    fits(out.len(), sizes.len())?;
    let mut threshold = Threshold::new(m);
    threshold.reserve(proportional_len(sizes, m)?)?;
    for (position, &size) in (0..).zip(sizes).filter(|&(_, &size)| size > 0 && m > 0) {
        threshold.add(Item { size, position });
    }
    let Threshold { unsure, mass, .. } = threshold;
    let chance = |&size: &u64| match u128::from(size) * u128::from(unsure) {
        _ if size == 0 || m == 0 => 0.0,
        share if share >= mass.into() => 1.0,
        share => share as u64 as f64 / mass as f64,
    };
    write_all(out, sizes.iter().map(chance));
    Ok(())
}
