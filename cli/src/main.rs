//! The `entropool` command.

#![deny(unsafe_code)]

mod args;
mod commands;
mod failure;
mod input;
mod job;
mod misplaced;
mod names;
mod output;
mod progress;
mod randomness;
mod report;
mod rolls;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use args::Command;
use failure::{Failure, Result, note};

fn run() -> Result {
    let matches = match Command::command().try_get_matches() {
        Ok(matches) => matches,
        Err(error) if error.use_stderr() => {
            return Err(Failure::Usage(misplaced::explained(error)));
        }
        Err(help) => return Ok(write!(std::io::stdout(), "{help}")?),
    };
    let is_from_1_1 = args::is_from_1_1(&matches);
    match Command::from_arg_matches(&matches).map_err(|error| Failure::Usage(error.to_string()))? {
        Command::Sample(args) => commands::sample::run(&args, is_from_1_1),
        Command::Shuffle(args) => commands::shuffle::run(&args, is_from_1_1),
        Command::Assign(args) => commands::assign::run(&args, is_from_1_1),
        Command::Blocks(args) => commands::blocks::run(&args),
        Command::Numbers(args) => commands::numbers::run(&args),
        Command::Seal(args) => commands::seal::run(&args),
        Command::Commit(args) => commands::commit::run(&args, is_from_1_1),
        Command::Draw(args) => commands::draw::run(&args),
        Command::Verify(args) => commands::verify::run(&args),
    }
}

/// With the command's name before each line that is not indented.
fn signed(message: &str) -> String {
    message
        .lines()
        .map(|line| {
            if line.starts_with(' ') { format!("{line}\n") } else { format!("entropool: {line}\n") }
        })
        .collect()
}

fn main() -> ExitCode {
    let (status, message) = match run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Failed(message)) => (1, signed(&message)),
        Err(Failure::Misuse(message)) => (2, signed(&message)),
        Err(Failure::Usage(message)) => (2, message),
    };
    note(message.trim_end());
    ExitCode::from(status)
}
