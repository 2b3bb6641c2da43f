//! `entropool blocks`.

use entropool_draws::{Job, blocks};

use crate::args::Blocks;
use crate::failure::Result;
use crate::output::{Destination, Files, Holds, print_json, publish};
use crate::randomness::{Randomness, can_repeat, file_of};
use crate::report::provenance;

pub fn run(args: &Blocks) -> Result {
    let (options, report) = (
        args.table.0.with_seed(args.source.seed.as_deref()).options(Job::Blocks, true)?,
        args.report.path.as_deref(),
    );
    Files::default()
        .draws_on(file_of(&args.source))
        .writes("-o", args.output.as_deref(), Holds::Outcome)
        .writes("--report", report, Holds::Paper { can_repeat: can_repeat(&args.source) })
        .prints(&args.json)
        .check()?;
    let mut randomness = Randomness::new(&args.source, false, report.is_some())?;
    let to = Destination::unless_json(args.output.as_deref(), &args.json)?;
    let report = Destination::if_named(report)?;
    let lists = randomness.draw(|pool| blocks(&options, pool))?;
    let paper =
        report.map(|to| to.hold_paper(lists.paper(&provenance(&[], &args.source, &randomness))));
    let paper = paper.transpose()?;
    let rows = to.map(|to| to.fill(|to, format| lists.write(to, format))).transpose()?;
    publish(rows.into_iter().chain(paper))?;
    randomness.finish(None);
    if args.json.is_wanted { print_json(&lists) } else { Ok(()) }
}
