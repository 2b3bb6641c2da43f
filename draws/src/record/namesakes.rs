//! Records that a seal takes for one person's, though they may not be.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use crate::list::{Format, Layout, Record, json_lines};
use crate::options::{EXCLUDE_BY, ID};
use crate::problem::{MOST_PROBLEMS, line, problem, push};
use crate::text::{counted, folded, listed, quoted};
use crate::{At, Problem, Result};

/// How many of one id's other lines a warning names.
const MOST_LINES: usize = 5;

/// The first record with an id, and the lines of those that differ from it.
struct Holder {
    record: String,
    line: u64,
    unlike: Vec<u64>,
}

pub(super) struct Namesakes<'a> {
    layout: &'a Layout,
    id: usize,
    holders: HashMap<String, Holder>,
    /// The first id that came in two spellings.
    spellings: Option<[String; 2]>,
    /// The ids of records that are excluded.
    left_out: HashSet<String>,
}

/// Equal for records whose cells are the same, however they are written.
fn content(layout: &Layout, record: &str) -> Vec<(String, String)> {
    if layout.dialect.format != Format::JsonLines {
        return vec![(String::new(), layout.key(record))];
    }
    let members = json_lines::members(record).unwrap_or_default().into_iter();
    let filled = members.filter(|(_, value)| !value.is_empty());
    let mut cells = Vec::from_iter(filled.map(|(key, value)| (key.into(), folded(&value))));
    cells.sort_unstable();
    cells
}

impl<'a> Namesakes<'a> {
    pub fn new(layout: &'a Layout, id: usize) -> Self {
        Self { layout, id, holders: HashMap::new(), spellings: None, left_out: HashSet::new() }
    }

    pub fn take(&mut self, record: Record<'_>) -> Result {
        let (layout, id) = (self.layout, self.layout.cell(record.text, self.id));
        self.holders.try_reserve(1)?;
        let first = self.holders.entry(folded(&id)).or_insert_with(|| Holder {
            record: record.text.into(),
            line: record.line,
            unlike: Vec::new(),
        });
        if first.record == record.text {
            return Ok(());
        } else if content(layout, &first.record) != content(layout, record.text) {
            return push(&mut first.unlike, record.line);
        }
        let first_id = layout.cell(&first.record, self.id);
        if self.spellings.is_none() && first_id != id {
            self.spellings = Some([first_id.into(), id.into()]);
        }
        Ok(())
    }

    pub fn leave_out(&mut self, record: Record<'_>) {
        self.left_out.insert(folded(&self.layout.cell(record.text, self.id)));
    }

    fn warning(&self, holder: &Holder) -> Problem {
        let named = [&holder.line].into_iter().chain(holder.unlike.iter().take(MOST_LINES));
        let more = holder.unlike.len().saturating_sub(MOST_LINES);
        problem!(
            Namesakes,
            At::List,
            "{} share the id {}, and so one code and one entry, though their other cells differ\n\
             If they are different people, give {ID} a column that tells them apart.",
            listed(named.map(|&at| line(at)).chain((more > 0).then(|| format!("{more} more")))),
            quoted(&self.layout.cell(&holder.record, self.id))
        )
    }

    /// The ids with the most records that differ come first.
    pub fn warnings(&self) -> Vec<Problem> {
        let mut shared = Vec::from_iter(self.holders.values().filter(|id| !id.unlike.is_empty()));
        shared.sort_unstable_by_key(|holder| (Reverse(holder.unlike.len()), holder.line));
        let mut warnings =
            Vec::from_iter(shared.iter().take(MOST_PROBLEMS).map(|holder| self.warning(holder)));
        if shared.len() > MOST_PROBLEMS {
            let more = counted(shared.len() - MOST_PROBLEMS, "more id");
            warnings.push(problem!(More, At::List, "the same goes for {more}"));
        }
        if let Some([one, other]) = &self.spellings {
            let (one, other) = (quoted(one), quoted(other));
            warnings.push(problem!(
                MergedSpellings,
                At::List,
                "spellings such as {one} and {other} are one id"
            ));
        }
        let staying = Vec::from_iter(self.left_out.iter().filter_map(|id| self.holders.get(id)));
        if let Some(first) = staying.iter().map(|holder| holder.line).min() {
            warnings.push(problem!(
                Namesakes,
                At::List,
                "for {}, one record is left out and another takes part, as on {}\n\
                 To leave a person out, list their id, and give {EXCLUDE_BY} the column of {ID}.",
                counted(staying.len(), "id"),
                line(first)
            ));
        }
        warnings
    }
}
