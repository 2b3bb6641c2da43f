//! Deal: how many units of each stratum go to each group.
//!
//! The strata lie end to end on a line, from a uniform start. A stratum's sizes depend only on
//! where it starts and ends there, so they are worked out one stratum at a time.

pub(super) enum Shares {
    /// So many groups with one share each.
    Equal(u32),
    /// Each group's number and share, by descending share.
    Unequal(Vec<(u32, u64)>),
}

impl Shares {
    /// The shares have no common divisor.
    pub fn new(shares: &[u64]) -> Self {
        if shares.iter().all(|&share| share == 1) {
            return Self::Equal(shares.len() as u32);
        }
        let mut sorted: Vec<_> = (0..).zip(shares.iter().copied()).collect();
        sorted.sort_by_key(|&(_, share)| std::cmp::Reverse(share));
        Self::Unequal(sorted)
    }

    pub fn groups(&self) -> u32 {
        match self {
            Self::Equal(groups) => *groups,
            Self::Unequal(shares) => shares.len() as u32,
        }
    }

    /// Each group's share.
    pub fn each(&self) -> crate::Result<Vec<u64>> {
        let mut each = crate::problem::filled(1, self.groups().into())?;
        if let Self::Unequal(shares) = self {
            shares.iter().for_each(|&(group, share)| each[group as usize] = share);
        }
        Ok(each)
    }

    /// The start is drawn below this.
    pub fn total(&self) -> u64 {
        match self {
            Self::Equal(groups) => (*groups).into(),
            Self::Unequal(shares) => shares.iter().map(|each| each.1).sum(),
        }
    }

    /// The groups that get some of the `units` from `start`, ascending, and how many each gets.
    pub fn deal(&self, start: u128, units: u64) -> (Vec<u32>, Vec<u64>) {
        let mut sizes = Vec::new();
        match *self {
            // With equal shares, the steps of the other case give point x to group (-1 - x) mod g.
            // That spares a pass over every group for a stratum that meets only a few.
            Self::Equal(groups) => {
                let g = u64::from(groups);
                let group = |offset: u64| {
                    groups - 1 - ((start + u128::from(offset)) % u128::from(g)) as u32
                };
                sizes.extend(
                    (0..units.min(g)).map(|offset| (group(offset), (units - offset).div_ceil(g))),
                );
            }
            Self::Unequal(ref shares) => {
                let (mut ends, mut total) =
                    ([start, start + u128::from(units)], u128::from(self.total()));
                for &(group, share) in shares {
                    let share = u128::from(share);
                    let taken = ends.map(|x| x / total * share + x % total * share / total);
                    sizes.extend(
                        Some((group, (taken[1] - taken[0]) as u64)).filter(|each| each.1 > 0),
                    );
                    (ends, total) = ([ends[0] - taken[0], ends[1] - taken[1]], total - share);
                }
            }
        }
        sizes.sort_unstable();
        sizes.into_iter().unzip()
    }
}
