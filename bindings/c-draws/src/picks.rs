//! What was drawn.

use std::collections::BTreeMap;

use entropool_draws::{BlockPlace, Pick, Status};

use crate::arguments::{past_the_end, places, shared};
use crate::bytes::collected;
use crate::core_library::ep_status;
use crate::guard::{Attempt, guard_lightly, parts};
use crate::outcomes::{Made, ep_outcome};
use crate::problems::ep_problem;
use crate::text::{Kept, ep_text};

/// The status of a pick that has a place in a sample.
pub const EP_PICK_WINNER: i32 = 0;
/// The status of a pick that waits for one.
pub const EP_PICK_RESERVE: i32 = 1;
/// The status of a pick that is part of an assignment, a shuffle or a trial's list.
pub const EP_PICK_MEMBER: i32 = 2;

/// The group of a pick that is in none.
pub const EP_NO_GROUP: u32 = 4_294_967_295;

/// A record that was drawn, or a place of a trial's list.
#[repr(C)]
#[derive(Default)]
pub struct ep_pick {
    /// Among the list's records, or among the rows of its columns, from 0. In a trial it is 0.
    pub record: u64,
    /// From 1, among the winners or the reserves of its stratum, in a trial's list, or else among all
    /// members. The records of a cluster share it.
    pub number: u64,
    /// Its place from 1 in its stratum, through the winners and on through the reserves. It is 0 if
    /// the draw has no order.
    pub rank: u64,
    /// In a trial: the number from 1 of its block within its stratum.
    pub block: u64,
    /// The mean number of times that it is picked, if the rules ask for that or draw by size, and
    /// otherwise 0. Its design weight is 1 / chance.
    pub chance: f64,
    /// An `EP_PICK_` value.
    pub status: i32,
    /// Its index for `ep_outcome_group`, or `EP_NO_GROUP`.
    pub group: u32,
    /// Its index for `ep_outcome_stratum`.
    pub stratum: usize,
    /// What the plan calls its place.
    pub prize: ep_text,
}

impl ep_pick {
    pub(crate) fn of(pick: &Pick<'_>, prize: ep_text) -> Self {
        Self {
            record: pick.index,
            number: pick.number,
            rank: pick.rank.unwrap_or(0),
            block: 0,
            chance: pick.chance.unwrap_or(0.0),
            status: match pick.status {
                Status::Winner => EP_PICK_WINNER,
                Status::Reserve => EP_PICK_RESERVE,
                _ => EP_PICK_MEMBER,
            },
            group: pick.group.unwrap_or(EP_NO_GROUP),
            stratum: pick.stratum_index,
            prize,
        }
    }

    fn of_place(place: BlockPlace<'_>) -> Self {
        Self {
            number: place.number.into(),
            block: place.block.into(),
            status: EP_PICK_MEMBER,
            group: place.arm_index,
            stratum: place.stratum_index,
            ..Self::default()
        }
    }
}

/// These are made with the outcome, since a call that only lends them out could not report a failure.
pub(crate) struct Picks {
    records: Vec<u64>,
    groups: Vec<u32>,
    prizes: Kept<BTreeMap<String, ep_text>>,
}

impl Picks {
    pub(crate) fn of(made: &Made) -> Attempt<Self> {
        let (mut records, mut groups) = Default::default();
        if let Made::Blocks(blocks) = made {
            groups = collected(blocks.places().map(|place| place.arm_index))?;
        } else if let Some(outcome) = made.drawn() {
            records = collected(outcome.picks().map(|pick| pick.index))?;
            if outcome.groups().len() > 0 {
                groups = collected(outcome.picks().map(|pick| pick.group.unwrap_or(EP_NO_GROUP)))?;
            }
        }
        let prizes = Kept::new(|keep| {
            let picks = made.inspection().into_iter().flat_map(|own| own.outcome().picks());
            picks.filter_map(|pick| pick.prize).map(|own| (own.into(), keep.text(own))).collect()
        });
        Ok(Self { records, groups, prizes })
    }

    fn get(&self, made: &Made, index: usize) -> Option<ep_pick> {
        if let Made::Blocks(blocks) = made {
            return blocks.place(index).map(ep_pick::of_place);
        }
        let pick = made.drawn()?.pick(index)?;
        Some(ep_pick::of(&pick, pick.prize.map(|prize| self.prizes[prize]).unwrap_or_default()))
    }
}

/// The number from 0 of each pick's record, in the order in which the command prints them.
///
/// The reserves are among them: `ep_outcome_pick` tells them from the winners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_records(
    outcome: *const ep_outcome,
    len: *mut usize,
) -> *const u64 {
    // SAFETY: the caller vouches for the pointers.
    unsafe { parts(outcome, len, |own| Some(&own.picks.records[..]).filter(|all| !all.is_empty())) }
}

/// The index from 0 of each pick's group or arm, in the same order. Other draws have none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_groups(
    outcome: *const ep_outcome,
    len: *mut usize,
) -> *const u32 {
    // SAFETY: the caller vouches for the pointers.
    unsafe { parts(outcome, len, |own| Some(&own.picks.groups[..]).filter(|all| !all.is_empty())) }
}

/// Writes all about one pick: its status, rank, chance, stratum and prize. Pass `sizeof *out` as `size`.
///
/// It writes `size` bytes, of which those past this release's `ep_pick` are zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_pick(
    outcome: *const ep_outcome,
    index: usize,
    out: *mut ep_pick,
    size: usize,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers, and the copy is no longer than either side.
    unsafe {
        guard_lightly(problem, || {
            let ep_outcome { picks, made, .. } = shared("outcome", outcome)?;
            let out = places("out", out.cast::<u8>(), size)?.as_mut_ptr();
            let len = picks.records.len().max(picks.groups.len());
            let pick = picks.get(made, index).ok_or_else(|| past_the_end(index, len, "picks"))?;
            out.write_bytes(0, size);
            out.copy_from((&raw const pick).cast(), size.min(size_of::<ep_pick>()));
            Ok(())
        })
    }
}
