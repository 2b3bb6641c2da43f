//! A plan of any version, in the terms that the code works with.

use super::v2::{self, ListKind, Listed};
use super::{PLAN, Revealed, Source};
use crate::design::Design;
use crate::list::table::{Table, delimiter};
use crate::list::{Dialect, Format};
use crate::options::{
    AT_MOST, BY, COUNT_RECORDS, EACH, N, PRIZES, PROPORTIONAL_TO, SEED_DIGITS, SEED_FROM,
    SYSTEMATIC, TITLE, WEIGHT,
};
use crate::problem::{fail, misuse};
use crate::text::{counted, exactly, hidden};
use crate::{At, Result};

/// Its `version` is the one that it is stored in.
pub type View = v2::Plan<Design>;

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

    pub fn dialect(&self) -> Result<Dialect> {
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
                InvalidDocument,
                At::List,
                "the plan's way of reading its list, such as its delimiter, is none that commit writes"
            );
        }
        Ok(dialect)
    }
}

fn check_title(title: &str) -> Result {
    if let Some(flaw) = hidden(title) {
        misuse!(
            BadValue,
            At::Nowhere,
            "{TITLE} {} has {flaw}\nType it again without that.",
            exactly(title)
        );
    } else if title.len() > 1000 {
        misuse!(TooLarge, At::Nowhere, "{TITLE} has at most 1,000 bytes");
    }
    Ok(())
}

impl View {
    /// Whether commit could have written it, as far as that shows without the list.
    pub(super) fn check(&self) -> Result {
        let is_digest = |text: &String| {
            text.len() == 64 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
        };
        if self.format != PLAN
            || self.list.dialect()?.table().is_some() && self.list.columns == 0 && self.version > 1
            || self.design.ordered != self.design.allows_order()
            || !self
                .earlier
                .iter()
                .all(|earlier| is_digest(&earlier.result_sha256) && is_digest(&earlier.plan_sha256))
        {
            fail!(InvalidDocument, At::List, "this plan is not one that commit writes");
        }
        self.source.check()?;
        self.design.check()?;
        check_title(&self.title)?;
        if self.seed_digits > 1000
            || self.seed_digits > 0 && !matches!(self.source, Source::Seed { .. })
        {
            misuse!(BadValue, At::Nowhere, "{SEED_DIGITS} needs {SEED_FROM}, and is at most 1000");
        }
        self.check_prizes()
    }

    fn check_prizes(&self) -> Result {
        let ranked = Some(&self.design).filter(|rules| rules.ordered && !rules.at_most);
        match ranked.and_then(|rules| rules.each.or(rules.n().filter(|_| rules.by.is_empty()))) {
            _ if self.prizes.is_empty() => Ok(()),
            _ if self.design.count_records => {
                misuse!(Conflict, At::Nowhere, "{COUNT_RECORDS} does not go with {PRIZES}")
            }
            _ if self.prizes.iter().any(|prize| crate::text::trimmed(prize).is_empty()) => {
                misuse!(BadValue, At::Nowhere, "{PRIZES} has an empty name")
            }
            Some(places) if places == self.prizes.len() as u64 => Ok(()),
            Some(places) => misuse!(
                BadValue,
                At::Nowhere,
                "{PRIZES} has {}, for {}",
                counted(self.prizes.len(), "name"),
                counted(places, "place")
            ),
            None if self.design.at_most => misuse!(
                Conflict,
                At::Nowhere,
                "{PRIZES} does not go with {AT_MOST}, since each prize needs a winner"
            ),
            None if !self.design.ordered => misuse!(
                Conflict,
                At::Nowhere,
                "{PRIZES} does not go with {}, whose picks have no order\nFor chances by a column, give {WEIGHT}.",
                if self.design.systematic { SYSTEMATIC } else { PROPORTIONAL_TO }
            ),
            None => misuse!(
                MissingOption,
                At::Nowhere,
                "{PRIZES} needs a fixed number of ranked places\nGive {N}\nGive {BY} with {EACH}."
            ),
        }
    }

    /// Whether a seed has one spelling only, as far as a rule can see to that.
    pub(super) fn check_seed(&self, seed: &str) -> Result {
        let digits = self.seed_digits as usize;
        if let Some(flaw) = hidden(seed) {
            fail!(
                BadSeed,
                At::Nowhere,
                "the seed {} has {flaw}, which changes the draw and cannot be seen\nType the seed again, with single plain spaces.",
                exactly(seed)
            );
        } else if digits > 0
            && (seed.len() != digits || !seed.bytes().all(|byte| byte.is_ascii_digit()))
        {
            fail!(
                BadSeed,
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
