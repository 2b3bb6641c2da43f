//! Random assignment to groups of fixed sizes, by halving the groups.

use alloc::vec::Vec;

use bytemuck::cast_slice_mut;

use super::fewest::Shape;
use super::split::is_split;
use super::{Method, Pool};
use crate::detail::{NO_MEMORY, Outcome};
use crate::entropy::log2_binomial;
use crate::limits::{fits, partition_len};
use crate::memory::{Slot, write_all, zeros};
use crate::{Result, Supply};

/// The two halves of the groups, and the places in the first.
fn halve(sizes: &[u64]) -> (&[u64], &[u64], u64) {
    let (left, right) = sizes.split_at(sizes.len() / 2);
    (left, right, left.iter().sum())
}

struct Scratch<'a> {
    method: Method,
    mask: &'a mut [u8],
    going_right: &'a mut [u64],
}

impl<S: Supply> Pool<S> {
    /// A group number for each place, uniform among the assignments with these group sizes.
    ///
    /// It costs the multinomial's entropy, O(n log groups) rounds and O(n) memory.
    ///
    /// ```
    /// let arms = entropool::Pool::os()?.partition(&[30, 30, 15])?;
    /// assert_eq!(arms.iter().filter(|&&arm| arm == 2).count(), 15);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn partition(&mut self, sizes: &[u64]) -> Result<Vec<u32>> {
        let mut out = self.report(partition_len(sizes).and_then(zeros))?;
        self.partition_into(sizes, &mut out).map(|()| out)
    }

    /// [`partition`](Self::partition) into `out`, whose length is the sum of the sizes.
    ///
    /// A failure leaves `out` unspecified.
    ///
    /// ```
    /// let mut teams = [0; 10];
    /// entropool::Pool::os()?.partition_into(&[5, 5], &mut teams)?;
    /// assert_eq!(teams.iter().sum::<u32>(), 5);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn partition_into(&mut self, sizes: &[u64], out: &mut [u32]) -> Result<()> {
        self.partition_to(sizes, out)
    }

    #[doc(hidden)]
    pub fn partition_to(&mut self, sizes: &[u64], out: &mut [impl Slot<u32>]) -> Result<()> {
        self.call(|pool| {
            fits(out.len(), partition_len(sizes)?)?;
            match pool.method_for(Shape::Partition(sizes)) {
                Method::Fewest => pool.partition_in_one_draw(sizes, out),
                method => pool.partition_by_halving(method, sizes, out),
            }
        })
    }

    fn partition_by_halving(
        &mut self,
        method: Method,
        sizes: &[u64],
        out: &mut [impl Slot<u32>],
    ) -> Outcome {
        let n = out.len();
        self.all_or_nothing(
            |pool| {
                pool.work.renew(n.checked_add(n + n.div_ceil(64)).ok_or(NO_MEMORY)?)?;
                pool.reserve_splits(method, sizes, n as u64)
            },
            |pool| {
                pool.state.forecast(|| log2_multinomial(sizes));
                pool.with_work(|pool, work| {
                    let (places, rest) = work.split_at_mut(n);
                    let (going_right, mask) = rest.split_at_mut(n);
                    write_all(places, 0..);
                    let mask = cast_slice_mut(mask);
                    pool.split(sizes, 0, places, &mut Scratch { method, mask, going_right }, out)
                })
            },
        )
    }

    fn reserve_splits(&mut self, method: Method, sizes: &[u64], places: u64) -> Outcome {
        if sizes.len() < 2 || places == 0 {
            return Ok(());
        }
        let (left, right, to_left) = halve(sizes);
        let k = to_left.min(places - to_left);
        if method != Method::Fast || !is_split(places, k) {
            self.reserve_set(places, k)?;
        }
        self.reserve_splits(method, left, to_left)?;
        self.reserve_splits(method, right, places - to_left)
    }

    /// Deals the ascending `places` to the groups that are numbered from `first_group`.
    fn split(
        &mut self,
        sizes: &[u64],
        first_group: usize,
        places: &mut [u64],
        scratch: &mut Scratch<'_>,
        out: &mut [impl Slot<u32>],
    ) -> Outcome {
        if sizes.len() < 2 || places.is_empty() {
            places.iter().for_each(|&place| out[place as usize].set(first_group as u32));
            return Ok(());
        }
        let (left, right, to_left) = halve(sizes);
        let mask = &mut scratch.mask[..places.len().div_ceil(8)];
        self.draw_subset(scratch.method, places.len() as u64, to_left, |members, _| {
            members.write_mask(mask)
        })?;

        // Writing each place to both lists avoids a branch that no CPU could predict.
        let mut lefts = 0;
        for index in 0..places.len() {
            let place = places[index];
            (places[lefts], scratch.going_right[index - lefts]) = (place, place);
            lefts += usize::from(mask[index / 8] >> (index % 8) & 1);
        }
        let (left_places, right_places) = places.split_at_mut(lefts);
        right_places.copy_from_slice(&scratch.going_right[..right_places.len()]);

        self.split(left, first_group, left_places, scratch, out)?;
        self.split(right, first_group + left.len(), right_places, scratch, out)
    }
}

fn log2_multinomial(sizes: &[u64]) -> f64 {
    let mut places = 0;
    let each = sizes.iter().map(|&size| {
        places += size;
        log2_binomial(places, size)
    });
    // A sum of up to 2^32 terms may have been rounded up by less than this.
    each.sum::<f64>() * (1.0 - 1e-6)
}
