//! The settings that messages name. Each is called as the command's option is.

use std::fmt::{self, Display};

use crate::problem::MARK;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting(pub &'static str);

impl Setting {
    /// With a value, which must not be a user's own text.
    pub fn to(self, value: impl Display) -> String {
        format!("{MARK}{} {value}{MARK}", self.0)
    }
}

impl Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}{MARK}", self.0)
    }
}

pub const ALLOW_DUPLICATES: Setting = Setting("allow-duplicates");
pub const ALLOW_PAST: Setting = Setting("allow-past");
pub const ALLOW_SHORT_ROWS: Setting = Setting("allow-short-rows");
pub const ARMS: Setting = Setting("arms");
pub const AT_MOST: Setting = Setting("at-most");
pub const BEACON: Setting = Setting("beacon");
pub const BY: Setting = Setting("by");
pub const CHANCES: Setting = Setting("chances");
pub const CLUSTER: Setting = Setting("cluster");
pub const CODE: Setting = Setting("code");
pub const CREDITS: Setting = Setting("credits");
pub const CSV: Setting = Setting("csv");
pub const DECIMAL: Setting = Setting("decimal");
pub const DELIMITER: Setting = Setting("delimiter");
pub const DRAND_AFTER: Setting = Setting("drand-after");
pub const DRAND_ROUND: Setting = Setting("drand-round");
pub const EACH: Setting = Setting("each");
pub const EMPTY: Setting = Setting("empty");
pub const ENCODING: Setting = Setting("encoding");
pub const EVERY_LINE: Setting = Setting("every-line");
pub const EXCLUDE: Setting = Setting("exclude");
pub const EXCLUDE_BY: Setting = Setting("exclude-by");
pub const GROUP_SIZE: Setting = Setting("group-size");
pub const GROUPS: Setting = Setting("groups");
pub const HEADER: Setting = Setting("header");
pub const ID: Setting = Setting("id");
pub const IGNORE_UNMATCHED: Setting = Setting("ignore-unmatched");
pub const JSONL: Setting = Setting("jsonl");
pub const KEEP: Setting = Setting("keep");
pub const KEEP_CASE: Setting = Setting("keep-case");
pub const KEEP_TOTAL: Setting = Setting("keep-total");
pub const LENGTHS: Setting = Setting("lengths");
pub const LINES: Setting = Setting("lines");
pub const N: Setting = Setting("n");
pub const NAMES: Setting = Setting("names");
pub const NO_HEADER: Setting = Setting("no-header");
pub const NO_QUOTES: Setting = Setting("no-quotes");
pub const ONCE_PER: Setting = Setting("once-per");
pub const ORDERED: Setting = Setting("ordered");
pub const PERCENT: Setting = Setting("percent");
pub const PLAN_DIGEST: Setting = Setting("plan-digest");
pub const PRIORITY: Setting = Setting("priority");
pub const PRIZES: Setting = Setting("prizes");
pub const PROPORTIONAL_TO: Setting = Setting("proportional-to");
pub const QUOTAS: Setting = Setting("quotas");
pub const QUOTES: Setting = Setting("quotes");
pub const REPLACE: Setting = Setting("replace");
pub const RESERVES: Setting = Setting("reserves");
pub const SEED: Setting = Setting("seed");
pub const SEED_DIGITS: Setting = Setting("seed-digits");
pub const SEED_FROM: Setting = Setting("seed-from");
pub const SHARES: Setting = Setting("shares");
pub const SHEET: Setting = Setting("sheet");
pub const SIZES: Setting = Setting("sizes");
pub const SKIP: Setting = Setting("skip");
pub const SKIP_LAST: Setting = Setting("skip-last");
pub const STRATA: Setting = Setting("strata");
pub const SYSTEMATIC: Setting = Setting("systematic");
pub const TITLE: Setting = Setting("title");
pub const UNIQUE: Setting = Setting("unique");
pub const WEIGHT: Setting = Setting("weight");
