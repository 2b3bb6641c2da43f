//! Showing users' text safely, as the messages of the jobs do.

pub(crate) mod alike;
mod compare;
#[cfg(test)]
mod fixed_tables;
mod show;

pub(crate) use compare::{fold_into, look_alike_forms, shows_nothing, trimmed};
pub use compare::{folded, is_space};
pub use show::{aligned, counted, exactly, harmless, label, listed, quoted, quoted_in_full, shown};
pub(crate) use show::{disguise, hidden, is_harmful, listed_up_to};
