//! Merged cells: one hides what is under it, and its value belongs to every row that it covers.
//!
//! The value stays in its own column and makes no row of its own, so a merged title is one cell.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use super::grid::{Grid, Place, fields};
use crate::problem::{problem, push};
use crate::{Problem, Result, number};

/// From its top left cell to its bottom right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Area(pub Place, pub Place);

impl fmt::Display for Area {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(to, "{}:{}", self.0, self.1)
    }
}

/// A merged cell that has a value.
#[derive(Debug)]
pub(super) struct Merged {
    pub area: Area,
    pub is_number: bool,
    /// From the first row below its own that got its value, to the last.
    pub copies: Range<u32>,
}

/// The merged cells that reach a row, by their first column.
#[derive(Default)]
struct Reaching<'a>(BTreeMap<u32, Cover<'a>>);

struct Cover<'a> {
    area: Area,
    /// What the rows below get, and its index among the [`Merged`].
    value: Option<(&'a str, usize)>,
}

impl Reaching<'_> {
    /// Takes the areas in their order. One that overlaps another is left out, and that one is given.
    fn add(&mut self, area: Area) -> Option<Area> {
        while let Some(other) = self.last_up_to(area.1.column)
            && other.1.column >= area.0.column
        {
            if other.1.row >= area.0.row {
                return Some(other);
            }
            self.0.remove(&other.0.column);
        }
        self.0.insert(area.0.column, Cover { area, value: None });
        None
    }

    fn last_up_to(&self, column: u32) -> Option<Area> {
        self.0.range(..=column).next_back().map(|(_, cover)| cover.area)
    }

    fn hides(&self, place: Place) -> bool {
        let area = self.last_up_to(place.column);
        area.is_some_and(|area| area.1.column >= place.column && area.0 != place)
    }
}

/// The grid as a person sees it, and its merged cells.
pub(super) fn apply(
    stored: &Grid,
    mut areas: Vec<Area>,
    warnings: &mut Vec<Problem>,
) -> Result<(Grid, Vec<Merged>)> {
    // No more areas then reach a row than it has fields in the CSV, so this bounds the work too.
    stored.csv_size()?;
    areas.retain(|area| stored.columns.is_some_and(|(_, last)| area.0.column <= last));
    areas.sort_unstable();
    areas.dedup();
    let (mut areas, mut reaching) = (areas.into_iter().peekable(), Reaching::default());
    let (mut seen, mut merged, mut overlap) = (Grid::default(), Vec::<Merged>::new(), None);
    for (row, text) in stored.rows() {
        while let Some(area) = areas.next_if(|area| area.0.row <= row) {
            overlap = overlap.or(reaching.add(area).map(|other| (area, other)));
        }
        reaching.0.retain(|_, cover| cover.area.1.row >= row);
        let is_shown = |&(column, _): &(u32, &str)| !reaching.hides(Place { row, column });
        let mut cells = Vec::from_iter(fields(text).filter(is_shown));
        let (own, is_first) = (cells.len(), seen.columns.is_none());
        for (&column, Cover { area, value }) in reaching.0.iter_mut().filter(|_| own > 0) {
            if let Some((field, index)) = *value {
                let copies = &mut merged[index].copies;
                *copies = if Range::is_empty(copies) { row } else { copies.start }..row + 1;
                cells.push((column, field));
            } else if let Ok(at) = cells[..own].binary_search_by_key(&column, |cell| cell.0) {
                let is_title = is_first && own == 1 && area.1.column > column;
                *value = (!is_title).then_some((cells[at].1, merged.len()));
                let is_number = number::read(cells[at].1.trim_matches('"'), None).is_some();
                push(&mut merged, Merged { area: *area, is_number, copies: 0..0 })?;
            }
        }
        cells.sort_unstable_by_key(|cell| cell.0);
        cells.iter().try_for_each(|&(column, field)| seen.put(Place { row, column }, field))?;
    }
    warnings.extend(overlap.map(|(area, other)| {
        problem!(
            MergedCells,
            area.0.line(),
            "the merged cells {other} and {area} overlap, so only the first counts as merged\n\
             Unmerge them, and fill in each row."
        )
    }));
    Ok((seen, merged))
}
