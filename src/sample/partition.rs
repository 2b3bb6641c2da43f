//! Random assignment to groups of fixed sizes, by halving the groups.

use bytemuck::cast_slice_mut;

use super::Pool;
use crate::entropy::log2_binomial;
use crate::error::{Error, Result, output_len, require};
use crate::memory::filled_vec;

/// `groups`, if their numbers fit 32 bits.
pub(crate) fn group_count(groups: usize) -> Result<usize> {
    if groups as u64 <= 1 << 32 { Ok(groups) } else { Err(Error::TooLarge) }
}

/// The places that groups of these sizes fill.
pub(crate) fn partition_len(sizes: &[u64]) -> Result<usize> {
    group_count(sizes.len())?;
    output_len(sizes.iter().fold(0, |sum, &size| sum.saturating_add(size)))
}

/// The two halves of the groups, and the places in the first.
fn halve(sizes: &[u64]) -> (&[u64], &[u64], u64) {
    let (left, right) = sizes.split_at(sizes.len() / 2);
    (left, right, left.iter().sum())
}

struct Scratch<'a> {
    mask: &'a mut [u8],
    going_right: &'a mut [u64],
}

impl Pool {
    /// A group number for each place, uniform among the assignments with these group sizes.
    ///
    /// It costs the multinomial's entropy, O(n log groups) rounds and O(n) memory.
    pub fn partition(&mut self, sizes: &[u64]) -> Result<Vec<u32>> {
        filled_vec(partition_len(sizes)?, |out| self.partition_into(sizes, out))
    }

    /// [`partition`](Self::partition) into `out`, whose length is the sum of the sizes.
    ///
    /// A failure leaves `out` unspecified.
    pub fn partition_into(&mut self, sizes: &[u64], out: &mut [u32]) -> Result<()> {
        let n = out.len();
        require(n == partition_len(sizes)?)?;
        self.all_or_nothing(
            |pool| {
                pool.work.renew(2 * n + n.div_ceil(64))?;
                pool.reserve_splits(sizes, n as u64)
            },
            |pool| {
                pool.state.forecast(|| log2_multinomial(sizes));
                pool.with_work(|pool, work| {
                    let (places, rest) = work.split_at_mut(n);
                    let (going_right, mask) = rest.split_at_mut(n);
                    (0..).zip(&mut *places).for_each(|(index, place)| *place = index);
                    let mask = cast_slice_mut(mask);
                    pool.split(sizes, 0, places, &mut Scratch { mask, going_right }, out)
                })
            },
        )
    }

    fn reserve_splits(&mut self, sizes: &[u64], places: u64) -> Result<()> {
        if sizes.len() < 2 || places == 0 {
            return Ok(());
        }
        let (left, right, to_left) = halve(sizes);
        self.reserve_set(places, to_left.min(places - to_left))?;
        self.reserve_splits(left, to_left)?;
        self.reserve_splits(right, places - to_left)
    }

    /// Deals the ascending `places` to the groups that are numbered from `first_group`.
    fn split(
        &mut self,
        sizes: &[u64],
        first_group: usize,
        places: &mut [u64],
        scratch: &mut Scratch<'_>,
        out: &mut [u32],
    ) -> Result<()> {
        if sizes.len() < 2 || places.is_empty() {
            places.iter().for_each(|&place| out[place as usize] = first_group as u32);
            return Ok(());
        }
        let (left, right, to_left) = halve(sizes);
        let mask = &mut scratch.mask[..places.len().div_ceil(8)];
        self.draw_subset(places.len() as u64, to_left)?.write_mask(mask);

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
