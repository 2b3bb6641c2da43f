//! `entropool shuffle`.

use std::path::PathBuf;

use entropool_draws::list::Store;

use crate::args::Shuffle;
use crate::failure::Result;
use crate::input::check_one_stdin;
use crate::job::Job;
use crate::output::{Destination, Files, Holds, publish, write_positions, write_store};
use crate::randomness::{Randomness, file_of};

pub fn run(Shuffle { job: args }: &Shuffle, is_from_1_1: bool) -> Result {
    Files::default()
        .reads(args.files.iter().map(PathBuf::as_path))
        .draws_on(file_of(&args.source))
        .writes("-o", args.output.as_deref(), Holds::Outcome)
        .check()?;
    let mut randomness = Randomness::new(&args.source, check_one_stdin(&args.files)?, false)?;
    let to = Destination::new(args.output.as_deref())?;
    to.confirm_replacing(&Vec::from_iter(
        args.files.iter().skip(args.keeps_every_line().into()).map(PathBuf::as_path),
    ))?;
    let Job { mut list, names, .. } = Job::open(&args.files, &args.reading, &[], is_from_1_1)?;
    let mut records = Store::default();
    list.is_read_once = true;
    let passed =
        list.pass(&mut |chunk| if args.positions { Ok(()) } else { records.extend(chunk) });
    names.warn_of(&list.warnings);
    names.worded(passed)?;
    let written = if args.positions {
        let order = randomness.draw(|pool| pool.ordered(list.list.count, list.list.count))?;
        write_positions(to, order.into_iter().map(|index| (index, None)), false)?
    } else {
        randomness.draw(|pool| pool.shuffle(&mut records.spans))?;
        write_store(to, &list.list.layout, &records)?
    };
    publish([written])?;
    randomness.finish(None);
    Ok(())
}
