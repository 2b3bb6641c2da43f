//! The paper's order-statistic dictionary: a set with membership, insertion and rank.

pub(crate) mod counters;
mod layout;
pub(crate) mod line;
mod members;
mod set;
mod storage;
mod tree;

pub use layout::Kind;
pub(crate) use layout::Layout;
pub(crate) use members::{Listing, Members, Stored};
pub(crate) use storage::Set;
