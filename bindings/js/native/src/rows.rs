//! Designs on columns of text.

use std::borrow::Cow;

use entropool::Pool;
use entropool_draws::Result;
use entropool_draws::design::{Cells, Design, Frame, Outcome};
use entropool_draws::text::trimmed;
use entropool_draws::write::free_names;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::terms::Wording;

#[derive(Deserialize)]
pub struct Columns {
    design: Design,
    names: Vec<String>,
}

impl Columns {
    /// The indices of those that the design reads.
    pub fn in_use(&self) -> Result<Value> {
        self.design.check()?;
        Ok(self.design.columns_in_use(&self.names)?.into_keys().collect())
    }
}

#[derive(Deserialize)]
pub struct Table {
    design: Design,
    names: Vec<String>,
    columns: Vec<(usize, Vec<String>)>,
    /// Where each record stands in the caller's array.
    positions: Vec<i64>,
}

impl Table {
    pub fn draw(&self, pool: &mut Pool) -> Result<Value> {
        let cell = |text| Cow::Borrowed(trimmed(text));
        let columns = self.columns.iter().map(|(index, cells)| {
            (*index, Vec::from_iter(cells.iter().map(String::as_str).map(cell)))
        });
        let columns = Vec::from_iter(columns);
        let mut frame = Frame {
            names: &self.names,
            columns: columns.iter().map(|(index, cells)| (*index, Cells::Texts(cells))).collect(),
            rows: self.positions.len(),
            positions: Some(&self.positions),
            ..Frame::default()
        };
        let outcome = self.design.draw(&mut frame, pool)?;
        let notes = outcome.summary().into_iter().flat_map(|summary| &summary.notes);
        let warnings = Vec::from_iter(notes.map(|note| note.message(&Wording::of_rows())));
        let index = |record: u64| self.positions[record as usize];
        let (added, rows): (&[&str], Vec<_>) = match &outcome {
            Outcome::Sample(sampled) => {
                let picks = sampled.picks.iter();
                let rows = picks.map(|pick| {
                    json!([index(pick.record), pick.rank, sampled.is_reserve(pick), pick.chance])
                });
                (&["rank", "status", "chance", "design_weight"], rows.collect())
            }
            Outcome::Assign(assigned) => (
                &["group"],
                assigned.members().map(|(record, group)| json!([index(record), group])).collect(),
            ),
            Outcome::Blocks(places) => (
                &[],
                places.iter().map(|at| json!([at.stratum, at.number, at.block, at.arm])).collect(),
            ),
        };
        let groups =
            if let Outcome::Assign(assigned) = &outcome { assigned.sizes.len() } else { 0 };
        let added = free_names(added, self.names.iter().map(String::as_str));
        Ok(json!({ "rows": rows, "added": added, "groups": groups, "warnings": warnings }))
    }
}
