//! `entropool blocks`.

use entropool_draws::design::{self, Arm, Design, Outcome};
use entropool_draws::list::table::Table;
use entropool_draws::list::{Dialect, Format, Layout};
use entropool_draws::write::blocks_as_csv;

use crate::args::Blocks;
use crate::failure::Result;
use crate::names::Names;
use crate::output::{Destination, Files, Holds, publish};
use crate::randomness::{Randomness, can_repeat, file_of};
use crate::report::Report;

/// From `drug=2`, or from `drug` for a share of 1.
fn arm(text: &str) -> Arm {
    let (name, share) = text.rsplit_once('=').unwrap_or((text, "1"));
    Arm { name: name.trim().into(), share: share.into() }
}

pub fn run(args: &Blocks) -> Result {
    let (arms, strata) = (
        args.arms.iter().map(|text| arm(text)).collect(),
        args.strata.iter().map(|name| name.trim().into()).collect(),
    );
    let rules = design::Blocks { n: args.count, arms, lengths: args.lengths.clone(), strata };
    let (design, names) = (Design::Blocks(rules.clone()), Names::default());
    names.worded(design.check())?;
    let paper = Holds::Paper { can_repeat: can_repeat(&args.source) };
    Files::default()
        .draws_on(file_of(&args.source))
        .writes("-o", args.output.as_deref(), Holds::Outcome)
        .writes("--report", args.report.path.as_deref(), paper)
        .check()?;
    let mut randomness = Randomness::new(&args.source, false, args.report.path.is_some())?;
    let to = Destination::new(args.output.as_deref())?;
    let report = Report::new(args.report.path.as_deref(), &[], &args.source)?;
    let outcome = Outcome::Blocks(randomness.draw_from(&names, |pool| rules.draw(pool))?);
    let report =
        report.map(|report| report.write(&design, &outcome, None, &randomness)).transpose()?;
    let Outcome::Blocks(places) = outcome else { unreachable!("the design is of blocks") };

    let dialect = Dialect {
        format: Format::Table(Table { width: 4, ..Table::of(b',') }),
        ..Dialect::default()
    };
    let mut sink = to.open(&Layout { dialect, ..Layout::default() }, 0)?;
    let defuses = !sink.is_workbook();
    blocks_as_csv(&rules, &places, defuses).try_for_each(|row| sink.row(&row))?;
    publish([sink.finish()?].into_iter().chain(report))?;
    randomness.finish(None);
    Ok(())
}
