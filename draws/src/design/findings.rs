//! What a design finds in its list, for people who must agree to it: the strata and the tiers.

use std::cmp::Reverse;

use super::selection::stratum_name;
use super::{Design, Stratum, Summary, Tier};
use crate::problem::{MOST_PROBLEMS, problem};
use crate::text::{counted, exactly, label, listed_up_to};
use crate::{At, Problem};

/// So many tiers get a sentence each.
const MOST_TIERS: usize = 50;

fn key_in_table(key: &str) -> String {
    match key {
        "" => "(empty)".into(),
        "all" | "stratum" => exactly(key),
        _ => label(key),
    }
}

fn tiers_in_words(rules: &Design, tiers: &[Tier]) -> Vec<String> {
    let noun = rules.unit_noun();
    let sentence = |(number, Tier { name, records, units }): (usize, &Tier)| {
        let drawn = match noun == "record" && units == records {
            true => String::new(),
            false => format!(", with {} in the draw", counted(units, noun)),
        };
        let records = counted(records, "record");
        let has = if rules.mixed_tiers.is_some() { "whose clusters have" } else { "which has" };
        format!(
            "Number {number} in the order is the tier {}, {has} {records}{drawn}.",
            exactly(name)
        )
    };
    let (first, later) = tiers.split_at(tiers.len().min(MOST_TIERS));
    let later = (!later.is_empty()).then(|| {
        let records = counted(later.iter().map(|tier| tier.records).sum::<u64>(), "record");
        format!(
            "The order goes on for {}, with {records} in all.",
            counted(later.len(), "more tier")
        )
    });
    (1..).zip(first).map(sentence).chain(later).collect()
}

impl Design {
    /// Sentences with marks: how large each tier is, and what unclear cells count as.
    pub fn findings_in_words(&self, summary: &Summary) -> Vec<String> {
        let dropped = (!self.only_where.is_empty()).then(|| {
            format!(
                "The conditions drop {} of the {}.",
                summary.dropped,
                counted(summary.records, "record")
            )
        });
        let tiers = tiers_in_words(self, &summary.tiers);
        [Vec::from_iter(dropped), self.clusters_in_words(summary), tiers, summary.readings.clone()]
            .concat()
    }

    /// Of the strata in which nobody can win, however the draw turns out.
    pub fn warning_of_strata_without_chance(&self, summary: &Summary) -> Option<Problem> {
        let rules = Some(self).filter(|rules| !rules.by.is_empty() && !rules.is_assignment())?;
        // Places that are shared out are not known before the draw.
        let has_no_chance = |stratum: &&Stratum| {
            if rules.shares_places() { stratum.units == 0 } else { stratum.places == 0 }
        };
        let mut strata = Vec::from_iter(summary.strata.iter().filter(has_no_chance));
        strata.sort_by_key(|stratum| Reverse(stratum.records));
        let names = strata.iter().map(|stratum| {
            format!("{} ({})", stratum_name(&stratum.keys), counted(stratum.records, "record"))
        });
        let (count, names) = (counted(strata.len(), "stratum"), listed_up_to(MOST_PROBLEMS, names));
        (!strata.is_empty())
            .then(|| problem!(NoPlace, At::List, "{count} can get no place: {names}"))
    }

    /// A header, and a row for each stratum with its entries, tickets and places.
    pub fn table_of_strata(&self, summary: &Summary) -> Vec<Vec<String>> {
        let (is_sample, noun) = (!self.is_assignment(), self.counted_noun());
        let has_winners = summary.strata.iter().any(|each| each.winners.is_some());
        let (has_mass, is_sized) =
            (summary.strata.iter().any(|each| each.mass.is_some()), self.proportional_to.is_some());
        let has_units =
            noun != "record" || summary.strata.iter().any(|each| each.units != each.records);
        let is_shown = [
            true,
            true,
            has_units,
            has_mass,
            is_sample,
            has_winners,
            // Only the draw can tell how many follow in a queue.
            self.most_reserves() > 0 && (has_winners || !self.has_queue()),
            self.systematic,
        ];
        let row = |cells: [String; 8]| {
            cells.into_iter().zip(is_shown).filter(|each| each.1).map(|each| each.0).collect()
        };
        let (units, mass) = (
            if noun == "record" { "above 0".into() } else { format!("{noun}s") },
            if is_sized { "size" } else { "tickets" },
        );
        let header =
            ["stratum", "entries", &units, mass, "places", "winners", "reserves", "interval"]
                .map(String::from);
        let rows = summary.strata.iter().map(|stratum| {
            let name = Vec::from_iter(stratum.keys.iter().map(|key| key_in_table(key))).join(" / ");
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
                stratum.won().to_string(),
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
