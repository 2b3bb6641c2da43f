//! The columns that a draw's rules name, and where each stands among those of a batch.

use super::{Design, Rows};
use crate::options::{
    BY, CLUSTER, ONCE_PER, PRIOR_CHANCE, PRIORITY, PROPORTIONAL_TO, Setting, WEIGHT, WHERE,
};
use crate::problem::misuse;
use crate::{At, Result};

/// A batch has the columns of the strata first, and those of the exclusions last.
#[derive(Default)]
pub(super) struct Columns {
    /// Their numbers in the list.
    pub in_list: Vec<usize>,
    /// The places in a batch, each of which means something only if there is such a rule.
    pub unit: usize,
    pub tier: usize,
    pub mass: usize,
    pub prior: usize,
    pub first_of_conditions: usize,
    pub first_of_exclusions: usize,
}

impl Columns {
    /// All but those of the exclusions, which find their own.
    pub fn find(rules: &Design, rows: &mut dyn Rows) -> Result<Self> {
        let mut columns = Self::default();
        for name in &rules.by {
            columns.add(rows, name, BY)?;
        }
        if let Some(name) = &rules.cluster {
            columns.unit = columns.add(rows, name, CLUSTER)?;
        } else if let Some(name) = &rules.once_per {
            columns.unit = columns.add(rows, name, ONCE_PER)?;
        }
        if let Some(priority) = &rules.priority {
            columns.tier = columns.add(rows, &priority.column, PRIORITY)?;
        }
        if let Some(name) = &rules.weight {
            columns.mass = columns.add(rows, name, WEIGHT)?;
        } else if let Some(name) = &rules.proportional_to {
            columns.mass = columns.add(rows, name, PROPORTIONAL_TO)?;
        }
        if let Some(name) = &rules.prior_chance {
            columns.prior = columns.add(rows, name, PRIOR_CHANCE)?;
        }
        columns.first_of_conditions = columns.in_list.len();
        for condition in &rules.only_where {
            match columns.add(rows, &condition.column, WHERE) {
                Err(_) if condition.column.trim_end().ends_with(['<', '>']) => misuse!(
                    BadValue,
                    At::Nowhere,
                    "{WHERE} tests only whether a cell is a value or is not, and cannot compare sizes\nAdd a column that says who is eligible."
                ),
                added => added?,
            };
        }
        columns.first_of_exclusions = columns.in_list.len();
        Ok(columns)
    }

    /// Returns its place in a batch.
    fn add(&mut self, rows: &mut dyn Rows, name: &str, setting: Setting) -> Result<usize> {
        let has_numbers = setting.info().kind == crate::ValueKind::Numbers;
        self.in_list.push(rows.column(name, setting, has_numbers)?);
        Ok(self.in_list.len() - 1)
    }
}
