//! The exact laws of the rules for groups and surveys, from every way in which the random calls can fall.

use std::collections::BTreeMap;

use entropool::Result;
use entropool_draws::{
    File, IfFull, Masses, MixedTiers, Options, Outcome, Reserves, Sampler, Status, assign, sample,
};

/// A multiple of every denominator in these tests, so that chances are whole numbers.
const CERTAIN: u128 = (2 * 3 * 5 * 7 * 11 * 13_u128).pow(4) * 6_u128.pow(6);

/// Takes the choices of one path through a draw, and finds the next path.
#[derive(Default)]
struct Paths {
    /// Each choice, and how many it had to choose from.
    choices: Vec<(usize, usize)>,
    depth: usize,
    chance: u128,
}

impl Paths {
    fn choose(&mut self, weights: &[u64]) -> u64 {
        let possible = Vec::from_iter((0..weights.len()).filter(|&at| weights[at] > 0));
        if self.depth == self.choices.len() {
            self.choices.push((0, possible.len()));
        }
        let (chosen, all) = (possible[self.choices[self.depth].0], weights.iter().sum::<u64>());
        let scaled = self.chance * u128::from(weights[chosen]);
        assert_eq!(scaled % u128::from(all), 0, "CERTAIN lacks a factor of {all}");
        (self.chance, self.depth) = (scaled / u128::from(all), self.depth + 1);
        chosen as u64
    }

    fn without_replacement(&mut self, mut weights: Vec<u64>, m: u64) -> Vec<u64> {
        let mut take = |_| {
            let chosen = self.choose(&weights);
            weights[chosen as usize] = 0;
            chosen
        };
        (0..m).map(&mut take).collect()
    }
}

fn whole(masses: Masses<'_>) -> Vec<u64> {
    match masses {
        Masses::Whole(weights) => weights.to_vec(),
        Masses::Doubles(_) => panic!("these lists have whole weights"),
    }
}

impl Sampler for Paths {
    fn ordered(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        Ok(self.without_replacement(vec![1; n as usize], m))
    }

    fn subset(&mut self, n: u64, m: u64) -> Result<Vec<u64>> {
        let mut all = self.ordered(n, m)?;
        all.sort_unstable();
        Ok(all)
    }

    fn weighted_sample(&mut self, masses: Masses<'_>, m: u64) -> Result<Vec<u64>> {
        Ok(self.without_replacement(whole(masses), m))
    }

    /// Only the balance calls this. Its rooms are too odd for whole chances, so each is taken as 0 or 1.
    fn weighted_indices(&mut self, masses: Masses<'_>, out: &mut [u64]) -> Result<()> {
        let rooms = Vec::from_iter(whole(masses).into_iter().map(|room| room.min(1)));
        out.fill_with(|| self.choose(&rooms));
        Ok(())
    }

    fn uniform(&mut self, _: u64) -> Result<u64> {
        unreachable!()
    }

    fn uniform_fill(&mut self, _: u64, _: &mut [u64]) -> Result<()> {
        unreachable!()
    }

    fn shuffle(&mut self, _: &mut [u64]) -> Result<()> {
        unreachable!()
    }

    fn partition(&mut self, _: &[u64]) -> Result<Vec<u32>> {
        unreachable!()
    }

    fn partition_among(&mut self, _: u32, _: &[u32], _: &[u64], _: &mut [u32]) -> Result<()> {
        unreachable!()
    }

    fn systematic(&mut self, _: &[u64], _: u64) -> Result<Vec<u64>> {
        unreachable!()
    }

    fn proportional(&mut self, _: &[u64], _: u64) -> Result<Vec<u64>> {
        unreachable!()
    }
}

/// The chance of each value that `draw` can give, as a part of `CERTAIN`.
fn law<T: Ord>(mut draw: impl FnMut(&mut Paths) -> T) -> BTreeMap<T, u128> {
    let (mut paths, mut law) = (Paths::default(), BTreeMap::new());
    loop {
        (paths.depth, paths.chance) = (0, CERTAIN);
        let value = draw(&mut paths);
        *law.entry(value).or_default() += paths.chance;
        while paths.choices.pop_if(|&mut (choice, all)| choice + 1 == all).is_some() {}
        match paths.choices.last_mut() {
            Some(last) => last.0 += 1,
            None => break,
        }
    }
    assert_eq!(law.values().sum::<u128>(), CERTAIN);
    law
}

