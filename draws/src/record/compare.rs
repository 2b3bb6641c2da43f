//! A stored result beside the draw that was made again.

use super::Redone;
use super::redone::Picked;
use super::stored::{Counts, Picks, Stored};
use super::v2::Pick;
use crate::problem::fail;
use crate::text::{counted, quoted};
use crate::{At, Result};

fn compare_pick(said: &Pick, picked: Picked<'_>) -> Result {
    let found = picked.recorded();
    if *said == found {
        return Ok(());
    }
    let title = picked.entry().title();
    if (said.record, &said.text) == (found.record, &found.text) {
        fail!(
            At::Nowhere,
            "{title} is given with another stratum, rank or prize than the draw gives it"
        );
    }
    let [said, found] =
        [said, &found].map(|pick| format!("record {}, {}", pick.record, quoted(&pick.text)));
    fail!(At::Nowhere, "{title} is given as {said}, but the draw gives {found}")
}

/// Fails at the first pick or group that differs.
pub(super) fn compare(claimed: &mut Stored<'_>, redone: &Redone) -> Result {
    let (said, found) = (claimed.counts, redone.counts());
    if (said.winners, said.reserves) != (found.winners, found.reserves) {
        let [said, found] = [said, found].map(|Counts { winners, reserves, .. }| {
            format!("{} and {}", counted(winners, "winner"), counted(reserves, "reserve"))
        });
        fail!(At::Nowhere, "the result has {said}, but its plan has {found}");
    }
    for picks in [Picks::Winners, Picks::Reserves] {
        let mut found = redone.picks_of(picks);
        claimed.each_pick(picks, &mut |said| {
            found.next().map_or(Ok(()), |found| compare_pick(&said, found))
        })?;
    }
    let mut groups = (1_u64..).zip(redone.groups());
    claimed.each_group(&mut |said| match groups.next() {
        Some((record, found)) if said != found => fail!(
            At::Nowhere,
            "record {record} is given as in group {said}, but the draw gives group {found}"
        ),
        _ => Ok(()),
    })?;
    if said.groups != found.groups {
        fail!(
            At::Nowhere,
            "the result gives the groups of {}, but the draw those of {}",
            counted(said.groups, "record"),
            found.groups
        );
    }
    Ok(())
}

impl Stored<'_> {
    /// Whether it is the result of this very draw, whatever its layout.
    pub fn is_of(&mut self, redone: &Redone) -> bool {
        self.drawn == redone.drawn && compare(self, redone).is_ok()
    }
}
