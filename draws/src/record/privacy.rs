//! Keeping private names out of the plan of a sealed list, since a plan is public.

use std::collections::HashSet;

use super::sealed_list::ENTRY;
use crate::design::Design;
use crate::list::{Layout, List};
use crate::options::{Condition, EXCLUDE, EXCLUDE_BY, PRIORITY, WHERE};
use crate::problem::{fail, problem};
use crate::text::{counted, folded, quoted};
use crate::{At, Result};

fn is_entry(text: &str) -> bool {
    text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The keys of the cells of a text, as if it were a row of the list.
fn parts(text: &str, layout: &Layout) -> Vec<String> {
    layout.key(text).split('\0').map(String::from).collect()
}

/// Those of the `texts` that say more than a sealed list does. There are none if it is not sealed.
fn unpublished<'a>(texts: &[&'a String], list: &mut List) -> Result<HashSet<&'a String>> {
    let column = list.layout.names.iter().position(|name| name == ENTRY);
    let Some(column) = column.filter(|_| !texts.is_empty()) else { return Ok(HashSet::new()) };
    let keys = |text: &&String| parts(text, &list.layout).into_iter().chain([folded(text)]);
    // An entry hides its name, whichever list it is from.
    let mut unseen: HashSet<_> =
        texts.iter().flat_map(keys).filter(|key| !key.is_empty() && !is_entry(key)).collect();
    list.layout.names.iter().for_each(|name| _ = unseen.remove(&folded(name)));
    let mut is_sealed = false;
    list.pass(false, &mut |chunk| {
        for record in chunk.records() {
            is_sealed = is_sealed || is_entry(&chunk.layout.cell(record.text, column));
            let cells = chunk.layout.cells(record.text);
            cells.iter().for_each(|cell| _ = unseen.remove(&folded(cell)));
        }
        Ok(())
    })?;
    let is_private = |text: &&String| {
        is_sealed
            && unseen.contains(&folded(text))
            && parts(text, &list.layout).iter().any(|part| unseen.contains(part))
    };
    Ok(texts.iter().copied().filter(is_private).collect())
}

/// Refuses rules that would publish what the list hides.
///
/// A quota needs no check here, since one with no stratum in the list is always refused.
pub(super) fn check(design: &Design, list: &mut List) -> Result {
    let (exclusions, priority) = (&design.exclude, &design.priority);
    // A tier that nobody is in is an ordinary thing, unless it is called by an address.
    let tiers = priority.iter().flat_map(|tiers| &tiers.order).filter(|name| name.contains('@'));
    // So is a value that nobody has, unless it is an address or stands for an entry.
    let is_personal = |each: &&Condition| {
        each.value.contains('@') || [ENTRY, "1"].contains(&&*folded(&each.column))
    };
    let values =
        Vec::from_iter(design.only_where.iter().filter(is_personal).map(|each| &each.value));
    let private =
        unpublished(&Vec::from_iter(exclusions.iter().chain(tiers).chain(values.clone())), list)?;
    if let Some(number) = exclusions.iter().position(|text| private.contains(text)) {
        let more = exclusions.iter().filter(|text| private.contains(text)).count() - 1;
        let others =
            if more > 0 { format!(" and {}", counted(more, "more exclusion")) } else { "".into() };
        return Err(problem!(
            PrivateText,
            At::Exclusion(number),
            "the plan would publish {}{others}, which the sealed list does not show\n\
             Seal the list with {EXCLUDE}.\nIf the codes are sent already, exclude the header and \
             those people's rows of the receipts, with {}.",
            quoted(&exclusions[number]),
            EXCLUDE_BY.to(ENTRY)
        ));
    } else if let Some(value) = values.iter().find(|value| private.contains(*value)) {
        fail!(
            PrivateText,
            At::Nowhere,
            "the plan would publish the value {}, which the sealed list does not show\nTake it out of {WHERE}, and seal the list without those records.",
            quoted(value)
        );
    } else if let Some(tier) = private.iter().min() {
        fail!(
            PrivateText,
            At::Nowhere,
            "the plan would publish the tier {}, which the sealed list does not show\nTake it out of {PRIORITY}.",
            quoted(tier)
        );
    }
    Ok(())
}
