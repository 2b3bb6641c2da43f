//! Random assignment to groups of fixed sizes, by halving the groups.

use alloc::vec::Vec;

use bytemuck::cast_slice_mut;

use super::Pool;
use super::fewest::Shape;
use super::method::SubsetWay;
use crate::detail::{NO_MEMORY, Outcome, require};
use crate::entropy::log2_binomial;
use crate::limits::{fits, partition_len};
use crate::memory::{Slot, write_all, zeros};
use crate::{Result, Supply};

/// The groups that are numbered from `first` to below `end`.
#[derive(Clone, Copy)]
struct Groups<'a> {
    first: u64,
    end: u64,
    sizes: &'a [u64],
    /// The group of each size, if the sizes leave out empty groups.
    numbers: Option<&'a [u32]>,
}

impl Groups<'_> {
    /// The two halves, and the places in the first.
    fn halve(self) -> (Self, Self, u64) {
        let middle = self.first + (self.end - self.first) / 2;
        let at = match self.numbers {
            Some(numbers) => numbers.partition_point(|&number| u64::from(number) < middle),
            None => self.sizes.len() / 2,
        };
        let (left, right) = self.sizes.split_at(at);
        let (left_numbers, right_numbers) = self.numbers.map(|all| all.split_at(at)).unzip();
        (
            Self { end: middle, sizes: left, numbers: left_numbers, ..self },
            Self { first: middle, sizes: right, numbers: right_numbers, ..self },
            left.iter().sum(),
        )
    }

    /// The group that has `sizes[index]` places.
    fn number(self, index: u64) -> u32 {
        self.numbers.map_or((self.first + index) as u32, |numbers| numbers[index as usize])
    }
}

struct Scratch<'a> {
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
        let groups = Groups { first: 0, end: sizes.len() as u64, sizes, numbers: None };
        self.call(|pool| pool.partition_groups(groups, out))
    }

    /// The partition into `groups` groups of which all are empty but those with these ascending
    /// `numbers`. Its time does not grow with the empty ones.
    #[doc(hidden)]
    pub fn partition_among(
        &mut self,
        groups: u32,
        numbers: &[u32],
        sizes: &[u64],
        out: &mut [u32],
    ) -> Result<()> {
        self.call(|pool| {
            let are_groups = numbers.len() == sizes.len()
                && numbers.is_sorted_by(|low, high| low < high)
                && numbers.last() < Some(&groups);
            require(are_groups, "the numbers are not those of {} groups", groups.into(), 0)?;
            let groups = Groups { first: 0, end: groups.into(), sizes, numbers: Some(numbers) };
            pool.partition_groups(groups, out)
        })
    }

    fn partition_groups(&mut self, groups: Groups<'_>, out: &mut [impl Slot<u32>]) -> Outcome {
        fits(out.len(), partition_len(groups.sizes)?)?;
        match self.is_one_draw(Shape::Partition(groups.sizes)) {
            true => self.partition_in_one_draw(groups.sizes, |index| groups.number(index), out),
            false => self.partition_by_halving(groups, out),
        }
    }

    fn partition_by_halving(&mut self, groups: Groups<'_>, out: &mut [impl Slot<u32>]) -> Outcome {
        let n = out.len();
        self.all_or_nothing(
            |pool| {
                pool.work.renew(n.checked_add(n + n.div_ceil(64)).ok_or(NO_MEMORY)?)?;
                pool.reserve_halves(groups, n as u64)
            },
            |pool| {
                pool.state.forecast(|| log2_multinomial(groups.sizes));
                pool.with_work(|pool, work| {
                    let (places, rest) = work.split_at_mut(n);
                    let (going_right, mask) = rest.split_at_mut(n);
                    write_all(places, 0..);
                    let mask = cast_slice_mut(mask);
                    pool.hand_out(groups, places, &mut Scratch { mask, going_right }, out)
                })
            },
        )
    }

    fn reserve_halves(&mut self, groups: Groups<'_>, places: u64) -> Outcome {
        if groups.sizes.len() < 2 || places == 0 {
            return Ok(());
        }
        let (left, right, to_left) = groups.halve();
        if self.part_way(places, to_left) != SubsetWay::Split {
            self.reserve_set(places, to_left.min(places - to_left))?;
        }
        self.reserve_halves(left, to_left)?;
        self.reserve_halves(right, places - to_left)
    }

    /// Hands the ascending `places` out to the groups.
    fn hand_out(
        &mut self,
        groups: Groups<'_>,
        places: &mut [u64],
        scratch: &mut Scratch<'_>,
        out: &mut [impl Slot<u32>],
    ) -> Outcome {
        if groups.sizes.len() < 2 || places.is_empty() {
            places.iter().for_each(|&place| out[place as usize].set(groups.number(0)));
            return Ok(());
        }
        let (left, right, to_left) = groups.halve();
        let (n, mask) = (places.len() as u64, &mut scratch.mask[..places.len().div_ceil(8)]);
        self.draw_subset(self.part_way(n, to_left), n, to_left, |members, _| {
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

        self.hand_out(left, left_places, scratch, out)?;
        self.hand_out(right, right_places, scratch, out)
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
