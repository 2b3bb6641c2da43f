//! When a record is the very one that somebody means.

use std::borrow::Cow;

use crate::list::Layout;
use crate::text::{fold_into, folded};

/// Parts of the headers that people give the columns of a person's name, in the commoner languages.
const NAME_HEADERS: &[&str] =
    &["name", "first", "last", "given", "family", "nom", "apellido", "naam", "navn", "namn"];

/// How a record is what was typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exactness {
    /// The whole row, with its own separators.
    Row,
    /// A cell, a part of `Name <address>`, or cells in their order.
    InOrder,
    /// Two cells, the later one first.
    Turned,
}

pub(super) struct Wanted {
    key: String,
    /// As a row, if it has several cells.
    row: Option<String>,
    scratch: Vec<String>,
}

/// What follows a `cell` at the start of a `name`, after a space or a comma.
fn after<'a>(name: &'a str, cell: &str) -> Option<&'a str> {
    let rest = name.strip_prefix(cell).filter(|_| !cell.is_empty())?;
    let next = rest.trim_start_matches([' ', ',']);
    (rest.is_empty() || next.len() < rest.len()).then_some(next)
}

/// Whether the `name` is three or more of the `cells`, in their order.
fn is_spread_over(name: &str, cells: &[String]) -> bool {
    let mut rests = vec![(name, 0)];
    for cell in cells {
        let more = |&(rest, used): &(_, u8)| Some((after(rest, cell)?, 3.min(used + 1)));
        rests.extend(Vec::from_iter(rests.iter().filter_map(more)));
        rests.sort_unstable();
        rests.dedup();
    }
    rests.contains(&("", 3))
}

/// Whether two of the `cells` can be one name. Ann Smith of the town Lee is not Ann Lee.
fn belong_together(layout: &Layout, cells: &[String], [one, other]: [usize; 2]) -> bool {
    let is_name = |at: usize| {
        let header = layout.names.get(at).map(|header| folded(header));
        header.is_none_or(|header| NAME_HEADERS.iter().any(|part| header.contains(part)))
    };
    let is_id = |at: usize| cells[at].contains(|c: char| c.is_ascii_digit() || c == '@');
    let are_neighbours = cells[one.min(other) + 1..one.max(other)].iter().all(String::is_empty);
    are_neighbours || is_name(one) && is_name(other) || is_id(one) || is_id(other)
}

/// The two parts of `Name <address>`.
pub(super) fn mailbox(cell: &str) -> Option<[&str; 2]> {
    let (name, address) = cell.strip_suffix('>')?.rsplit_once('<')?;
    Some([name.trim().trim_matches('"'), address.trim()])
}

impl Wanted {
    pub fn new(text: &str, layout: &Layout) -> Self {
        let row = Some(layout.key(text)).filter(|row| row.contains('\0'));
        Self { key: folded(text), row, scratch: Vec::new() }
    }

    pub fn exactness(
        &mut self,
        layout: &Layout,
        record: &str,
        cells: &[Cow<'_, str>],
    ) -> Option<Exactness> {
        let (key, own) = (&self.key[..], &mut self.scratch);
        own.resize(cells.len(), String::new());
        own.iter_mut().zip(cells).for_each(|(own, cell)| fold_into(own, cell, false));
        let is_cell =
            |cell: &String| cell == key || mailbox(cell).is_some_and(|parts| parts.contains(&key));
        if self.row.as_ref().is_some_and(|row| layout.key(record) == *row) {
            // With a space after its comma, a text may as well be "Last, First".
            return Some(if folded(record) == key { Exactness::Row } else { Exactness::InOrder });
        } else if own.iter().any(is_cell) || key.contains([' ', ',']) && is_spread_over(key, own) {
            return Some(Exactness::InOrder);
        }
        let mut found = None;
        for (first, cell) in own.iter().enumerate() {
            let Some(rest) = after(key, cell).filter(|rest| !rest.is_empty()) else { continue };
            let seconds = (0..own.len()).filter(|&at| at != first && own[at] == rest);
            for second in seconds.filter(|&second| belong_together(layout, own, [first, second])) {
                if first < second {
                    return Some(Exactness::InOrder);
                }
                found = Some(Exactness::Turned);
            }
        }
        found
    }
}
