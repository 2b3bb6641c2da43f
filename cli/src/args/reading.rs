//! The options that say how a list is written.

use clap::Args;
use encoding_rs::Encoding;
use entropool_draws::guess;

use super::values;

#[derive(Args)]
#[command(next_help_heading = "Reading the list")]
pub struct Reading {
    /// The first row names the columns: print it again, and do not count it
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The first row is a record like the others
    #[arg(long)]
    pub no_header: bool,
    /// Leave out this many lines at the top, such as a title
    #[arg(long, value_name = "N")]
    pub skip: Option<u64>,
    /// Leave out this many rows at the end, such as a note
    #[arg(long, value_name = "N")]
    pub skip_last: Option<u64>,
    /// The sheet of a workbook: its name, or its number from 1
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Read a table, whatever the file is called
    #[arg(long)]
    pub csv: bool,
    /// Read JSON Lines, whose top-level keys are the columns
    #[arg(long)]
    pub jsonl: bool,
    /// Read a record from each line that is not blank
    #[arg(long)]
    pub lines: bool,
    /// Read every line as a record, blank ones too; only LF ends one
    #[arg(long)]
    pub every_line: bool,
    /// The table's separator, if it is unclear: one character, or tab
    #[arg(long, value_name = "CHAR", value_parser = values::delimiter)]
    pub delimiter: Option<u8>,
    /// A quoted cell may span lines, even ones that look like rows
    #[arg(long, conflicts_with = "no_quotes")]
    pub quotes: bool,
    /// A quote is a character like any other
    #[arg(long)]
    pub no_quotes: bool,
    /// A row that looks like a total is a record like the others
    #[arg(long)]
    pub keep_total: bool,
    /// A row of one cell is a record whose other cells are empty
    #[arg(long)]
    pub allow_short_rows: bool,
    /// The encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn either(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

impl Reading {
    pub fn settings(&self) -> guess::Reading {
        let Self {
            csv,
            jsonl,
            lines,
            every_line,
            skip,
            keep_total,
            allow_short_rows,
            delimiter,
            encoding,
            ..
        } = *self;
        let (header, quotes) =
            (either(self.header, self.no_header), either(self.quotes, self.no_quotes));
        let skip_last = self.skip_last.unwrap_or(0);
        guess::Reading {
            csv,
            jsonl,
            lines,
            every_line,
            header,
            skip,
            skip_last,
            keep_total,
            allow_short_rows,
            quotes,
            delimiter,
            encoding,
        }
    }
}
