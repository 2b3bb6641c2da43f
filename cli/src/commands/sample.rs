//! `entropool sample`.

use entropool::{MAX_OUTPUT, Reservoir};

use crate::args::Sample;
use crate::failure::{Result, counted, fail, misuse};
use crate::list::exclude::Exclusions;
use crate::list::weights::Column;
use crate::list::{List, Store, is_stdin};
use crate::output;
use crate::randomness::Randomness;

pub fn run(args: &Sample) -> Result {
    let job = &args.job;
    if args.exclude.iter().chain([&job.file]).filter(|path| is_stdin(path)).count() > 1 {
        misuse!("only one of the list and the exclusions can be on standard input");
    }
    let (mut list, mut randomness) = super::begin(job)?;
    if args.weight.is_some() && !list.is_table() {
        misuse!("{}: --weight needs a table. Give --csv, and --header or --no-header.", list.name);
    }
    let is_plain = args.weight.is_none() && args.exclude.is_empty();
    let (picks, records) =
        if is_plain && !job.positions && randomness.is_unrepeatable() && !list.is_rereadable() {
            (Vec::new(), in_one_pass(args, &mut list, &mut randomness)?)
        } else if job.positions {
            (pick(args, &mut list, &mut randomness)?, Store::default())
        } else {
            list.keep_for_later()?;
            let picks = pick(args, &mut list, &mut randomness)?;
            (Vec::new(), list.fetch(&picks)?)
        };
    output::write(job.output.as_deref(), |out| {
        if job.positions {
            return output::positions(out, &picks);
        }
        list.layout.write_header(out)?;
        records.write(out, job.output.is_some())
    })?;
    randomness.finish(None);
    Ok(())
}

/// How many to pick when so many can be.
fn allowed(args: &Sample, list: &List, available: u64) -> Result<u64> {
    if args.count > available && !args.at_most {
        let which = match (&args.weight, args.exclude.is_empty()) {
            (Some(_), _) => " that can be drawn by weight",
            (None, false) => " after the exclusions",
            (None, true) => "",
        };
        fail!(
            "{}: -n is {}, but there are only {}{which}. Ask for fewer, or give --at-most.",
            list.name,
            args.count,
            counted(available, "record")
        );
    }
    Ok(args.count.min(available))
}

/// Makes the first pass, and draws the indices.
fn pick(args: &Sample, list: &mut List, randomness: &mut Randomness) -> Result<Vec<u64>> {
    let mut exclusions = Exclusions::read(&args.exclude)?;
    let mut column =
        args.weight.as_ref().map(|wanted| Column::new(wanted, args.decimal, list.name.clone()));
    list.scan(|chunk| {
        if column.is_none() && args.exclude.is_empty() {
            return Ok(());
        }
        chunk.each(|record| {
            let is_excluded = exclusions.note(chunk.layout, record);
            column.as_mut().map_or(Ok(()), |column| column.note(chunk.layout, record, is_excluded))
        })
    })?;
    exclusions.check_all_matched(&list.name)?;

    if let Some(column) = column {
        let Some(weights) = column.finish(&list.layout)? else {
            return allowed(args, list, 0).map(|_| Vec::new());
        };
        let m = allowed(args, list, weights.non_zero() as u64)?;
        let mut picks = randomness.draw(|pool| pool.weighted_sample(&weights, m))?;
        if !args.ordered {
            picks.sort_unstable();
        }
        return Ok(picks);
    }
    let (n, excluded) = (list.count, exclusions.indices);
    let m = allowed(args, list, n - excluded.len() as u64)?;
    if !args.ordered {
        return randomness.draw(|pool| pool.subset_excluding(n, m, &excluded));
    }
    // The draw numbers only the records that are left.
    let left_before: Vec<u64> =
        (0..).zip(&excluded).map(|(passed, index)| index - passed).collect();
    let picks = randomness.draw(|pool| pool.ordered(n - excluded.len() as u64, m))?;
    Ok(picks
        .into_iter()
        .map(|pick| pick + left_before.partition_point(|&left| left <= pick) as u64)
        .collect())
}

fn in_one_pass(args: &Sample, list: &mut List, randomness: &mut Randomness) -> Result<Store> {
    let mut reservoir = Reservoir::new(args.count.min(MAX_OUTPUT))?;
    let (mut kept, mut slots) = (Vec::<String>::new(), Vec::new());
    list.scan(|chunk| {
        slots.resize((chunk.indices.end - chunk.indices.start) as usize, 0);
        randomness.draw(|pool| Ok(reservoir.offer_many(pool, &mut slots)?))?;
        if slots.iter().all(|&slot| slot == Reservoir::SKIP) {
            return Ok(());
        }
        chunk.each(|record| {
            match slots[(record.index - chunk.indices.start) as usize] {
                Reservoir::SKIP => {}
                slot if slot == kept.len() as u64 => kept.push(record.text.into()),
                slot => record.text.clone_into(&mut kept[slot as usize]),
            }
            Ok(())
        })
    })?;
    allowed(args, list, list.count)?;
    let mut records = Store::default();
    reservoir.kept().try_for_each(|(_, slot)| records.push(&std::mem::take(&mut kept[slot])))?;
    if args.ordered {
        randomness.draw(|pool| pool.shuffle(&mut records.spans))?;
    }
    Ok(records)
}
