//! The options that make a design. Quotas and exclusions come later, from their files.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use entropool_draws::design::{Assign, Priority, Reserves, Sample, Units};
use entropool_draws::number::{Credits, DecimalMark, Empty};

use super::values::{self, Size};

/// A parser of one of these words.
fn one_of<T: Copy + Send + Sync + 'static>(
    words: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value =
        move |given: String| words.iter().find(|word| word.0 == given).unwrap_or(&words[0]).1;
    PossibleValuesParser::new(words.iter().map(|word| word.0)).map(value)
}

#[derive(Args)]
#[command(next_help_heading = "How many")]
pub struct SampleRules {
    /// How many to pick: a number, or a share such as 10%; strata share it in proportion
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = values::size)]
    pub count: Option<Size>,
    /// Pick this many from each stratum
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count)]
    pub each: Option<u64>,
    /// A table of each stratum's places: the columns of --by, then places
    #[arg(long, value_name = "FILE")]
    pub quotas: Option<PathBuf>,
    /// Go on for so many reserves in each stratum, or for all
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::reserves)]
    pub reserves: Option<Reserves>,
    /// Give all there are if there are too few
    #[arg(long)]
    pub at_most: bool,

    /// Give the picks in the order in which they were drawn, not the file's
    #[arg(long, help_heading = "How to pick")]
    pub ordered: bool,
    /// Put each pick back, so that it can come again
    #[arg(long, help_heading = "How to pick")]
    pub replace: bool,
    /// Pick at a fixed interval from a random start
    #[arg(long, help_heading = "How to pick")]
    pub systematic: bool,
    /// Each record is a ticket, and nobody in this column wins twice
    #[arg(long, value_name = "COLUMN", help_heading = "How to pick")]
    pub once_per: Option<String>,
    /// Fill places tier by tier: lowest number first, or as in tier=first,second
    #[arg(long, value_name = "COLUMN", help_heading = "How to pick")]
    pub priority: Option<String>,
    /// Add each pick's chance and design weight
    #[arg(long, help_heading = "How to pick")]
    pub chances: bool,

    /// Draw each pick by the weights in this column, as with tickets
    #[arg(long, value_name = "COLUMN", help_heading = "Weights and sizes")]
    pub weight: Option<String>,
    /// Make each record's chance proportional to this column, as in an audit
    #[arg(long, value_name = "COLUMN", help_heading = "Weights and sizes")]
    pub proportional_to: Option<String>,
    /// The decimal mark, for a number like 1,234
    #[arg(long, value_name = "MARK", help_heading = "Weights and sizes")]
    #[arg(value_parser = one_of(&[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    pub decimal: Option<DecimalMark>,
    /// What to do with a negative number
    #[arg(long, value_name = "RULE", help_heading = "Weights and sizes")]
    #[arg(value_parser = one_of(&[("skip", Credits::Skip), ("absolute", Credits::Absolute)]))]
    pub credits: Option<Credits>,
    /// What to do with an empty cell
    #[arg(long, value_name = "RULE", help_heading = "Weights and sizes", value_parser = one_of(&[("skip", Empty::Skip)]))]
    pub empty: Option<Empty>,
}

#[derive(Args)]
#[command(next_help_heading = "Groups")]
pub struct AssignRules {
    /// Each group's share, such as 80,10,10
    #[arg(long, value_delimiter = ',')]
    pub shares: Vec<String>,
    /// Make the fewest groups of at most this size
    #[arg(long, value_name = "N")]
    pub group_size: Option<u64>,
    /// How many groups; without --by or --cluster the first ones get the odd records
    #[arg(long, value_name = "N")]
    pub groups: Option<u32>,
    /// The size of each group, such as 4,4,4
    #[arg(long, value_delimiter = ',')]
    pub sizes: Vec<u64>,
    /// What to call the groups in place of 1, 2, 3
    #[arg(long, value_delimiter = ',')]
    pub names: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Who takes part (a COLUMN is a name, or a number from 1)")]
pub struct UnitRules {
    /// Draw within each value of this column; it can be repeated
    #[arg(long, value_name = "COLUMN")]
    pub by: Vec<String>,
    /// Keep the records with one value of this column together
    #[arg(long, value_name = "COLUMN")]
    pub cluster: Option<String>,
    /// Tell values apart that differ only in case
    #[arg(long)]
    pub keep_case: bool,
    /// Leave out the records in this file, or the winners of this result
    #[arg(long, value_name = "FILE")]
    pub exclude: Vec<PathBuf>,
    /// Match the exclusions with this column, not with a whole row or its first cell
    #[arg(long, value_name = "COLUMN", requires = "exclude")]
    pub exclude_by: Option<String>,
    /// Allow exclusions that match no record, as in a standing list
    #[arg(long, requires = "exclude")]
    pub ignore_unmatched: bool,
}

impl UnitRules {
    fn units(&self) -> Units {
        let Self { keep_case, ignore_unmatched, .. } = *self;
        let (by, cluster, exclude_by) =
            (self.by.clone(), self.cluster.clone(), self.exclude_by.clone());
        Units { by, cluster, keep_case, exclude: Vec::new(), exclude_by, ignore_unmatched }
    }
}

impl SampleRules {
    pub fn sample(&self, units: &UnitRules) -> Sample {
        let Self {
            each,
            reserves,
            at_most,
            ordered,
            replace,
            systematic,
            chances,
            decimal,
            credits,
            empty,
            ..
        } = *self;
        let (n, percent) = match self.count.clone() {
            Some(Size::Count(count)) => (Some(count), None),
            Some(Size::Percent(percent)) => (None, Some(percent)),
            None => (None, None),
        };
        Sample {
            n,
            percent,
            each,
            quotas: self.quotas.as_ref().map(|_| Vec::new()),
            reserves,
            at_most,
            ordered,
            replace,
            systematic,
            once_per: self.once_per.clone(),
            priority: self.priority.as_deref().map(Priority::parse),
            weight: self.weight.clone(),
            proportional_to: self.proportional_to.clone(),
            decimal,
            credits,
            empty,
            chances,
            units: units.units(),
        }
    }
}

impl AssignRules {
    pub fn assignment(&self, units: &UnitRules) -> Assign {
        let (sizes, shares, names) = (self.sizes.clone(), self.shares.clone(), self.names.clone());
        Assign {
            sizes,
            groups: self.groups,
            shares,
            group_size: self.group_size,
            names,
            units: units.units(),
        }
    }
}