/// Rows are given with spaces between them. The first cell of each is its name.
fn list(header: &str, rows: &str) -> File {
    File::from_bytes("list.csv", format!("{header}\n{}\n", rows.replace(' ', "\n")))
}

fn names(outcome: &Outcome<'_>, status: Status) -> String {
    let own = outcome.entries().unwrap().filter(|entry| entry.status == status);
    own.map(|entry| entry.cells()[0].to_string()).collect()
}

fn queue() -> Options {
    Options::new().header().cluster("family").count_records()
}

/// Checks the chance of each set of winners, in parts of `all`.
fn assert_winners(list: &File, options: &Options, all: u128, expected: &[(&str, u128)]) {
    let found = law(|paths| {
        let mut winners = Vec::from_iter(
            names(&sample(list.clone(), options, paths).unwrap(), Status::Winner).chars(),
        );
        winners.sort_unstable();
        String::from_iter(winners)
    });
    let expected = expected.iter().map(|&(names, part)| (names.to_owned(), CERTAIN / all * part));
    assert_eq!(found, BTreeMap::from_iter(expected));
}

#[test]
fn a_pair_and_two_singles_meet_two_places() {
    let (list, two) = (list("name,family", "a,pair b,pair c, d,"), queue().count(2));
    assert_winners(&list, &two, 3, &[("ab", 1), ("cd", 2)]);
    let admitted = [("ab", 2), ("abc", 1), ("abd", 1), ("cd", 2)];
    assert_winners(&list, &two.clone().if_full(IfFull::Admit), 6, &admitted);
    let split = [("ab", 4), ("ac", 1), ("bc", 1), ("ad", 1), ("bd", 1), ("cd", 4)];
    assert_winners(&list, &two.if_full(IfFull::Split), 12, &split);
}

#[test]
fn a_cluster_has_the_least_tickets_of_its_records() {
    let list = list("name,family,tickets", "a,x,2 b,x,9 c,y,1 d,y,1 e,z,0 f,z,5 g,w,3 h,w,");
    let options = queue().count(2).weight("tickets").empty(entropool_draws::Empty::Skip);
    assert_winners(&list, &options, 6, &[("ab", 2), ("cd", 1), ("gh", 3)]);
}

#[test]
fn a_mixed_cluster_has_its_best_tier_or_its_worst() {
    let list = list("name,family,tier", "a,x,1 b,x,2 c,y,1 d,y,1 e,z,2 f,z,2");
    let four = queue().count(4).priority("tier", &[]);
    assert_winners(&list, &four.clone().mixed_tiers(MixedTiers::Best), 1, &[("abcd", 1)]);
    assert_winners(&list, &four.mixed_tiers(MixedTiers::Worst), 2, &[("abcd", 1), ("cdef", 1)]);
}

/// A child's name, family and grade.
type Child = (char, usize, usize);

/// The rule as the manual words it: the winners and the reserves of each grade in turn.
fn served(line: &[Vec<Child>], seats: [i32; 2], rule: IfFull, most: usize) -> [String; 2] {
    let (mut left, mut won, mut first, mut later) = (seats, vec![], vec![], vec![]);
    for family in line {
        let needs = |grade| family.iter().filter(|child| child.2 == grade).count() as i32;
        let grades = || family.iter().map(|child| child.2);
        let is_in = match rule {
            IfFull::Wait => Some(grades().all(|grade| needs(grade) <= left[grade])),
            IfFull::Admit => Some(
                grades().any(|grade| left[grade] > 0) && grades().all(|grade| seats[grade] > 0),
            ),
            _ => None,
        };
        let mut out = vec![];
        for &child in family {
            if is_in.unwrap_or(left[child.2] > 0) {
                left[child.2] -= 1;
                won.push(child);
            } else {
                out.push(child);
            }
        }
        if out.len() < family.len() { first.extend(out) } else { later.extend(out) }
    }
    let [mut winners, mut reserves] = [String::new(), String::new()];
    for grade in 0..2 {
        winners.extend(won.iter().filter(|child| child.2 == grade).map(|child| child.0));
        let waiting = Vec::from_iter(first.iter().chain(&later).filter(|child| child.2 == grade));
        let last = waiting[..most.min(waiting.len())].last().map(|child| child.1);
        let kept = waiting.iter().enumerate().filter(|(at, it)| *at < most || Some(it.1) == last);
        reserves.extend(kept.map(|(_, child)| child.0));
    }
    [winners, reserves]
}

