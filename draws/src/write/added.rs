//! The columns that a draw adds.

use super::Added;
use crate::design::{BlockPlace, Blocks, Pick, Sample, Sampled};
use crate::list::table::Table;
use crate::list::workbook::number_text;

pub const ADDED_COLUMNS: [&str; 8] =
    ["rank", "status", "chance", "design_weight", "group", "prize", "code", "entry"];

/// To 15 digits, past which a double's are noise.
pub fn rounded(value: f64) -> String {
    number_text(&format!("{value:e}")).unwrap_or_else(|| value.to_string())
}

/// Those of a sample.
#[derive(Clone, Copy)]
pub struct SampleColumns<'a> {
    pub has_ranks: bool,
    pub rules: &'a Sample,
    pub prizes: &'a [String],
}

impl<'a> SampleColumns<'a> {
    pub fn new(rules: &'a Sample) -> Self {
        Self { has_ranks: rules.reserves.is_some(), rules, prizes: &[] }
    }

    fn are_there(self) -> [bool; 5] {
        [
            self.has_ranks,
            self.has_ranks,
            !self.prizes.is_empty(),
            self.rules.chances,
            self.rules.chances,
        ]
    }

    pub fn names(self) -> Vec<&'static str> {
        let all = ["rank", "status", "prize", "chance", "design_weight"];
        all.into_iter().zip(self.are_there()).filter(|each| each.1).map(|each| each.0).collect()
    }

    pub fn cells(self, sampled: &Sampled, pick: &Pick) -> Vec<Added<'a>> {
        let cell = |column: usize| match column {
            // The order of a sample that has none would pass for a ranking.
            0 if !self.rules.is_ordered() => Added::Nothing,
            0 => Added::Number(pick.rank.to_string()),
            1 => Added::Text(sampled.status(pick)),
            2 => self
                .prizes
                .get(pick.rank as usize - 1)
                .map_or(Added::Nothing, |prize| Added::Text(prize)),
            3 => Added::Number(rounded(pick.chance)),
            _ => Added::Number(rounded(1.0 / pick.chance)),
        };
        (0..5).filter(|&column| self.are_there()[column]).map(cell).collect()
    }
}

/// The header, and then a line for each place.
pub fn blocks_as_csv<'a>(
    rules: &'a Blocks,
    places: &'a [BlockPlace],
    defuses: bool,
) -> impl Iterator<Item = String> + 'a {
    let text = move |name: &'a str| if defuses { super::defused(name) } else { name.into() };
    let line = move |place: &BlockPlace| {
        let stratum = rules.strata.get(place.stratum as usize).map_or("", String::as_str);
        let [stratum, arm] = [stratum, &rules.arms[place.arm as usize].name]
            .map(|name| Table::of(b',').as_field(&text(name)).into_owned());
        format!("{stratum},{},{},{arm}\n", place.number, place.block)
    };
    ["stratum,number,block,arm\n".into()].into_iter().chain(places.iter().map(line))
}
