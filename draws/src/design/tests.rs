use super::deal::Shares;
use crate::{Column, Columns, Options, Pool, Reserves, Size, Status, assign, blocks, sample};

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

/// Checks how often each of six rows is among those that `favoured` gives.
fn assert_law(rules: &Options, expected: [f64; 6], favoured: impl Fn(&mut Pool) -> Vec<u64>) {
    let mut means = [0.0; 6];
    for seed in 0..SEEDS {
        for row in favoured(&mut Pool::hashed(seed.to_string(), 0).unwrap()) {
            means[row as usize] += 1.0 / f64::from(SEEDS);
        }
    }
    // About four standard deviations.
    let is_near = |(mean, due): (&f64, f64)| (mean - due).abs() < 0.04;
    assert!(means.iter().zip(expected).all(is_near), "{rules:?} gives {means:?}");
}

fn six_rows() -> Columns<'static> {
    let mut columns = Columns::new(6);
    columns.add("site", Column::integers(&[1, 1, 2, 2, 2, 2])).unwrap();
    columns.add("home", Column::integers(&[1, 1, 2, 2, 2, 3])).unwrap();
    columns.add("size", Column::integers(&[1, 3, 1, 1, 2, 12])).unwrap();
    columns
}

#[test]
fn the_law_of_each_sample() {
    let (third, count) = (1.0 / 3.0, |count: u64| Options::new().count(count));
    for (rules, expected) in [
        (Options::new().count(Size::Percent("50".into())), [0.5; 6]),
        (count(2).replace(), [third; 6]),
        (count(2).systematic(), [third; 6]),
        (count(2).by("site"), [third; 6]),
        (
            Options::new().each(1).reserves(Reserves::All).by("site"),
            [0.5, 0.5, 0.25, 0.25, 0.25, 0.25],
        ),
        (count(1).cluster("home"), [third; 6]),
        (count(1).once_per("home"), [third, 0.0, 0.5, 0.0, 0.0, third / 2.0]),
        (count(1).weight("size").cluster("home"), [0.2, 0.2, 0.2, 0.2, 0.2, 0.6]),
        (count(3).priority("home", &[]), [1.0, 1.0, third, third, third, 0.0]),
        (count(2).proportional_to("size"), [0.125, 0.375, 0.125, 0.125, 0.25, 1.0]),
        (count(2).proportional_to("size").systematic(), [0.1, 0.3, 0.1, 0.1, 0.2, 1.2]),
    ] {
        assert_law(&rules, expected, |pool| {
            let outcome = sample(six_rows(), &rules, pool).unwrap();
            outcome
                .picks()
                .filter(|pick| pick.status == Status::Winner)
                .map(|pick| pick.index)
                .collect()
        });
    }
}

#[test]
fn the_law_of_each_assignment() {
    for (rules, in_first_group) in [
        (Options::new().shares([1, 2, 5]).by("site"), 0.125),
        (Options::new().groups(2).cluster("home"), 0.5),
        (Options::new().group_size(4).by("site"), 0.5),
    ] {
        assert_law(&rules, [in_first_group; 6], |pool| {
            let outcome = assign(six_rows(), &rules, pool).unwrap();
            outcome.picks().filter(|pick| pick.group == Some(0)).map(|pick| pick.index).collect()
        });
    }
}

#[test]
fn the_law_of_blocks() {
    let rules = Options::new().count(6).arms([("a", 3), ("b", 1)]).lengths([4, 8]);
    assert_law(&rules, [0.75; 6], |pool| {
        let lists = blocks(&rules, pool).unwrap();
        (0..6).zip(lists.places()).filter(|each| each.1.arm == "a").map(|each| each.0).collect()
    });
}
