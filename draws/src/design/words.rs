//! A design in plain words, for people who must agree to it.

use super::{Design, IfFull, Priority, conditions};
use crate::Reserves;
use crate::number::{self, Credits, DecimalMark};
use crate::text::{counted, exactly, folded, listed, listed_up_to, quoted, trimmed};

/// So many exclusions are named.
const MOST_EXCLUSIONS: usize = 20;

/// In full, since what follows the start of a name may be what tells it from another.
pub(super) fn name(name: &str) -> String {
    exactly(trimmed(name))
}

fn names(names: &[String]) -> String {
    listed(names.iter().map(|each| name(each)))
}

pub(super) fn order_of_tiers(tiers: &Priority) -> String {
    match tiers.order.is_empty() {
        true => "the lowest number first".into(),
        false => format!("in the order {}", names(&tiers.order)),
    }
}

/// What a share counts as, since 1,000 and 1e3 could be misread.
fn value(share: &str) -> String {
    number::read(share.trim(), Some(DecimalMark::Point))
        .map_or_else(|| quoted(share), |share| share.size.text())
}

impl Design {
    fn units_in_words(&self, lines: &mut Vec<String>) {
        for (_, own) in self.conditions_by(folded) {
            lines.push(format!(
                "A record takes part only if {}.",
                conditions::in_words(own.into_iter())
            ));
        }
        if !self.exclude.is_empty() {
            let what = self
                .exclude_by
                .as_ref()
                .map_or("A record is left out if it, or its first cell, is".into(), |column| {
                    format!("A record is left out if its {} is", name(column))
                });
            let entries =
                listed_up_to(MOST_EXCLUSIONS, self.exclude.iter().map(|entry| quoted(entry)));
            lines.push(format!("{what} among these: {entries}."));
        }
        if let Some(column) = &self.cluster {
            let together = if self.if_full == Some(IfFull::Split) { "are drawn" } else { "stay" };
            lines.push(format!(
                "Records with the same {} are one cluster, and {together} together.",
                name(column)
            ));
        }
        if !self.by.is_empty() {
            let own = match self.count_records {
                true => ". A cluster's records may lie in different strata",
                false => ", which has a draw of its own",
            };
            lines.push(format!("Records with the same {} are one stratum{own}.", names(&self.by)));
        }
        lines.extend(self.keep_case.then(|| "Keys that differ in case count as different.".into()));
    }

    fn has_strata(&self) -> bool {
        !self.by.is_empty()
    }

    /// Whether the strata share one number of places.
    pub(super) fn shares_places(&self) -> bool {
        self.has_strata() && self.each.is_none() && self.quotas.is_none()
    }

    /// "a record", "a cluster" or "an entrant".
    fn a_unit(&self) -> String {
        format!("{} {}", if self.once_per.is_some() { "an" } else { "a" }, self.unit_noun())
    }

    fn places_in_words(&self) -> String {
        let noun = self.counted_noun();
        let (verb, from) =
            if self.has_queue() { ("has places for", "in") } else { ("picks", "from") };
        let places = match (self.percent(), self.each, &self.quotas) {
            (Some(percent), ..) => {
                format!("{} % of the {noun}s, to the nearest whole number", value(percent))
            }
            (_, Some(each), _) => format!("{} {from} each stratum", counted(each, noun)),
            (.., Some(_)) => format!("as many {noun}s {from} each stratum as its quota says"),
            _ => counted(self.n().unwrap_or(1), noun),
        };
        let shared = match self.shares_places() {
            true => format!(", shared among the strata in proportion to their {noun}s"),
            false => String::new(),
        };
        let fewer =
            if self.at_most && !self.may_repeat() { ", or all if there are fewer" } else { "" };
        format!("The draw {verb} {places}{shared}{fewer}.{}", self.shares_of_quotas_in_words())
    }

