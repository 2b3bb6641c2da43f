//! Exactly uniform random subsets, from almost no more random bits than they hold.
//!
//! A [`Pool`] takes digits from a source and keeps whatever a draw does not use. Subsets follow
//! Yingqi Zhang, "Exact Online Rank Recycling in Floyd's Uniform Subset Sampler".
//!
//! ```
//! let mut pool = entropool::Pool::os()?;
//! let winners = pool.subset(49, 6)?;
//! assert!(winners.is_sorted());
//! assert!((pool.stats().output_bits - entropool::subset_entropy(49, 6)?).abs() < 1e-9);
//! # Ok::<(), entropool::Error>(())
//! ```
//!
//! No call aborts for lack of memory. The library is not an extractor and not constant-time.
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `std` | yes | the OS source, readers and fork detection; without it the crate needs only `alloc` |
//! | `shortcuts` | yes | speed, for more code; no result depends on it |
//! | `rand_core` | no | any generator as a source, and a pool as a generator |

#![cfg_attr(not(any(test, feature = "std")), no_std)]
// What the samplers offer to the shortcuts is then unused.
#![cfg_attr(not(feature = "shortcuts"), allow(dead_code, unused_imports))]

extern crate alloc;

mod cpu;
mod detail;
mod entropy;
mod error;
#[cfg(any(test, feature = "internals"))]
#[doc(hidden)]
pub mod internals;
mod limits;
mod memory;
mod pool;
mod rank;
mod routine;
mod sample;
#[cfg(feature = "shortcuts")]
mod shortcut;
mod source;
#[cfg(test)]
mod tests;

pub use cpu::cpu_backend;
pub use detail::ErrorDetail;
pub use entropy::subset_entropy;
pub use error::{BatchError, Error, Result};
pub use limits::MAX_OUTPUT;
pub use pool::Stats;
#[cfg(feature = "rand_core")]
pub use rand_core;
pub use sample::{
    Cursor, Method, Pool, Proportional, Reservoir, Urn, Values, Weights, proportional_chances,
};
#[cfg(feature = "rand_core")]
pub use source::RngSource;
pub use source::{AnySource, Source, Supply};

/// For this project's bindings, like the hidden methods of [`Pool`]. It may change in any release.
#[doc(hidden)]
pub mod boundary {
    pub use crate::cpu::backend_name;
    pub use crate::limits::*;
    pub use crate::memory::{Slot, try_box};
    pub use crate::sample::{Items, proportional_chances_to, proportional_len};
    #[cfg(all(feature = "std", unix))]
    pub use crate::source::check_terminal;
}
