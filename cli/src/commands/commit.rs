//! `entropool commit`.

use std::path::PathBuf;

use entropool_draws::design::{Assign, Design, Sample};
use entropool_draws::list::Format;
use entropool_draws::record::{Committed, Future, Plan, Request, Source, as_one_list, commit};
use entropool_draws::text::counted;
use jiff::Timestamp;

use super::list_draw::inputs;
use crate::args::Commit;
use crate::failure::{Result, misuse, note};
use crate::input::check_one_stdin;
use crate::job::Job;
use crate::names::{Names, is_stdin, name_of};
use crate::output::{self, Finished, publish};

fn design(args: &Commit) -> Result<Design> {
    let (sample, assignment) =
        (args.sample.sample(&args.units), args.assign.assignment(&args.units));
    let is_sample = sample != Sample { units: sample.units.clone(), ..Sample::default() }
        || !args.prizes.is_empty();
    let has_places = sample.n.is_some()
        || sample.percent.is_some()
        || sample.each.is_some()
        || sample.quotas.is_some();
    match assignment != (Assign { units: assignment.units.clone(), ..Assign::default() }) {
        true if is_sample => {
            misuse!("a plan is a sample or an assignment. Give the options of only one.")
        }
        true => Ok(Design::Assign(assignment)),
        false if sample.n == Some(0) => misuse!("-n must be at least 1"),
        false if has_places || !args.prizes.is_empty() => Ok(Design::Sample(sample)),
        false => misuse!(
            "say how many win, with -n, --each, --quotas or --prizes. For groups, give --shares."
        ),
    }
}

fn future(args: &Commit) -> Future {
    let (chain, allow_past) = (args.chain(), args.allow_past);
    let round =
        args.drand_after.map(|time| chain.first_round_from(time)).or(args.drand_round).unwrap_or(0);
    args.seed_from.clone().map_or(Future::Round { chain, round, allow_past }, Future::Described)
}

/// Makes one text of a workbook or of several files, and readies it beside the plan.
fn flatten(job: Job, args: &Commit) -> Result<(Job, PathBuf, Finished)> {
    let Some(plan) = args.output.as_ref().filter(|path| !is_stdin(path)) else {
        misuse!(
            "a workbook or several files are committed as one text file beside the plan, so give -o plan.json"
        );
    };
    let path = plan.with_extension(match job.list.list.layout.dialect.format {
        Format::Table(_) => "list.csv",
        Format::JsonLines => "list.jsonl",
        Format::Lines | Format::EveryLine => "list.txt",
    });
    let (text, mut list) = job.names.worded(as_one_list(job.list, &args.reading.settings()))?;
    job.names.warn_of(&std::mem::take(&mut list.warnings));
    let file = output::hold_new(&path, text.clone(), |bytes| bytes == text.as_bytes())?;
    Ok((Job { list, names: Names { files: vec![name_of(&path)], ..job.names }, ..job }, path, file))
}

pub fn run(args: &Commit, is_from_1_1: bool) -> Result {
    let future = future(args);
    let source = || future.source(Timestamp::now());
    let mut request = Request {
        design: design(args)?,
        title: args.title.clone(),
        prizes: args.prizes.iter().map(|prize| prize.trim().into()).collect(),
        unique: args.unique.clone(),
        allow_duplicates: args.allow_duplicates,
        seed_digits: args.seed_digits.unwrap_or(0),
        earlier: Vec::new(),
        is_from_1_1,
    };
    Names::default().worded(source().and_then(|source| request.draft(source)))?;
    check_one_stdin(inputs(&args.files, &args.units, args.sample.quotas.as_deref()))?;
    let columns = [request.design.columns(), Vec::from_iter(args.unique.as_deref())].concat();
    let mut job = Job::open(&args.files, &args.reading, &columns, is_from_1_1)?;
    let (mut list_path, mut list_file) = (None, Finished::default());
    if args.files.len() > 1 || job.list.list.layout.is_from_workbook {
        let (flat, path, file) = flatten(job, args)?;
        (job, list_path, list_file) = (flat, Some(path), file);
    }
    request.earlier =
        job.complete(&mut request.design, args.sample.quotas.as_deref(), &args.units.exclude)?;
    request.is_from_1_1 = job.is_from_1_1;
    let Committed { plan, account } = job.names.worded(commit(&mut job.list, &request, source))?;

    let (digest, path) =
        (format!("Plan digest: {}", account.digest), args.output.clone().unwrap_or("-".into()));
    publish([
        list_file,
        output::hold_new(&path, plan.text(), |bytes| {
            Plan::parse(bytes).is_ok_and(|earlier| earlier == plan)
        })?,
    ])?;
    if is_stdin(&path) {
        note(digest)
    } else {
        output::print([digest])?
    }
    account.terms_in_lines(&job.names).into_iter().for_each(note);
    job.names.warn_of(&account.warnings);
    account
        .advice
        .iter()
        .for_each(|advice| note(format_args!("entropool: note: {}", advice.message(&job.names))));
    let deadline = match &plan.view.source {
        Source::Drand { round, due, .. } => format!("round {round} is due, at {due}"),
        Source::Seed { .. } => "the seed exists".into(),
    };
    list_path.into_iter().for_each(|path| {
        note(format_args!("The list to publish, and to draw from, is {}.", name_of(&path)))
    });
    note(format_args!(
        "Publish this digest, the plan and the list of {} before {deadline}.",
        counted(plan.view.list.records, "record")
    ));
    account.rehearsal(&job.names).into_iter().for_each(note);
    Ok(())
}
