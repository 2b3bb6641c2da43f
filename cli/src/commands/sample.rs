//! `entropool sample`.

use entropool_draws::design::{Design, Outcome, sample_in_one_pass};
use entropool_draws::write::SampleColumns;

use super::list_draw::ListDraw;
use crate::args::Sample;
use crate::failure::Result;
use crate::job::Job;
use crate::output::{Finished, write_positions, write_sample, write_store};

pub fn run(args: &Sample, is_from_1_1: bool) -> Result {
    let (rules, side_files) =
        (args.rules.sample(&args.units), (&args.units, args.rules.quotas.as_deref()));
    let (mut draw, to) = ListDraw::begin(
        Design::Sample(rules.clone()),
        (&args.job, &args.report),
        side_files,
        is_from_1_1,
    )?;
    let is_plain = rules.is_plain() && args.units.exclude.is_empty() && !args.job.positions;
    if is_plain && draw.job.is_stream && draw.randomness.is_unrepeatable() {
        let Job { list, names, .. } = &mut draw.job;
        let records =
            draw.randomness.draw_from(names, |pool| sample_in_one_pass(&rules, list, pool));
        names.warn_of(&list.warnings);
        let written = write_store(to, &list.list.layout, &records?);
        return draw.end(written.map(|file| vec![file]), Finished::default());
    }
    let (Outcome::Sample(sampled), report) = draw.draw()? else {
        unreachable!("the design is a sample")
    };
    let written = match args.job.positions {
        true => write_positions(to, sampled.records().map(|index| (index, None)), false),
        false => write_sample(
            to,
            (&mut draw.job.list, &draw.job.names),
            &sampled,
            SampleColumns::new(&rules),
            false,
        ),
    };
    draw.end(written.map(|file| vec![file]), report)
}
