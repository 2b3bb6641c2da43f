//! The outcome at a given place in lexicographic order.

use super::count::{binomial, multinomial, scaled};
use crate::pool::Number;

/// The digits of `t`, whose place `i` has radix `radix(i)`. The last is the lowest.
pub(super) fn digits<I: Number>(t: &mut I, radix: impl Fn(u64) -> u64, out: &mut [u64]) {
    for (place, digit) in out.iter_mut().enumerate().rev() {
        let (rest, value) = t.div_rem(I::of(radix(place as u64)));
        (*t, *digit) = (rest, value.low_word());
    }
}

/// Turns "the `d`-th of the values not used before" into those values.
pub(super) fn skip_used(list: &mut [u64]) {
    for place in (0..list.len()).rev() {
        let used = list[place];
        list[place + 1..].iter_mut().for_each(|later| *later += u64::from(*later >= used));
    }
}

/// Finds list number `t` among all the lists of group numbers that have the given group sizes.
///
/// For the sizes 1 and 2 the lists are 011, 101 and 110, so `t = 1` is 101. A subset is such a list
/// with the two groups "in" and "out".
///
/// The list is built from left to right. The largest group is called major, and the others minor.
/// A subset of 3 from 10^18 has 3 minor places and huge runs of major ones, so each run is jumped
/// whole, and only the minor places are found one by one.
pub(super) struct Lists<'a, I: Number> {
    /// The wanted list's number among the `count` lists that start with the places settled so far.
    t: I,
    count: I,
    /// How many orders the minor places that are left have among themselves.
    minor_count: I,
    /// The places that are not settled yet, and how many of them are minor.
    places: u64,
    minor_places: u64,
    /// The major group's number.
    largest: u64,
    /// The number and the remaining size of each other group.
    minor: &'a mut [[u64; 2]],
}

/// The number of the last of the largest groups, and how many places the others have.
pub(super) fn largest_group(sizes: &[u64]) -> (u64, u64) {
    let (largest, size) = (0..).zip(sizes).max_by_key(|&(_, size)| size).unwrap_or((0, &0));
    (largest, sizes.iter().sum::<u64>() - size)
}

impl<'a, I: Number> Lists<'a, I> {
    /// `room` has an entry for each place outside the largest group.
    pub fn new(sizes: &[u64], t: I, count: I, room: &'a mut [[u64; 2]]) -> Self {
        let (largest, minor_places) = largest_group(sizes);
        let others = (0..).zip(sizes).filter(|&(group, &size)| group != largest && size > 0);
        let len =
            room.iter_mut().zip(others).map(|(to, (group, &size))| *to = [group, size]).count();
        let minor = &mut room[..len];
        let minor_count =
            multinomial(minor.iter().map(|entry| entry[1]), u32::MAX).unwrap_or(I::ONE);
        Self { t, count, minor_count, places: sizes.iter().sum(), minor_places, largest, minor }
    }

    /// Writes each place outside the largest group, ascending, and its group.
    pub fn write(mut self, places: &mut [u64], groups: &mut [u64]) {
        let all = self.places;
        for (place, group) in places.iter_mut().zip(groups) {
            self.skip_run();
            *place = all - self.places;
            *group = self.step();
        }
    }

    /// Settles the run of major places that the wanted list has next.
    ///
    /// Each major place rules out the lists that have a minor group there. Those with a lower group
    /// number stand before the lists that are left, and those with a higher one after them. The
    /// run is as long as it can be without ruling out the wanted list from either side.
    fn skip_run(&mut self) {
        let minor = self.minor_places;
        let is_earlier = |entry: &&[u64; 2]| entry[0] < self.largest;
        let earlier: u64 = self.minor.iter().filter(is_earlier).map(|entry| entry[1]).sum();
        // Of the lists that are ruled out, the share `earlier / minor` stands before. So one side,
        // with so many `lists` and this `share`, allows at most this many to be ruled out in all.
        let most = |lists: I, share: u64| match share {
            0 => self.count - I::ONE,
            _ => lists.times(minor).over(share).min(self.count - I::ONE),
        };
        let after = self.count - I::ONE - self.t;
        let least_left = self.count - most(self.t, earlier).min(most(after, minor - earlier));
        let before = self.count;
        while self.shorten(least_left) {}
        self.t = self.t - (before - self.count).times(earlier).over(minor);
    }

    /// Settles some major places, but never so many that fewer than `least` lists are left.
    /// Returns false once no more can be settled.
    fn shorten(&mut self, least: I) -> bool {
        let (places, minor) = (self.places, self.minor_places);
        // Two steps are safe, and the longer is taken. Newton's step never goes too far, since the
        // count is convex in the places, but it is slow far from the goal. There the leap is
        // longer: settling a share x <= 1/2 of the major places divides the count by less than
        // 4^(x * minor), and `spare_bits` says how far it may fall.
        let newton = (self.count - least).times(places).div_rem(self.count.times(minor)).0;
        let spare_bits = u64::from((self.count.bit_len() - least.bit_len()).saturating_sub(1));
        let leap = u128::from(places - minor + 1).times(spare_bits.min(minor)).over(2 * minor);
        let dropped = newton.low_word().max(leap as u64);
        if dropped == 0 {
            return false;
        }
        let one_by_one = (0..dropped).map(|i| (places - minor - i, places - i));
        self.places -= dropped;
        let count = match dropped < minor {
            true => scaled(self.count, one_by_one, u32::MAX),
            false => scaled(self.minor_count, binomial(self.places, minor), u32::MAX),
        };
        self.count = count.unwrap_or(least);
        true
    }

    /// Settles the next place, which is a minor one, and returns its group.
    fn step(&mut self) -> u64 {
        let (places, major) = (self.places, self.places - self.minor_places);
        // A group with `size` places left comes next in `size / places` of the lists. So with the
        // lists cut into `places` equal shares, the share that holds `t` tells the group.
        let share = self.t.times(places).div_rem(self.count).0.low_word();
        let mut minor_before = 0;
        for [group, size] in self.minor.iter_mut() {
            let before = minor_before + if *group > self.largest { major } else { 0 };
            if share < before + *size {
                self.t = self.t - self.count.times(before).over(places);
                self.count = self.count.times(*size).over(places);
                self.minor_count = self.minor_count.times(*size).over(self.minor_places);
                (self.places, self.minor_places, *size) =
                    (places - 1, self.minor_places - 1, *size - 1);
                return *group;
            }
            minor_before += *size;
        }
        unreachable!("the shares of all groups cover every list")
    }
}

impl<I: Number> Drop for Lists<'_, I> {
    fn drop(&mut self) {
        self.t.zeroize();
        self.count.zeroize();
    }
}
