//! Looking for an entry.

use super::{accepted, assert_cannot_steer_a_terminal, chosen, file};
use crate::text::folded;
use crate::{Found, Options, PlainTerms, commit};

fn assert_sound(found: &Found<'_>) {
    assert_eq!(found.problem.is_some(), found.count == 0);
    assert_eq!(found.matches.len() as u64, found.count.min(100));
    let mut indices =
        Vec::from_iter(found.matches.iter().chain(&found.near).map(|each| each.index));
    indices.sort_unstable();
    assert!(indices.is_sorted_by(|low, high| low < high), "a record stands twice");
    found.lines(&PlainTerms).iter().for_each(|line| assert_cannot_steer_a_terminal(line));
}

/// A byte chooses the format, the first line is what to look for, and the rest is the list.
///
/// Each record is found by each of its cells, so nobody on a list is told that they are not.
pub fn any_text(input: &[u8]) {
    let [how, rest @ ..] = input else { return };
    let (sought, list) = rest.split_at(rest.iter().position(|&byte| byte == b'\n').unwrap_or(0));
    let rules = Options::new().seed_from("dice").allow_duplicates();
    let formats = [rules.clone().lines(), rules.clone().csv().header(), rules.jsonl()];
    let Some(made) = accepted(commit(file(list), &chosen(&formats, *how))) else { return };
    let sought = String::from_utf8_lossy(sought);
    for code in [None, Some("7KQF-29XM-C4TB-W8HD"), Some(&sought[..])] {
        accepted(made.find(&sought, code)).iter().for_each(assert_sound);
    }
    for index in 0..made.plan().records().min(20) {
        let cells = made.record(index).unwrap().unwrap().cells();
        for cell in
            cells.iter().take(10).filter(|cell| !folded(cell).is_empty() && cell.len() < 4096)
        {
            let found = made.find(cell, None).unwrap();
            assert_sound(&found);
            assert!(found.matches.iter().any(|each| each.index == index), "{cell:?}");
        }
    }
}
