//! Users' text: when two texts are the same, and how to show one safely.

pub(crate) mod alike;
mod compare;
#[cfg(test)]
mod fixed_tables;
mod show;

pub use compare::{fold_into, folded, is_space, look_alike_forms, trimmed};
pub use show::{
    counted, disguise, exactly, harmless, hidden, label, listed, listed_up_to, quoted,
    quoted_in_full, shown,
};
