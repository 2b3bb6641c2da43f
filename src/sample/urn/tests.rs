//! Each index gets exactly its share, in exact fractions.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{Pow, Zero};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::batch::Batch;
use super::real::RealTree;
use super::total::Total;
use super::tree::{Locate, Tree};
use super::whole::WholeTree;
use crate::cpu::Cpu;
use crate::sample::weighted::Real;
use crate::{Error, ErrorDetail, Pool};

fn fraction(weight: u64) -> BigRational {
    BigRational::from_float(f64::from_bits(weight)).unwrap()
}

fn power(exponent: i32) -> BigRational {
    BigRational::from_integer(2.into()).pow(exponent)
}

/// The chance that a tie is won, over every row of flips.
fn chance_of_tie(weight: Real, scale: i32) -> BigRational {
    const UNDECIDED: ErrorDetail = ErrorDetail::new(Error::SourceEnd, "");
    let mut chance = BigRational::zero();
    // Only one row of each length is still undecided, and it is enough to know that length.
    for length in 0.. {
        let mut goes_on = false;
        for next in [0, 1] {
            let (mut flips, mut flip) = (length, Some(next));
            match weight.wins_tie(scale, &mut flips, || flip.take().ok_or(UNDECIDED)) {
                Ok(true) => chance += power(-(flips as i32)),
                Ok(false) => {}
                Err(_) => assert!(!std::mem::replace(&mut goes_on, true)),
            }
        }
        if !goes_on {
            break;
        }
    }
    chance
}

/// A tree that has come to its weights by way of others, and those weights.
fn after_a_history<const WIDTH: i32>(seed: u64) -> (RealTree<WIDTH>, Vec<u64>) {
    let rng = &mut StdRng::seed_from_u64(seed);
    let len = [1, 3, 9, 70][seed as usize % 4];
    let exponents = [0..2047, 0..2, 2044..2047, 1020..1026, 990..1060][seed as usize % 5].clone();
    let mut weights = vec![0; len];
    let mut tree = RealTree::new(len + seed as usize % 3 * 100, 0, |_| Ok(0)).unwrap();
    for turn in (0..6 * len).rev() {
        let fraction = [0, u64::MAX, rng.random(), 1 << 12][rng.random_range(0..4)] >> 12;
        let exponent = rng.random_range(if turn < 2 * len { exponents.clone() } else { 0..2047 });
        let weight = if rng.random_ratio(1, 5) { 0 } else { exponent << 52 | fraction };
        let weight = if turn == 0 { weight.max(1) } else { weight };
        let index = if turn < len { turn } else { rng.random_range(0..len) };
        assert_eq!(tree.replace(index, weight), std::mem::replace(&mut weights[index], weight));
        let new = RealTree::<WIDTH>::new(len, len, |index| Ok(weights[index])).unwrap();
        assert_eq!((tree.points(), tree.scale()), (new.points(), new.scale()));
    }
    (tree, weights)
}

/// `won` has each index's points. With its tie, that must be its weight on one scale for all.
fn assert_shares<const WIDTH: i32>(tree: &RealTree<WIDTH>, weights: &[u64], won: &[u64]) {
    let mut shares: Vec<_> = won.iter().map(|&won| BigRational::from_integer(won.into())).collect();
    for point in tree.points()..tree.range(weights.len()) {
        assert_eq!(Cpu::Portable.run(Locate(tree, point)), None);
        let (index, weight, scale) = tree.tie(point).unwrap();
        shares[index] += chance_of_tie(weight, scale);
    }
    let scaled = weights.iter().map(|&weight| fraction(weight) * power(tree.scale()));
    assert_eq!(shares, scaled.collect::<Vec<_>>());
}

#[test]
fn every_point_at_a_small_width() {
    for (seed, cpu) in (0..60).zip(Cpu::available().collect::<Vec<_>>().into_iter().cycle()) {
        let (tree, weights) = after_a_history::<12>(seed);
        let (mut won, mut radices) = (vec![0; weights.len()], vec![0; weights.len()]);
        for point in 0..tree.points() {
            assert!(tree.tie(point).is_none());
            if let Some((index, offset, radix)) = cpu.run(Locate(&tree, point)) {
                assert_eq!(offset, won[index]);
                (won[index], radices[index]) = (offset + 1, radix);
            }
        }
        // So each rest is uniform below its radix.
        assert_eq!(won, radices);
        assert_shares(&tree, &weights, &won);
    }
}

#[test]
fn every_stretch_of_points_at_the_full_width() {
    for (seed, cpu) in (0..60).zip(Cpu::available().collect::<Vec<_>>().into_iter().cycle()) {
        let (tree, weights) = after_a_history::<63>(seed);
        let (mut won, mut point, mut unowned) = (vec![0; weights.len()], 0, 0);
        while point < tree.points() {
            let Some((index, offset, radix)) = cpu.run(Locate(&tree, point)) else {
                (point, unowned) = (point + 1, unowned + 1);
                continue;
            };
            assert_eq!((offset, won[index]), (0, 0));
            for offset in [radix / 2, radix - 1] {
                assert_eq!(cpu.run(Locate(&tree, point + offset)), Some((index, offset, radix)));
            }
            (won[index], point) = (radix, point + radix);
        }
        assert!(point == tree.points() && point >> 55 > 0 && unowned <= 2 * weights.len());
        assert_shares(&tree, &weights, &won);
    }
}

