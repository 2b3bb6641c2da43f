//! Public draws: the plan that is fixed before the randomness exists, and the result.
//!
//! docs/formats.md fixes both. Each version has a frozen type of its own, and the code works on a view.

mod account;
mod arrays;
mod audit;
mod commit;
mod decode;
mod decoys;
mod digests;
mod disguises;
pub mod drand;
mod json;
mod namesakes;
mod plan;
mod privacy;
mod private_table;
mod redo;
mod repeats;
mod result;
mod seal;
mod sealed_list;
mod source;
mod stored;
#[cfg(test)]
mod tests;
pub mod v1;
pub mod v2;
mod v3;
mod view;
mod warnings;

pub use account::Account;
pub use audit::Audit;
pub use commit::{advice, as_one_list, commit, draft};
pub use digests::Digests;
pub use json::format_of;
pub use plan::{Plan, Round};
pub use private_table::PrivateTable;
pub use redo::redo;
pub use result::{compare, write_result};
pub use seal::{Codes, Receipts, entry_of, seal};
pub use sealed_list::ENTRY;
pub use source::{Revealed, Source};
pub use stored::{Head, Stored};
pub use view::View;

pub const PLAN: &str = "entropool plan";
pub const RESULT: &str = "entropool result";
