//! `entropool sample`, `shuffle` and `assign`.

use std::path::{Path, PathBuf};

use entropool::Pool;
use entropool_draws::{Job, List, Options, Outcome};

use crate::args::{Assign, Given, ListJob, Sample, Shuffle};
use crate::failure::{Failure, Result, take_note_of, warn_of};
use crate::input;
use crate::names::Flags;
use crate::output::{Destination, Files, Finished, Folder, Holds, print_json, publish};
use crate::randomness::{Randomness, can_repeat, file_of, is_unrepeatable};
use crate::report::provenance;

struct Call<'a> {
    job: Job,
    given: &'a Given,
    args: &'a ListJob,
    report: Option<&'a Path>,
    into: Option<&'a Path>,
}

type Draw = for<'a> fn(List<'a>, &Options, &mut Pool) -> entropool_draws::Result<Outcome<'a>>;

pub fn sample(Sample { table, job: args, report }: &Sample) -> Result {
    let call = Call {
        job: Job::Sample,
        given: &table.0,
        args,
        report: report.path.as_deref(),
        into: None,
    };
    call.run(|list, options, pool| match is_unrepeatable(pool) {
        true => entropool_draws::sample_unrepeatable(list, options, pool),
        false => entropool_draws::sample(list, options, pool),
    })
}

pub fn shuffle(Shuffle { table, job: args }: &Shuffle) -> Result {
    let call = Call { job: Job::Shuffle, given: &table.0, args, report: None, into: None };
    call.run(|list, options, pool| entropool_draws::shuffle(list, options, pool))
}

pub fn assign(Assign { table, job: args, into, report }: &Assign) -> Result {
    let (report, into) = (report.path.as_deref(), into.as_deref());
    let call = Call { job: Job::Assign, given: &table.0, args, report, into };
    call.run(|list, options, pool| entropool_draws::assign(list, options, pool))
}

impl Call<'_> {
    /// Whether output in place of the first file would hold all that the file did.
    fn keeps_the_list(&self) -> bool {
        let is_workbook = self.args.files[0].extension().is_some_and(|found| {
            found.eq_ignore_ascii_case("xlsx") || found.eq_ignore_ascii_case("ods")
        });
        let drops_lines = ["skip", "skip-last", "exclude"].iter().any(|name| self.given.has(name));
        self.job != Job::Sample && !is_workbook && !drops_lines && !self.args.positions
    }

    /// Finds what is wrong with the options and the outputs before the list is read.
    fn run(&self, draw: Draw) -> Result {
        let Self { job, given, args, report, into } = *self;
        let mut options = given.options(job, report.or(into).is_none())?;
        if args.positions && report.is_none() && !args.json.is_wanted {
            options = options.without_records();
        }
        let inputs = Vec::from_iter(args.files.iter().map(PathBuf::as_path).chain(given.paths()));
        let files = Files::default()
            .reads(inputs.iter().copied())
            .draws_on(file_of(&args.source))
            .writes("-o", args.output.as_deref(), Holds::Outcome)
            .writes("--report", report, Holds::Paper { can_repeat: can_repeat(&args.source) })
            .prints(&args.json)
            .check()?;
        let is_stdin_taken = input::check_one_stdin(inputs.iter().copied())?;
        let mut randomness = Randomness::new(&args.source, is_stdin_taken, report.is_some())?;
        let to = Destination::unless_json(args.output.as_deref(), &args.json)?;
        let report = Destination::if_named(report)?;
        to.iter().try_for_each(|to| to.confirm_replacing(&inputs, self.keeps_the_list()))?;
        let folder = into.map(|path| Folder::new(path, &files));

        let list = input::list(&args.files)?.check_when_open(|list| {
            match folder.as_ref().map(|folder| folder.check(&options, list)) {
                Some(Err(Failure::Problem(problem))) => Err(problem),
                // Trying the files writes nothing, so it fails in no other way.
                _ => Ok(()),
            }
        });
        let outcome = randomness.draw(|pool| draw(list, &options, pool))?;
        take_note_of(outcome.notes());
        warn_of(outcome.warnings());
        let paper = |to: Destination| {
            to.hold_paper(
                outcome.paper(&provenance(&args.files, &args.source, &randomness), &Flags)?,
            )
        };
        let paper = report.map(paper).transpose()?;
        let written = match &folder {
            Some(folder) => folder.write(&outcome),
            None => to.into_iter().map(|to| self.write(&outcome, to)).collect(),
        };
        match written {
            // A reader that closed the pipe has seen part of the draw, so the report is still due.
            Err(Failure::ClosedPipe) => publish(paper)?,
            written => {
                // The list may be about to be replaced.
                args.json.is_wanted.then(|| outcome.entries().map(drop)).transpose()?;
                publish(written?.into_iter().chain(paper))?
            }
        }
        randomness.finish(None);
        if args.json.is_wanted { print_json(&outcome) } else { Ok(()) }
    }

    fn write(&self, outcome: &Outcome<'_>, to: Destination) -> Result<Finished> {
        to.fill(|to, format| {
            if self.args.positions {
                return outcome.write_positions(to, format);
            }
            warn_of(outcome.warning_on_writing(format));
            outcome.write(to, format)
        })
    }
}
