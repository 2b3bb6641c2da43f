//! What goes out: rows with added columns, as text or as a workbook.

mod guard;
mod rows;
mod writer;
mod xlsx;

pub use guard::{could_be_formula, defused, unguarded};
pub use rows::{ADDED_COLUMNS, Added, Rewriter, free_names, is_plain_number, rounded};
pub use writer::{OutputFormat, Writer};
