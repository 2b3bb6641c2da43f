use entropool::Pool;
use serde_json::json;

use super::deal::Shares;
use super::*;

/// Every list of `len` numbers in `values`.
fn lists(len: u32, values: std::ops::Range<u64>) -> impl Iterator<Item = Vec<u64>> {
    let base = values.end - values.start;
    (0..base.pow(len)).map(move |code| {
        (0..len).map(|place| values.start + code / base.pow(place) % base).collect()
    })
}

fn dealt(shares: &Shares, start: u64, units: u64) -> Vec<u64> {
    let (groups, sizes) = shares.deal(start.into(), units);
    let mut all = vec![0; shares.groups() as usize];
    groups.into_iter().zip(sizes).for_each(|(group, size)| all[group as usize] = size);
    all
}

#[test]
fn over_all_starts_a_deal_gives_each_group_exactly_its_share() {
    for given in (1..=4).flat_map(|groups| lists(groups, 1..5)) {
        let (shares, total) = (Shares::new(&given), given.iter().sum::<u64>());
        let is_tight = given.len() == 2 || given.iter().all(|&share| share == 1);
        for pair in lists(2, 0..7) {
            let (before, units, mut sums) = (pair[0], pair[1], vec![0; given.len()]);
            for start in 0..total {
                let sizes = dealt(&shares, start + before, units);
                assert_eq!(sizes.iter().sum::<u64>(), units);
                for (group, size) in sizes.into_iter().enumerate() {
                    assert!(!is_tight || (size * total).abs_diff(given[group] * units) < total);
                    sums[group] += size;
                }
            }
            assert!(sums.iter().zip(&given).all(|(&sum, share)| sum == share * units));
        }
    }
}

#[test]
fn equal_shares_take_a_shorter_way_to_the_same_sizes() {
    for (groups, pair) in (1..7).flat_map(|groups| lists(2, 0..15).map(move |pair| (groups, pair)))
    {
        let plain = Shares::Unequal((0..groups).map(|group| (group, 1)).collect());
        assert_eq!(
            dealt(&Shares::Equal(groups), pair[0], pair[1]),
            dealt(&plain, pair[0], pair[1])
        );
    }
}

const SEEDS: u32 = 3000;

/// Checks how often each of six rows is picked, or is in the first group.
fn assert_law(rules: serde_json::Value, expected: [f64; 6]) {
    let design: Design = serde_json::from_value(rules).unwrap();
    let columns: [&[i64]; 3] = [&[1, 1, 2, 2, 2, 2], &[1, 1, 2, 2, 2, 3], &[1, 3, 1, 1, 2, 12]];
    let names = ["site", "home", "size"].map(String::from);
    let columns = columns.map(Cells::Integers).into_iter().enumerate().collect();
    let (mut rows, mut means) =
        (Frame { names: &names, columns, rows: 6, ..Frame::default() }, [0.0; 6]);
    for seed in 0..SEEDS {
        let mut count = |record: u64| means[record as usize] += 1.0 / f64::from(SEEDS);
        match design.draw(&mut rows, &mut Pool::hashed(seed.to_string(), 0).unwrap()).unwrap() {
            Outcome::Sample(sampled) => sampled
                .picks
                .iter()
                .filter(|pick| !sampled.is_reserve(pick))
                .for_each(|pick| count(pick.record)),
            Outcome::Assign(assigned) => {
                assigned.members().filter(|member| member.1 == 0).for_each(|member| count(member.0))
            }
            Outcome::Blocks(places) => (0..)
                .zip(&places[..6])
                .filter(|(_, place)| place.arm == 0)
                .for_each(|(number, _)| count(number)),
        }
    }
    // About four standard deviations.
    let is_near = |(mean, due): (&f64, f64)| (mean - due).abs() < 0.04;
    assert!(means.iter().zip(expected).all(is_near), "{design:?} gives {means:?}");
}

#[test]
fn the_law_of_each_sample() {
    let third = 1.0 / 3.0;
    for (mut rules, expected) in [
        (json!({"percent": "50"}), [0.5; 6]),
        (json!({"n": 2, "replace": true}), [third; 6]),
        (json!({"n": 2, "systematic": true}), [third; 6]),
        (json!({"n": 2, "units": {"by": ["site"]}}), [third; 6]),
        (
            json!({"each": 1, "reserves": "all", "units": {"by": ["site"]}}),
            [0.5, 0.5, 0.25, 0.25, 0.25, 0.25],
        ),
        (json!({"n": 1, "units": {"cluster": "home"}}), [third; 6]),
        (json!({"n": 1, "once_per": "home"}), [third, 0.0, 0.5, 0.0, 0.0, third / 2.0]),
        (
            json!({"n": 1, "weight": "size", "units": {"cluster": "home"}}),
            [0.2, 0.2, 0.2, 0.2, 0.2, 0.6],
        ),
        (
            json!({"n": 3, "priority": {"column": "home", "order": []}}),
            [1.0, 1.0, third, third, third, 0.0],
        ),
        (json!({"n": 2, "proportional_to": "size"}), [0.125, 0.375, 0.125, 0.125, 0.25, 1.0]),
        (
            json!({"n": 2, "proportional_to": "size", "systematic": true}),
            [0.1, 0.3, 0.1, 0.1, 0.2, 1.2],
        ),
    ] {
        rules["kind"] = "sample".into();
        assert_law(rules, expected);
    }
}

#[test]
fn the_law_of_each_assignment() {
    let by_site = json!({"by": ["site"]});
    assert_law(json!({"kind": "assign", "shares": ["1", "2", "5"], "units": by_site}), [0.125; 6]);
    assert_law(json!({"kind": "assign", "groups": 2, "units": {"cluster": "home"}}), [0.5; 6]);
    assert_law(json!({"kind": "assign", "group_size": 4, "units": by_site}), [0.5; 6]);
    let arms = json!([{"name": "a", "share": "3"}, {"name": "b", "share": "1"}]);
    assert_law(json!({"kind": "blocks", "n": 6, "arms": arms, "lengths": [4, 8]}), [0.75; 6]);
}