/// Runs a batch with words of two bits from every state of a pool, and counts the states that
/// lead to each result with no rejection or failed try. Each must leave a uniform pool.
fn batch_law(batch: &Batch<'_, impl Tree>, count: usize, states: u64) -> BTreeMap<Vec<u64>, u64> {
    let mut residuals = BTreeMap::<_, Vec<_>>::new();
    let mut pool = Pool::from_bytes(&[]).unwrap();
    for z in 0..states {
        pool.reset();
        pool.recycle(z, states).unwrap();
        let (before, mut picks) = (pool.state.ledger, vec![0; count]);
        let is_drawn = batch.draw::<2>(&mut pool, &mut picks, &mut 0).is_ok();
        let (after, left) = (pool.state.ledger, pool.state.uniform);
        if is_drawn && after.discarded_bits == before.discarded_bits {
            let rejections = after.rejections - before.rejections;
            residuals.entry((picks, rejections, left.m)).or_default().push(left.z);
        }
    }
    let mut law = BTreeMap::new();
    for ((picks, rejections, m), mut values) in residuals {
        values.sort();
        let repeats = values.len() / m as usize;
        assert!(values.iter().copied().eq((0..m).flat_map(|z| vec![z; repeats])));
        if rejections == 0 {
            *law.entry(picks).or_default() += values.len() as u64;
        }
    }
    law
}

#[test]
fn every_state_of_a_batch_with_small_words() {
    let weights = [4, 0, 8, 1, 3];
    let tree = WholeTree::new(5, 5, |index| weights[index]).unwrap();
    let batch = Batch { tree: &tree, cpu: Cpu::chosen(), range: 16, least_bits: 0 };
    let law = batch_law(&batch, 3, 1 << 18);
    assert_eq!(law.len(), 64);
    for (picks, states) in law {
        let share = picks.iter().map(|&pick| weights[pick as usize]).product::<u64>();
        assert_eq!(states, share << 6, "{picks:?}");
    }
    // An odd number of states makes the cuts reject.
    assert_eq!(batch_law(&batch, 3, 100_003).len(), 64);
}

#[test]
fn every_state_of_a_batch_with_ties() {
    // The next finer unit would need more than 12 bits, so the unit is 1.
    let weights = [14.0, 0.75, 1.5_f64];
    let tree = RealTree::<12>::new(3, 3, |index| Ok(weights[index].to_bits())).unwrap();
    let batch = Batch { tree: &tree, cpu: Cpu::chosen(), range: tree.range(3), least_bits: 0 };
    assert_eq!((batch.range, tree.scale()), (20, 0));
    let law = batch_law(&batch, 2, 400 << 8);
    assert_eq!(law.len(), 9);
    for (picks, states) in law {
        let share = picks.iter().map(|&pick| weights[pick as usize]).product::<f64>();
        assert_eq!(states as f64, share * 256.0, "{picks:?}");
    }
}

#[test]
fn a_source_that_fails_every_try_is_stuck() {
    // Zeros give the point 0, which belongs to a weight of less than a point.
    let weights = [1e-300, 1.0];
    let tree = RealTree::<12>::new(2, 2, |index| Ok(f64::to_bits(weights[index]))).unwrap();
    let batch = Batch { tree: &tree, cpu: Cpu::chosen(), range: tree.range(2), least_bits: 0 };
    let mut pool = Pool::from_bytes(&[0; 2000]).unwrap();
    let outcome = batch.draw::<32>(&mut pool, &mut [0; 5], &mut 0);
    assert_eq!(outcome.map_err(ErrorDetail::error), Err(Error::SourceInvalid));
    assert_eq!((pool.stats().pending_bits, pool.stats().output_bits), (0.0, 0.0));
    let urn = crate::Urn::from_f64(&weights).unwrap();
    assert_eq!(urn.draw(&mut pool), Err(Error::SourceInvalid));
}

#[test]
fn a_total_carries_and_borrows_across_all_its_words() {
    let (mut total, smallest) = (Total::ZERO, Real(1));
    // These leave no zero among the total's digits.
    let ones = (0..39).map(|step| Real((1 + 53 * step) << 52 | u64::MAX >> 12));
    ones.clone().for_each(|weight| total.add(weight));
    total.add(smallest);
    ones.for_each(|weight| total.subtract(weight));
    assert_eq!(total.rounded().to_bits(), 1);
    for (weights, sum) in [
        (&[1.0, 0.5 * f64::EPSILON][..], 1.0),
        (&[1.0, 0.5 * f64::EPSILON, 5e-324], 1.0 + f64::EPSILON),
        (&[1.0 + f64::EPSILON, 0.5 * f64::EPSILON], 1.0 + 2.0 * f64::EPSILON),
        (&[f64::MAX, 2_f64.powi(969)], f64::MAX),
        (&[f64::MAX, 2_f64.powi(970)], f64::INFINITY),
    ] {
        assert_eq!(crate::Urn::from_f64(weights).unwrap().total_f64(), sum);
    }
}
