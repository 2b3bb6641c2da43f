//! Advice on an option that belongs to another command, where the parser would guess at a typo.

use clap::CommandFactory;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use entropool_draws::text::listed;

use crate::args::Command;

/// What does the option's job in this `command`, if anything does.
fn remedy(command: &str, option: &str, owners: &[&str]) -> &'static str {
    match (command, option) {
        ("sample", "prizes") => ". For first, second and third places, give -n 3 --ordered",
        ("inspect" | "draw" | "verify", "sheet") => {
            ". Give the CSV file that was written with the plan"
        }
        ("inspect" | "draw" | "verify", _) if owners.contains(&"commit") => {
            ". The plan already holds the rules, and the way to read the list"
        }
        _ => "",
    }
}

fn advice(error: &Error, command: &str) -> Option<String> {
    let given = error.get(ContextKind::InvalidArg)?.to_string();
    let (option, all) = (given.strip_prefix("--")?, Command::command());
    let owners = all
        .get_subcommands()
        .filter(|other| other.get_arguments().any(|known| known.get_long() == Some(option)));
    let owners = Vec::from_iter(owners.map(clap::Command::get_name));
    all.find_subcommand(command).filter(|_| !owners.is_empty() && !owners.contains(&command))?;
    Some(format!(
        "{given} is an option of {}, not of {command}{}.",
        listed(owners.iter().map(ToString::to_string)),
        remedy(command, option, &owners)
    ))
}

/// The parser's message, with a better tip if there is one.
pub fn explained(mut error: Error) -> String {
    let command = std::env::args_os().nth(1).unwrap_or_default();
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(advice) = advice(&error, &command.to_string_lossy())
    {
        // The usage would repeat the guess.
        error.remove(ContextKind::Usage);
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error.to_string()
}
