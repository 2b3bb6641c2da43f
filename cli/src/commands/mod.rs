//! A file for each subcommand.

pub mod assign;
pub mod blocks;
pub mod commit;
pub mod draw;
mod list_draw;
pub mod numbers;
pub mod sample;
pub mod seal;
pub mod shuffle;
pub mod verify;
