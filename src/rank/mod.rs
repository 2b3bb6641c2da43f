//! Sets that answer "insert and rank".

mod array;
mod bitmap;
mod buckets;
mod counters;
mod layout;
mod line;
mod members;
mod storage;
mod tree;
mod word;

use crate::cpu::{Kernels, Needs};
pub use layout::Kind;
pub(crate) use layout::Layout;
pub(crate) use members::Members;
pub(crate) use storage::{Storage, WithSet};

/// Why a set could not take a value. The set is unchanged.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    /// The values are far from uniform, and belong in the tree.
    Crowded,
    NoMemory,
}

/// A growing set of values below the `n` of its layout.
pub(crate) trait RankSet {
    /// Whether the set is ever large enough for a pipelined subset.
    const CAN_BE_LARGE: bool = true;
    const NEEDS: Needs = Needs::Vectors;
    /// What `n` is usually at least, and what it never exceeds.
    const USUAL_N: [u64; 2];
    /// The same for a pipelined subset.
    const USUAL_LARGE_N: [u64; 2] = Self::USUAL_N;

    /// Floyd's transition: adds `drawn`, or `top` if that is present already.
    ///
    /// Returns how many members are below `drawn`. `top` is at least `drawn` and above every
    /// member. Both are below `n`, which the unchecked indexing in the sets relies on.
    fn add<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Result<u64, Refusal>;

    /// Starts to load what `add` will need.
    #[inline(always)]
    fn prefetch(&self, _drawn: u64) {}
}
