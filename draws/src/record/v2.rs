//! Version 2 of the plan and the result. These types are frozen, with the design that they hold.

use serde::{Deserialize, Serialize};

use super::{PLAN, Revealed, Source};
use crate::design::{Column, Design};
use crate::list::table::{Table, delimiter};
use crate::list::{Dialect, Format};
use crate::problem::{fail, misuse};
use crate::setting::{BY, EACH, N, PRIZES, SEED_DIGITS, SEED_FROM, TITLE};
use crate::text::{counted, exactly, hidden};
use crate::{At, Result};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    pub format: String,
    pub version: u64,
    /// Empty if there is none.
    pub title: String,
    pub list: Listed,
    pub design: Design,
    pub prizes: Vec<String>,
    /// The results whose winners the design excludes.
    pub earlier: Vec<Earlier>,
    pub source: Source,
    /// Zero unless the seed must be just so many digits.
    pub seed_digits: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ListKind {
    #[default]
    Lines,
    EveryLine,
    Table,
    JsonLines,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Listed {
    pub sha256: String,
    pub whole_sha256: String,
    pub records: u64,
    pub kind: ListKind,
    /// These three are empty, false and zero unless the list is a table.
    pub delimiter: String,
    pub quotes: bool,
    pub columns: u32,
    pub header: bool,
    pub skip: u64,
    pub skip_last: u64,
    /// Empty if the bytes tell it.
    pub encoding: String,
    pub allow_duplicates: bool,
    pub unique: Option<Column>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Earlier {
    pub result_sha256: String,
    pub plan_sha256: String,
}

/// `Picks` is an array of [`Pick`] and `Groups` one of `u32`, which may be too long to hold.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Drawn<Picks, Groups> {
    pub format: String,
    pub version: u64,
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
    pub winners: Picks,
    pub reserves: Picks,
    /// Of an assignment: each record's group from 1, or 0 if it is excluded.
    pub groups: Groups,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Pick {
    /// From 1.
    pub record: u64,
    pub text: String,
    pub stratum: Vec<String>,
    /// Within the stratum, from 1, through the winners and on through the reserves.
    pub rank: u64,
    pub prize: String,
}

impl Listed {
    /// With the way of reading filled in.
    pub(super) fn under(self, dialect: &Dialect) -> Self {
        let kind = match dialect.format {
            Format::Lines => ListKind::Lines,
            Format::EveryLine => ListKind::EveryLine,
            Format::Table(_) => ListKind::Table,
            Format::JsonLines => ListKind::JsonLines,
        };
        let table = dialect.table();
        Self {
            kind,
            delimiter: table.map(|table| char::from(table.delimiter).into()).unwrap_or_default(),
            quotes: table.is_some_and(|table| table.quotes),
            columns: table
                .and_then(|table| table.width.try_into().ok())
                .filter(|&width| width < u32::MAX)
                .unwrap_or(0),
            header: dialect.header,
            skip: dialect.skip,
            skip_last: dialect.skip_last,
            encoding: dialect
                .encoding
                .map(|encoding| encoding.name().to_ascii_lowercase())
                .unwrap_or_default(),
            ..self
        }
    }

    pub(super) fn dialect(&self) -> Result<Dialect> {
        let width = if self.columns == 0 { usize::MAX } else { self.columns as usize };
        let format = match (self.kind, delimiter(&self.delimiter)) {
            (ListKind::Table, Some(delimiter)) => {
                Format::Table(Table { delimiter, quotes: self.quotes, width })
            }
            (ListKind::EveryLine, _) => Format::EveryLine,
            (ListKind::JsonLines, _) if !self.header => Format::JsonLines,
            _ => Format::Lines,
        };
        let Self { header, skip, skip_last, .. } = *self;
        let dialect = Dialect {
            format,
            header,
            skip,
            skip_last,
            encoding: crate::guess::encoding(&self.encoding),
        };
        if self.clone().under(&dialect) != *self || self.columns > 1 << 24 {
            fail!(
                At::List,
                "the plan's way of reading its list, such as its delimiter, is none that commit writes"
            );
        }
        Ok(dialect)
    }
}

pub(super) fn check_title(title: &str) -> Result {
    if let Some(flaw) = hidden(title) {
        misuse!(At::Nowhere, "{TITLE} {} has {flaw}\nType it again without that.", exactly(title));
    } else if title.len() > 1000 {
        misuse!(At::Nowhere, "{TITLE} has at most 1,000 bytes");
    }
    Ok(())
}

impl Plan {
    /// Whether commit could have written it, as far as that shows without the list.
    pub(super) fn check(&self) -> Result {
        let is_digest = |text: &String| {
            text.len() == 64 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
        };
        let sample = self.design.as_sample();
        if self.format != PLAN
            || self.list.dialect()?.table().is_some() && self.list.columns == 0 && self.version == 2
            || self.design.units().is_none()
            || sample.is_some_and(|rules| rules.ordered != rules.allows_order())
            || !self
                .earlier
                .iter()
                .all(|earlier| is_digest(&earlier.result_sha256) && is_digest(&earlier.plan_sha256))
        {
            fail!(At::List, "this plan is not one that commit writes");
        }
        self.source.check()?;
        self.design.check()?;
        check_title(&self.title)?;
        if self.seed_digits > 1000
            || self.seed_digits > 0 && !matches!(self.source, Source::Seed { .. })
        {
            misuse!(At::Nowhere, "{SEED_DIGITS} needs {SEED_FROM}, and is at most 1000");
        }
        self.check_prizes()
    }

    fn check_prizes(&self) -> Result {
        let ranked = self.design.as_sample().filter(|rules| rules.ordered && !rules.at_most);
        match ranked.and_then(|rules| rules.each.or(rules.n.filter(|_| rules.units.by.is_empty())))
        {
            _ if self.prizes.is_empty() => Ok(()),
            _ if self.prizes.iter().any(|prize| crate::text::trimmed(prize).is_empty()) => {
                misuse!(At::Nowhere, "{PRIZES} has an empty name")
            }
            Some(places) if places == self.prizes.len() as u64 => Ok(()),
            Some(places) => misuse!(
                At::Nowhere,
                "{PRIZES} has {}, for {}",
                counted(self.prizes.len(), "name"),
                counted(places, "place")
            ),
            None => misuse!(
                At::Nowhere,
                "{PRIZES} needs a fixed number of ranked places\nGive {N}, or {BY} with {EACH}."
            ),
        }
    }

    /// Whether a seed has one spelling only, as far as a rule can see to that.
    pub(super) fn check_seed(&self, seed: &str) -> Result {
        let digits = self.seed_digits as usize;
        if let Some(flaw) = hidden(seed) {
            fail!(
                At::Nowhere,
                "the seed {} has {flaw}, which changes the draw and cannot be seen\nType the seed again, with single plain spaces.",
                exactly(seed)
            );
        } else if digits > 0
            && (seed.len() != digits || !seed.bytes().all(|byte| byte.is_ascii_digit()))
        {
            fail!(
                At::Nowhere,
                "the seed {} is not exactly {}\nWrite them with nothing between them.",
                exactly(seed),
                counted(digits, "digit")
            );
        }
        Ok(())
    }

    /// The text that is hashed.
    pub fn seed(&self, source: &Revealed) -> String {
        if self.title.is_empty() {
            source.text().into()
        } else {
            format!("{}\n{}", source.text(), self.title)
        }
    }
}
