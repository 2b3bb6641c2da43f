//! `entropool numbers`.

use entropool::{Cursor, subset_entropy};
use entropool_draws::{Kind, Writer};

use crate::args::{Numbers, Range};
use crate::failure::{About, Result, fail};
use crate::output::{Destination, Files, Holds};
use crate::progress::Progress;
use crate::randomness::{Randomness, file_of};

/// More ascending numbers than this come from a cursor, in constant memory.
const LARGEST_SUBSET: u64 = 1_000_000;

/// Writes values as numbers of the range. One may have been drawn `apart`, which the others skip.
struct Printer {
    low: i128,
    apart: Option<u64>,
    is_apart_due: bool,
}

impl Printer {
    fn write(&mut self, out: &mut Writer<'_>, values: &[u64]) -> Result {
        for &value in values {
            let is_past = self.apart.is_some_and(|apart| value >= apart);
            if is_past {
                self.write_apart(out)?;
            }
            out.line(self.low + i128::from(value) + i128::from(is_past))?;
        }
        Ok(())
    }

    fn write_apart(&mut self, out: &mut Writer<'_>) -> Result {
        if let Some(apart) = self.apart.filter(|_| std::mem::take(&mut self.is_apart_due)) {
            out.line(self.low + i128::from(apart))?;
        }
        Ok(())
    }
}

pub fn run(args: &Numbers) -> Result {
    Files::default()
        .draws_on(file_of(&args.source))
        .writes("-o", args.output.as_deref(), Holds::Outcome)
        .check()?;
    let mut randomness = Randomness::new(&args.source, false, false)?;
    let destination = Destination::new(args.output.as_deref())?;
    let Range { low, span } = args.range;
    let n = span.saturating_add(1);
    if args.count > n && !args.at_most {
        fail!(
            TooFew,
            "-n is {}, but the range has only {n}. Ask for fewer, or give --at-most.",
            args.count
        );
    }
    // The library's ranges are one short of 2^64 values, so there the first pick is a word.
    let is_full = span == u64::MAX && args.count > 0;
    let m = args.count.min(n) - u64::from(is_full);
    let is_streamed = args.count.min(n) > LARGEST_SUBSET && !args.ordered;
    let cursor = is_streamed
        .then(|| Cursor::explained(n, m))
        .transpose()
        .about(Kind::TooLarge, "too many numbers")?;
    let apart = is_full.then(|| randomness.draw(|pool| Ok(pool.word()?))).transpose()?;
    let listed = match cursor {
        Some(_) => Vec::new(),
        None => randomness
            .draw(|pool| Ok(if args.ordered { pool.ordered(n, m) } else { pool.subset(n, m) }?))?,
    };

    let mut printer = Printer { low, apart, is_apart_due: true };
    destination.write_lines(|out| {
        if args.ordered {
            printer.write_apart(out)?;
        }
        printer.write(out, &listed)?;
        if let Some(mut cursor) = cursor {
            let (mut piece, mut progress) =
                ([0; 4096], Progress::writing(Some(m), args.output.is_some()));
            while let count @ 1.. = randomness
                .draw(|pool| Ok(cursor.fill(pool, &mut piece).map_err(entropool::Error::from)?))?
            {
                printer.write(out, &piece[..count])?;
                progress.reach(m - cursor.remaining());
            }
        }
        printer.write_apart(out)
    })?;
    randomness.finish(subset_entropy(n, m + u64::from(is_full)).ok().filter(|_| !args.ordered));
    Ok(())
}
