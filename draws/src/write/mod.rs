//! What goes out: rows with added columns, workbooks and working papers.

mod added;
mod paper;
mod rows;
mod xlsx;

pub use added::{ADDED_COLUMNS, SampleColumns, blocks_as_csv, rounded};
pub use paper::{Paper, aligned};
pub use rows::{Added, Rewriter, could_be_formula, defused, free_names, is_plain_number};
pub use xlsx::Workbook;
