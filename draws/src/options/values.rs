//! The kinds of value that options have, and how each is read from text.

use std::fmt::{self, Display};

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use crate::text::listed;

/// What an option takes. Each variant says what one item of [`Options::add`](crate::Options::add) is,
/// if that is not simply the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueKind {
    /// Nothing, so an item has no parts.
    Flag,
    /// A whole number from 0.
    Count,
    /// Such numbers, with commas between them.
    Counts,
    /// A whole number, or a share such as `10%`.
    Size,
    /// A whole number, or `all`.
    Reserves,
    /// Any text.
    Text,
    /// Texts with commas between them, which keep their outer spaces.
    Texts,
    /// Texts with commas between them, which lose their outer spaces there.
    Names,
    /// Decimal numbers above 0, with commas between them.
    Shares,
    /// A column's name, or its number from 1.
    Column,
    /// A column that holds numbers.
    Numbers,
    /// One more column each time that it is given.
    RepeatedColumn,
    /// Columns with commas between them.
    Columns,
    /// As in `drug=2,placebo=1`. An item is a name and its share.
    Arms,
    /// As in `tier` or `tier=first,second`. An item is the column, and then each tier in order.
    Priority,
    /// One more condition each time that it is given, as in `paid=yes` or `role!=staff`. An item is
    /// the column, then `=` or `!=`, and then the value.
    Conditions,
    /// One of the option's [choices](crate::OptionInfo::choices).
    Choice,
    /// One mark, or `tab`.
    Delimiter,
    /// The name of an encoding.
    Encoding,
    /// A date, a time and a zone, as in `2027-03-01T12:00:00Z`.
    Time,
    /// A file.
    File,
    /// A file. An item is a stratum's keys, and then its places as a number or a share.
    Quotas,
    /// One more file each time that it is given. An item is any number of values to leave out.
    Exclusions,
}

impl ValueKind {
    /// Whether the command's value is the name of a file.
    pub fn is_file(self) -> bool {
        matches!(self, Self::File | Self::Quotas | Self::Exclusions)
    }

    /// Whether giving the option again adds to it. Otherwise the new value replaces the old.
    pub fn is_repeatable(self) -> bool {
        self.has_commas()
            || matches!(self, Self::RepeatedColumn | Self::Conditions | Self::Exclusions)
    }

    fn has_commas(self) -> bool {
        use ValueKind::*;
        matches!(self, Counts | Texts | Names | Shares | Columns | Arms)
    }

    pub(crate) fn names_columns(self) -> bool {
        use ValueKind::*;
        matches!(self, Column | Numbers | RepeatedColumn | Columns | Priority | Conditions)
    }

    /// The items in a value as the command takes it, each with its parts.
    pub fn items(self, text: &str) -> Vec<Vec<&str>> {
        let parts = |item| match (self, str::split_once(item, '=')) {
            (Self::Names, _) => vec![item.trim()],
            (Self::Arms, _) => {
                let (name, share) = item.rsplit_once('=').unwrap_or((item, "1"));
                vec![name.trim(), share]
            }
            (Self::Priority, Some((column, order))) => {
                [column].into_iter().chain(order.split(',')).collect()
            }
            (Self::Conditions, Some((column, value))) => match column.strip_suffix('!') {
                Some(column) => vec![column, "!=", value],
                None => vec![column, "=", value],
            },
            _ => vec![item],
        };
        if self.has_commas() { text.split(',').map(parts).collect() } else { vec![parts(text)] }
    }
}

/// How many to pick.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// So many.
    Count(u64),
    /// So many in a hundred, as a decimal number such as `"2.5"`.
    Percent(String),
}

impl From<u64> for Size {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => write!(f, "{count}"),
            Self::Percent(percent) => write!(f, "{percent}%"),
        }
    }
}

/// How many reserves each stratum gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reserves {
    /// All who did not win.
    All,
    /// At most so many.
    #[serde(untagged)]
    Count(u64),
}

