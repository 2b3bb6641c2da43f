//! FEWEST reaches the optimum of Knuth and Yao, and finds the right outcome at any place.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::call::Call;
use super::reference::fewest::{outcome, outcomes};
use super::script::{Script, digits};
use crate::{Error, Method, Pool};

fn rolling(rolls: &[u8], radix: u32) -> Pool {
    let mut pool = Pool::from_digits(Script::new(&digits(rolls), usize::MAX), radix).unwrap();
    pool.set_method(Method::Fewest);
    pool
}

#[test]
fn each_outcome_has_its_full_share_of_the_strings_of_any_length() {
    let calls = [
        Call::Uniform(30),
        Call::Subset(7, 3),
        Call::Mask(6, 4),
        Call::Excluding(7, 2, vec![3]),
        Call::Ordered(5, 2),
        Call::Shuffle(4),
        Call::Partition(vec![1, 2, 0, 2]),
        Call::UniformFill(3, 3),
    ];
    for (radix, longest) in [(2_u32, 10), (3, 7), (6, 4), (10, 3)] {
        for (call, len) in calls.iter().flat_map(|call| (0..=longest).map(move |len| (call, len))) {
            let count = match *call {
                Call::Uniform(n) => n as u32,
                Call::Excluding(..) => 15,
                _ => outcomes(call).unwrap().to_u32().unwrap(),
            };
            let (strings, mut reached) = (radix.pow(len), BTreeMap::new());
            for string in 0..strings {
                let rolls: Vec<_> =
                    (0..len).map(|i| (string / radix.pow(i) % radix) as u8).collect();
                match call.on(&mut rolling(&rolls, radix)) {
                    Ok(result) => *reached.entry(result).or_insert(0) += 1,
                    Err(error) => assert_eq!(error, Error::SourceEnd),
                }
            }
            assert_eq!(reached.len() as u32, if strings < count { 0 } else { count }, "{call:?}");
            assert!(reached.values().all(|&times| times == strings / count), "{call:?}");
        }
    }
}

/// Gives the pool `t` as the fewest bits that can hold every place.
fn outcome_at(call: &Call, t: &BigUint) -> Vec<u64> {
    let len = (outcomes(call).unwrap() - 1_u8).bits();
    let bits: Vec<_> = (0..len).rev().map(|bit| t.bit(bit).into()).collect();
    call.on(&mut rolling(&bits, 2)).unwrap()
}

#[test]
fn places_are_lexicographic() {
    let subsets = (0..9).flat_map(|n| (0..=n).map(move |m| Call::Subset(n, m)));
    let partitions =
        (0..256).map(|code| Call::Partition((0..4).map(|g| code >> (2 * g) & 3).collect()));
    for call in subsets.chain(partitions).chain([
        Call::Shuffle(5),
        Call::Ordered(6, 3),
        Call::UniformFill(4, 4),
    ]) {
        let count = outcomes(&call).unwrap().to_u32().unwrap();
        let places = (0..count).step_by(count as usize / 300 + 1);
        let all: Vec<_> = places.clone().map(|t| outcome_at(&call, &t.into())).collect();
        assert!(all.is_sorted_by(|a, b| a < b), "{call:?}");
        assert!(places.map(|t| outcome(&call, t.into())).eq(all), "{call:?}");
    }
}

#[test]
fn the_ends_and_the_middle_of_large_orders() {
    for call in [
        Call::Subset(4102, 2051),
        Call::Subset(150_000, 400),
        Call::Subset(5000, 4900),
        Call::Subset(u64::MAX, 1),
        Call::Subset(u64::MAX, 12),
        Call::Subset(67, 33),
        Call::Subset(68, 34),
        Call::Partition(vec![3, 20_000, 0, 50, 1]),
        Call::Partition(vec![1; 536]),
        Call::Shuffle(536),
    ] {
        let count = outcomes(&call).unwrap();
        for t in [
            0_u8.into(),
            1_u8.into(),
            &count / 3_u8,
            &count / 2_u8,
            count.sqrt(),
            &count - count.sqrt(),
            &count - 1_u8,
        ] {
            assert!(outcome_at(&call, &t) == outcome(&call, t.clone()), "{call:?} at {t}");
        }
    }
}

#[test]
fn the_worked_example() {
    let mut pool = rolling(&[2, 0, 3, 0, 4, 1, 5, 4, 2, 4], 6);
    assert_eq!(pool.subset(49, 6).unwrap(), [5, 7, 8, 26, 44, 45]);
    assert_eq!((pool.stats().retained_states, pool.uniform(4)), (4, Ok(1)));
}

#[test]
fn a_source_is_asked_for_the_least_that_is_still_needed() {
    for (n, m, first) in [(49, 6, 10), (1000, 100, 180)] {
        let mut asked = Vec::new();
        let one_roll = |buf: &mut [u8]| {
            asked.push(buf.len());
            buf[0] = 1;
            Ok(1)
        };
        let mut pool = Pool::from_fn(one_roll, 6).unwrap();
        pool.set_method(Method::Fewest);
        assert_eq!(pool.subset_cost(n, m), Ok(first as u64));
        pool.subset(n, m).unwrap();
        drop(pool);
        assert!(asked.into_iter().eq((1..=first).rev()));
    }
    let mut pool = rolling(&[1; 100], 6);
    assert_eq!(
        (pool.subset(1000, 100), pool.subset_cost(1000, 100)),
        (Err(Error::SourceEnd), Ok(80))
    );
}
