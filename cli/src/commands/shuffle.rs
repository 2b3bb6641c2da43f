//! `entropool shuffle`.

use crate::args::Shuffle;
use crate::failure::Result;
use crate::list::Store;
use crate::output;

pub fn run(Shuffle { job }: &Shuffle) -> Result {
    let (mut list, mut randomness) = super::begin(job)?;
    if job.positions {
        list.scan(|_| Ok(()))?;
        let order = randomness.draw(|pool| pool.ordered(list.count, list.count))?;
        output::write(job.output.as_deref(), |out| output::positions(out, &order))?;
    } else {
        let mut records = Store::default();
        list.scan(|chunk| chunk.each(|record| records.push(record.text)))?;
        randomness.draw(|pool| pool.shuffle(&mut records.spans))?;
        output::write(job.output.as_deref(), |out| {
            list.layout.write_header(out)?;
            records.write(out, job.output.is_some())
        })?;
    }
    randomness.finish(None);
    Ok(())
}
