//! `entropool inspect` and `entropool verify`.

use std::path::{Path, PathBuf};

use entropool_draws::{Inspection, Job, Json, List, Plan};

use crate::args::{Inspect, Verify};
use crate::failure::{Failure, Result};
use crate::names::Flags;
use crate::{input, output, verdict};

fn list_beside(document: &Path, list: &PathBuf) -> Result<List<'static>> {
    input::check_one_stdin([document, list])?;
    input::list(std::slice::from_ref(list))
}

fn tell(headline: &str, checked: &Inspection, json: Option<&dyn Json>) -> Result {
    let found = checked.found()?;
    let miss = found.as_ref().and_then(|found| found.problem.clone());
    if let Some(json) = json {
        return output::print_json(json).and(miss.map_or(Ok(()), |_| Err(Failure::Told)));
    }
    // The one entry would be lost among all the others, and an assignment is told by its groups.
    let shows_entries = found.is_none() && checked.outcome().groups().len() == 0;
    let entries = shows_entries.then(|| checked.outcome().entries()).transpose()?;
    let answer = found.map(|found| found.lines(&Flags)).unwrap_or_default();
    let lines = verdict::in_full(headline, checked, entries.into_iter().flatten());
    let printed = output::print(lines.chain(answer.iter().filter(|_| miss.is_none()).cloned()));
    miss.map_or(printed, |miss| Err(Failure::Worded(miss.into(), answer.join("\n"))))
}

pub fn inspect(args: &Inspect) -> Result {
    let (options, list) =
        (args.table.0.options(Job::Inspect, true)?, list_beside(&args.plan, &args.file)?);
    let checked = entropool_draws::inspect(&Plan::read(input::file(&args.plan))?, list, &options)?;
    let headline = "Checked: this is the plan's list. A plan has no winners, so none were checked.";
    tell(headline, &checked, args.json.is_wanted.then_some(&checked))
}

pub fn verify(args: &Verify) -> Result {
    let (options, list) =
        (args.table.0.options(Job::Verify, true)?, list_beside(&args.result, &args.file)?);
    let drawn = entropool_draws::verify(input::file(&args.result), list, &options)?;
    let headline = "Verified: the draw follows from its plan and this list.";
    tell(headline, &drawn, args.json.is_wanted.then_some(&drawn))
}
