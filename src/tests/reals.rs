//! Real weights get exactly their share.

use num_rational::BigRational;

use super::laws::{pool_at, residual};
use super::methods::faulty;
use super::script::{Event, fair_bytes};
use crate::memory::Buffer;
use crate::{Pool, Weights};

fn narrow(weights: &[f64], width: u32) -> Weights {
    let mut bits = Buffer::zeroed(weights.len()).unwrap();
    bits.iter_mut().zip(weights).for_each(|(bits, weight)| *bits = weight.to_bits());
    Weights::of_points(bits, width).unwrap()
}

/// For each index, how many of the `states` make it the last of `m` picks with no failed try.
///
/// Tries are independent, so these decide the law. Each result must leave a uniform residual.
fn first_tries(table: &Weights, len: usize, m: u64, states: u64) -> Vec<u64> {
    let (mut counts, mut residuals) =
        (vec![0; len], std::collections::BTreeMap::<_, Vec<_>>::new());
    for z in 0..states {
        let mut pool = pool_at(z, states);
        let picks = pool.weighted_sample(table, m);
        if m == 1 {
            assert_eq!(pool_at(z, states).weighted_index(table).map(|i| vec![i as u64]), picks);
        }
        if let (Ok(picks), 0.0, 0) = (picks, pool.stats().discarded_bits, pool.stats().rejections) {
            counts[picks[m as usize - 1] as usize] += 1;
            let (z, m) = residual(&mut pool);
            residuals.entry((picks, m)).or_default().push(z);
        }
    }
    for ((_, m), mut values) in residuals {
        values.sort();
        let repeats = values.len() / m as usize;
        assert!(values.into_iter().eq((0..m).flat_map(|z| vec![z; repeats])));
    }
    counts
}

fn assert_proportional(counts: &[u64], weights: &[f64]) {
    let exact = |&weight: &f64| BigRational::from_float(weight).unwrap();
    let (sum, all) = (weights.iter().map(exact).sum::<BigRational>(), counts.iter().sum::<u64>());
    assert!(all > 0);
    for (&count, weight) in counts.iter().zip(weights) {
        assert_eq!(BigRational::new(count.into(), all.into()), exact(weight) / &sum, "{weights:?}");
    }
}

#[test]
fn every_state_at_a_small_width() {
    let tiny = f64::from_bits(1);
    for weights in [
        &[0.8125, 0.0, 2.375, 0.03125][..],
        &[1.0, 1.0, 1.0],
        &[45.0 * tiny, 3.0 * tiny, 22.0 * tiny],
        &[2_f64.powi(1023) * 1.75, 2_f64.powi(1023) * 1.5, 2_f64.powi(1018)],
    ] {
        for width in 3..=5 {
            let table = narrow(weights, width);
            // The fewest states that a draw can start from are the points.
            let is_enough = |&states: &u64| {
                let mut pool = pool_at(0, states);
                _ = pool.weighted_index(&table);
                pool.stats().retained_states != states.into()
            };
            let total = (1..32).find(is_enough).unwrap();
            assert_proportional(&first_tries(&table, weights.len(), 1, total << 8), weights);
        }
    }
}

#[test]
fn a_second_pick_on_a_finer_scale() {
    let small = 2_f64.powi(-830);
    // The two layouts have 11 and 10 points.
    let counts = first_tries(&narrow(&[small, 2_f64.powi(664), 3.0 * small], 4), 3, 2, 11 * 10 * 8);
    assert_proportional(&counts, &[1.0, 0.0, 3.0]);
}

#[test]
fn failed_tries_leave_room_for_every_pick() {
    let table = narrow(&(1..=600).map(f64::from).collect::<Vec<_>>(), 10);
    let mut pool = Pool::hashed("room", 0).unwrap();
    for m in [1, 2, 3, 600].repeat(20) {
        let picks = pool.weighted_sample(&table, m).unwrap();
        assert_eq!(picks.iter().collect::<std::collections::BTreeSet<_>>().len() as u64, m);
    }
    assert!(pool.stats().discarded_bits > 1000.0);
}

#[test]
fn a_tie_goes_on_after_a_fault() {
    let (table, bytes) = (narrow(&[0.3, 0.01, 0.69], 3), fair_bytes(1, 5000));
    let mut calm = Pool::from_bytes(&bytes).unwrap();
    let mut pool = Pool::from_source(faulty(&bytes, 1, &[Event::Fail(-1)])).unwrap();
    let mut ties = 0;
    for _ in 0..500 {
        let mut attempt = || {
            let index = pool.weighted_index(&table).ok();
            ties += u32::from(pool.stats().pending_bits > 0.0);
            index
        };
        assert_eq!((0..).find_map(|_| attempt()), calm.weighted_index(&table).ok());
    }
    assert!(ties > 10);
}

#[test]
fn whole_tables_draw_as_integers_and_normalised_ones_waste_little() {
    let draws = |table: Weights| {
        let mut pool = Pool::hashed("weights", 0).unwrap();
        let picks: Vec<_> = (0..100_000).map(|_| pool.weighted_index(&table).unwrap()).collect();
        (picks, pool.stats().input_bits)
    };
    let real = |weights: &[f64]| draws(Weights::from_f64(weights).unwrap());
    assert_eq!(real(&[0.5, 1.5, -0.0, 2.5]), draws(Weights::new(&[1, 3, 0, 5]).unwrap()));
    let weights = [0.1, 0.2, 0.69999, 1e-5];
    let (picks, bits) = real(&weights);
    assert!(bits <= 1.001 * picks.iter().map(|&pick| -weights[pick].log2()).sum::<f64>());
}

#[test]
fn a_bad_weight_is_named() {
    for (weight, problem) in [
        (-1e-320, "is negative"),
        (f64::NAN, "is not a number"),
        (-f64::NAN, "is not a number"),
        (f64::INFINITY, "is infinite"),
    ] {
        let error = Weights::from_f64(&[1.0, weight]).unwrap_err();
        assert_eq!(error.to_string(), format!("the weight at index 1 {problem}"));
    }
    assert_eq!(Weights::from_f64(&[0.0, -0.0]).unwrap_err().to_string(), "no weight is above zero");
}
