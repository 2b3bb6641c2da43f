//! `entropool commit`.

use std::path::{Path, PathBuf};

use entropool_draws::text::counted;
use entropool_draws::{File, Job, Plan, commit};

use crate::args::Commit;
use crate::failure::{Result, misuse, note, take_note_of, warn_of};
use crate::names::{is_stdin, name_of};
use crate::output::{self, Files, Holds, publish};
use crate::{input, verdict};

pub fn run(args: &Commit) -> Result {
    let options = args.table.0.options(Job::Commit, true)?;
    input::check_one_stdin(args.files.iter().map(PathBuf::as_path).chain(args.table.0.paths()))?;
    Files::default()
        .writes("-o", args.output.as_deref(), Holds::Record)
        .prints(&args.json)
        .check()?;
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let list = input::list(&args.files)?.copied_as(path.with_extension("list").to_string_lossy());
    let committed = commit(list, &options)?;
    let (plan, outcome) = (committed.plan(), committed.outcome());

    let (mut files, mut copy) = (Vec::new(), None);
    if let Some((name, text)) = committed.list_to_publish() {
        if is_stdin(path) {
            misuse!(
                MissingOption,
                "a workbook or several files are committed as one text file beside the plan, so give -o plan.json"
            );
        }
        // The name is only for messages, since a path need not be text.
        let extension = name.rsplit('.').next().unwrap_or_default();
        let path = &*copy.insert(path.with_extension(format!("list.{extension}")));
        let is_same = || std::fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes());
        files.push(output::hold_once(path, |to| Ok(to.write_all(text.as_bytes())?), is_same)?);
    }
    if args.output.is_some() || !args.json.is_wanted {
        let is_same = || Plan::read(File::from_path(path)).is_ok_and(|earlier| earlier == *plan);
        files.push(output::hold_once(
            path,
            |to| Ok(to.write_all(plan.text().as_bytes())?),
            is_same,
        )?);
    }
    publish(files)?;

    let digest = format!("Plan digest: {}", plan.digest());
    if args.json.is_wanted {
        output::print_json(&committed)?
    } else if is_stdin(path) {
        note(digest)
    } else {
        output::print([digest])?
    }
    verdict::terms(&committed).into_iter().for_each(note);
    warn_of(outcome.warnings());
    take_note_of(outcome.notes());
    copy.iter().for_each(|path| {
        note(format_args!("The list to publish, and to draw from, is {}.", name_of(path)))
    });
    let deadline =
        plan.round().map(|round| format!("round {} is due, at {}", round.number, round.due));
    note(format_args!(
        "Publish this digest, the plan and the list of {} before {}.",
        counted(plan.records(), "record"),
        deadline.as_deref().unwrap_or("the seed exists")
    ));
    verdict::rehearsal(&committed).into_iter().for_each(note);
    Ok(())
}
