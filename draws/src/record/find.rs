//! Finding one's own entry in a draw.

use super::{Redone, entry_of};
use crate::design::{Design, NO_GROUP, Outcome, Rows, spellings};
use crate::guess::Checked;
use crate::problem::{misuse, push};
use crate::setting::{CODE, ONCE_PER, WEIGHT};
use crate::text::{counted, folded, label, listed, quoted, shown};
use crate::{At, Result};

/// No more records than this are shown.
const MOST_SHOWN: usize = 100;

pub struct Found {
    pub is_listed: bool,
    pub lines: Vec<String>,
}

struct Match {
    index: u64,
    text: String,
}

/// The records that are `wanted`, or that have it in a cell. Also whether the list looks sealed.
fn matches(list: &mut Checked, wanted: &str, is_entry: bool) -> Result<(Vec<Match>, bool)> {
    let (key, whole_key) = (folded(wanted), list.list.layout.key(wanted));
    let entry_column = list.list.layout.names.iter().position(|name| name == "entry");
    let (mut found, mut is_sealed) = (Vec::new(), entry_column.is_some());
    list.pass(&mut |chunk| {
        for record in chunk.records() {
            let cells = chunk.layout.cells(record.text);
            let entry = entry_column.and_then(|column| cells.get(column));
            is_sealed &= entry.is_some_and(|entry| entry.len() == 64);
            // An entry in any other column would take no part in the draw.
            let is_match = match is_entry {
                true => entry.is_some_and(|entry| folded(entry) == key),
                false => {
                    cells.iter().any(|cell| folded(cell) == key)
                        || whole_key.contains('\0') && chunk.layout.key(record.text) == whole_key
                }
            };
            if is_match {
                push(&mut found, Match { index: record.index, text: record.text.into() })?;
            }
        }
        Ok(())
    })?;
    Ok((found, is_sealed))
}

/// How the record fared. Under `once_per`, its entrant may have won with another record.
fn fate(redone: &Redone, record: &Match, is_same_entrant: &dyn Fn(&str, &str) -> bool) -> String {
    match (&redone.outcome, &redone.drawn.plan.view.design) {
        (Outcome::Assign(assigned), Design::Assign(rules))
            if assigned.groups[record.index as usize] != NO_GROUP =>
        {
            format!("group {}", label(&rules.name(assigned.groups[record.index as usize])))
        }
        (outcome, _)
            if outcome
                .summary()
                .is_some_and(|summary| summary.excluded.binary_search(&record.index).is_ok()) =>
        {
            "excluded by the rules".into()
        }
        _ => {
            let own = redone.picks().filter(|each| {
                each.pick.record == record.index || is_same_entrant(each.text, &record.text)
            });
            Some(listed(own.map(|each| each.entry().title())))
                .filter(|places| !places.is_empty())
                .unwrap_or("not drawn".into())
        }
    }
}

/// Says whether an entry is on the list, with what tickets, and how it fared.
pub fn find(redone: &Redone, list: &mut Checked, id: &str, code: Option<&str>) -> Result<Found> {
    if folded(id).is_empty() {
        misuse!(
            At::Nowhere,
            "there is nothing to look for\nGive a name, an address or any other cell of the entry."
        );
    }
    let (mut records, mut is_sealed) = (Vec::new(), false);
    for spelling in spellings(id, None, &list.list.layout) {
        let wanted = code.map_or(Ok(spelling.clone()), |code| entry_of(&spelling, code))?;
        if records.is_empty() {
            (records, is_sealed) = matches(list, &wanted, code.is_some())?;
        }
    }
    if records.is_empty() {
        let hint = match (is_sealed, code) {
            (true, None) => {
                format!(" The list is sealed, so give the {CODE} from your receipt too.")
            }
            (true, Some(_)) => " Check the spelling of both it and the code.".into(),
            (false, Some(_)) => format!(" The list is not sealed, so try without {CODE}."),
            (false, None) => String::new(),
        };
        return Ok(Found {
            is_listed: false,
            lines: vec![format!("Not found: {} is not on the list.{hint}", quoted(id))],
        });
    }
    let sample = redone.drawn.plan.view.design.as_sample();
    let entrant = sample
        .and_then(|rules| rules.once_per.as_ref())
        .map(|name| list.column(name, ONCE_PER, false))
        .transpose()?;
    let masses = sample
        .and_then(|rules| rules.mass_column())
        .map(|name| Ok::<_, crate::Problem>((name, list.column(name, WEIGHT, false)?)))
        .transpose()?;
    let (layout, keeps_case) =
        (&list.list.layout, sample.is_some_and(|rules| rules.units.keep_case));
    let key = |record: &str, column: usize| {
        let mut key = String::new();
        crate::text::fold_into(&mut key, &layout.cell(record, column), keeps_case);
        key
    };
    let is_same_entrant = |one: &str, other: &str| {
        entrant.is_some_and(|column| key(one, column) == key(other, column))
    };
    let tickets = match masses {
        Some((name, column)) => {
            let amounts = records
                .iter()
                .take(MOST_SHOWN)
                .map(|record| label(&layout.cell(&record.text, column)))
                .chain(
                    (records.len() > MOST_SHOWN)
                        .then(|| format!("{} more cells", records.len() - MOST_SHOWN)),
                );
            format!("{} in the column {}", Vec::from_iter(amounts).join(" + "), quoted(name))
        }
        None => counted(records.len(), "ticket"),
    };
    let mut lines = vec![format!("Found: {} is on the list, with {tickets}.", quoted(id))];
    for record in records.iter().take(MOST_SHOWN) {
        lines.push(format!(
            "{}: record {}: {}",
            fate(redone, record, &is_same_entrant),
            record.index + 1,
            shown(&record.text)
        ));
    }
    lines.extend(
        (records.len() > MOST_SHOWN).then(|| format!("and {} more", records.len() - MOST_SHOWN)),
    );
    Ok(Found { is_listed: true, lines })
}
