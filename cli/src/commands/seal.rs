//! `entropool seal`.

use entropool::Pool;
use entropool_draws::design::{Design, Sample, Units};
use entropool_draws::record::seal;
use entropool_draws::text::counted;

use crate::args::Seal;
use crate::failure::{Result, misuse, note};
use crate::input::check_one_stdin;
use crate::job::Job;
use crate::names::{is_stdin, name_of};
use crate::output::{Destination, Files, Holds, publish};

pub fn run(args: &Seal) -> Result {
    check_one_stdin(args.files.iter().chain(&args.exclude))?;
    Files::default()
        .writes("-o", args.output.as_deref(), Holds::Record)
        .writes("--receipts", Some(&args.receipts), Holds::Record)
        .check()?;
    let receipts = Destination::fresh(&args.receipts, true)?;
    let public = args
        .output
        .as_ref()
        .map_or_else(|| Destination::new(None), |path| Destination::fresh(path, false))?;
    if is_stdin(&args.receipts) || !receipts.is_file() {
        misuse!("--receipts needs a file of its own, since the codes are secret");
    } else if !receipts.is_text() || !public.is_text() {
        misuse!("seal writes plain text. Give names such as public.csv and receipts.csv.");
    }
    let columns = Vec::from_iter(
        [&args.id].into_iter().chain(&args.keep).chain(&args.exclude_by).map(String::as_str),
    );
    let mut job = Job::open(&args.files, &args.reading, &columns, false)?;
    let (exclude_by, ignore_unmatched) = (args.exclude_by.clone(), args.ignore_unmatched);
    let units = Units { exclude_by, ignore_unmatched, ..Units::default() };
    let mut design = Design::Sample(Sample { units, ..Sample::default() });
    job.complete(&mut design, None, &args.exclude)?;
    let (Job { mut list, names, .. }, exclusions) =
        (job, design.units().cloned().unwrap_or_default());
    let sealed =
        names.worded(seal(&mut list, &args.id, &args.keep, &exclusions, &mut Pool::os()?))?;
    names.warn_of(&sealed.warnings);
    // Nobody may see a public list whose receipts are lost.
    let receipts = receipts.hold_text(sealed.receipts)?;
    match public.is_file() {
        true => publish([receipts, public.hold_text(sealed.public)?])?,
        false => publish([receipts]).and_then(|()| publish([public.hold_text(sealed.public)?]))?,
    }
    note(format_args!(
        "Sealed {} as {}. Keep {} secret, and send each person their own code before the draw.",
        counted(sealed.records, "record"),
        counted(sealed.entries, "entry"),
        name_of(&args.receipts)
    ));
    if sealed.entries < sealed.records {
        note(
            "Some people have several records. So that nobody wins twice, commit with --once-per entry.",
        );
    }
    note("A sealed list cannot show that the other entries are real people.");
    Ok(())
}
