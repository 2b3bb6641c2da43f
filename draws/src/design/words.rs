//! A design in plain words, for people who must agree to it.

use super::{Assign, Blocks, Design, Reserves, Sample, Summary, Units};
use crate::number::{Credits, DecimalMark};
use crate::text::{counted, listed, quoted, shown};

fn names(names: &[String]) -> String {
    listed(names.iter().map(|name| quoted(name)))
}

impl Units {
    fn in_words(&self, lines: &mut Vec<String>) {
        if !self.exclude.is_empty() {
            let what = self
                .exclude_by
                .as_ref()
                .map_or("A record is left out if it, or its first cell, is".into(), |column| {
                    format!("A record is left out if its {} is", quoted(column))
                });
            let mut entries: Vec<_> =
                self.exclude.iter().take(20).map(|entry| quoted(entry)).collect();
            entries.extend(
                (self.exclude.len() > 20).then(|| format!("{} more", self.exclude.len() - 20)),
            );
            lines.push(format!("{what} among these: {}.", listed(entries)));
        }
        if let Some(column) = &self.cluster {
            lines.push(format!(
                "Records with the same {} are one cluster, and stay together.",
                quoted(column)
            ));
        }
        if !self.by.is_empty() {
            lines.push(format!(
                "Records with the same {} are one stratum, which has a draw of its own.",
                names(&self.by)
            ));
        }
        lines.extend(self.keep_case.then(|| "Keys that differ in case count as different.".into()));
    }
}

impl Sample {
    fn places_in_words(&self) -> String {
        let noun = self.unit_noun();
        let shared = if self.units.by.is_empty() {
            String::new()
        } else {
            format!(", shared among the strata in proportion to their {noun}s")
        };
        let places = match (&self.percent, self.each, &self.quotas) {
            (Some(percent), ..) => {
                format!("The draw picks {} % of the {noun}s{shared}", shown(percent))
            }
            (_, Some(each), _) => {
                format!("The draw picks {} from each stratum", counted(each, noun))
            }
            (.., Some(_)) => {
                format!("The draw picks as many {noun}s from each stratum as its quota says")
            }
            _ => format!("The draw picks {}{shared}", counted(self.n.unwrap_or(1), noun)),
        };
        places
            + if self.at_most && !self.may_repeat() { ", or all if there are fewer." } else { "." }
    }

    fn chances_in_words(&self) -> String {
        let noun = self.unit_noun();
        let summed = if noun == "record" {
            String::new()
        } else {
            format!(", added up over the {noun}'s records")
        };
        match (&self.weight, &self.proportional_to) {
            (Some(column), _) => format!("At each pick, a {noun}'s chance is in proportion to its {}{summed}.", quoted(column)),
            (_, Some(column)) if self.systematic => format!("A {noun}'s mean number of hits is in proportion to its {}{summed}.", quoted(column)),
            (_, Some(column)) => format!(
                "A {noun}'s chance is in proportion to its {}{summed}. One that is too large for that is always picked.",
                quoted(column)
            ),
            _ if self.once_per.is_some() => "Each record is one ticket, and at each pick every ticket has the same chance.".into(),
            _ if self.priority.is_some() => format!("Within a tier, every {noun} has the same chance."),
            _ if self.each.is_some() || self.quotas.is_some() => format!("Within a stratum, every {noun} has the same chance."),
            _ => format!("Every {noun} has the same chance."),
        }
        .replace("a entrant", "an entrant")
    }

    fn in_words(&self, lines: &mut Vec<String>) {
        if let Some(column) = &self.once_per {
            lines.push(format!(
                "Records with the same {} belong to one entrant, who can win only once.",
                quoted(column)
            ));
        }
        lines.push(self.places_in_words());
        if let Some(tiers) = &self.priority {
            let order = if tiers.order.is_empty() {
                "the lowest number first".into()
            } else {
                format!("in the order {}", names(&tiers.order))
            };
            lines.push(format!("The places go to the tiers of {}, {order}. A tier gets none until those before it are all in.", quoted(&tiers.column)));
        }
        lines.push(self.chances_in_words());
        let others = [
            (self.decimal == Some(DecimalMark::Point), "The numbers have a decimal point."),
            (self.decimal == Some(DecimalMark::Comma), "The numbers have a decimal comma."),
            (self.credits == Some(Credits::Skip), "A negative number counts as 0."),
            (self.credits == Some(Credits::Absolute), "A negative number counts by its size."),
            (self.empty.is_some(), "An empty cell counts as 0."),
            (
                self.systematic,
                "The picks lie at a fixed interval from a random start, so a large item can be hit more than once.",
            ),
            (self.replace, "Each pick is made from the whole again, so picks can repeat."),
            (self.is_ordered(), "The picks are ranked in the order in which they are drawn."),
            (
                self.reserves == Some(Reserves::All),
                "All the others follow as reserves, in the order in which they are drawn.",
            ),
        ];
        lines.extend(others.into_iter().filter(|each| each.0).map(|each| each.1.into()));
        if let Some(Reserves::Count(count @ 1..)) = self.reserves {
            let each = if self.units.by.is_empty() { "" } else { " in each stratum" };
            lines.push(format!(
                "After the winners, the draw goes on for up to {}{each}.",
                counted(count, "reserve")
            ));
        }
    }
}

