//! `entropool verify`.

use entropool_draws::record::{Drawn, Expected, Stored, find, verify};
use entropool_draws::worded;

use crate::args::Verify;
use crate::failure::{Result, fail};
use crate::names::Names;
use crate::{input, output};

pub fn run(args: &Verify) -> Result {
    input::check_one_stdin([&args.result, &args.file])?;
    let claimed = Names::of(&args.result)
        .worded(Stored::read(input::rereadable(&args.result, Drawn::MAX_BYTES)?))?;
    let names = Names::of(&args.file);
    let mut list =
        names.worded(claimed.drawn.plan.open(input::open_published(&args.file)?, args.encoding))?;
    let expected =
        Expected { plan_digest: args.plan_digest.as_deref(), seed: args.seed.as_deref() };
    let redone = names.worded(verify(claimed, &mut list, expected))?;
    let Some(id) = &args.find else {
        return output::print(redone.verdict_in_lines(&names));
    };

    let found = names.worded(find(&redone, &mut list, id, args.code.as_deref()))?;
    let lines: Vec<_> = found.lines.iter().map(|line| worded(line, &names)).collect();
    // The one entry would be lost among all the others.
    let verdict = redone.account.verdict_in_lines(std::iter::empty(), &names);
    output::print(verdict.chain(lines.iter().filter(|_| found.is_listed).cloned()))?;
    if !found.is_listed {
        fail!("{}", lines.join(" "));
    }
    Ok(())
}
