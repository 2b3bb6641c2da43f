//! `entropool numbers`.

use std::io::Write;
use std::str::FromStr;

use entropool::{Cursor, Pool, subset_entropy};

use crate::args::Numbers;
use crate::failure::{About, Result, fail};
use crate::output::{self, Out};
use crate::progress::Progress;
use crate::randomness::Randomness;

/// More ascending numbers than this come from a cursor, in constant memory.
const LARGEST_SUBSET: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub struct Range {
    low: i128,
    /// How far the highest is above the lowest.
    span: u64,
}

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        const FORM: &str = "give the lowest and the highest whole number, as in 1-49 or -10-10";
        let text = text.trim();
        let (at, dash) =
            text.char_indices().skip(1).find(|&(_, c)| matches!(c, '-' | '–')).ok_or(FORM)?;
        let bound = |text: &str| text.trim().parse::<i128>().map_err(|_| FORM);
        let (low, high) = (bound(&text[..at])?, bound(&text[at + dash.len_utf8()..])?);
        if low > high {
            return Err("the lowest number comes first");
        }
        let span =
            high.abs_diff(low).try_into().map_err(|_| "a range holds at most 2^64 numbers")?;
        Ok(Self { low, span })
    }
}

/// Writes values as numbers of the range. One may have been drawn `apart`, which the others skip.
struct Printer {
    low: i128,
    apart: Option<u64>,
    is_apart_due: bool,
}

impl Printer {
    fn write(&mut self, out: &mut Out<'_>, values: &[u64]) -> Result {
        for &value in values {
            let is_past = self.apart.is_some_and(|apart| value >= apart);
            if is_past {
                self.write_apart(out)?;
            }
            writeln!(out, "{}", self.low + i128::from(value) + i128::from(is_past))?;
        }
        Ok(())
    }

    fn write_apart(&mut self, out: &mut Out<'_>) -> Result {
        if let Some(apart) = self.apart.filter(|_| std::mem::take(&mut self.is_apart_due)) {
            writeln!(out, "{}", self.low + i128::from(apart))?;
        }
        Ok(())
    }
}

pub fn run(args: &Numbers) -> Result {
    let mut randomness = Randomness::new(&args.source, false)?;
    output::check(args.output.as_deref())?;
    let Range { low, span } = args.range;
    let n = span.saturating_add(1);
    if args.count > n && !args.at_most {
        fail!(
            "-n is {}, but the range has only {n}. Ask for fewer, or give --at-most.",
            args.count
        );
    }
    // The library's ranges are one short of 2^64 values, so there the first pick is a word.
    let is_full = span == u64::MAX && args.count > 0;
    let m = args.count.min(n) - u64::from(is_full);
    let is_streamed = args.count.min(n) > LARGEST_SUBSET && !args.ordered;
    let cursor =
        is_streamed.then(|| Cursor::explained(n, m)).transpose().about("too many numbers")?;
    let apart = is_full.then(|| randomness.draw(Pool::word)).transpose()?;
    let listed = match cursor {
        Some(_) => Vec::new(),
        None => randomness
            .draw(|pool| if args.ordered { pool.ordered(n, m) } else { pool.subset(n, m) })?,
    };

    let mut printer = Printer { low, apart, is_apart_due: true };
    output::write(args.output.as_deref(), |out| {
        if args.ordered {
            printer.write_apart(out)?;
        }
        printer.write(out, &listed)?;
        if let Some(mut cursor) = cursor {
            let (mut piece, mut progress) =
                ([0; 4096], Progress::writing(m, args.output.is_some()));
            while let count @ 1.. = randomness.draw(|pool| Ok(cursor.fill(pool, &mut piece)?))? {
                printer.write(out, &piece[..count])?;
                progress.reach(m - cursor.remaining());
            }
        }
        printer.write_apart(out)
    })?;
    randomness.finish(subset_entropy(n, m + u64::from(is_full)).ok().filter(|_| !args.ordered));
    Ok(())
}
