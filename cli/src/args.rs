//! The command line. The help, the man pages and the completions all come from here.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, ValueEnum};
use encoding_rs::Encoding;

use crate::commands::numbers::Range;
use crate::public::drand::Chain;

/// Draw fairly from a list: exactly uniform, and from as little randomness as it takes
#[derive(Parser)]
#[command(
    name = "entropool",
    version,
    after_help = "\
Examples:
  entropool sample -n 3 towns.txt            3 records, in the file's order
  entropool sample -n 3 --ordered towns.txt  first, second, third
  entropool shuffle towns.txt
  entropool assign --groups 2 towns.txt
  entropool numbers 1-49 -n 6 --dice 6       asks for about ten rolls

The exit status is 0 on success, 1 on failure and 2 on misuse."
)]
pub enum Command {
    /// Pick some records of a list
    #[command(after_help = "\
Examples:
  entropool sample -n 3 --seed 7 towns.txt
  entropool sample -n 3 --header --weight tickets entrants.csv
  entropool sample -n 1 --exclude winners.txt towns.txt")]
    Sample(Sample),
    /// Put all the records in a random order
    #[command(after_help = "Example:\n  entropool shuffle --header entrants.csv -o order.csv")]
    Shuffle(Shuffle),
    /// Add a random group to each record
    #[command(after_help = "\
Examples:
  entropool assign --sizes 4,4,4 towns.txt
  entropool assign --groups 2 --names drug,placebo --header patients.csv")]
    Assign(Assign),
    /// Pick distinct whole numbers from a range
    #[command(after_help = "\
Examples:
  entropool numbers 1-49 -n 6 --dice 6 --rolls 3141526535
  entropool numbers -10-10 -n 3 --ordered")]
    Numbers(Numbers),
    /// Fix the list and the rules of a public draw, before its randomness exists
    #[command(after_help = "\
Example:
  entropool commit towns.txt -n 3 --reserves 2 --drand-after 2027-03-01T12:00:00Z -o plan.json")]
    Commit(Commit),
    /// Make the public draw that a plan describes
    #[command(
        after_help = "Example:\n  entropool draw plan.json towns.txt --beacon round.json -o result.json"
    )]
    Draw(Draw),
    /// Redo a public draw from its result and its list
    #[command(after_help = "Example:\n  entropool verify result.json towns.txt")]
    Verify(Verify),
}

#[derive(Args)]
pub struct Sample {
    /// How many records to pick
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    pub count: u64,
    /// Give them in the order in which they were drawn, not the file's
    #[arg(long)]
    pub ordered: bool,
    /// Give all the records if there are too few
    #[arg(long)]
    pub at_most: bool,
    /// Draw each pick by the weights in this column: its name, or its number from 1
    #[arg(long, value_name = "COLUMN")]
    pub weight: Option<String>,
    /// The weights' decimal mark, for one like 1,234
    #[arg(long, value_name = "MARK", requires = "weight")]
    pub decimal: Option<DecimalMark>,
    /// Leave out the records in this file, whatever their case and outer spaces
    #[arg(long, value_name = "FILE")]
    pub exclude: Vec<PathBuf>,
    #[command(flatten)]
    pub job: ListJob,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Args)]
pub struct Shuffle {
    #[command(flatten)]
    pub job: ListJob,
}

#[derive(Args)]
#[command(group(ArgGroup::new("shape").required(true).args(["groups", "sizes"])))]
pub struct Assign {
    /// How many groups; the first ones get the odd records
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub groups: Option<u32>,
    /// The size of each group, such as 4,4,4
    #[arg(long, value_delimiter = ',')]
    pub sizes: Vec<u64>,
    /// What to call the groups in place of 1, 2, 3
    #[arg(long, value_delimiter = ',')]
    pub names: Vec<String>,
    #[command(flatten)]
    pub job: ListJob,
}