impl From<u64> for Reserves {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl Display for Reserves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => f.write_str("all"),
            Self::Count(count) => write!(f, "{count}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quota {
    pub keys: Vec<String>,
    pub places: Size,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Priority {
    pub column: String,
    /// The tiers' names, from the first. With none, the column holds numbers.
    pub order: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub column: String,
    pub is_equal: bool,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arm {
    pub name: String,
    pub share: String,
}

pub(crate) trait Choice: Copy + 'static {
    const WORDS: &[&str];
    const VALUES: &[Self];
}

/// What to give instead, if the text is refused.
type Parsed<T = ()> = Result<T, String>;

/// The field of an option.
pub(crate) trait Value {
    fn add(&mut self, parts: &[&str]) -> Parsed;

    /// Whether it has any effect.
    fn is_given(&self) -> bool;

    /// The columns that it names, if it is of such a kind.
    fn columns(&self) -> Vec<&String> {
        Vec::new()
    }

    fn columns_mut(&mut self) -> Vec<&mut String> {
        Vec::new()
    }
}

/// What an option holds one of, or a list of.
pub(crate) trait Item: Sized {
    fn parse(parts: &[&str]) -> Parsed<Self>;

    fn has_effect(&self) -> bool {
        true
    }

    fn column(&self) -> Option<&String> {
        None
    }

    fn column_mut(&mut self) -> Option<&mut String> {
        None
    }
}

impl Value for bool {
    fn add(&mut self, parts: &[&str]) -> Parsed {
        parts.is_empty().then(|| *self = true).ok_or("it with no value".into())
    }

    fn is_given(&self) -> bool {
        *self
    }
}

impl Value for () {
    fn add(&mut self, _: &[&str]) -> Parsed {
        Err("a file".into())
    }

    fn is_given(&self) -> bool {
        false
    }
}

impl Value for Option<Vec<Quota>> {
    fn add(&mut self, parts: &[&str]) -> Parsed {
        let quota = parts.split_last().map(|(places, keys)| {
            let keys = keys.iter().map(ToString::to_string).collect();
            Size::parse(&[places]).map(|places| Quota { keys, places })
        });
        quota.transpose().map(|quota| self.get_or_insert_default().extend(quota))
    }

    fn is_given(&self) -> bool {
        self.is_some()
    }
}

impl<T: Item> Value for Option<T> {
    fn add(&mut self, parts: &[&str]) -> Parsed {
        T::parse(parts).map(|value| *self = Some(value))
    }

    fn is_given(&self) -> bool {
        self.as_ref().is_some_and(T::has_effect)
    }

    fn columns(&self) -> Vec<&String> {
        self.iter().filter_map(T::column).collect()
    }

    fn columns_mut(&mut self) -> Vec<&mut String> {
        self.iter_mut().filter_map(T::column_mut).collect()
    }
}

impl<T: Item> Value for Vec<T> {
    fn add(&mut self, parts: &[&str]) -> Parsed {
        T::parse(parts).map(|item| self.push(item))
    }

    fn is_given(&self) -> bool {
        !self.is_empty()
    }

    fn columns(&self) -> Vec<&String> {
        self.iter().filter_map(T::column).collect()
    }

    fn columns_mut(&mut self) -> Vec<&mut String> {
        self.iter_mut().filter_map(T::column_mut).collect()
    }
}

/// What `read` makes of the only part. The `advice` says what to give.
fn one<T>(parts: &[&str], advice: &str, read: impl FnOnce(&str) -> Option<T>) -> Parsed<T> {
    if let [text] = parts { read(text) } else { None }.ok_or_else(|| advice.into())
}

impl Item for String {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        one(parts, "one text", |text| Some(text.into()))
    }

    fn column(&self) -> Option<&String> {
        Some(self)
    }

    fn column_mut(&mut self) -> Option<&mut String> {
        Some(self)
    }
}

impl Item for u64 {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        one(parts, "a whole number from 0, such as 3", |text| text.parse().ok())
    }
}

impl Item for Size {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let advice = "a whole number from 0 such as 3, or a share such as 10%. For all the records, give 100%";
        one(parts, advice, |text| match text.strip_suffix('%') {
            Some(percent) => Some(Self::Percent(percent.trim_end().into())),
            None => text.parse().ok().map(Self::Count),
        })
    }
}

impl Item for Reserves {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        one(parts, "a whole number from 0, or the word all", |text| {
            text.parse()
                .ok()
                .map(Self::Count)
                .or(text.eq_ignore_ascii_case("all").then_some(Self::All))
        })
    }

    fn has_effect(&self) -> bool {
        *self != Self::Count(0)
    }
}

impl Item for Priority {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let (column, order) = parts.split_first().ok_or("a column")?;
        Ok(Self {
            column: column.to_string(),
            order: order.iter().map(ToString::to_string).collect(),
        })
    }

    fn column(&self) -> Option<&String> {
        Some(&self.column)
    }

    fn column_mut(&mut self) -> Option<&mut String> {
        Some(&mut self.column)
    }
}

impl Item for Condition {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let [column, sign @ ("=" | "!="), value] = parts else {
            return Err("a column and a value, as in paid=yes or role!=staff".into());
        };
        Ok(Self { column: column.to_string(), is_equal: *sign == "=", value: value.to_string() })
    }

    fn column(&self) -> Option<&String> {
        Some(&self.column)
    }

    fn column_mut(&mut self) -> Option<&mut String> {
        Some(&mut self.column)
    }
}

impl Item for Arm {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let [name, share] = parts else { return Err("a name and its share".into()) };
        Ok(Self { name: name.to_string(), share: share.to_string() })
    }
}

/// A delimiter.
impl Item for u8 {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        one(parts, "one mark, such as , or ; or |, or the word tab", crate::list::table::delimiter)
    }
}

impl Item for &'static Encoding {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let advice = "a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis";
        one(parts, advice, crate::guess::encoding)
    }
}

impl Item for jiff::Timestamp {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        let advice =
            "a date, a time and a zone, as in 2027-03-01T12:00:00Z or 2027-03-01T13:00+01:00";
        one(parts, advice, |text| text.parse().ok())
    }
}

impl<T: Choice> Item for T {
    fn parse(parts: &[&str]) -> Parsed<Self> {
        one(parts, &listed(T::WORDS).replace(" and ", " or "), |text| {
            Some(T::VALUES[T::WORDS.iter().position(|word| *word == text)?])
        })
    }
}
