//! Rare branches and the ends of ranges, which random calls seldom reach.

use super::call::Call;
use super::reference::Reference;
use super::script::{digits, fair_bytes};
use crate::{Cursor, Error, Method, Pool, Proportional, Reservoir, Weights};

fn assert_as_reference(method: Method, calls: impl IntoIterator<Item = Call>) {
    let bytes = fair_bytes(5, 50_000);
    let (mut pool, mut reference) =
        (Pool::from_bytes(&bytes).unwrap(), Reference::new(digits(&bytes), 256));
    pool.set_method(method);
    reference.method = method;
    for call in calls {
        assert_eq!(call.on(&mut pool).unwrap(), reference.apply(&call).unwrap(), "{call:?}");
        assert_eq!(pool.stats().retained_states, reference.m, "{call:?}");
    }
}

#[test]
fn splits_with_their_far_tails() {
    let halves = (0..1200).map(|round| Call::Counts(vec![40 + round % 7; 2], 1 + round % 60));
    assert_as_reference(Method::Standard, halves.chain([Call::Counts(vec![3, 5, 1, 8], 7)]));
}

#[test]
fn the_last_batch_and_the_widest_range_of_fast() {
    let orders = (0..70).map(|n| Call::Ordered(n, n));
    let fills = [0, 1].map(|more| Call::UniformFill((1 << 56) + more, 3));
    assert_as_reference(Method::Fast, orders.chain(fills));
}

#[test]
fn sparse_orders_whose_swaps_meet() {
    assert_as_reference(Method::Standard, (0..25).map(|_| Call::Ordered(32 * 408 + 1, 400)));
}

#[test]
fn systematic_samples_with_common_divisors() {
    let sizes = [vec![2, 4], vec![3, 3, 9], vec![4, 6, 8]];
    let calls = (1..40).flat_map(|m| sizes.clone().map(|sizes| Call::Systematic(sizes, m)));
    assert_as_reference(Method::Standard, calls);
}

#[test]
fn doubles_at_the_ends_of_each_scale() {
    let two_to = |power| 2_f64.powi(power);
    let tables = [
        vec![1.0],
        vec![5e-324, 1e-320],
        vec![two_to(64), 1.0],
        vec![two_to(63) - 1024.0, 1023.5, 1e-30],
    ];
    assert_as_reference(Method::Standard, (0..9).flat_map(|_| tables.clone().map(Call::RealIndex)));
    let running_low =
        (10..20).map(|power| Call::RealSample(vec![1.0, 1.1 * two_to(-power), 1e-30], 2));
    assert_as_reference(Method::Standard, running_low);
}

#[test]
fn large_items_are_shuffled_like_small_ones() {
    let (mut small, mut large) =
        (Vec::from_iter(0..600), Vec::from_iter((0..600).map(|item| [item; 256])));
    Pool::hashed("", 0).unwrap().shuffle(&mut small).unwrap();
    Pool::hashed("", 0).unwrap().shuffle::<[u32; 256]>(&mut large).unwrap();
    assert!(large.iter().map(|item| item[0]).eq(small));
}

#[test]
fn a_reservoir_grows_past_its_first_memory() {
    let (mut pool, mut reservoir) =
        (Pool::hashed("", 0).unwrap(), Reservoir::new(140_000).unwrap());
    assert!(reservoir.is_empty());
    reservoir.offer_many(&mut pool, &mut vec![0; 140_001]).unwrap();
    assert!(!reservoir.is_empty() && reservoir.kept().count() == 140_000);
}

#[test]
fn a_long_integer_is_tried_until_it_is_not_too_large() {
    let largest = [255, 255, 255, 255, 255, 255, 255, 9];
    let bytes =
        [[255, 255, 255, 255, 255, 255, 255, 10], largest, [1, 2, 3, 4, 5, 6, 7, 8]].concat();
    let (mut pool, mut out) =
        (Pool::from_bytes(&[&[0], &bytes[..], &[1; 7]].concat()).unwrap(), [0; 8]);
    pool.uniform(256).unwrap();
    for expected in bytes[8..].chunks(8) {
        pool.uniform_up_to(&largest, &mut out).unwrap();
        assert_eq!(out, expected);
    }
    assert_eq!(pool.uniform_up_to(&largest, &mut out), Err(Error::SourceEnd));
    assert!((pool.stats().discarded_bits - (64.0 + 56.0)).abs() < 1e-9);
    assert_eq!(pool.uniform_up_to(&[1; 7], &mut [0; 7]), Err(Error::Argument));
    assert_eq!(pool.uniform_up_to(&[0; 8], &mut out), Err(Error::Argument));
}

#[test]
fn a_partition_among_some_groups_is_that_among_all() {
    let pool = || Pool::hashed("", 0).unwrap();
    let mut groups = [0; 12];
    pool().partition_among(7, &[1, 2, 4, 6], &[3, 2, 4, 3], &mut groups).unwrap();
    assert_eq!(groups[..], pool().partition(&[0, 3, 2, 0, 4, 0, 3]).unwrap());
    for numbers in [&[0][..], &[1, 1], &[1, 7]] {
        assert_eq!(pool().partition_among(7, numbers, &[6, 6], &mut groups), Err(Error::Argument));
    }
}

#[test]
fn what_is_shown_and_what_is_set() {
    let shown = format!(
        "{:?} {:?} {:?} {:?}",
        Weights::new(&[2, 0, 5]).unwrap(),
        Reservoir::new(2).unwrap(),
        Proportional::new(3),
        Cursor::new(9, 4).unwrap()
    );
    let expected = "[2, 0, 5] Reservoir { m: 2, seen: 0, .. } Proportional { m: 3, seen: 0, .. } \
        Cursor { remaining: 4, .. }";
    assert_eq!(shown, expected);
    let mut pool = Pool::hashed("", 0).unwrap();
    pool.set_method(Method::Fast);
    pool.set_interruption(|| true);
    assert_eq!((pool.method(), pool.uniform(6)), (Method::Fast, Err(Error::SourceFailed)));
}
