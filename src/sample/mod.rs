//! The samplers, as methods of [`Pool`].

mod bernoulli;
mod call;
mod forms;
mod handle;
mod method;
mod ordered;
mod partition;
mod reservoir;
#[cfg(feature = "rand_core")]
mod rng;
mod settings;
mod shuffle;
mod subset;
mod uniform;
mod weighted;
mod weighted_sample;

pub(crate) use bernoulli::Coin;
pub use handle::Pool;
pub(crate) use reservoir::Offers;
pub use reservoir::Reservoir;
#[cfg(test)]
pub(crate) use subset::Lag;
pub(crate) use subset::{Progress, Rounds, WholeSubset};
pub(crate) use uniform::{Fill, Rising, Step};
pub use weighted::Weights;