#[test]
fn the_queue_has_the_law_of_its_definition_for_all_seats_and_rules() {
    let families: [&[Child]; 4] = [
        &[('a', 0, 0), ('b', 0, 1), ('c', 0, 0)],
        &[('d', 1, 1), ('e', 1, 0)],
        &[('f', 2, 1)],
        &[('g', 3, 0)],
    ];
    let tickets = [1, 2, 1, 3];
    let row =
        |&(name, family, grade): &Child| format!("{name},{family},{grade},{}", tickets[family]);
    let rows = Vec::from_iter(families.concat().iter().map(row)).join(" ");
    let list = list("name,family,grade,tickets", &rows);
    for rule in [IfFull::Wait, IfFull::Admit, IfFull::Split] {
        for seats in (1..16).map(|code| [code % 4, code / 4]) {
            let (most, is_weighted) = (seats[0] as usize, seats[1] % 2 == 1);
            let mut options =
                queue().by("grade").if_full(rule).reserves(Reserves::Count(most as u64));
            options = options.quota(["0"], seats[0] as u64).quota(["1"], seats[1] as u64);
            options = if is_weighted { options.weight("tickets") } else { options };
            let found = law(|paths| {
                let outcome = sample(list.clone(), &options, paths).unwrap();
                [Status::Winner, Status::Reserve].map(|status| names(&outcome, status))
            });
            let expected = law(|paths| {
                let weights = if is_weighted { tickets } else { [1; 4] };
                let mut line = vec![];
                for family in paths.without_replacement(weights.to_vec(), 4) {
                    let own = families[family as usize];
                    let len = own.len() as u64;
                    let order = match rule {
                        IfFull::Split => paths.ordered(len, len).unwrap(),
                        _ => (0..len).collect(),
                    };
                    line.push(order.into_iter().map(|at| own[at as usize]).collect());
                }
                served(&line, seats, rule, most)
            });
            assert_eq!(found, expected, "{rule:?} with {seats:?}");
        }
    }
}

/// The chances are equal because the first call only names the groups, whatever the later calls give.
#[test]
fn equal_shares_give_every_record_the_same_chance_of_each_group() {
    let list = list("name,family,grade", "a,x,1 b,x,1 c,x,2 d,y,2 e,y,1 f,z,2 g,z,2 h,,1 i,,2");
    for (groups, has_strata) in [(2, false), (2, true), (3, false), (3, true)] {
        let options = queue().groups(groups);
        let options = if has_strata { options.by("grade") } else { options };
        let found = law(|paths| {
            let outcome = assign(list.clone(), &options, paths).unwrap();
            Vec::from_iter(outcome.picks().map(|pick| pick.group.unwrap()))
        });
        for record in 0..9 {
            let mut chances = BTreeMap::<u32, u128>::new();
            found.iter().for_each(|(all, part)| *chances.entry(all[record]).or_default() += part);
            let equal = vec![CERTAIN / u128::from(groups); groups as usize];
            assert_eq!(Vec::from_iter(chances.into_values()), equal);
        }
    }
}

#[test]
fn the_weights_of_two_stages_estimate_a_total_without_bias() {
    let households = list("income,village", "3,a 50,a 7,a 11,b 2,b 90,c 1,c 4,c 25,c 8,d");
    let first = Options::new().header().count(2).cluster("village").chances();
    let second = Options::new().header().each(2).at_most().by("village").chances();
    let mean_estimate = |second: &Options| {
        let found = law(|paths| {
            let mut villages = Vec::new();
            let outcome = sample(households.clone(), &first, paths).unwrap();
            outcome.write(&mut villages, entropool_draws::OutputFormat::Text).unwrap();
            let outcome = sample(File::from_bytes("two.csv", villages), second, paths).unwrap();
            let weighted = |entry: entropool_draws::Entry<'_>| {
                entry.cells()[0].parse::<f64>().unwrap() / entry.chance.unwrap()
            };
            outcome.entries().unwrap().map(weighted).sum::<f64>().to_bits()
        });
        let part = |(&bits, &part): (_, &u128)| f64::from_bits(bits) * part as f64;
        found.iter().map(part).sum::<f64>() / CERTAIN as f64
    };
    assert!((mean_estimate(&second.clone().prior_chance("chance")) - 201.0).abs() < 1e-9);
    assert!((mean_estimate(&second) - 100.5).abs() < 1e-9);
}
