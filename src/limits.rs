//! The sizes that calls accept, and the lengths of their outputs.

use crate::detail::{Outcome, require};
use crate::{Error, ErrorDetail};

/// The most elements that one output may hold: 2^40.
pub const MAX_OUTPUT: u64 = 1 << 40;

/// `count` as the length of an array.
#[inline(always)]
pub fn output_len(count: u64) -> Outcome<usize> {
    const PAST: ErrorDetail =
        ErrorDetail::new(Error::TooLarge, "{} elements are more than the {} that one call takes");
    let limit = MAX_OUTPUT.min(usize::MAX as u64);
    if count <= limit { Ok(count as usize) } else { Err(PAST.with(count, limit)) }
}

/// Whether `m` picks can be made from `n`.
#[inline(always)]
pub fn within(n: u64, m: u64) -> Outcome {
    require(m <= n, "m ({}) is above n ({})", m, n)
}

/// The length of an output of `m` picks from `n`.
#[inline(always)]
pub fn sample_len(n: u64, m: u64) -> Outcome<usize> {
    within(n, m)?;
    output_len(m)
}

/// The length of `count` such outputs in a row.
#[inline(always)]
pub fn batch_len(n: u64, m: u64, count: usize) -> Outcome<usize> {
    sample_len(n, m)?;
    output_len(m.saturating_mul(count as u64))
}

/// The bytes in a mask of `m` from `n`.
pub fn mask_len(n: u64, m: u64) -> Outcome<usize> {
    within(n, m)?;
    Ok(output_len(n)?.div_ceil(8))
}

/// `groups`, if their numbers fit 32 bits.
pub fn group_count(groups: usize) -> Outcome<usize> {
    const PAST: ErrorDetail = ErrorDetail::new(Error::TooLarge, "{} groups are more than 2^32");
    if groups as u64 <= 1 << 32 { Ok(groups) } else { Err(PAST.with(groups as u64, 0)) }
}

/// The places that groups of these sizes fill.
pub fn partition_len(sizes: &[u64]) -> Outcome<usize> {
    group_count(sizes.len())?;
    output_len(sizes.iter().fold(0, |sum, &size| sum.saturating_add(size)))
}

/// Whether an output of `len` elements has the length that its call needs.
#[inline(always)]
pub(crate) fn fits(len: usize, needed: usize) -> Outcome {
    require(len == needed, "the output has {} elements, and needs {}", len as u64, needed as u64)
}