#[derive(Args)]
pub struct Numbers {
    /// The lowest and the highest, such as 1-49 or -10-10
    #[arg(allow_hyphen_values = true)]
    pub range: Range,
    /// How many numbers to pick
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1)]
    pub count: u64,
    /// Give them in the order in which they were drawn, not ascending
    #[arg(long)]
    pub ordered: bool,
    /// Give the whole range if it has too few
    #[arg(long)]
    pub at_most: bool,
    /// Write the result to this file, all at once
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
#[command(group(ArgGroup::new("future").required(true).args(["drand_round", "drand_after", "seed_from"])))]
pub struct Commit {
    /// The list; - is standard input
    pub file: PathBuf,
    /// How many winners
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub count: u64,
    /// How many reserves follow them
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub reserves: u64,
    /// Draw from this round of the drand beacon
    #[arg(long, value_name = "ROUND", value_parser = clap::value_parser!(u64).range(1..))]
    pub drand_round: Option<u64>,
    /// Draw from the first round at or after this time, such as 2027-03-01T12:00:00Z
    #[arg(long, value_name = "TIME", value_parser = time)]
    pub drand_after: Option<jiff::Timestamp>,
    /// The beacon's chain
    #[arg(long, value_name = "CHAIN", default_value = "quicknet", conflicts_with = "seed_from")]
    pub drand_chain: Chain,
    /// Draw from another future public value, described here
    #[arg(long, value_name = "DESCRIPTION")]
    pub seed_from: Option<String>,
    /// Allow a round that is already due, for a rehearsal
    #[arg(long, conflicts_with = "seed_from")]
    pub allow_past: bool,
    /// Allow records that are equal but for case or outer spaces
    #[arg(long)]
    pub allow_duplicates: bool,
    /// Write the plan to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Draw {
    /// The plan that commit wrote
    pub plan: PathBuf,
    /// The list; - is standard input
    pub file: PathBuf,
    /// The round as drand serves it; - is standard input
    #[arg(long, value_name = "FILE")]
    pub beacon: Option<PathBuf>,
    /// The public value, for a plan with --seed-from
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "beacon")]
    pub seed: Option<String>,
    /// Print only the record numbers, from 1
    #[arg(long)]
    pub positions: bool,
    /// Write the result, which verify checks, to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct Verify {
    /// The result that draw wrote
    pub result: PathBuf,
    /// The list; - is standard input
    pub file: PathBuf,
    /// The digest that was published before the draw
    #[arg(long, value_name = "HEX")]
    pub plan_digest: Option<String>,
    /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct ListJob {
    /// The list: a record on each line, or a .csv or .tsv table; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Print record numbers, from 1, in place of the records
    #[arg(long)]
    pub positions: bool,
    /// Write the result to this file, all at once
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading the list")]
pub struct Reading {
    /// Read a table, whatever the file is called
    #[arg(long)]
    pub csv: bool,
    /// The first row names the columns: print it again, and do not count it
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The first row is a record like the others
    #[arg(long)]
    pub no_header: bool,
    /// Leave out this many lines at the top, such as a title
    #[arg(long, value_name = "N")]
    pub skip: Option<u64>,
    /// A last row that starts with Total is a record like the others
    #[arg(long)]
    pub keep_total: bool,
    /// The table's separator, if it is unclear: one character, or tab
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    pub delimiter: Option<u8>,
    /// The encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
#[command(next_help_heading = "Randomness (the operating system's, unless one is given)")]
#[command(group(ArgGroup::new("origin").args(["seed", "random_source", "dice", "coin"])))]
#[command(group(ArgGroup::new("thrown").args(["dice", "coin"])))]
pub struct Source {
    /// The same text always gives the same result; 007 is not 7
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub seed: Option<String>,
    /// Read uniform bytes from a file or a device, and no more than are needed
    #[arg(long, value_name = "FILE")]
    pub random_source: Option<PathBuf>,
    /// Ask for rolls of a die with this many sides
    #[arg(long, value_name = "SIDES", value_parser = clap::value_parser!(u32).range(2..=256))]
    pub dice: Option<u32>,
    /// Ask for flips of a coin, as H and T
    #[arg(long)]
    pub coin: bool,
    /// The rolls or flips, so that nothing is asked
    #[arg(long, value_name = "TEXT", requires = "thrown")]
    pub rolls: Option<String>,
    /// Say on standard error how many bits were read, and how few would do
    #[arg(long)]
    pub stats: bool,
}

pub fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Ok(b'\t'),
        &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Ok(byte),
        _ => Err("give one mark, such as , or ; or |, or the word tab"),
    }
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("give a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis")
}

fn time(text: &str) -> Result<jiff::Timestamp, &'static str> {
    text.parse().map_err(
        |_| "give a date, a time and a zone, as in 2027-03-01T12:00:00Z or 2027-03-01T13:00+01:00",
    )
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use clap::CommandFactory;
    use clap_complete::Shell;

    #[test]
    fn the_man_pages_and_completions_are_current() {
        let (share, scratch) =
            (Path::new(env!("CARGO_MANIFEST_DIR")).join("share"), tempfile::tempdir().unwrap());
        let mut command = super::Command::command().disable_help_subcommand(true);
        clap_mangen::generate_to(command.clone(), scratch.path()).unwrap();
        for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
            clap_complete::generate_to(shell, &mut command, "entropool", scratch.path()).unwrap();
        }
        for made in scratch.path().read_dir().unwrap().map(Result::unwrap) {
            let (text, kept) =
                (std::fs::read_to_string(made.path()).unwrap(), share.join(made.file_name()));
            // Examples keep their lines.
            let text = match text.split_once(".SH EXTRA\n") {
                Some((head, tail)) => {
                    format!("{head}.SH EXAMPLES\n.nf\n{}.fi\n", tail.split_once('\n').unwrap().1)
                }
                None => text,
            };
            if std::env::var_os("UPDATE_HEADER").is_some() {
                std::fs::write(&kept, &text).unwrap();
            }
            assert!(std::fs::read_to_string(kept).unwrap() == text, "run `make header`");
        }
    }
}