impl Assign {
    fn in_words(&self, lines: &mut Vec<String>) {
        let noun = self.units.noun();
        lines.push(match (self.groups, self.group_size) {
            (Some(groups), _) if self.favours_first_groups() => {
                format!("The records are put into {} of equal size. The first groups get the odd records.", counted(groups, "group"))
            }
            (Some(groups), _) => format!("The {noun}s are put into {}, each with the same chance.", counted(groups, "group")),
            (_, Some(size)) => format!("The {noun}s are put into the fewest groups of at most {size}, each with the same chance."),
            _ if self.sizes.is_empty() => {
                format!("The {noun}s are put into groups with the shares {}.", listed(self.shares.iter().map(|share| shown(share))))
            }
            _ => format!("The {noun}s are put into groups of {}.", listed(&self.sizes)),
        });
        lines.extend(
            (!self.names.is_empty())
                .then(|| format!("The groups are called {}.", names(&self.names))),
        );
    }
}

impl Blocks {
    fn in_words(&self, lines: &mut Vec<String>) {
        let whose = if self.strata.is_empty() {
            "The list".into()
        } else {
            format!("The list of each of {}", names(&self.strata))
        };
        let arms = listed(
            self.arms.iter().map(|arm| format!("{} ({})", quoted(&arm.name), shown(&arm.share))),
        );
        lines.extend([
            format!("{whose} has at least {}, in whole blocks.", counted(self.n, "place")),
            format!("A block's length is drawn from {}, each with the same chance.", listed(&self.lengths)),
            format!("Each block holds these arms in the ratio of their shares, in a random order: {arms}."),
        ]);
    }
}

impl Design {
    /// A sentence or two for each rule.
    pub fn in_words(&self) -> Vec<String> {
        let mut lines = Vec::new();
        self.units().into_iter().for_each(|units| units.in_words(&mut lines));
        match self {
            Self::Sample(rules) => rules.in_words(&mut lines),
            Self::Assign(rules) => rules.in_words(&mut lines),
            Self::Blocks(rules) => rules.in_words(&mut lines),
        }
        lines
    }

    /// A header, and a row for each stratum with its entries, tickets and places.
    pub fn table_of_strata(&self, summary: &Summary) -> Vec<Vec<String>> {
        let sample = self.as_sample();
        let noun = sample.map_or(self.units().map_or("record", Units::noun), Sample::unit_noun);
        let (has_mass, is_sized) = (
            summary.strata.iter().any(|each| each.mass.is_some()),
            sample.is_some_and(|rules| !rules.allows_order()),
        );
        let has_interval = sample.is_some_and(|rules| rules.systematic);
        let has_units =
            noun != "record" || summary.strata.iter().any(|each| each.units != each.records);
        let is_shown = [
            true,
            true,
            has_units,
            has_mass,
            sample.is_some(),
            sample.is_some_and(|rules| rules.most_reserves() > 0),
            has_interval,
        ];
        let row = |cells: [String; 7]| {
            cells.into_iter().zip(is_shown).filter(|each| each.1).map(|each| each.0).collect()
        };
        let (units, mass) = (
            if noun == "record" { "above 0".into() } else { format!("{noun}s") },
            if is_sized { "size" } else { "tickets" },
        );
        let header = ["stratum", "entries", &units, mass, "places", "reserves", "interval"]
            .map(String::from);
        let rows = summary.strata.iter().map(|stratum| {
            let name = Vec::from_iter(
                stratum
                    .keys
                    .iter()
                    .map(|key| if key.is_empty() { "(empty)".into() } else { shown(key) }),
            )
            .join(" / ");
            let (places, total) = (
                stratum.places,
                stratum
                    .mass
                    .as_ref()
                    .and_then(|mass| mass.parse().ok())
                    .unwrap_or(stratum.units as f64),
            );
            row([
                if stratum.keys.is_empty() { "all".into() } else { name },
                stratum.records.to_string(),
                stratum.units.to_string(),
                stratum.mass.clone().unwrap_or_default(),
                if stratum.may_get_more {
                    format!("{places} or {}", places + 1)
                } else {
                    places.to_string()
                },
                if stratum.may_get_more {
                    format!("up to {}", stratum.reserves)
                } else {
                    stratum.reserves.to_string()
                },
                if places == 0 || stratum.may_get_more {
                    "-".into()
                } else {
                    crate::write::rounded(total / places as f64)
                },
            ])
        });
        [row(header)].into_iter().chain(rows).collect()
    }
}
