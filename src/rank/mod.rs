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

use crate::cpu::{Ceiling, Kernels, Portable};
use crate::pool::Width;
pub(crate) use array::ArraySet;
pub use layout::Kind;
pub(crate) use layout::Layout;
pub(crate) use members::Members;
pub(crate) use storage::{Storage, WithSet};
pub(crate) use word::WordSet;

/// Why a set could not take a value. The set is unchanged.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    /// The values are far from uniform, and belong in the tree.
    Crowded,
    NoMemory,
}

/// A growing set of values below the `n` of its layout.
pub(crate) trait RankSet {
    const CEILING: Ceiling = Ceiling::Avx512;
    /// The narrowest and the widest arithmetic that its sizes of `n` call for.
    const WIDTHS: [Width; 2];
    /// Whether long runs of routine rounds are worth code of their own.
    const IN_STRETCHES: bool;

    /// Floyd's transition: adds `drawn`, or `top` if that is present already.
    ///
    /// Returns how many members are below `drawn`. `top` is at least `drawn` and above every
    /// member. Both are below `n`, which the unchecked indexing in the sets relies on.
    #[inline(always)]
    fn add(&mut self, drawn: u64, top: u64) -> Result<u64, Refusal> {
        self.add_quickly(Portable, drawn, top).ok_or(Refusal::Crowded)
    }

    /// The same, but it may leave a rare case to `add`, with the set unchanged.
    fn add_quickly<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Option<u64>;

    /// Starts to load what `add` will need.
    #[inline(always)]
    fn prefetch(&self, _drawn: u64) {}
}
