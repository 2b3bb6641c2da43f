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

use crate::cpu::{Ceiling, Kernels};
use crate::pool::Sizes;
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
    const CEILING: Ceiling = Ceiling::Avx512;
    /// The sizes of `n` for which code without a lag is worth having, if any.
    const IMMEDIATE: Option<Sizes>;
    /// The same for code with a lag, which must serve whatever is left.
    const LAGGED: Option<Sizes>;

    /// Floyd's transition: adds `drawn`, or `top` if that is present already.
    ///
    /// Returns how many members are below `drawn`. `top` is at least `drawn` and above every
    /// member. Both are below `n`, which the unchecked indexing in the sets relies on.
    fn add<K: Kernels>(&mut self, kernels: K, drawn: u64, top: u64) -> Result<u64, Refusal>;

    /// Starts to load what `add` will need.
    #[inline(always)]
    fn prefetch(&self, _drawn: u64) {}
}
