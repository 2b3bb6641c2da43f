//! Exact laws, by running every state of a pool that has no source.

use std::collections::BTreeMap;

use super::call::Call;
use crate::Pool;
use crate::cpu::Cpu;
use crate::internals::{KINDS, force_kind};
use crate::sample::Lag;

fn factorial(n: u64) -> u64 {
    (1..=n).product()
}

pub fn pool_at(z: u64, m: u64) -> Pool {
    let mut pool = Pool::from_bytes(&[]).unwrap();
    pool.recycle(z, m).unwrap();
    pool
}

/// Empties the pool, and returns its (Z, M).
pub fn residual(pool: &mut Pool) -> (u64, u64) {
    let m = pool.stats().retained_states as u64;
    (pool.uniform(m).unwrap(), m)
}

/// How many of the `states` lead to each result.
///
/// Asserts that, given the result, the residual is each value of one range once. So it is uniform
/// whatever the result was, and nothing was lost.
pub fn law(states: u64, call: &Call, configure: impl Fn(&mut Pool)) -> BTreeMap<Vec<u64>, u64> {
    let mut residuals = BTreeMap::<_, Vec<_>>::new();
    let mut pool = pool_at(0, 1);
    configure(&mut pool);
    for z in 0..states {
        pool.recycle(z, states).unwrap();
        residuals.entry(call.on(&mut pool).unwrap()).or_default().push(residual(&mut pool));
    }
    let count = |(result, mut residuals): (Vec<u64>, Vec<(u64, u64)>)| {
        let count = residuals.len() as u64;
        residuals.sort();
        assert!(
            residuals.into_iter().eq((0..count).map(|z| (z, count))),
            "{call:?} gave {result:?}"
        );
        (result, count)
    };
    residuals.into_iter().map(count).collect()
}

fn assert_uniform(
    states: u64,
    outcomes: u64,
    call: &Call,
    is_valid: impl Fn(&[u64]) -> bool,
    configure: impl Fn(&mut Pool),
) {
    let law = law(states, call, configure);
    assert_eq!(law.len() as u64, outcomes, "{call:?}");
    assert!(
        law.iter().all(|(result, &count)| is_valid(result) && count == states / outcomes),
        "{call:?}"
    );
}

fn sizes(largest: u64) -> impl Iterator<Item = (u64, u64)> {
    (0..=largest).flat_map(|n| (0..=n).map(move |m| (n, m)))
}

pub fn is_subset(values: &[u64], n: u64, m: u64) -> bool {
    values.len() as u64 == m
        && values.is_sorted_by(|a, b| a < b)
        && values.iter().all(|&value| value < n)
}

fn assert_uniform_subsets(largest: u64, call: fn(u64, u64) -> Call, configure: impl Fn(&mut Pool)) {
    for (n, m) in sizes(largest) {
        let outcomes = factorial(n) / factorial(m) / factorial(n - m);
        assert_uniform(
            factorial(n),
            outcomes,
            &call(n, m),
            |values| is_subset(values, n, m),
            &configure,
        );
    }
}

#[test]
fn subsets_in_every_layout() {
    for kind in KINDS {
        for cpu in Cpu::available() {
            assert_uniform_subsets(8, Call::Subset, |pool| {
                force_kind(pool, kind);
                pool.state.cpu = cpu;
            });
        }
    }
}

#[test]
fn subsets_with_small_lags() {
    for (kind, most) in KINDS.into_iter().flat_map(|kind| [(kind, 1), (kind, 2), (kind, 3)]) {
        assert_uniform_subsets(8, Call::Subset, |pool| {
            force_kind(pool, kind);
            pool.forced_lag = Some(Lag { most, taper: 0 });
        });
    }
    let draws = |lag| {
        let mut pool = pool_at(0, 1);
        pool.forced_lag = lag;
        let draw =
            |z| pool.recycle(z, 40_320).and_then(|()| pool.subset(8, 4)).inspect(|_| pool.reset());
        (0..40_320).map(draw).collect::<Vec<_>>()
    };
    assert!(draws(None) != draws(Some(Lag { most: 2, taper: 0 })), "the lag had no effect");
}

#[test]
fn masks_items_and_reservoirs() {
    for call in [Call::Mask, Call::Items, Call::Reservoir, Call::ReservoirBatch] {
        assert_uniform_subsets(8, call, |_| {});
    }
}

