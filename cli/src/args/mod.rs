//! The command line. The help, the man pages and the completions all come from here.

mod range;
mod table;

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser};
use entropool_draws::Job;

pub use range::Range;
pub use table::Given;
use table::Table;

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
#[allow(clippy::large_enum_variant)]
pub enum Command {
    /// Pick some records of a list
    #[command(after_help = "\
Examples:
  entropool sample -n 3 --seed 7 towns.txt
  entropool sample -n 10% events.log
  entropool sample -n 300 --by region --header people.csv
  entropool sample -n 3 --once-per email --ordered --header tickets.csv
  entropool sample -n 3 --where paid=yes --where role!=staff --header tickets.csv
  entropool sample -n 300 --cluster pair --count-records --reserves all --header runners.csv
  entropool sample -n 60 --proportional-to amount --report paper.txt --header ledger.csv
  entropool sample -n 1 --exclude winners.txt towns.txt")]
    Sample(Sample),
    /// Put all the records in a random order
    #[command(after_help = "Example:\n  entropool shuffle --header entrants.csv -o order.csv")]
    Shuffle(Shuffle),
    /// Add a random group to each record
    #[command(after_help = "\
Examples:
  entropool assign --sizes 4,4,4 towns.txt
  entropool assign --shares 1,1 --names drug,placebo --header patients.csv
  entropool assign --shares 80,10,10 --names train,dev,test --into parts --header data.csv
  entropool assign --groups 5 --cluster user --by label --count-records --header data.csv
  entropool assign --group-size 4 --by level --grouped --header class.csv")]
    Assign(Assign),
    /// Make lists of trial arms in permuted blocks
    #[command(after_help = "\
Example:
  entropool blocks -n 120 --arms drug=2,placebo=1 --lengths 3,6 --strata north,south")]
    #[command(mut_arg("stats", |arg| arg.conflicts_with("per-stratum")))]
    Blocks(Blocks),
    /// Pick distinct whole numbers from a range
    #[command(after_help = "\
Examples:
  entropool numbers 1-49 -n 6 --dice 6 --rolls 3141526535
  entropool numbers -10-10 -n 3 --ordered")]
    Numbers(Numbers),
    /// Hide the names of a list, so that it can be published for a public draw
    #[command(after_help = "\
Example:
  entropool seal entrants.csv --header --id email --keep tickets -o public.csv --receipts receipts.csv")]
    Seal(Seal),
    /// Fix the list and the rules of a public draw, before its randomness exists
    #[command(after_help = "\
Example:
  entropool commit towns.txt --title 'Spring raffle' -n 3 --reserves 2 --drand-after 2027-03-01T12:00:00Z -o plan.json")]
    Commit(Commit),
    /// Check a plan and its list, before the draw
    #[command(after_help = "Example:\n  entropool inspect plan.json towns.txt --find 'Elm'")]
    Inspect(Inspect),
    /// Make the public draw that a plan describes
    #[command(
        after_help = "Example:\n  entropool draw plan.json towns.txt --beacon round.json -o result.json"
    )]
    Draw(Draw),
    /// Redo a public draw from its result and its list
    #[command(after_help = "Example:\n  entropool verify result.json towns.txt")]
    Verify(Verify),
}

