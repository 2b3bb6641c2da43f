//! Seeded random lists: how often chance raises an alarm, and how often a total with no label does.

use entropool::Pool;

use super::sums::Sums;
use crate::list::table::Table;
use crate::list::{Dialect, Format, Layout};

const LISTS: usize = 4000;
const LENGTHS: [usize; 8] = [3, 4, 5, 6, 8, 12, 20, 50];

/// Each turns a uniform number below 1 into a cell.
type Kind = (&'static str, fn(f64) -> f64);
const TICKETS: [Kind; 4] = [
    ("1 to 3", |u| (3.0 * u).floor() + 1.0),
    ("mostly 1", |u| (1.0 / (1.0 - u)).floor()),
    ("bundles", |u| [1.0, 1.0, 1.0, 2.0, 5.0, 5.0, 10.0, 20.0][(8.0 * u) as usize]),
    ("mostly 0", |u| (50.0 * u - 39.0).floor().max(0.0) * 50.0),
];
const AMOUNTS: [Kind; 5] = [
    ("1 to 100", |u| (100.0 * u).floor() + 1.0),
    ("1 to 1000", |u| (1000.0 * u).floor() + 1.0),
    ("of every size", |u| 10_000_f64.powf(u).floor()),
    ("cents", |u| (50_000.0 * u).floor() / 100.0),
    ("both signs", |u| (2001.0 * u).floor() - 1000.0),
];

/// Those of a list with these numbers, from 1.
fn warned_lines(numbers: &[f64]) -> Vec<u64> {
    let format = Format::Table(Table { width: 2, ..Table::of(b',') });
    let layout = Layout { dialect: Dialect { format, ..Dialect::default() }, ..Layout::default() };
    let (mut sums, mut warnings) = (Sums::default(), Vec::new());
    for (number, line) in numbers.iter().zip(1..) {
        sums.take_all_columns(&layout, &format!("name,{number:.2}"), line);
    }
    sums.judge_ends(&layout);
    assert_eq!(sums.found.finish(false, &mut warnings), []);
    warnings.iter().filter_map(|warning| warning.place()?.line).collect()
}

/// How many of the [`LISTS`] have a warning after this `change`.
fn warned((name, cell): Kind, change: fn(&mut Vec<f64>)) -> usize {
    let mut pool = Pool::hashed(name, 0).unwrap();
    let mut number = || cell(pool.uniform(1 << 32).unwrap() as f64 / (1_u64 << 32) as f64);
    let is_warned = |&len: &&usize| {
        let mut numbers = Vec::from_iter((0..*len).map(|_| number()));
        change(&mut numbers);
        !warned_lines(&numbers).is_empty()
    };
    let count = LENGTHS.iter().cycle().take(LISTS).filter(is_warned).count();
    println!("{name}: {count} of {LISTS}");
    count
}

#[test]
fn chance_seldom_raises_an_alarm() {
    let counts = Vec::from_iter(TICKETS.iter().chain(&AMOUNTS).map(|&kind| warned(kind, |_| {})));
    assert!(counts.iter().all(|&count| count <= LISTS / 400), "{counts:?}");
}

#[test]
fn nor_does_it_often_in_a_sorted_list() {
    let sort = |numbers: &mut Vec<f64>| numbers.sort_by(f64::total_cmp);
    let counts = Vec::from_iter(TICKETS.iter().chain(&AMOUNTS).map(|&kind| warned(kind, sort)));
    assert!(counts.iter().all(|&count| count <= LISTS / 100), "{counts:?}");
}

#[test]
fn a_total_of_amounts_is_found_at_either_end() {
    for kind in AMOUNTS {
        assert!(warned(kind, |numbers| numbers.push(numbers.iter().sum())) > LISTS * 8 / 10);
        assert!(warned(kind, |numbers| numbers.insert(0, numbers.iter().sum())) > LISTS * 8 / 10);
    }
}

/// Cuts a list in two, and puts the sum of each half above it or below it.
fn add_subtotals(numbers: &mut Vec<f64>, is_above: bool) {
    let halves = numbers.chunks(numbers.len().div_ceil(2)).flat_map(|half| {
        let sum = [half.iter().sum()];
        if is_above { [&sum, half].concat() } else { [half, &sum].concat() }
    });
    *numbers = halves.collect();
}

#[test]
fn subtotals_of_amounts_are_found_on_either_side() {
    assert!(warned(AMOUNTS[0], |numbers| add_subtotals(numbers, false)) > LISTS * 7 / 10);
    assert!(warned(AMOUNTS[0], |numbers| add_subtotals(numbers, true)) > LISTS * 7 / 10);
}

#[test]
fn each_subtotal_is_named() {
    let (north, south) = (&[120.0, 85.0, 240.0, 55.0][..], &[131.0, 77.0, 203.0][..]);
    let lines = |parts: &[&[f64]]| warned_lines(&parts.concat());
    assert_eq!(lines(&[north, &[500.0], south, &[411.0]]), [5, 9]);
    assert_eq!(lines(&[north, &[500.0], south, &[411.0, 911.0]]), [5, 9, 10]);
    assert_eq!(lines(&[north, &[500.0], south, &[411.0, 7.0, 8.0, 15.0], south]), [5, 9, 12]);
    assert_eq!(lines(&[&[500.0], north, &[411.0], south]), [1, 6]);
    assert_eq!(lines(&[&[911.0, 500.0], north, &[411.0], south]), [2, 7]);
    assert_eq!(lines(&[north, &[500.0, 12.0]]), [5]);
    assert!(lines(&[&[1.0, 2.0, 3.0, 4.0, 5.0, 9.0]]).is_empty());
}

#[test]
fn numbers_that_go_round_are_no_subtotals() {
    for round in [&[1.0, 2.0, 3.0][..], &[30.0, 20.0, 10.0], &[1.0, 2.0, 3.0, 2.0, 5.0, 7.0]] {
        assert!(warned_lines(&round.repeat(50)).is_empty());
    }
}
