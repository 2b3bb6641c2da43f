//! A job's options, made from the library's table.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use entropool_draws::{Job, OPTIONS, OptionInfo, Options, ValueKind};

use crate::failure::Result;
use crate::input;

/// What is given of the options of the job with this number.
pub struct Table<const JOB: usize>(pub Given);

#[derive(Default)]
pub struct Given(Vec<(&'static OptionInfo, Option<OsString>)>);

fn options_of(job: usize) -> impl Iterator<Item = &'static OptionInfo> {
    let job = Job::ALL[job];
    // That seed stands among the sources of randomness.
    OPTIONS
        .iter()
        .filter(move |option| job.takes(option.name) && (job, option.name) != (Job::Blocks, "seed"))
}

/// The table's, unless it means less in this job.
fn help(job: Job, option: &OptionInfo) -> &'static str {
    match (job, option.name) {
        (Job::Blocks, "count") => "The least number of places in each stratum's list",
        (Job::Draw, "seed") => "The public value, for a plan that does not use drand",
        (Job::Verify, "seed") => "The real public value, to compare with the result's",
        _ => option.help,
    }
}

fn arg(job: Job, option: &'static OptionInfo) -> Arg {
    let heading = if matches!(job, Job::Inspect | Job::Verify) && option.heading == "The draw" {
        "What to check"
    } else {
        option.heading
    };
    let arg = Arg::new(option.name).long(option.name).help(help(job, option)).help_heading(heading);
    let parser = match option.kind {
        ValueKind::Flag => return arg.action(ArgAction::SetTrue),
        ValueKind::Choice => PossibleValuesParser::new(option.choices).into(),
        kind if kind.is_file() => ValueParser::path_buf(),
        _ => ValueParser::string(),
    };
    let takes_numbers = {
        use ValueKind::*;
        matches!(option.kind, Count | Counts | Size | Reserves | Shares)
    };
    arg.short((option.name == "count").then_some('n'))
        .value_name(option.value_name)
        .value_parser(parser)
        .action(if option.kind.is_repeatable() { ArgAction::Append } else { ArgAction::Set })
        // So that the library can say what is wrong with such a value.
        .allow_negative_numbers(takes_numbers)
        .allow_hyphen_values(matches!(option.name, "seed" | "find"))
}

impl<const JOB: usize> Args for Table<JOB> {
    fn augment_args(command: Command) -> Command {
        command.args(options_of(JOB).map(|option| arg(Job::ALL[JOB], option)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const JOB: usize> FromArgMatches for Table<JOB> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = |option: &'static OptionInfo| match option.kind {
            ValueKind::Flag => {
                Vec::from_iter(matches.get_flag(option.name).then_some((option, None)))
            }
            _ => matches
                .get_raw(option.name)
                .into_iter()
                .flatten()
                .map(|raw| (option, Some(raw.into())))
                .collect(),
        };
        Ok(Self(Given(options_of(JOB).flat_map(values).collect())))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Given {
    /// They are checked before any file is touched.
    pub fn options(&self, job: Job, is_all_of_the_call: bool) -> Result<Options> {
        let mut options =
            if is_all_of_the_call { Options::new().as_the_command() } else { Options::new() };
        for (option, value) in &self.0 {
            match value {
                Some(path) if option.kind.is_file() => {
                    options.set_file(option.name, input::file(path.as_ref()))?
                }
                _ => options.set(option.name, value.as_deref().and_then(OsStr::to_str))?,
            }
        }
        Ok(options.check(job).map(|()| options)?)
    }

    /// With the `seed` of the source as an option, if another one needs that.
    pub fn with_seed(&self, seed: Option<&str>) -> Self {
        let is_needed = self.0.iter().any(|each| each.0.needs.contains(&"seed"));
        let own = OptionInfo::named("seed").zip(seed.filter(|_| is_needed));
        Self(
            self.0
                .iter()
                .cloned()
                .chain(own.map(|(option, seed)| (option, Some(seed.into()))))
                .collect(),
        )
    }

    /// Whether an option is given, and not as 0.
    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(option, value)| {
            option.name == name
                && (option.kind.is_file() || value.as_ref().is_none_or(|own| own != "0"))
        })
    }

    /// The files that they name.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0
            .iter()
            .filter(|each| each.0.kind.is_file())
            .filter_map(|each| each.1.as_ref().map(Path::new))
    }
}
