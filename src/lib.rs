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

mod cpu;
mod entropy;
mod error;
mod ffi;
#[cfg(any(test, feature = "internals"))]
#[doc(hidden)]
pub mod internals;
mod memory;
mod pool;
mod rank;
mod sample;
mod source;
#[cfg(test)]
mod tests;

pub use cpu::cpu_backend;
pub use entropy::subset_entropy;
pub use error::{BatchError, Error, MAX_OUTPUT, Result};
pub use pool::Stats;
pub use sample::{Pool, Reservoir, Weights};
pub use source::Source;
