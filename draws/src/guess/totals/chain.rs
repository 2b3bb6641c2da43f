//! Subtotals that are each too small to tell, and that chance cannot explain one after another.

use super::column::{Match, Sum, Value};
use super::odds::{Numbers, Odds};
use super::verdict::{ODDS_OF_A_CHAIN, holds_sum};
use crate::guess::findings::Findings;

/// A message shows less of a row than this.
const SHOWN: usize = 100;
/// So many subtotals wait for enough evidence.
const MOST_UNTOLD: usize = 30;

/// A row, and its number in the column of a chain.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub line: u64,
    pub value: Value,
    /// Otherwise it is known to be a total.
    pub is_record: bool,
}

/// A row that may be a subtotal.
#[derive(Clone)]
struct Link {
    start: String,
    line: u64,
    value: Value,
    is_record: bool,
}

impl Link {
    fn of(Cell { text, line, value, is_record }: Cell<'_>) -> Self {
        Self { start: text.chars().take(SHOWN).collect(), line, value, is_record }
    }
}

/// Sections that follow each other, each with a row that holds its sum.
#[derive(Clone, Default)]
struct Chain {
    section: Sum,
    /// The number of the section that is next to its subtotal.
    neighbour: Option<Value>,
    odds: f64,
    /// The different sums that give those odds.
    sums: Vec<Value>,
    /// The subtotals that have had no warning yet, each with the rows of its section.
    untold: Vec<(Link, u64)>,
}

/// What a chain needs to judge a row.
pub struct Judge<'a> {
    pub numbers: &'a Numbers,
    /// How many numbers the row has. Each is a try.
    pub tries: usize,
    pub found: &'a mut Findings,
}

impl Chain {
    /// The odds against a `sum` of this section, unless it is none or says nothing.
    fn odds_of(&self, sum: Value, judge: &Judge<'_>) -> Option<(f64, u64)> {
        let found @ Match { rows, .. } = self.section.matches(sum)?;
        let odds = judge.numbers.odds(sum, found, self.neighbour).map(Odds::amid_rows);
        Some((odds.filter(|&odds| odds >= 2.0)?, rows))
    }

    fn end_section(
        &mut self,
        link: Link,
        (odds, rows): (f64, u64),
        side: &str,
        judge: &mut Judge<'_>,
    ) {
        (self.section, self.neighbour) = Default::default();
        // Classes that run 1, 2, 3, 1, 2, 3 prove no more than their first round.
        if self.sums.len() < MOST_UNTOLD && !self.sums.contains(&link.value) {
            self.sums.push(link.value);
            self.odds = self.odds.max(1.0) * odds;
        }
        if link.is_record && self.untold.len() < MOST_UNTOLD {
            self.untold.push((link, rows));
        }
        if self.odds / judge.tries as f64 >= ODDS_OF_A_CHAIN {
            for (Link { start, line, .. }, rows) in self.untold.drain(..) {
                judge.found.warn(holds_sum(&start, line, rows, side));
            }
        }
    }
}

/// Each subtotal stands below its section, and a grand total may follow the last.
#[derive(Clone, Default)]
struct Feet {
    chain: Chain,
    subtotals: Sum,
    rows: u64,
}

impl Feet {
    fn take(&mut self, cell: Cell<'_>, judge: &mut Judge<'_>) {
        let Self { chain, subtotals, rows } = self;
        let may_be_grand = chain.neighbour.is_none() && subtotals.rows >= 2;
        if let Some(found) = chain.odds_of(cell.value, judge) {
            subtotals.add(cell.value);
            *rows += found.1;
            chain.end_section(Link::of(cell), found, "above", judge);
        } else if may_be_grand && subtotals.matches(cell.value).is_some() {
            chain.end_section(Link::of(cell), (2.0, *rows), "above", judge);
            (*subtotals, *rows) = Default::default();
        } else {
            chain.section.add(cell.value);
            chain.neighbour = Some(cell.value);
        }
    }
}

/// Each subtotal stands above its section, as in a pivot table.
#[derive(Clone, Default)]
struct Heads {
    chain: Chain,
    head: Option<Link>,
}

impl Heads {
    fn take(&mut self, cell: Cell<'_>, judge: &mut Judge<'_>) {
        let Some(head) = &self.head else { return self.head = Some(Link::of(cell)) };
        self.chain.section.add(cell.value);
        self.chain.neighbour.get_or_insert(cell.value);
        if let Some(found) = self.chain.odds_of(head.value, judge)
            && let Some(head) = self.head.take()
        {
            self.chain.end_section(head, found, "below", judge);
        }
    }
}

/// The ways in which one column may have subtotals.
#[derive(Clone, Default)]
pub struct Chains {
    feet: Feet,
    heads: Heads,
    /// These start at the second number, since the first may be a grand total.
    later_heads: Option<Heads>,
}

impl Chains {
    pub fn take(&mut self, cell: Cell<'_>, judge: &mut Judge<'_>) {
        self.feet.take(cell, judge);
        self.heads.take(cell, judge);
        match &mut self.later_heads {
            Some(heads) => heads.take(cell, judge),
            None => self.later_heads = Some(Heads::default()),
        }
    }
}
