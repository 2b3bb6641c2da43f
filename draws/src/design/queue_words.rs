//! The rules for people who come in groups, in plain words.

use super::queue::empty_and_added;
use super::words::{name, order_of_tiers};
use super::{Design, IfFull, MixedTiers, Summary};
use crate::Reserves;
use crate::text::counted;

impl Design {
    fn if_full_in_words(&self) -> [&'static str; 2] {
        match (self.if_full.unwrap_or(IfFull::Wait), self.by.is_empty()) {
            (IfFull::Wait, _) => [
                "Each cluster in turn is in if there are places left for all its records, and otherwise waits as a whole.",
                "So the last places favour small clusters, and places can stay empty.",
            ],
            (IfFull::Admit, true) => [
                "Each cluster in turn is in as a whole if any place is left, so there can be more winners than places.",
                "This rewards joining a cluster, which needs only one place to get all its records in.",
            ],
            (IfFull::Admit, false) => [
                "Each cluster in turn is in as a whole if any of its strata has a place left, unless one of them had none to begin with. So a stratum can have more winners than places.",
                "This rewards joining a cluster, which needs only one place to get all its records in.",
            ],
            (IfFull::Split, _) => [
                "Each cluster in turn puts its records in a random order. Each of those gets a place if one is left for it, and otherwise waits.",
                "So a cluster can be split.",
            ],
        }
    }

    /// All that follows the number of places.
    pub(super) fn queue_in_words(&self, lines: &mut Vec<String>) {
        lines.push("All clusters form one queue, in a random order.".into());
        if let Some(tiers) = &self.priority {
            let (column, order) = (name(&tiers.column), order_of_tiers(tiers));
            lines.push(format!("The queue has the tiers of {column} one after another, {order}."));
            lines.extend(self.mixed_tiers.map(|rule| {
                match rule {
                    MixedTiers::Best => {
                        "A cluster has the best tier among its records, which rewards joining one."
                            .into()
                    }
                    MixedTiers::Worst => "A cluster has the worst tier among its records.".into(),
                }
            }));
        }
        let within = if self.priority.is_some() { " within its tier" } else { "" };
        lines.push(match &self.weight {
            None => format!("Every cluster has the same chance of each position{within}, whatever its size."),
            Some(column) => format!(
                "At each position, a cluster that is not yet in the queue has a chance{within} in proportion to the least {} among its records.",
                name(column)
            ),
        });
        lines.extend(self.weight.iter().flat_map(|column| self.masses_in_words(column)));
        lines.push(self.if_full_in_words().join(" "));
        let in_each = if self.by.is_empty() { "" } else { " in each stratum" };
        lines.push(format!("The winners{in_each} are ranked in the order in which they got in."));
        let order = match self.if_full {
            Some(IfFull::Split) => {
                "in the order of the queue, but first those whose cluster has a winner"
            }
            _ => "in the order of the queue",
        };
        match self.reserves {
            Some(Reserves::All) => lines.push(format!("All records that wait{in_each} follow as reserves, {order}.")),
            Some(Reserves::Count(count @ 1..)) => lines.push(format!(
                "Of the records that wait{in_each}, up to {count} follow as reserves, {order}. So do those that wait{in_each} with the last of them, in its cluster."
            )),
            _ => {}
        }
    }

    /// What the list makes of its clusters, and the draw of its places.
    pub(super) fn clusters_in_words(&self, summary: &Summary) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(column) = self.cluster.as_ref().filter(|_| summary.lone_records > 0) {
            let records = counted(summary.lone_records, "record");
            lines.push(format!("A record whose {} is empty is a cluster by itself. The list has {records} like that.", name(column)));
        }
        if let Some((name, size @ 2..)) = &summary.largest_cluster {
            let all = counted(summary.clusters, "cluster");
            lines.push(format!(
                "The draw has {all}, and none is larger than {name}, with {size} records."
            ));
        }
        let [empty, added] = empty_and_added(&summary.strata);
        if empty + added > 0 {
            lines.push(format!(
                "In the draw, {} stayed empty and {} added.",
                counted(empty, "place"),
                match added {
                    1 => "1 was".into(),
                    _ => format!("{added} were"),
                }
            ));
        }
        lines
    }
}
