//! What goes out: rows with added columns, workbooks and working papers.

mod added;
mod guard;
mod paper;
mod rows;
mod xlsx;

pub use added::{ADDED_COLUMNS, SampleColumns, blocks_as_csv, rounded};
pub use guard::{could_be_formula, defused, unguarded};
pub use paper::{Paper, aligned};
pub use rows::{Added, Rewriter, free_names, is_plain_number};
pub use xlsx::Workbook;
