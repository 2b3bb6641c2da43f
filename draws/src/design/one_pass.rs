//! A plain sample of a pipe, with no copy of it. The picks are as fair as a design's, but others.

use entropool::{MAX_OUTPUT, Pool, Reservoir, Supply};

use super::Sample;
use crate::Result;
use crate::guess::Checked;
use crate::list::Store;

impl Sample {
    /// Whether it has no rule but its number, and perhaps an order.
    pub fn is_plain(&self) -> bool {
        *self == Self { n: self.n, ordered: self.ordered, at_most: self.at_most, ..Self::default() }
    }
}

/// The records of a sample that [`is_plain`](Sample::is_plain), for a source that nobody can replay.
pub fn sample_in_one_pass(
    rules: &Sample,
    list: &mut Checked,
    pool: &mut Pool<impl Supply>,
) -> Result<Store> {
    let places = rules.n.unwrap_or(1);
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
    let mut records = Store::default();
    reservoir.kept().try_for_each(|(_, slot)| records.push(&std::mem::take(&mut kept[slot])))?;
    if rules.ordered {
        pool.shuffle(&mut records.spans)?;
    }
    Ok(records)
}
