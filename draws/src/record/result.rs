//! The result of a draw. Each pick is spelt out only while it is written or compared.

use std::io::{BufWriter, Write};

use super::plan::Versioned;
use super::stored::Counts;
use super::{Head, RESULT, Stored, v1, v2};
use crate::design::Selection;
use crate::outcome::Lazy;
use crate::problem::fail;
use crate::text::{counted, quoted};
use crate::{At, Entry, Outcome, Problem, Result, Status};

const STATUSES: [Status; 2] = [Status::Winner, Status::Reserve];

/// The texts of a public sample are always in memory.
fn entries<'a>(outcome: &'a Outcome<'_>, status: Status) -> impl Iterator<Item = Entry<'a>> {
    let all = (!outcome.design.is_assignment()).then(|| outcome.entries().ok()).flatten();
    all.into_iter().flatten().filter(move |entry| entry.status == status)
}

fn recorded(entry: Entry<'_>) -> v2::Pick {
    v2::Pick {
        record: entry.index + 1,
        text: entry.text.into(),
        stratum: entry.stratum.into(),
        rank: entry.rank.unwrap_or(entry.number),
        prize: entry.prize.unwrap_or_default().into(),
    }
}

/// Of an assignment: each record's group from 1, or 0 if it is excluded.
fn groups(outcome: &Outcome<'_>) -> impl Iterator<Item = u32> {
    let groups =
        if let Selection::Groups(groups) = &outcome.selection { Some(groups) } else { None };
    groups.into_iter().flat_map(|groups| {
        let kept = (0..outcome.records()).map(|index| outcome.summary.excluded.kept_number(index));
        kept.map(|kept| kept.map_or(0, |kept| groups.of_kept[kept as usize] + 1))
    })
}

pub fn write_result(
    Head { plan, plan_sha256, source }: Head,
    outcome: &Outcome<'_>,
    to: &mut dyn Write,
) -> Result {
    let (format, version, mut to) =
        (RESULT.into(), plan.version(), BufWriter::with_capacity(128 << 10, to));
    let picks = |status| entries(outcome, status).map(recorded);
    let written = if let Versioned::V1(plan) = plan.stored {
        let [winners, reserves] =
            STATUSES.map(|status| Lazy(move || picks(status).map(v1::Pick::of)));
        let result =
            v1::Drawn { format, version, plan: *plan, plan_sha256, source, winners, reserves };
        serde_json::to_writer_pretty(&mut to, &result)
    } else {
        let [winners, reserves] = STATUSES.map(|status| Lazy(move || picks(status)));
        let (plan, groups) = (plan.stored, Lazy(|| groups(outcome)));
        let result =
            v2::Drawn { format, version, plan, plan_sha256, source, winners, reserves, groups };
        serde_json::to_writer_pretty(&mut to, &result)
    };
    written
        .map_err(Into::into)
        .and_then(|()| to.write_all(b"\n"))
        .and_then(|()| to.flush())
        .map_err(Problem::of_writing)
}

fn compare_pick(said: &v2::Pick, entry: Entry<'_>) -> Result {
    let found = recorded(entry);
    if *said == found {
        return Ok(());
    }
    let title = entry.title();
    if (said.record, &said.text) == (found.record, &found.text) {
        fail!(
            WrongResult,
            At::Nowhere,
            "{title} is given with another stratum, rank or prize than the draw gives it"
        );
    }
    let [said, found] =
        [said, &found].map(|pick| format!("record {}, {}", pick.record, quoted(&pick.text)));
    fail!(WrongResult, At::Nowhere, "{title} is given as {said}, but the draw gives {found}")
}

/// Fails at the first pick or group of a stored result that differs from the draw's.
pub fn compare(claimed: &mut Stored, outcome: &Outcome<'_>) -> Result {
    let [winners, reserves] = STATUSES.map(|status| entries(outcome, status).count() as u64);
    let (said, found) =
        (claimed.counts, Counts { winners, reserves, groups: groups(outcome).count() as u64 });
    if (said.winners, said.reserves) != (found.winners, found.reserves) {
        let [said, found] = [said, found].map(|Counts { winners, reserves, .. }| {
            format!("{} and {}", counted(winners, "winner"), counted(reserves, "reserve"))
        });
        fail!(WrongResult, At::Nowhere, "the result has {said}, but its plan has {found}");
    }
    for status in STATUSES {
        let mut found = entries(outcome, status);
        claimed.each_pick(status, &mut |said| {
            found.next().map_or(Ok(()), |found| compare_pick(&said, found))
        })?;
    }
    let mut groups = (1_u64..).zip(groups(outcome));
    claimed.each_group(&mut |said| match groups.next() {
        Some((record, found)) if said != found => fail!(
            WrongResult,
            At::Nowhere,
            "record {record} is given as in group {said}, but the draw gives group {found}"
        ),
        _ => Ok(()),
    })?;
    if said.groups != found.groups {
        let (said, found) = (counted(said.groups, "record"), found.groups);
        fail!(
            WrongResult,
            At::Nowhere,
            "the result gives the groups of {said}, but the draw those of {found}"
        );
    }
    Ok(())
}
