//! What `sample` and `assign` do alike.

use std::path::{Path, PathBuf};

use entropool_draws::design::{Design, Outcome};

use crate::args::{self, ListJob, UnitRules};
use crate::failure::Result;
use crate::input::check_one_stdin;
use crate::job::Job;
use crate::names::Names;
use crate::output::{Destination, Files, Finished, Holds, publish};
use crate::randomness::{Randomness, can_repeat, file_of};
use crate::report::Report;

/// The files that a draw reads. The list's come first.
pub fn inputs<'a>(
    files: &'a [PathBuf],
    units: &'a UnitRules,
    quotas: Option<&'a Path>,
) -> Vec<&'a Path> {
    files.iter().chain(&units.exclude).map(PathBuf::as_path).chain(quotas).collect()
}

pub struct ListDraw<'a> {
    pub design: Design,
    pub job: Job,
    pub files: Files<'a>,
    pub randomness: Randomness,
    pub report: Option<Report<'a>>,
}

impl<'a> ListDraw<'a> {
    /// Finds what is wrong with the options before the list is read.
    pub fn begin(
        mut design: Design,
        (args, report): (&'a ListJob, &'a args::Report),
        (units, quotas): (&'a UnitRules, Option<&'a Path>),
        is_from_1_1: bool,
    ) -> Result<(Self, Destination)> {
        Names::default().worded(design.check())?;
        let inputs = inputs(&args.files, units, quotas);
        let paper = Holds::Paper { can_repeat: can_repeat(&args.source) };
        let files = Files::default()
            .reads(inputs.iter().copied())
            .draws_on(file_of(&args.source))
            .writes("-o", args.output.as_deref(), Holds::Outcome)
            .writes("--report", report.path.as_deref(), paper)
            .check()?;
        let randomness =
            Randomness::new(&args.source, check_one_stdin(&inputs)?, report.path.is_some())?;
        let destination = Destination::new(args.output.as_deref())?;
        let report = Report::new(report.path.as_deref(), &args.files, &args.source)?;
        // An assignment in place of its list adds a column, and loses nothing.
        let keeps_list =
            design.as_sample().is_none() && units.exclude.is_empty() && args.keeps_every_line();
        destination.confirm_replacing(&inputs[usize::from(keeps_list)..])?;
        let mut job = Job::open(&args.files, &args.reading, &design.columns(), is_from_1_1)?;
        job.complete(&mut design, quotas, &units.exclude)?;
        job.list.is_read_once = args.positions && report.is_none() && design.reads_rows_once();
        Ok((Self { design, job, files, randomness, report }, destination))
    }

    /// Draws, and gives the warnings. The report is then ready to appear with the result.
    pub fn draw(&mut self) -> Result<(Outcome, Finished)> {
        let Job { list, names, .. } = &mut self.job;
        let outcome = self.randomness.draw_from(names, |pool| self.design.draw(list, pool));
        names.warn_of(&list.warnings);
        let outcome = outcome?;
        names.warn_of(outcome.summary().into_iter().flat_map(|summary| &summary.notes));
        let report = self.report.take().map(|report| {
            report.write(&self.design, &outcome, Some(&mut self.job), &self.randomness)
        });
        Ok((outcome, report.transpose()?.unwrap_or_default()))
    }

    /// A reader that closed the pipe has seen part of the draw, so the report is still due.
    pub fn end(self, written: Result<Vec<Finished>>, report: Finished) -> Result {
        match written {
            Err(crate::failure::Failure::ClosedPipe) => publish([report])?,
            written => publish(written?.into_iter().chain([report]))?,
        }
        self.randomness.finish(None);
        Ok(())
    }
}
