//! The lists of a trial.

use std::io::Write;

use crate::design::{Design, Slot};
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout};
use crate::write::defused;
use crate::{OutputFormat, Result, Writer};

/// One place of a trial's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockPlace<'a> {
    /// The name of its stratum, which is empty if there are none.
    pub stratum: &'a str,
    /// Within the stratum, from 1.
    pub number: u32,
    /// The number of its block within the stratum, from 1.
    pub block: u32,
    /// The name of its arm.
    pub arm: &'a str,
    /// Its stratum's index among those of the option `strata`, or 0 if there are none.
    pub stratum_index: usize,
    /// Its arm's index among [`Blocks::arms`].
    pub arm_index: u32,
}

/// A list of arms for each stratum of a trial.
#[derive(Clone, Debug)]
pub struct Blocks {
    pub(crate) design: Design,
    pub(crate) slots: Vec<Slot>,
}

impl Blocks {
    /// The places, stratum by stratum.
    pub fn places(&self) -> impl ExactSizeIterator<Item = BlockPlace<'_>> + Clone {
        self.slots.iter().map(|slot| self.place_of(slot))
    }

    /// The place with this number from 0 among all of them.
    pub fn place(&self, number: usize) -> Option<BlockPlace<'_>> {
        self.slots.get(number).map(|slot| self.place_of(slot))
    }

    fn place_of(&self, &Slot { stratum, number, block, arm }: &Slot) -> BlockPlace<'_> {
        BlockPlace {
            stratum: self.design.strata.get(stratum as usize).map_or("", String::as_str),
            number,
            block,
            arm: &self.design.arms[arm as usize].name,
            stratum_index: stratum as usize,
            arm_index: arm,
        }
    }

    /// The names of the arms, in the order of the option `arms`.
    pub fn arms(&self) -> impl ExactSizeIterator<Item = &str> {
        self.design.arms.iter().map(|arm| arm.name.as_str())
    }

    /// The names of the strata, of which there may be none.
    pub fn strata(&self) -> &[String] {
        &self.design.strata
    }

    /// The rules in words.
    pub fn rules(&self) -> Vec<String> {
        self.design.in_words()
    }

    /// Writes a table with commas: a header, and then a row for each place.
    pub fn write(&self, to: &mut dyn Write, format: OutputFormat) -> Result {
        let table = Table { width: 4, ..Table::of(b',') };
        let dialect = Dialect { format: Format::Table(table), ..Dialect::default() };
        let mut writer = Writer::of_rows(to, format, &Layout { dialect, ..Layout::default() }, 0)?;
        let field = |name: &str| match format {
            OutputFormat::Workbook => table.as_field(name).into_owned(),
            _ => table.as_field(&defused(name)).into_owned(),
        };
        writer.line("stratum,number,block,arm")?;
        for BlockPlace { stratum, number, block, arm, .. } in self.places() {
            writer.line(format_args!("{},{number},{block},{}", field(stratum), field(arm)))?;
        }
        writer.finish()
    }
}
