//! Numbers sorted by their group, in linear time.

use super::keys::next_number;
use crate::Result;
use crate::problem::filled;

/// The numbers 0, 1, 2 and so on, sorted by their group and otherwise in order.
pub(super) struct Grouped {
    members: Vec<u32>,
    starts: Vec<u32>,
}

impl Grouped {
    pub fn new(group_of: &[u32], groups: usize) -> Result<Self> {
        next_number(group_of.len())?;
        let (mut members, mut starts) =
            (filled(0, group_of.len() as u64)?, filled(0_u32, groups as u64 + 2)?);
        group_of.iter().for_each(|&group| starts[group as usize + 2] += 1);
        (2..starts.len()).for_each(|group| starts[group] += starts[group - 1]);
        // Each group's start moves on to that of the next as it fills.
        for (member, &group) in (0..).zip(group_of) {
            members[starts[group as usize + 1] as usize] = member;
            starts[group as usize + 1] += 1;
        }
        Ok(Self { members, starts })
    }

    pub fn of(&mut self, group: usize) -> &mut [u32] {
        &mut self.members[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
