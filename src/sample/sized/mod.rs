//! Samples whose chances are in proportion to the items' sizes.

mod proportional;
mod systematic;
mod threshold;

use crate::detail::{Outcome, require};
use crate::limits::output_len;
use crate::{Error, ErrorDetail};
pub(super) use proportional::Feeding;
pub use proportional::Proportional;
pub use threshold::{proportional_chances, proportional_chances_to};

const PAST_64_BITS: ErrorDetail =
    ErrorDetail::new(Error::Argument, "the sizes pass 2^64 - 1 in all at index {}");

/// The sum of the sizes, if it fits 64 bits.
pub(super) fn total(sizes: &[u64]) -> Outcome<u64> {
    output_len(sizes.len() as u64)?;
    let add = |sum: u64, (index, &size)| sum.checked_add(size).ok_or(PAST_64_BITS.with(index, 0));
    (0..).zip(sizes).try_fold(0, add)
}

/// The same, if it is above zero or nothing is to be picked.
fn total_for(sizes: &[u64], m: u64) -> Outcome<u64> {
    let total = total(sizes)?;
    require(total > 0 || m == 0, "no size is above zero", 0, 0).map(|()| total)
}

/// The length of a proportional sample of `m`.
pub fn proportional_len(sizes: &[u64], m: u64) -> Outcome<usize> {
    total_for(sizes, m)?;
    let most = sizes.iter().filter(|&&size| size > 0).count() as u64;
    require(m <= most, "m ({}) is above the number of sizes that are not zero ({})", m, most)?;
    Ok(m as usize)
}