    fn shares_of_quotas_in_words(&self) -> String {
        let shares = self.quotas.iter().flatten().filter_map(|quota| match &quota.places {
            crate::Size::Percent(percent) => Some(format!(
                "{} % in {}",
                value(percent),
                super::selection::stratum_name(&quota.keys)
            )),
            _ => None,
        });
        match Vec::from_iter(shares) {
            shares if shares.is_empty() => String::new(),
            shares => format!(
                " These quotas are a share of the stratum's {}s, to the nearest whole number: {}.",
                self.counted_noun(),
                crate::text::listed_up_to(crate::problem::MOST_PROBLEMS, shares.into_iter())
            ),
        }
    }

    /// The units whose chances the rules compare, unless that is all of them.
    fn rivals(&self) -> Option<&'static str> {
        let are_equal = self.mass_column().is_none() && self.once_per.is_none();
        match (self.priority.is_some(), self.has_strata()) {
            (true, true) => Some("its stratum and its tier"),
            (true, false) => Some("its tier"),
            // Sharing the places by the strata's units gives equal units equal chances throughout.
            (false, true) if are_equal && self.shares_places() => None,
            (false, true) => Some("its stratum"),
            (false, false) => None,
        }
    }

    fn chances_in_words(&self) -> String {
        let (noun, a_unit) = (self.unit_noun(), self.a_unit());
        let within = self.rivals().map(|rivals| format!(" within {rivals}")).unwrap_or_default();
        let summed = if noun == "record" {
            String::new()
        } else {
            format!(", added up over the {noun}'s records")
        };
        let mass = self.mass_column().map(|column| format!("its {}{summed}", name(column)));
        let left = if self.replace { "" } else { " that is not yet picked" };
        match mass {
            Some(mass) if self.weight.is_some() => {
                format!(
                    "At each pick, {a_unit}{left} has a chance{within} in proportion to {mass}."
                )
            }
            Some(mass) if self.systematic => {
                format!("A {noun}'s mean number of hits{within} is in proportion to {mass}.")
            }
            Some(mass) => {
                let places =
                    if self.shares_places() { "Once the places are shared, a" } else { "A" };
                format!(
                    "{places} {noun}'s chance{within} is in proportion to {mass}. One that is too large for that is always picked."
                )
            }
            None if self.once_per.is_some() => format!(
                "Each record is one ticket. At each pick, {a_unit}{left} has a chance{within} in proportion to its tickets."
            ),
            // The strata differ in how likely a repeat is.
            None if self.replace && self.shares_places() => {
                format!("Every {noun} has the same mean number of hits.")
            }
            None => format!("Every {noun} has the same chance{within}."),
        }
    }

    /// How the column of weights or sizes is read.
    pub(super) fn masses_in_words(&self, column: &str) -> Vec<String> {
        let (column, skipped) = (
            name(column),
            match self.count_records {
                true => "is passed over, and a cluster with no other has 0",
                false => "counts as 0",
            },
        );
        let credits = self.credits.map(|credits| match credits {
            Credits::Skip => format!("A negative {column} {skipped}."),
            Credits::Absolute => format!("A negative {column} counts by its size."),
        });
        let empty = self.empty.map(|_| format!("An empty {column} {skipped}."));
        let zero = format!(
            "If its {column} comes to 0, {} takes no part and is not counted.",
            self.a_unit()
        );
        credits.into_iter().chain(empty).chain([zero]).collect()
    }

    fn decimal_in_words(&self) -> Option<String> {
        self.decimal.map(|mark| format!("The numbers have a decimal {mark}."))
    }

    fn sample_in_words(&self, lines: &mut Vec<String>) {
        let in_each = if self.has_strata() { " in each stratum" } else { "" };
        if let Some(column) = &self.once_per {
            lines.push(format!(
                "Records with the same {} belong to one entrant, who can win only once.",
                name(column)
            ));
            if !self.exclude.is_empty() {
                lines.push("If one record of an entrant is left out, all of them are.".into());
            }
        }
        lines.push(self.places_in_words());
        if self.has_queue() {
            self.queue_in_words(lines);
            return lines.extend(self.decimal_in_words());
        }
        if let Some(tiers) = &self.priority {
            let order = order_of_tiers(tiers);
            let there = if self.has_strata() { " there" } else { "" };
            lines.push(format!(
                "The places{in_each} go to the tiers of {}, {order}. A tier gets none{there} until those before it are all in.",
                name(&tiers.column)
            ));
        }
        lines.push(self.chances_in_words());
        lines
            .extend(self.mass_column().into_iter().flat_map(|column| self.masses_in_words(column)));
        lines.extend(self.prior_chance.iter().map(|column| {
            format!("The chance that is given for a record is multiplied by its {}, from an earlier stage. That changes no pick.", name(column))
        }));
        lines.extend(self.decimal_in_words());
        if self.systematic {
            lines.push(format!(
                "The picks{in_each} lie at a fixed interval from a random start, in the order of the list, so a large item can be hit more than once."
            ));
        } else if self.replace {
            let whole = if self.has_strata() { "its whole stratum" } else { "the whole" };
            lines.push(format!("Each pick is made from {whole} again, so picks can repeat."));
        }
        if self.is_ordered() {
            lines.push(format!(
                "The picks{in_each} are ranked in the order in which they are drawn."
            ));
        }
        match self.reserves {
            Some(Reserves::All) => lines.push(format!(
                "All the others{in_each} follow as reserves, in the order in which they are drawn."
            )),
            Some(Reserves::Count(count @ 1..)) => lines.push(format!(
                "After the winners, the draw goes on for up to {}{in_each}.",
                counted(count, "reserve")
            )),
            _ => {}
        }
    }

    fn assignment_in_words(&self, lines: &mut Vec<String>) {
        let noun = self.unit_noun();
        lines.push(match (self.groups, self.group_size) {
            (Some(groups), _) if self.favours_first_groups() => {
                format!("The records are put into {} of equal size. The first groups get the odd records.", counted(groups, "group"))
            }
            (_, Some(size)) if self.count_records => format!(
                "The clusters are put into as many groups as their records need at {size} to a group, each with the same chance. Whole clusters can make a group larger."
            ),
            (Some(groups), _) => format!("The {noun}s are put into {}, each with the same chance.", counted(groups, "group")),
            (_, Some(size)) => format!("The {noun}s are put into the fewest groups of at most {size}, each with the same chance."),
            _ if self.sizes.is_empty() => {
                format!("The {noun}s are put into groups with the shares {}.", listed(self.shares.iter().map(|share| value(share))))
            }
            _ => format!("The {noun}s are put into groups of {}.", listed(&self.sizes)),
        });
        if self.count_records {
            let whose = if self.has_strata() { "each stratum's" } else { "the" };
            lines.push(format!("Each group gets its share of {whose} records, about as nearly as whole clusters allow."));
            let shares = Vec::from_iter(self.shares.iter().map(|share| value(share)));
            if shares.iter().any(|share| *share != shares[0]) {
                lines.push("That balance comes first, so a cluster's chance of a group is not exactly that group's share.".into());
            }
        }
        lines.extend(
            (!self.names.is_empty())
                .then(|| format!("The groups are called {}.", names(&self.names))),
        );
    }

    fn blocks_in_words(&self, lines: &mut Vec<String>) {
        let whose = if self.strata.is_empty() {
            "The list".into()
        } else {
            format!("The list of each of {}", names(&self.strata))
        };
        let arms = listed(
            self.arms.iter().map(|arm| format!("{} ({})", name(&arm.name), value(&arm.share))),
        );
        lines.extend([
            format!("{whose} has at least {}, in whole blocks.", counted(self.n().unwrap_or(0), "place")),
            format!("A block's length is drawn from {}, each with the same chance.", listed(&self.lengths)),
            format!("Each block holds these arms in the ratio of their shares, in a random order: {arms}."),
        ]);
        lines.extend(self.per_stratum.then(|| {
            "Each list depends only on the seed, these rules and the name of its stratum.".into()
        }));
    }

    /// A sentence or two for each rule.
    pub fn in_words(&self) -> Vec<String> {
        let mut lines = Vec::new();
        self.units_in_words(&mut lines);
        if self.is_assignment() {
            self.assignment_in_words(&mut lines);
        } else if self.arms.is_empty() {
            self.sample_in_words(&mut lines);
        } else {
            self.blocks_in_words(&mut lines);
        }
        lines
    }
}
