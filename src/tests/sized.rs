//! The laws of systematic and proportional samples, in exact fractions.

use std::collections::BTreeMap;

use num_rational::Ratio;

use super::call::Call;
use super::laws::{is_subset, law};
use super::script::{Event, Script, digits, fair_bytes};
use crate::{Error, Pool, Proportional, proportional_chances};

type Chance = Ratio<u128>;

/// Every list of `len` sizes from these, but for all zeros.
fn lists(sizes: &[u64], len: u32) -> impl Iterator<Item = Vec<u64>> {
    let base = sizes.len();
    let list =
        move |code: usize| (0..len).map(|place| sizes[code / base.pow(place) % base]).collect();
    (0..base.pow(len)).map(list).filter(|list: &Vec<u64>| list.iter().any(|&size| size > 0))
}

/// `min(1, k * size)`, by capping the largest until none is above 1.
fn due_chances(sizes: &[u64], m: u64) -> Vec<Chance> {
    let mut is_capped = vec![false; sizes.len()];
    loop {
        let open = || (0..sizes.len()).filter(|&i| !is_capped[i]);
        let places = m as usize - (sizes.len() - open().count());
        let mass: u64 = open().map(|i| sizes[i]).sum();
        let chance = |i: usize| match is_capped[i] {
            true => Chance::from(1),
            false => Chance::new(u128::from(sizes[i]) * places as u128, mass.max(1).into()),
        };
        match open().find(|&i| chance(i) > Chance::from(1)) {
            Some(i) => is_capped[i] = true,
            None => return (0..sizes.len()).map(chance).collect(),
        }
    }
}

/// The exact law, from every state of the smallest pool on which no try is rejected.
///
/// A draw that does not divide the pool's states would lose some of them, which the ledger shows.
fn proportional_law(sizes: &[u64], m: u64) -> BTreeMap<Vec<u64>, Chance> {
    let mut states = 1;
    'larger: loop {
        let mut law = BTreeMap::new();
        let starts = 0..states;
        for z in starts {
            let (mut pool, mut sample) = (super::laws::pool_at(z, states), Proportional::new(m));
            for &size in sizes {
                let before = pool.stats().retained_states as u64;
                if sample.offer(&mut pool, size).is_err() || pool.stats().branch_loss_bits > 0.0 {
                    states *= missing_factor(&sample, before);
                    continue 'larger;
                }
            }
            let picks = super::laws::pool_at(z, states).proportional(sizes, m).unwrap();
            assert_eq!(picks, sample.positions().unwrap());
            *law.entry(picks).or_insert(Chance::from(0)) += Chance::new(1, states.into());
        }
        return law;
    }
}

/// What `states` lack for the two draws of the latest offer to come out even.
fn missing_factor(sample: &Proportional, states: u64) -> u64 {
    let (mass, older) = sample.latest_ranges();
    let lack = |range: u64| *Ratio::new(states, range).denom();
    if lack(mass) > 1 { lack(mass) } else { lack(mass * older) }
}

fn chance_of(law: &BTreeMap<Vec<u64>, Chance>, items: &[u64]) -> Chance {
    law.iter()
        .filter(|(picks, _)| items.iter().all(|item| picks.contains(item)))
        .map(|each| each.1)
        .sum()
}

#[test]
fn a_proportional_sample_has_the_chances_due_and_no_two_items_attract() {
    let longer = [vec![4, 3, 2, 1], vec![1, 2, 3, 4], vec![1, 9, 1, 2, 1], vec![2, 1, 1, 6, 2]];
    for sizes in lists(&[0, 1, 2, 5], 4).chain(longer) {
        for m in 0..=sizes.iter().filter(|&&size| size > 0).count() as u64 {
            let (law, due) = (proportional_law(&sizes, m), due_chances(&sizes, m));
            let stated = proportional_chances(&sizes, m).unwrap();
            assert!(law.keys().all(|picks| is_subset(picks, sizes.len() as u64, m)));
            for (i, &chance) in due.iter().enumerate() {
                assert_eq!(chance_of(&law, &[i as u64]), chance, "{m} of {sizes:?}");
                assert_eq!(stated[i], *chance.numer() as f64 / *chance.denom() as f64);
                assert!((0..i).all(|j| chance_of(&law, &[i as u64, j as u64]) <= chance * due[j]));
            }
        }
    }
}

#[test]
fn equal_sizes_give_a_uniform_subset() {
    for (n, m, subsets) in [(4, 2, 6), (5, 2, 10), (5, 3, 10), (6, 1, 6), (6, 3, 20), (6, 4, 15)] {
        let law = proportional_law(&vec![3; n], m);
        assert_eq!(
            Vec::from_iter(law.into_values()),
            vec![Chance::new(1, subsets); subsets as usize]
        );
    }
}

