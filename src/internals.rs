//! Hooks for this project's tests and benchmarks. They may change in any release.

use crate::Pool;
pub use crate::rank::Kind;
use crate::rank::Layout;

/// Every kind of set.
pub const KINDS: [Kind; 8] = [
    Kind::Word,
    Kind::Array32,
    Kind::Array64,
    Kind::Bitmap,
    Kind::Buckets16,
    Kind::Buckets32,
    Kind::Buckets64,
    Kind::Tree,
];

/// Makes `pool` use this kind of set wherever it can hold the subset.
pub fn force_kind(pool: &mut Pool, kind: Kind) {
    pool.set.release();
    pool.set.forced = Some(kind);
}

/// The kind of set that a pool picks for `k` members below `n`.
pub fn chosen_kind(n: u64, k: u64) -> Kind {
    Layout::choose(n, k).kind
}

/// Whether this kind can hold `k` members below `n` in memory that is worth a try.
pub fn is_practical(kind: Kind, n: u64, k: u64) -> bool {
    Layout::of(kind, n, k).is_some_and(|layout| layout.lines() as u64 <= 4 * k + 4096)
}
