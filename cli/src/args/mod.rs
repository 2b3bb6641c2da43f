//! The command line. The help, the man pages and the completions all come from here.

mod public;
mod reading;
mod rules;
pub mod values;

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgGroup, ArgMatches, Args, CommandFactory, Parser};

pub use public::{Commit, Draw, Seal, Verify};
pub use reading::Reading;
pub use rules::{AssignRules, SampleRules, UnitRules};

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
  entropool assign --group-size 4 --by level --grouped --header class.csv")]
    Assign(Assign),
    /// Make lists of trial arms in permuted blocks
    #[command(after_help = "\
Example:
  entropool blocks -n 120 --arms drug=2,placebo=1 --lengths 3,6 --strata north,south")]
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
    #[command(flatten)]
    pub rules: SampleRules,
    #[command(flatten)]
    pub units: UnitRules,
    #[command(flatten)]
    pub job: ListJob,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct Shuffle {
    #[command(flatten)]
    pub job: ListJob,
}

#[derive(Args)]
pub struct Assign {
    #[command(flatten)]
    pub rules: AssignRules,
    #[command(flatten)]
    pub units: UnitRules,
    #[command(flatten)]
    pub job: ListJob,
    /// Write a file for each group into this folder, all of them or none
    #[arg(long, value_name = "DIR", help_heading = "Output", conflicts_with_all = ["output", "positions", "grouped"])]
    pub into: Option<PathBuf>,
    /// Print the records group by group
    #[arg(long, help_heading = "Output")]
    pub grouped: bool,
    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct Blocks {
    /// The least number of places in each stratum's list
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = values::count)]
    pub count: u64,
    /// The arms and their ratio, such as drug=2,placebo=1
    #[arg(long, value_name = "ARMS", value_delimiter = ',', required = true)]
    pub arms: Vec<String>,
    /// The lengths that a block may have, such as 3,6
    #[arg(long, value_delimiter = ',')]
    pub lengths: Vec<u64>,
    /// Make a list for each of these, such as north,south
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub strata: Vec<String>,
    /// Write the result to this file, all at once
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub report: Report,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Numbers {
    /// The lowest and the highest, such as 1-49 or -10-10
    #[arg(allow_hyphen_values = true)]
    pub range: values::Range,
    /// How many numbers to pick
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = values::count)]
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
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub source: Source,
    /// Write the result to this file, all at once; .gz, .zst and .xlsx are what they say
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Print record numbers, from 1, in place of the records
    #[arg(long, help_heading = "Output")]
    pub positions: bool,
}

impl ListJob {
    /// Whether output that has every record of the first file holds all that the file did.
    pub fn keeps_every_line(&self) -> bool {
        let is_workbook = self.files[0].extension().is_some_and(|found| {
            found.eq_ignore_ascii_case("xlsx") || found.eq_ignore_ascii_case("ods")
        });
        !self.positions
            && !is_workbook
            && self.reading.skip.unwrap_or(0) == 0
            && self.reading.skip_last.unwrap_or(0) == 0
    }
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
    #[arg(long, value_name = "SIDES", value_parser = values::sides)]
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

/// Whether only options are given that release 1.1 had, which some inputs were read differently by.
pub fn is_from_1_1(matches: &ArgMatches) -> bool {
    const READING: &str = "files output csv header no_header skip keep_total delimiter encoding";
    const SOURCE: &str = "seed random_source dice coin rolls stats positions";
    let (Some((name, given)), command) = (matches.subcommand(), Command::command()) else {
        return true;
    };
    let own = match name {
        "sample" => [SOURCE, "count ordered at_most weight decimal exclude"],
        "assign" => [SOURCE, "groups sizes names"],
        "commit" => [
            "count reserves allow_duplicates",
            "drand_round drand_after drand_chain seed_from allow_past",
        ],
        _ => [SOURCE, ""],
    };
    let ids = command
        .find_subcommand(name)
        .into_iter()
        .flat_map(|known| known.get_arguments())
        .map(|arg| arg.get_id().as_str());
    let is_old =
        |id: &str| [READING, own[0], own[1]].iter().any(|ids| ids.split(' ').any(|old| old == id));
    let has_new_value = |id: &str| {
        let values: Vec<_> =
            given.get_raw(id).into_iter().flatten().map(|value| value.to_string_lossy()).collect();
        match id {
            "files" => values.len() > 1,
            "count" | "reserves" => values.iter().any(|value| value.parse::<u64>().is_err()),
            _ => false,
        }
    };
    ids.filter(|id| given.value_source(id) == Some(ValueSource::CommandLine))
        .all(|id| is_old(id) && !has_new_value(id))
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
