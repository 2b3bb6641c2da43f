//! The options of public draws.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use encoding_rs::Encoding;

use super::{AssignRules, Reading, SampleRules, UnitRules, values};

const FUTURE: &str = "The randomness, which must not exist yet";

#[derive(Clone, Copy, ValueEnum)]
pub enum Chain {
    Quicknet,
    Default,
}

#[derive(Args)]
#[command(group(ArgGroup::new("future").required(true).args(["drand_round", "drand_after", "seed_from"])))]
pub struct Commit {
    /// The list; - is standard input. A workbook or several files become one, beside the plan
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Name the draw, which makes it independent of others on the same round
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// Name the places, such as bicycle,hamper,mug
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub prizes: Vec<String>,
    /// Refuse a list in which a value of this column stands twice
    #[arg(long, value_name = "COLUMN")]
    pub unique: Option<String>,
    /// Allow records that are equal but for case or outer spaces; one person can then win twice
    #[arg(long)]
    pub allow_duplicates: bool,
    /// Write the plan to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// Draw from the first round of the drand beacon at or after this time, such as 2027-03-01T12:00:00Z
    #[arg(long, value_name = "TIME", value_parser = values::time, help_heading = FUTURE)]
    pub drand_after: Option<jiff::Timestamp>,
    /// Draw from this round
    #[arg(long, value_name = "ROUND", value_parser = clap::value_parser!(u64).range(1..), help_heading = FUTURE)]
    pub drand_round: Option<u64>,
    /// The beacon's chain
    #[arg(long, value_name = "CHAIN", default_value = "quicknet", conflicts_with = "seed_from", help_heading = FUTURE)]
    pub drand_chain: Chain,
    /// Allow a round that is already due, for a rehearsal
    #[arg(long, conflicts_with = "seed_from", help_heading = FUTURE)]
    pub allow_past: bool,
    /// Draw from another future public value, described here
    #[arg(long, value_name = "DESCRIPTION", help_heading = FUTURE)]
    pub seed_from: Option<String>,
    /// That value is exactly so many digits, with nothing between them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = FUTURE)]
    pub seed_digits: Option<u32>,

    #[command(flatten)]
    pub sample: SampleRules,
    #[command(flatten)]
    pub assign: AssignRules,
    #[command(flatten)]
    pub units: UnitRules,
    #[command(flatten)]
    pub reading: Reading,
}

impl Commit {
    pub fn chain(&self) -> entropool_draws::record::drand::Chain {
        match self.drand_chain {
            Chain::Quicknet => entropool_draws::record::drand::Chain::Quicknet,
            Chain::Default => entropool_draws::record::drand::Chain::Default,
        }
    }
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
    /// Show who the entries of a sealed list are, from the receipts that seal wrote
    #[arg(long, value_name = "FILE", conflicts_with = "positions")]
    pub receipts: Option<PathBuf>,
    /// Write the result, which verify checks, to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Also write the outcome as a table with ranks, such as winners.csv or winners.xlsx
    #[arg(long, value_name = "FILE")]
    pub table: Option<PathBuf>,
    /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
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
    /// The real seed, to compare with the result's
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub seed: Option<String>,
    /// Say how this entry fared: any cell of it, or the id that a sealed list hides
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub find: Option<String>,
    /// The code on your receipt, for a sealed list
    #[arg(long, value_name = "CODE", requires = "find")]
    pub code: Option<String>,
    /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
pub struct Seal {
    /// The private list. Several are one list; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The column that says who someone is, such as an e-mail address
    #[arg(long, value_name = "COLUMN")]
    pub id: String,
    /// The columns that the rules need, which will be public
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub keep: Vec<String>,
    /// Write the public list to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write each record with its code to this new file, which only you can read
    #[arg(long, value_name = "FILE")]
    pub receipts: PathBuf,
    /// Leave out the records in this file, or the winners of this result
    #[arg(long, value_name = "FILE")]
    pub exclude: Vec<PathBuf>,
    /// Match the exclusions with this column, not with a whole row or its first cell
    #[arg(long, value_name = "COLUMN", requires = "exclude")]
    pub exclude_by: Option<String>,
    /// Allow exclusions that match no record, as in a standing list
    #[arg(long, requires = "exclude")]
    pub ignore_unmatched: bool,
    #[command(flatten)]
    pub reading: Reading,
}