impl Command {
    pub fn wants_json(&self) -> bool {
        match self {
            Self::Sample(Sample { job, .. })
            | Self::Shuffle(Shuffle { job, .. })
            | Self::Assign(Assign { job, .. }) => job.json.is_wanted,
            Self::Blocks(Blocks { json, .. })
            | Self::Seal(Seal { json, .. })
            | Self::Commit(Commit { json, .. })
            | Self::Inspect(Inspect { json, .. })
            | Self::Draw(Draw { json, .. })
            | Self::Verify(Verify { json, .. }) => json.is_wanted,
            Self::Numbers(_) => false,
        }
    }
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub table: Table<{ Job::Sample as usize }>,
    #[command(flatten)]
    pub job: ListJob,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct Shuffle {
    #[command(flatten)]
    pub table: Table<{ Job::Shuffle as usize }>,
    #[command(flatten)]
    pub job: ListJob,
}

#[derive(Args)]
pub struct Assign {
    #[command(flatten)]
    pub table: Table<{ Job::Assign as usize }>,
    #[command(flatten)]
    pub job: ListJob,
    /// Write a file for each group into this folder, all of them or none
    #[arg(long, value_name = "DIR", help_heading = "Output", conflicts_with_all = ["output", "positions", "grouped"])]
    pub into: Option<PathBuf>,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct Blocks {
    #[command(flatten)]
    pub table: Table<{ Job::Blocks as usize }>,
    /// Write the result to this file, all at once
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub report: Report,
    #[command(flatten)]
    pub json: AsJson,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Seal {
    /// The private list. Several are one list; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write the public list to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write each record with its code to this new file, which only you can read
    #[arg(long, value_name = "FILE")]
    pub receipts: PathBuf,
    #[command(flatten)]
    pub table: Table<{ Job::Seal as usize }>,
    #[command(flatten)]
    pub json: AsJson,
}

#[derive(Args)]
pub struct Commit {
    /// The list; - is standard input. A workbook or several files become one, beside the plan
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write the plan to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub table: Table<{ Job::Commit as usize }>,
    #[command(flatten)]
    pub json: AsJson,
}

#[derive(Args)]
pub struct Inspect {
    /// The plan that commit wrote
    pub plan: PathBuf,
    /// The list; - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub table: Table<{ Job::Inspect as usize }>,
    #[command(flatten)]
    pub json: AsJson,
}

#[derive(Args)]
pub struct Draw {
    /// The plan that commit wrote
    pub plan: PathBuf,
    /// The list; - is standard input
    pub file: PathBuf,
    /// Write the result, which verify checks, to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Also write the outcome as a table with ranks, such as winners.csv or winners.xlsx
    #[arg(long = "table", id = "table", value_name = "FILE")]
    pub rows: Option<PathBuf>,
    /// Print only the record numbers, from 1
    #[arg(long, conflicts_with_all = ["receipts", "json"])]
    pub positions: bool,
    #[command(flatten)]
    pub table: Table<{ Job::Draw as usize }>,
    #[command(flatten)]
    pub json: AsJson,
}

#[derive(Args)]
pub struct Verify {
    /// The result that draw wrote
    pub result: PathBuf,
    /// The list; - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub table: Table<{ Job::Verify as usize }>,
    #[command(flatten)]
    pub json: AsJson,
}

#[derive(Args)]
pub struct Numbers {
    /// The lowest and the highest, such as 1-49 or -10-10
    #[arg(allow_hyphen_values = true)]
    pub range: Range,
    /// How many numbers to pick
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = count)]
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
pub struct ListJob {
    /// The list: lines, a table or a workbook. Several are one list; - is standard input
    #[arg(default_value = "-", value_name = "FILE", help_heading = None)]
    pub files: Vec<PathBuf>,
    /// Write the result to this file, all at once; .gz, .zst and .xlsx are what they say
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Print record numbers, from 1, in place of the records
    #[arg(long, help_heading = "Output")]
    pub positions: bool,
    #[command(flatten)]
    pub json: AsJson,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct AsJson {
    /// Print the outcome, or the problem, as one JSON object
    #[arg(long = "json", id = "json", help_heading = "Output")]
    pub is_wanted: bool,
}

#[derive(Args)]
pub struct Report {
    /// Write a working paper: the list, the rules, the seed and how to repeat the draw
    #[arg(long = "report", id = "report", value_name = "FILE", help_heading = "Output")]
    pub path: Option<PathBuf>,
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
    #[arg(long, value_name = "SIDES", value_parser = sides)]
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

fn count(text: &str) -> Result<u64, &'static str> {
    text.parse().map_err(|_| "give a whole number from 0, such as 3. For all there are, give a large one with --at-most")
}

fn sides(text: &str) -> Result<u32, &'static str> {
    let sides = text.parse().ok().filter(|sides| (2..=256).contains(sides));
    sides.ok_or("give just the number of sides, from 2 to 256, as in --dice 6")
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
