//! When a record is the very one that somebody means.

use std::borrow::Cow;

use crate::list::Layout;
use crate::text::{fold_into, folded};

/// From the surest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exactness {
    /// A cell, the whole row, a part of `Name <address>`, or cells in their order.
    AsWritten,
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

/// Whether the `name` is some of the `cells`, in their order.
fn is_spread_over(name: &str, cells: &[String]) -> bool {
    let mut rests = vec![name];
    for cell in cells {
        let more = Vec::from_iter(rests.iter().filter_map(|rest| after(rest, cell)));
        rests.extend(more);
        rests.sort_unstable();
        rests.dedup();
    }
    rests[0].is_empty()
}

/// The two parts of `Name <address>`.
fn mailbox(cell: &str) -> Option<[&str; 2]> {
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
        let is_turned = |(at, later): (usize, &String)| {
            after(key, later)
                .is_some_and(|rest| !rest.is_empty() && own[..at].iter().any(|cell| cell == rest))
        };
        if own.iter().any(is_cell)
            || key.contains([' ', ',']) && is_spread_over(key, own)
            || self.row.as_ref().is_some_and(|row| layout.key(record) == *row)
        {
            return Some(Exactness::AsWritten);
        }
        own.iter().enumerate().any(is_turned).then_some(Exactness::Turned)
    }
}
