//! OpenDocument's workbooks.

use std::collections::HashSet;

use super::archive::Archive;
use super::grid::Place;
use super::ods_cell::{Cell, count};
use super::sheet::{Formula, Kind, Sheet};
use super::xml::{Attributes, Node, walk};
use super::{Choice, MAX_LISTED, damaged};
use crate::Result;
use crate::list::packed::check_expansion;
use crate::problem::push;
use crate::text::trimmed;

pub(super) const CONTENT: &str = "content.xml";

/// Equal cells side by side.
#[derive(Clone, Copy, Default)]
struct Run {
    column: u64,
    repeats: u64,
    /// How many more rows and columns each is merged with.
    below: u64,
    beside: u64,
}

struct Filled {
    run: Run,
    kind: Kind,
    formula: Option<Formula>,
    text: String,
}

#[derive(Default)]
struct Row {
    number: u64,
    repeats: u64,
    is_hidden: bool,
    /// The last so far.
    run: Run,
    cells: Vec<Filled>,
    merges: Vec<Run>,
}

fn is_hidden(row_or_column: &Attributes<'_>) -> bool {
    row_or_column.get("visibility").is_some_and(|shown| shown != "visible")
}

impl Row {
    fn next(&self, row: &Attributes<'_>) -> Self {
        let (number, repeats) = (self.number + self.repeats, count(row, "number-rows-repeated"));
        Self { number, repeats, is_hidden: is_hidden(row), ..Self::default() }
    }

    fn begin_cell(&mut self, cell: &Attributes<'_>) -> Result<Cell> {
        self.run = Run {
            column: self.run.column + self.run.repeats,
            repeats: count(cell, "number-columns-repeated"),
            below: count(cell, "number-rows-spanned").saturating_sub(1),
            beside: count(cell, "number-columns-spanned").saturating_sub(1),
        };
        if self.run.below + self.run.beside > 0 && self.run.repeats > 0 {
            push(&mut self.merges, self.run)?;
        }
        Cell::open(cell).ok_or_else(|| {
            damaged(format_args!("a cell of row {} has no valid value", self.number + 1))
        })
    }

    fn end_cell(&mut self, cell: Cell) -> Result {
        let (run, kind, formula, text) = (self.run, cell.kind, cell.formula, cell.text());
        let holds_something = formula == Some(Formula::Uncomputed) || !trimmed(&text).is_empty();
        match holds_something && run.repeats > 0 {
            true => push(&mut self.cells, Filled { run, kind, formula, text }),
            false => Ok(()),
        }
    }

    /// The bytes that its repeats make.
    fn size(&self) -> u64 {
        let once = self.cells.iter().fold(0_u64, |size, cell| {
            size.saturating_add(cell.run.repeats * (cell.text.len() as u64 + 1))
        });
        once.saturating_mul(self.repeats)
    }

    fn put(&mut self, sheet: &mut Sheet) -> Result {
        if self.cells.is_empty() {
            // Sheets end in a million empty rows, where a merge within the row hides nothing.
            self.merges.retain(|run| run.below > 0);
            if self.merges.is_empty() {
                return Ok(());
            }
        } else if self.is_hidden {
            sheet.hide_rows(self.number, self.repeats);
        }
        for row in self.number..self.number + self.repeats {
            for Filled { run, kind, formula, text } in &self.cells {
                for column in run.column..run.column + run.repeats {
                    let place = Place::new(row, column);
                    formula.map_or(Ok(()), |formula| sheet.note_formula(place, formula))?;
                    sheet.put(place, *kind, text)?;
                }
            }
            for run in &self.merges {
                for column in run.column..run.column + run.repeats {
                    let last = Place::new(row + run.below, column + run.beside);
                    sheet.merge(Place::new(row, column), last)?;
                }
            }
        }
        Ok(())
    }
}

/// The styles that hide a sheet.
#[derive(Default)]
struct Hiding {
    names: HashSet<String>,
    last_style: String,
}

impl Hiding {
    fn take(&mut self, node: &Node<'_>) {
        match node {
            Node::Open("style", style) => self.last_style = style.get("name").unwrap_or_default(),
            Node::Open("table-properties", table)
                if table.is_false("display") && self.names.len() < MAX_LISTED =>
            {
                self.names.insert(std::mem::take(&mut self.last_style));
            }
            _ => {}
        }
    }

    fn hides(&self, table: &Attributes<'_>) -> bool {
        table.is_false("display")
            || table.get("style-name").is_some_and(|style| self.names.contains(&style))
    }
}

pub(super) fn read(archive: &mut Archive<'_>, choice: &mut Choice<'_>) -> Result {
    let packed = archive.find(CONTENT).map_or(Ok(0), |index| archive.packed_size(index))?;
    let (mut sheet, mut row, mut cell) = (None::<Sheet>, Row::default(), None::<Cell>);
    let (mut hiding, mut is_spreadsheet) = (Hiding::default(), false);
    let (mut aside, mut next_column, mut size) = (0, 0, 0_u64);
    walk(archive, CONTENT, |node| {
        if let Some(open) = &mut cell {
            if open.take(&node)? {
                size += open.shown_size();
                check_expansion(packed, size)?;
                cell.take().map_or(Ok(()), |done| row.end_cell(done))?;
            }
            return Ok(true);
        }
        match (node, &mut sheet) {
            (Node::Open("spreadsheet", _), _) => is_spreadsheet = true,
            (node, _) if !is_spreadsheet => hiding.take(&node),
            // These can hold tables that are no sheets.
            (Node::Open("frame" | "shapes" | "dde-links", _), _) => aside += 1,
            (Node::Close("frame" | "shapes" | "dde-links"), _) => aside -= 1,
            _ if aside > 0 => {}
            (Node::Open("table", table), _) => {
                sheet = choice.begin(&table.get("name").unwrap_or_default(), hiding.hides(&table));
                (row, next_column) = (Row::default(), 0);
            }
            (Node::Close("table"), _) => sheet.take().into_iter().for_each(|done| choice.end(done)),
            (_, None) => {}
            (_, Some(sheet)) if !sheet.wants_more() => {}
            (Node::Open("table-column", column), Some(sheet)) => {
                let first = next_column;
                next_column += count(&column, "number-columns-repeated");
                if is_hidden(&column) {
                    sheet.hide_columns(first, next_column)?;
                }
            }
            (Node::Open("table-row", next), _) => row = row.next(&next),
            (Node::Close("table-row"), Some(sheet)) => {
                size = size.saturating_add(row.size());
                check_expansion(packed, size)?;
                row.put(sheet)?;
            }
            (Node::Open("table-cell" | "covered-table-cell", attributes), _) => {
                cell = Some(row.begin_cell(&attributes)?)
            }
            _ => {}
        }
        Ok(true)
    })?;
    if is_spreadsheet { Ok(()) } else { Err(damaged("it has no sheet")) }
}
