//! The jobs that need no plan.

use super::{Listed, Opened};
use crate::design::{Selection, Summary, sample_in_one_pass};
use crate::list::Store;
use crate::record::Codes;
use crate::{Blocks, Job, List, Options, Outcome, Preview, Result, Sampler, Sealed, record};

/// Reads a whole list, and says what it holds and what deserves a second look.
pub fn preview<'a>(list: impl Into<List<'a>>, options: &Options) -> Result<Preview> {
    Opened::as_text(Job::Preview, &list.into(), options)?.step(Preview::of)
}

/// Picks some records of a list.
///
/// The list stays open in the outcome, which reads the records' text when it is first asked for.
pub fn sample<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    pool: &mut dyn Sampler,
) -> Result<Outcome<'a>> {
    select(Opened::open(Job::Sample, &list.into(), options)?, options, pool)
}

/// The same as [`sample`], for a pool that nobody can replay, such as the operating system's.
///
/// A plain sample of a stream then needs no copy of it. The picks are as fair, but a seed would give
/// others than it does anywhere else.
pub fn sample_unrepeatable<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    pool: &mut entropool::Pool,
) -> Result<Outcome<'a>> {
    let mut opened = Opened::open(Job::Sample, &list.into(), options)?;
    let is_plain = options.design.is_plain() && !options.given.contains(&crate::options::EXCLUDE);
    if !is_plain || !opened.is_stream {
        return select(opened, options, pool);
    }
    let (summary, picks, texts) =
        opened.step(|own| sample_in_one_pass(&own.design, own.list.text()?, pool))?;
    Ok(Outcome::new(opened, options, summary, Selection::Picks(picks), Some(texts)))
}

/// Puts each record of a list into a group.
///
/// The list stays open in the outcome, so that [`Outcome::write`] need not hold it in memory.
pub fn assign<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    pool: &mut dyn Sampler,
) -> Result<Outcome<'a>> {
    select(Opened::open(Job::Assign, &list.into(), options)?, options, pool)
}

fn select<'a>(
    mut opened: Opened<'a>,
    options: &Options,
    pool: &mut dyn Sampler,
) -> Result<Outcome<'a>> {
    let (summary, selection) = opened.step(|own| {
        own.complete(options)?;
        if let Listed::Text(list) = &mut own.list {
            list.is_read_once = options.wants_no_records && own.design.reads_rows_once();
        }
        own.design.draw(own.list.rows(), pool)
    })?;
    Ok(Outcome::new(opened, options, summary, selection, None))
}

/// Puts all records of a list in a random order. The outcome holds them all.
pub fn shuffle<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    pool: &mut dyn Sampler,
) -> Result<Outcome<'a>> {
    let mut opened = Opened::open(Job::Shuffle, &list.into(), options)?;
    let (records, order, texts) = opened.step(|own| {
        let mut texts = None;
        let records = match &mut own.list {
            Listed::Frame(frame) => frame.len(),
            Listed::Text(list) => {
                (list.is_read_once, texts) =
                    (true, (!options.wants_no_records).then(Store::default));
                list.pass(&mut |chunk| texts.as_mut().map_or(Ok(()), |texts| texts.extend(chunk)))?;
                list.list.count
            }
        };
        match &mut texts {
            Some(Store { spans, .. }) => pool.shuffle(spans).map(|()| (records, None, texts)),
            None => pool.ordered(records, records).map(|order| (records, Some(order), None)),
        }
        .map_err(Into::into)
    })?;
    Ok(Outcome::new(
        opened,
        options,
        Summary::of_plain(records, records),
        Selection::Order(order),
        texts,
    ))
}

/// Makes a list of arms for each stratum of a trial, in permuted blocks.
///
/// With the option `per-stratum`, the lists come from the option `seed`, and the `pool` is not used.
///
/// ```
/// use entropool_draws::{Options, Pool, blocks};
///
/// let rules = Options::new().count(6).arms([("drug", 2), ("placebo", 1)]).lengths([3]);
/// let lists = blocks(&rules, &mut Pool::os()?)?;
/// assert_eq!(lists.places().filter(|place| place.arm == "drug").count(), 4);
/// # Ok::<(), entropool_draws::Problem>(())
/// ```
pub fn blocks(options: &Options, pool: &mut dyn Sampler) -> Result<Blocks> {
    options.check(Job::Blocks)?;
    let slots = match &options.request.seed {
        Some(seed) => options.design.draw_blocks_per_stratum(seed)?,
        None => options.design.draw_blocks(pool)?,
    };
    Ok(Blocks { slots, design: options.design.clone() })
}

/// Hides who is on a list, so that it can be published. The codes come from the operating system.
#[cfg(not(target_family = "wasm"))]
pub fn seal<'a>(list: impl Into<List<'a>>, options: &Options) -> Result<Sealed> {
    seal_with(list, options, &mut entropool::Pool::os()?)
}

/// The same as `seal`, with the codes from a `pool`, which must be secret and must not be seeded.
pub fn seal_with<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    pool: &mut dyn Sampler,
) -> Result<Sealed> {
    sealed(&list.into(), options, Codes::Pool(pool))
}

/// The same as `seal`, but each code follows from its id and the `key`, so people keep their codes when
/// the list changes. The key must be 32 secret, random bytes, and serve one draw only.
pub fn seal_with_key<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    key: &[u8; 32],
) -> Result<Sealed> {
    sealed(&list.into(), options, Codes::Key(key))
}

fn sealed(list: &List<'_>, options: &Options, codes: Codes<'_>) -> Result<Sealed> {
    let mut opened = Opened::as_text(Job::Seal, list, options)?;
    let sealed = opened.step(|own| {
        own.complete(options)?;
        record::seal(own.list.text()?, &options.request, &own.design, codes)
    })?;
    let (warnings, notes) = (opened.all_placed(&sealed.warnings), opened.all_placed(&opened.notes));
    Ok(Sealed { warnings, notes: [notes, sealed.notes].concat(), ..sealed })
}
