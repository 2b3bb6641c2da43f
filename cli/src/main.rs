//! The `entropool` command.

#![deny(unsafe_code)]

mod args;
mod commands;
mod failure;
mod input;
mod misplaced;
mod names;
mod output;
mod progress;
mod randomness;
mod report;
mod rolls;
mod verdict;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;

use args::Command;
use entropool_draws::{Json, Kind, Problem};
use failure::{Failure, Result, note, warn_of};
use names::Flags;

fn run(command: Command) -> Result {
    match command {
        Command::Sample(args) => commands::list_draw::sample(&args),
        Command::Shuffle(args) => commands::list_draw::shuffle(&args),
        Command::Assign(args) => commands::list_draw::assign(&args),
        Command::Blocks(args) => commands::blocks::run(&args),
        Command::Numbers(args) => commands::numbers::run(&args),
        Command::Seal(args) => commands::seal::run(&args),
        Command::Commit(args) => commands::commit::run(&args),
        Command::Inspect(args) => commands::check::inspect(&args),
        Command::Draw(args) => commands::draw::run(&args),
        Command::Verify(args) => commands::check::verify(&args),
    }
}

fn unparsed(error: clap::Error) -> Result {
    let kind = match error.kind() {
        _ if !error.use_stderr() => return Ok(write!(std::io::stdout(), "{error}")?),
        ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand => Kind::UnknownOption,
        ErrorKind::ArgumentConflict => Kind::Conflict,
        ErrorKind::MissingRequiredArgument => Kind::MissingOption,
        _ => Kind::BadValue,
    };
    Err(Failure::Usage(kind, misplaced::explained(error)))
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
    let (wants_json, done) = match Command::try_parse() {
        Ok(command) => (command.wants_json(), run(command)),
        Err(error) => (std::env::args_os().any(|word| word == "--json"), unparsed(error)),
    };
    let (problem, message) = match done {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Told) => return ExitCode::FAILURE,
        Err(Failure::Problem(problem)) => (problem.clone(), signed(&problem.message(&Flags))),
        Err(Failure::Worded(problem, words)) => (*problem, signed(&words)),
        Err(Failure::Usage(kind, message)) => {
            let cause =
                message.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
            (
                Problem::new(kind, &Vec::from_iter(cause.split_whitespace()).join(" "))
                    .into_misuse(),
                message,
            )
        }
    };
    warn_of(problem.warnings());
    note(message.trim_end());
    if wants_json {
        _ = problem.write_json(&mut std::io::stdout(), &Flags);
    }
    ExitCode::from(if problem.is_misuse() { 2 } else { 1 })
}
