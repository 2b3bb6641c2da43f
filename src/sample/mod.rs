//! The samplers, as methods of [`Pool`].

mod bernoulli;
mod forms;
mod handle;
mod ordered;
mod partition;
mod reservoir;
mod shuffle;
mod subset;
mod uniform;
mod weighted;
mod weighted_sample;

pub(crate) use forms::mask_len;
pub use handle::Pool;
pub(crate) use partition::{group_count, partition_len};
pub use reservoir::Reservoir;
pub(crate) use shuffle::each_swap;
#[cfg(test)]
pub(crate) use subset::Lag;
pub use weighted::Weights;
