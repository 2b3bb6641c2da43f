//! The information content of results.

use core::f64::consts::{E, LN_2, TAU};

use libm::{log, log1p, log2};

use crate::error::Result;
use crate::limits::within;

/// The entropy of a uniform subset of `m` from `n`: log2 C(n, m).
///
/// Constant time, with a relative error below 1e-12. Fails if `m > n`.
///
/// ```
/// assert_eq!(entropool::subset_entropy(49, 6)?.ceil(), 24.0);
/// # Ok::<(), entropool::Error>(())
/// ```
pub fn subset_entropy(n: u64, m: u64) -> Result<f64> {
    within(n, m)?;
    Ok(log2_binomial(n, m))
}

pub(crate) fn log2_binomial(n: u64, m: u64) -> f64 {
    // Above this, four terms of Stirling's series reach the precision of a double.
    const SERIES_FROM: u64 = 32;
    let k = m.min(n - m);
    if k < SERIES_FROM {
        return (1..=k).fold(0.0, |bits, i| bits + log2((n - k + i) as f64 / i as f64));
    }
    let (all, few, rest) = (n as f64, k as f64, (n - k) as f64);
    // Both leading terms are positive, so nothing large cancels.
    let leading = few * log(all / few) + rest * log1p(few / rest);
    let root = 0.5 * log(all / (TAU * few * rest));
    (leading + root + stirling_tail(all) - stirling_tail(few) - stirling_tail(rest)) / LN_2
}

fn stirling_tail(x: f64) -> f64 {
    let y = 1.0 / (x * x);
    (1.0 / 12.0 - y * (1.0 / 360.0 - y * (1.0 / 1260.0 - y / 1680.0))) / x
}

/// A lower bound on the entropy of `m` ordered picks from `n`, from m! >= (m/e)^m.
pub(crate) fn least_ordered_bits(n: u64, m: u64) -> f64 {
    log2_binomial(n, m) + m as f64 * log2((m as f64 / E).max(1.0))
}
