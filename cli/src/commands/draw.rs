//! `entropool draw`.

use std::path::Path;

use entropool_draws::text::shown;
use entropool_draws::{Drawn, Entry, File, Job, Kind, Plan, Problem, Round, draw};
use jiff::Timestamp;

use crate::args::Draw;
use crate::failure::{Failure, Result, note, take_note_of, warn_of};
use crate::names::{is_stdin, name_of};
use crate::output::{self, Destination, Files, Finished, Holds, publish};
use crate::{input, verdict};

/// A draw that lacks its round is how one asks for the address, so that is no misuse.
fn how_to_fetch(plan: &Plan, problem: Problem) -> Failure {
    let round = plan.round().filter(|_| problem.kind() == Kind::BeaconNeeded);
    let Some(Round { number, due, url, .. }) = round else { return problem.into() };
    let tense =
        if due.parse().is_ok_and(|due: Timestamp| due <= Timestamp::now()) { "was" } else { "is" };
    let words = format!(
        "round {number} {tense} due at {due}. From then on it is at\n  {url}\nFetch it, and draw again with --beacon round.json:\n  curl -fsS -o round.json {url}"
    );
    Failure::Worded(problem.into_failure().into(), words)
}

fn write_table(to: Destination, drawn: &Drawn) -> Result<Finished> {
    match drawn.private_table()? {
        Some(private) => to.kept_secret().fill(|to, format| private.write(to, format)),
        None => to.fill(|to, format| drawn.outcome().write(to, format)),
    }
}

/// With its private row in place of its record, if there are receipts.
fn line(drawn: &Drawn, entry: Entry<'_>) -> Result<String> {
    let private = drawn.private_row(&entry)?;
    Ok(private.map_or(entry.to_string(), |row| {
        format!("{}: record {}: {}", entry.title(), entry.index + 1, shown(&row))
    }))
}

pub fn run(args: &Draw) -> Result {
    let (given, options) = (&args.table.0, args.table.0.options(Job::Draw, true)?);
    let inputs = Vec::from_iter([&*args.plan, &args.file].into_iter().chain(given.paths()));
    input::check_one_stdin(inputs.iter().copied())?;
    Files::default()
        .reads(inputs)
        .writes("-o", args.output.as_deref(), Holds::Record)
        .writes("--table", args.rows.as_deref(), Holds::Table)
        .prints(&args.json)
        .check()?;
    let table = Destination::if_named(args.rows.as_deref())?;
    let plan = Plan::read(input::file(&args.plan))?;
    let list = input::list(std::slice::from_ref(&args.file))?;
    let drawn = draw(&plan, list, &options).map_err(|problem| how_to_fetch(&plan, problem))?;
    warn_of(drawn.outcome().warnings());
    take_note_of(drawn.outcome().notes());
    verdict::rehearsal(&drawn).into_iter().for_each(note);

    let table = table.map(|to| write_table(to, &drawn)).transpose()?;
    let entries =
        (!args.positions && !args.json.is_wanted).then(|| drawn.outcome().entries()).transpose()?;
    let lines = entries
        .into_iter()
        .flatten()
        .map(|entry| line(&drawn, entry))
        .collect::<Result<Vec<_>>>()?;
    let hold = |path: &Path| {
        output::hold_once(
            path,
            |to| Ok(drawn.write_result(to)?),
            || drawn.is_result(&File::from_path(path)),
        )
    };
    publish(args.output.as_deref().map(hold).transpose()?.into_iter().chain(table))?;
    if let Some(path) = args.rows.as_ref().filter(|_| given.has("receipts")) {
        note(format_args!(
            "{} is private: it says who the entries are. For a table to publish, draw again without --receipts.",
            if is_stdin(path) { "This table".into() } else { name_of(path) }
        ));
    }
    match &args.output {
        Some(path) if is_stdin(path) => return Ok(()),
        Some(_) => {}
        None => note("No result was saved. Give -o result.json for one that others can verify."),
    }
    if args.json.is_wanted {
        output::print_json(&drawn)
    } else if args.positions {
        publish([Destination::new(None)?
            .fill(|to, format| drawn.outcome().write_positions(to, format))?])
    } else {
        output::print(lines)
    }
}
