//! A plain sample of a pipe, with no copy of it. The picks are as fair as a design's, but others.

use entropool::{MAX_OUTPUT, Pool, Reservoir};

use super::{Design, Pick, Summary};
use crate::Result;
use crate::guess::Checked;
use crate::list::Store;

impl Design {
    /// Whether it has no rule but its number, and perhaps an order.
    pub fn is_plain(&self) -> bool {
        *self
            == Self {
                count: self.n().map(Into::into),
                ordered: self.ordered,
                at_most: self.at_most,
                ..Self::default()
            }
    }
}

/// The picks and their texts, of a sample that [`is_plain`](Design::is_plain), for a source that nobody can replay.
pub fn sample_in_one_pass(
    rules: &Design,
    list: &mut Checked,
    pool: &mut Pool,
) -> Result<(Summary, Vec<Pick>, Store)> {
    let places = rules.n().unwrap_or(1);
    let mut reservoir = Reservoir::new(places.min(MAX_OUTPUT))?;
    let (mut kept, mut slots) = (Vec::<String>::new(), Vec::new());
    list.is_read_once = true;
    list.pass(&mut |chunk| {
        slots.resize(chunk.spans.len(), 0);
        reservoir.offer_many(pool, &mut slots).map_err(entropool::Error::from)?;
        for (&slot, &span) in
            slots.iter().zip(chunk.spans).filter(|each| *each.0 != Reservoir::SKIP)
        {
            let mut record = String::new();
            record.try_reserve_exact(chunk.text_of(span).len())?;
            record += chunk.text_of(span);
            match kept.get_mut(slot as usize) {
                Some(earlier) => *earlier = record,
                None => crate::problem::push(&mut kept, record)?,
            }
        }
        Ok(())
    })?;
    if places > list.list.count && !rules.at_most {
        return Err(rules.too_few(places, list.list.count));
    }
    let (mut order, mut picks, mut texts) =
        (Vec::from_iter(reservoir.kept()), Vec::new(), Store::default());
    if rules.ordered {
        pool.shuffle(&mut order)?;
    }
    for ((record, slot), rank) in order.into_iter().zip(1..=u32::MAX) {
        texts.push(&std::mem::take(&mut kept[slot]))?;
        crate::problem::push(&mut picks, Pick { record, stratum: 0, rank, chance: 0.0 })?;
    }
    Ok((Summary::of_plain(list.list.count, picks.len() as u64), picks, texts))
}
