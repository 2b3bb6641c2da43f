//! The law of Half in exact fractions, and the cursor on small leaves.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::One;

use super::laws::is_subset;
use super::methods::faulty;
use super::script::{Event, fair_bytes};
use crate::sample::{Half, Question};
use crate::{Cursor, Error, Method, Pool};

fn binomial(n: u64, m: u64) -> BigRational {
    (0..m).map(|i| BigRational::new((n.saturating_sub(i)).into(), (i + 1).into())).product()
}

/// Adds the chance of each result of one try.
fn explore(half: Half, chance: BigRational, law: &mut BTreeMap<u64, BigRational>) {
    let weights = match half.question() {
        Question::Uniform(range) => vec![1; range as usize],
        Question::Coin(a, c) => vec![a, c - a],
        Question::Weighted(weights) => weights.to_vec(),
    };
    let total: u64 = weights.iter().sum();
    for (answer, weight) in (0..).zip(weights).filter(|&(_, weight)| weight > 0) {
        let (mut half, chance) = (half, &chance * BigRational::new(weight.into(), total.into()));
        match half.answer(answer).unwrap() {
            Some(result) => *law.entry(result).or_default() += chance,
            None if half.failed_tries == 0 => explore(half, chance, law),
            None => {}
        }
    }
}

#[test]
fn half_is_hypergeometric() {
    let small = (1..=20).flat_map(|h| (1..2 * h).map(move |m| (h, m)));
    for (h, m) in small.chain([(1000, 61), (u64::MAX / 2, 12)]) {
        let mut law = BTreeMap::new();
        explore(Half::new(h, m), BigRational::one(), &mut law);
        let success: BigRational = law.values().sum();
        // So 1,024 failed tries have a chance below 2^-128.
        assert!(success > BigRational::new(1.into(), 12.into()));
        assert!(law.keys().copied().eq(m.saturating_sub(h)..=m.min(h)));
        for (x, chance) in law {
            assert_eq!(chance / &success, binomial(h, x) * binomial(h, m - x) / binomial(2 * h, m));
        }
    }
}

#[test]
fn subsets_from_small_leaves_are_uniform() {
    // A try may fail any number of times, so no finite pool covers every run.
    for (n, m, leaf, subsets) in [(7, 3, 0, 35), (8, 4, 1, 70), (10, 7, 1, 120)] {
        let (mut pool, mut seen) = (Pool::hashed("leaves", n).unwrap(), BTreeMap::new());
        for _ in 0..1000 * subsets {
            let mut cursor = Cursor::with_leaf(n, m, leaf).unwrap();
            let subset: Vec<_> = cursor.iter(&mut pool).map(Result::unwrap).collect();
            assert!(is_subset(&subset, n, m));
            *seen.entry(subset).or_insert(0.0) += 1.0;
        }
        let chi_squared: f64 =
            seen.values().map(|times: &f64| (times - 1000.0).powi(2) / 1000.0).sum();
        assert_eq!(seen.len(), subsets);
        assert!(
            chi_squared < subsets as f64 + 4.0 * (2.0 * subsets as f64).sqrt(),
            "{chi_squared}"
        );
    }
}

#[test]
fn neither_capacities_nor_a_fault_at_every_digit_change_the_values() {
    let bytes = fair_bytes(5, 20_000);
    for method in [Method::Standard, Method::Fast] {
        for (n, m, leaf) in [
            (1001, 300, 20),
            (1001, 950, 7),
            (u64::MAX, 200, 9),
            (1 << 50, 500, 60),
            (64, 64, 1),
            (9, 0, 1),
        ] {
            let mut calm = Pool::from_bytes(&bytes).unwrap();
            calm.set_method(method);
            let mut expected = vec![0; m as usize];
            Cursor::with_leaf(n, m, leaf).unwrap().fill(&mut calm, &mut expected).unwrap();
            assert!(is_subset(&expected, n, m));
            for capacity in [1, 2, 7, 100, 2000] {
                let mut pool = Pool::from_source(faulty(&bytes, 1, &[Event::Fail(-1)])).unwrap();
                pool.set_method(method);
                let (mut cursor, mut piece) =
                    (Cursor::with_leaf(n, m, leaf).unwrap(), vec![0; capacity]);
                let mut values = Vec::new();
                loop {
                    let filled = cursor.fill(&mut pool, &mut piece);
                    values.extend(&piece[..filled.unwrap_or_else(|stopped| stopped.done)]);
                    assert_eq!(cursor.remaining(), m - values.len() as u64);
                    if filled.is_ok_and(|count| count < capacity) {
                        break;
                    }
                }
                assert_eq!(expected, values as Vec<u64>);
                assert_eq!(pool.stats().retained_states, calm.stats().retained_states);
            }
        }
    }
}

#[test]
fn a_cursor_survives_whatever_happens_to_its_pool() {
    let mut pool =
        Pool::from_source(faulty(&fair_bytes(2, 90_000), 5, &[Event::Fail(-1)])).unwrap();
    let (mut cursor, mut values) = (Cursor::with_leaf(1 << 20, 5000, 700).unwrap(), Vec::new());
    for turn in 0.. {
        match cursor.iter(&mut pool).next() {
            None => break,
            Some(Ok(value)) => values.push(value),
            Some(Err(_)) if turn % 5 == 0 => while pool.recycle(1, 3).is_ok() {},
            Some(Err(_)) => {
                pool.set_method(if turn % 7 < 5 { Method::Fast } else { Method::Standard })
            }
        }
    }
    assert!(is_subset(&values, 1 << 20, 5000));
}

#[test]
fn limits() {
    let mut pool = Pool::hashed("limits", 0).unwrap();
    assert_eq!(Cursor::new(1 << 42, (1 << 40) + 1).unwrap_err(), Error::TooLarge);
    assert_eq!(Cursor::new(5, 6).unwrap_err(), Error::Argument);
    assert_eq!(pool.counts(&[u64::MAX, 1], 1), Err(Error::Argument));
    assert_eq!(pool.counts(&[1 << 41, 1 << 41], 1 << 41), Err(Error::TooLarge));
    assert_eq!(pool.stats().digits_read, 0);
    for m in [1 << 40, u64::MAX - (1 << 40), u64::MAX] {
        let mut first = [0; 3];
        assert_eq!(Cursor::new(u64::MAX, m).unwrap().fill(&mut pool, &mut first), Ok(3));
        assert!(is_subset(&first, 1 << 32, 3));
    }
}