/// `law` also asserts that the pool is left uniform and independent of the result.
#[test]
fn a_systematic_sample_has_the_hits_due_and_loses_nothing() {
    for sizes in lists(&[0, 1, 2, 6, 9], 4) {
        let total: u64 = sizes.iter().sum();
        for m in [0, 1, 2, 3, 4, 7, 30, u64::MAX] {
            let law = law(2 * total, &Call::Systematic(sizes.clone(), m), |_| {});
            for (i, &size) in sizes.iter().enumerate() {
                let due = Chance::new(u128::from(m) * u128::from(size), total.into());
                let share = |(hits, &states): (&Vec<u64>, &u64)| {
                    Chance::new(u128::from(hits[i]) * u128::from(states), (2 * total).into())
                };
                assert_eq!(law.iter().map(share).sum::<Chance>(), due);
                assert!(law.keys().all(|hits| [due.floor(), due.ceil()].contains(&u128::from(hits[i]).into())));
            }
        }
    }
}

#[test]
fn chances_of_huge_sizes_are_right_to_two_places() {
    let sizes = [1 << 63, (1 << 61) + 1, 3, (1 << 60) - 1, 0, 999_999_999_999_999_989];
    for m in 0..=5 {
        for (stated, due) in
            proportional_chances(&sizes, m).unwrap().into_iter().zip(due_chances(&sizes, m))
        {
            let due = num_traits::ToPrimitive::to_f64(&due).unwrap();
            assert!(stated.to_bits().abs_diff(due.to_bits()) <= 2, "{stated} for {due}");
        }
    }
}

#[test]
fn a_sample_that_is_broken_off_goes_on_as_if_undisturbed() {
    let (bytes, sizes) = (fair_bytes(1, 3000), Vec::from_iter((0..300).map(|i| i * i % 97)));
    let expected = Pool::from_bytes(&bytes).unwrap().proportional(&sizes, 20).unwrap();
    let events: Vec<_> =
        digits(&bytes).into_iter().flat_map(|digit| [Event::Fail(-1), digit]).collect();
    let flaky = || Pool::from_source(Script::new(&events, 1)).unwrap();

    let (mut pool, mut out) = (flaky(), [u64::MAX; 20]);
    while pool.proportional_into(&sizes, &mut out).is_err() {
        assert_eq!((out, pool.stats().output_bits), ([u64::MAX; 20], 0.0));
    }
    assert_eq!((&out[..], pool.stats().discarded_bits), (&expected[..], 0.0));

    let (mut pool, mut sample) = (flaky(), Proportional::new(20));
    for &size in &sizes {
        while sample.offer(&mut pool, size).is_err() {
            assert_eq!(sample.positions(), Err(Error::Argument));
            assert_eq!(sample.offer(&mut pool, size + 1), Err(Error::Argument));
        }
    }
    assert_eq!(sample.positions().unwrap(), expected);
}

#[test]
fn another_call_does_not_go_on_with_a_sample_that_was_broken_off() {
    let bytes = fair_bytes(2, 500);
    let events = [digits(&bytes[..12]), vec![Event::Fail(-1)], digits(&bytes[12..])].concat();
    for (sizes, m) in [([5; 100], 9), ([7; 100], 10)] {
        let mut pool = Pool::from_source(Script::new(&events, 1)).unwrap();
        assert_eq!(pool.proportional(&[5; 100], 10), Err(Error::SourceFailed));
        let pending = pool.stats().pending_bits;
        assert!(is_subset(&pool.proportional(&sizes, m).unwrap(), 100, m));
        assert!(pending > 0.0 && pool.stats().discarded_bits == pending);
    }
}

#[test]
fn a_stream_refuses_a_sum_past_64_bits_and_goes_on() {
    let (mut pool, mut sample) = (Pool::hashed("1", 0).unwrap(), Proportional::new(u64::MAX));
    assert_eq!(sample.offer(&mut pool, u64::MAX), Ok(None));
    assert_eq!(sample.offer(&mut pool, 1), Err(Error::Argument));
    assert_eq!(sample.offer(&mut pool, 0), Ok(Some(1)));
    assert_eq!(sample.positions().unwrap(), [0]);
}

#[test]
fn a_partition_among_listed_groups_is_that_of_all_the_groups() {
    for method in [crate::Method::Standard, crate::Method::Fewest, crate::Method::Fast] {
        for sizes in lists(&[0, 1, 3], 6) {
            let [mut whole, mut listed] = [0, 0].map(|stream| Pool::hashed("1", stream).unwrap());
            whole.set_method(method);
            listed.set_method(method);
            let expected = whole.partition(&sizes).unwrap();
            let (numbers, sizes): (Vec<u32>, Vec<u64>) =
                (0..).zip(sizes).filter(|each| each.1 > 0).unzip();
            let mut out = vec![0; expected.len()];
            listed.partition_among(6, &numbers, &sizes, &mut out).unwrap();
            assert_eq!((out, listed.uniform(999)), (expected, whole.uniform(999)));
        }
    }
    let mut pool = Pool::hashed("1", 0).unwrap();
    for numbers in [&[1, 1][..], &[0, 2], &[0]] {
        assert_eq!(pool.partition_among(2, numbers, &[1, 1], &mut [0; 2]), Err(Error::Argument));
    }
}
