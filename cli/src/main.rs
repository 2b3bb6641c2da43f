//! The `entropool` command.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod failure;
mod list;
mod output;
mod progress;
mod public;
mod randomness;
mod rolls;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use args::Command;
use failure::{Failure, Result, note};

fn run() -> Result {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(error) if error.use_stderr() => return Err(Failure::Usage(error.to_string())),
        Err(help) => return output::write(None, |out| Ok(write!(out, "{help}")?)),
    };
    match command {
        Command::Sample(args) => commands::sample::run(&args),
        Command::Shuffle(args) => commands::shuffle::run(&args),
        Command::Assign(args) => commands::assign::run(&args),
        Command::Numbers(args) => commands::numbers::run(&args),
        Command::Commit(args) => commands::commit::run(&args),
        Command::Draw(args) => commands::draw::run(&args),
        Command::Verify(args) => commands::verify::run(&args),
    }
}

fn main() -> ExitCode {
    let (status, message) = match run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Failed(message)) => (1, format!("entropool: {message}")),
        Err(Failure::Misuse(message)) => (2, format!("entropool: {message}")),
        Err(Failure::Usage(message)) => (2, message),
    };
    note(message.trim_end());
    ExitCode::from(status)
}
