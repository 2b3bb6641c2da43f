//! The samplers, as methods of [`Pool`].

mod bernoulli;
mod call;
mod checkpoint;
mod excluding;
mod fewest;
mod forms;
mod handle;
mod long;
mod method;
mod ordered;
mod partition;
mod reservoir;
#[cfg(feature = "rand_core")]
mod rng;
mod settings;
mod shuffle;
mod sized;
mod sparse;
mod split;
mod subset;
#[cfg(test)]
mod tests;
mod uniform;
mod urn;
mod weighted;

pub(crate) use bernoulli::Coin;
pub use handle::Pool;
pub(crate) use method::Draws;
pub use method::Method;
pub(crate) use reservoir::Offers;
pub use reservoir::Reservoir;
pub use shuffle::Items;
pub use sized::{Proportional, proportional_chances, proportional_chances_to, proportional_len};
pub use split::{Cursor, Values};
#[cfg(test)]
pub(crate) use split::{Half, Question};
#[cfg(test)]
pub(crate) use subset::Lag;
pub(crate) use subset::{BatchedRounds, Progress, Rounds, WholeSubset};
pub(crate) use uniform::{BatchedFill, Fill, Rising, Step};
pub use urn::Urn;
pub use weighted::Weights;