#[test]
fn exclusions() {
    let excluded = vec![7, 0, 3, 3, 4];
    for m in 0..=5 {
        let is_valid = |values: &[u64]| {
            is_subset(values, 9, m) && values.iter().all(|value| !excluded.contains(value))
        };
        let outcomes = factorial(5) / factorial(m) / factorial(5 - m);
        assert_uniform(120, outcomes, &Call::Excluding(9, m, excluded.clone()), is_valid, |_| {});
    }
}

#[test]
fn batches() {
    let are_subsets = |values: &[u64]| values.chunks(2).all(|pair| is_subset(pair, 5, 2));
    assert_uniform(8000, 1000, &Call::Subsets(5, 2, 3), are_subsets, |_| {});
    assert_uniform(
        1080,
        216,
        &Call::UniformFill(6, 3),
        |values| values.iter().all(|&value| value < 6),
        |_| {},
    );
}

#[test]
fn ordered_samples_and_shuffles() {
    let is_arrangement = |values: &[u64], n, m| {
        let mut sorted = values.to_vec();
        sorted.sort();
        is_subset(&sorted, n, m)
    };
    for (n, m) in sizes(7).chain([(40, 3), (100, 2)]) {
        let outcomes = (n - m + 1..=n).product();
        assert_uniform(
            2 * outcomes,
            outcomes,
            &Call::Ordered(n, m),
            |values| is_arrangement(values, n, m),
            |_| {},
        );
    }
    for n in 0..=7 {
        assert_uniform(
            2 * factorial(n),
            factorial(n),
            &Call::Shuffle(n),
            |values| is_arrangement(values, n, n),
            |_| {},
        );
    }
}

#[test]
fn partitions() {
    for sizes in
        [&[][..], &[0], &[3], &[2, 2], &[1, 0, 3], &[2, 0, 3, 1, 1], &[0, 0, 2, 2, 2, 2], &[1; 6]]
    {
        let states = factorial(sizes.iter().sum());
        let outcomes = sizes.iter().fold(states, |outcomes, &size| outcomes / factorial(size));
        let has_sizes = |groups: &[u64]| {
            (0..).zip(sizes).all(|(group, &size)| {
                groups.iter().filter(|&&other| other == group).count() as u64 == size
            })
        };
        assert_uniform(states, outcomes, &Call::Partition(sizes.to_vec()), has_sizes, |_| {});
    }
}

#[test]
fn coins_and_weighted_indices() {
    let expected = |weights: &[u64]| {
        (0..)
            .zip(weights)
            .filter(|(_, weight)| **weight > 0)
            .map(|(index, weight)| (vec![index], 3 * weight))
            .collect()
    };
    for (b, a) in sizes(12).skip(1) {
        assert_eq!(law(3 * b, &Call::Bernoulli(a, b), |_| {}), expected(&[b - a, a]));
    }
    for code in 1..4_u64.pow(5) {
        let weights: Vec<_> =
            (0..5).map(|place| [0, 1, 2, 9][(code >> (2 * place) & 3) as usize]).collect();
        let states = 3 * weights.iter().sum::<u64>();
        assert_eq!(law(states, &Call::WeightedIndex(weights.clone()), |_| {}), expected(&weights));
    }
}

#[test]
fn weighted_samples_are_successive_draws() {
    let weights = vec![2, 0, 1, 0, 0, 0, 0, 0, 3, 1];
    for m in 0..=4 {
        // Every total that can remain divides this, also after earlier picks have taken theirs.
        let states = factorial(7);
        let law = law(states, &Call::WeightedSample(weights.clone(), m), |_| {});
        assert_eq!(law.len() as u64, factorial(4) / factorial(4 - m));
        for (picks, count) in law {
            let share = |(count, total): (u64, u64), &pick: &u64| {
                (count / total * weights[pick as usize], total - weights[pick as usize])
            };
            assert_eq!(count, picks.iter().fold((states, 7), share).0, "{picks:?}");
        }
    }
}

/// Undoing each round by the inverse map of the paper's Theorem 1 gives back the first state.
#[test]
fn theorem_1_inverts_every_round() {
    for (n, k) in sizes(8).filter(|&(n, k)| 2 * k <= n) {
        for start in 0..factorial(n) {
            let mut pool = pool_at(start, factorial(n));
            let mut set = pool.subset(n, k).unwrap();
            let (mut z, _) = residual(&mut pool);
            for r in (1..=k).rev() {
                let (j, d) = (n - k + r - 1, z % r);
                let t = set[d as usize];
                let added = if set.contains(&j) { j } else { t };
                set.retain(|&member| member != added);
                z = z / r * (j + 1) + t;
            }
            assert_eq!((z, set), (start, vec![]));
        }
    }
}
