//! The subcommands. Each turns paths into files, calls its job, and writes what that returns.

pub mod blocks;
pub mod check;
pub mod commit;
pub mod draw;
pub mod list_draw;
pub mod numbers;
pub mod seal;
