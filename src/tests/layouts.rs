//! Every layout and CPU back end against the reference.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::call::Call;
use super::reference::Reference;
use super::script::{digits, fair_bytes};
use super::seeded_cases;
use crate::Pool;
use crate::cpu::Cpu;
use crate::internals::{KINDS, Kind, chosen_kind, force_kind, is_practical};

/// Draws twice, so that the second draw reuses the first one's memory.
fn compare(bytes: &[u8], rejection_bits: u32, n: u64, m: u64) {
    let k = m.min(n - m);
    let second = if n < 1 << 22 { Call::Mask(n, m) } else { Call::Subset(n, m) };
    let calls = [Call::Subset(n, m), second];
    let mut reference = Reference::new(digits(bytes), 256);
    reference.rejection_bits = rejection_bits;
    let expected = calls.each_ref().map(|call| reference.apply(call));
    for kind in KINDS.into_iter().filter(|&kind| is_practical(kind, n, k)) {
        for cpu in Cpu::available() {
            let mut pool = Pool::from_bytes(bytes).unwrap();
            pool.set_rejection_bits(rejection_bits).unwrap();
            pool.state.cpu = cpu;
            force_kind(&mut pool, kind);
            let results = calls.each_ref().map(|call| call.on(&mut pool));
            assert!(results == expected, "{m} of {n} in {kind:?} on {cpu:?}");
            let stats = pool.stats();
            assert_eq!(
                (stats.retained_states, stats.digits_read, stats.rejections),
                (reference.m, reference.digits_read, reference.rejections)
            );
        }
    }
}

fn enough_bytes(k: u64) -> usize {
    20 * k as usize + 64
}

fn compare_fair(seed: u64, rejection_bits: u32, n: u64, m: u64) {
    compare(&fair_bytes(seed, enough_bytes(m.min(n - m))), rejection_bits, n, m);
}

/// The last `x` from `low` on for which `kind_at(x)` is still `kind_at(low)`.
fn last_alike(low: u64, high: u64, kind_at: impl Fn(u64) -> Kind) -> u64 {
    let (first, mut low, mut high) = (kind_at(low), low as u128, high as u128 + 1);
    while high - low > 1 {
        let middle = (low + high) / 2;
        *(if kind_at(middle as u64) == first { &mut low } else { &mut high }) = middle;
    }
    low as u64
}

#[test]
fn both_sides_of_every_switch_over() {
    let mut seen = BTreeSet::new();
    for k in (1..=34).chain([64, 100, 1000, 3000]) {
        let mut n = 2 * k;
        loop {
            let last = last_alike(n, u64::MAX, |n| chosen_kind(n, k));
            seen.insert(chosen_kind(n, k) as usize);
            for n in [n, last] {
                compare_fair(n ^ k, 32, n, k);
                if n < 1 << 18 {
                    compare_fair(n, 32, n, n - k);
                }
            }
            let Some(next) = last.checked_add(1) else { break };
            n = next;
        }
    }
    assert_eq!(seen.len(), KINDS.len() - 1, "every kind but the tree is chosen somewhere");
}

#[test]
fn every_depth_of_counters() {
    for leaves in [32, 1 << 10, 1 << 14, 1 << 18] {
        for n in [64 * leaves, 64 * leaves + 1] {
            compare_fair(n, 32, n, (leaves / 20).max(100));
        }
    }
}

#[test]
fn both_sides_of_pipelining() {
    for (n, m) in [(131_072, 65_535), (200_000, 134_464), (50_000_000, 65_536), (u64::MAX, 65_536)]
    {
        compare_fair(m, 32, n, m);
    }
    compare_fair(1, 2, 1 << 40, 66_000);
}

#[test]
fn constant_sources() {
    for byte in [0, 1, 0x55, 0x80, 0xfe, 0xff] {
        for (n, m) in [(49, 6), (5000, 2000), (300_000, 299_000), (1 << 31, 3000), (u64::MAX, 3000)]
        {
            compare(&vec![byte; enough_bytes(m.min(n - m))], 32, n, m);
        }
    }
    compare(&vec![0; enough_bytes(70_000)], 32, 1 << 40, 70_000);
}

#[test]
fn an_all_zero_source_ends_up_in_the_tree() {
    let zeros = |buf: &mut [u8]| {
        buf.fill(0);
        Ok(buf.len())
    };
    let (n, m) = (1_000_000_000_000, 1_000_000);
    let [mut usual, mut tree] = [(); 2].map(|()| Pool::from_source(zeros).unwrap());
    force_kind(&mut tree, Kind::Tree);
    assert!(usual.subset(n, m).unwrap() == tree.subset(n, m).unwrap());
}

#[test]
fn scratch_is_bounded_reused_and_released() {
    let key = [7; 32];
    for k in [1, 9, 100, 1000, 4097, 50_000] {
        for n in (1..64)
            .flat_map(|shift| [2, 3].map(|half: u64| (k * half).checked_mul(1 << (shift - 1))))
            .flatten()
        {
            let mut pool = Pool::seeded(&key, n).unwrap();
            pool.subset(n, k).unwrap();
            let bytes = pool.scratch_bytes();
            assert!(bytes as u64 <= 48 * k + 65_536, "{k} of {n}: {bytes}");
            pool.subset(n, k).unwrap();
            assert_eq!(pool.scratch_bytes(), bytes);
        }
    }
    let mut pool = Pool::seeded(&key, 0).unwrap();
    pool.subset(1 << 62, 1_500_000).unwrap();
    assert_eq!(pool.scratch_bytes(), 0);
    pool.ordered(1 << 62, 1_000_000).unwrap();
    assert_eq!(pool.scratch_bytes(), 0);
}

proptest! {
    #![proptest_config(seeded_cases(400))]

    #[test]
    fn around_the_word_boundaries(
        seed: u64,
        edge in prop::sample::select(vec![1_u64 << 15, 1 << 24, 1 << 31, 1 << 32, 1 << 50, 1 << 63, u64::MAX]),
        offset in -3..400_i64,
        m in 0..400_u64,
        rejection_bits in prop::sample::select(vec![32, 32, 1, 3]),
    ) {
        compare_fair(seed, rejection_bits, edge.saturating_add_signed(offset), m);
    }

    #[test]
    fn small_sizes_with_rejections(seed: u64, n in 0..3000_u64, m: u64, rejection_bits in 1..=32_u32) {
        compare_fair(seed, rejection_bits, n, m % (n + 1));
    }

    #[test]
    fn periodic_sources(period in prop::collection::vec(prop_oneof![Just(0), Just(255), any::<u8>()], 1..9), shift in 0..54, m in 0..1000_u64) {
        compare(&period.repeat(enough_bytes(m)), 32, u64::MAX >> shift, m);
    }

    /// Z at the edge of acceptance and of a quotient, where an estimate is most easily wrong.
    #[test]
    fn states_on_an_edge(
        range in (0..64_u32, any::<u64>()).prop_map(|(shift, bits)| (bits >> shift).max(2)),
        quotient in (24..64_u32, any::<u64>()).prop_map(|(shift, bits)| (bits >> shift).max(2)),
    ) {
        let (n, q) = (range as u128, quotient as u128);
        let limit = (q * n / ((1 << 32) - 1)).min(n - 1);
        for spare in [0, 1, limit.saturating_sub(1), limit, limit + 1, n - 1] {
            let Ok(m) = u64::try_from(q * n + spare) else { continue };
            for z in [0, range - 1, range, m - spare as u64 - 1, m - spare.max(1) as u64, m - 1] {
                let calls = [
                    Call::Uniform(range),
                    Call::UniformFill(range, 2),
                    Call::Ordered(range, 2),
                    Call::Bernoulli(range / 2, range),
                    Call::Subset(range.saturating_add(1), 2),
                ];
                for (call, byte) in calls.iter().flat_map(|call| [(call, 0), (call, 255)]) {
                    let mut reference = Reference::new(digits(&[byte; 40]), 256);
                    let mut pool = Pool::from_bytes(&[byte; 40]).unwrap();
                    reference.append(z, m);
                    pool.recycle(z, m).unwrap();
                    prop_assert_eq!(call.on(&mut pool), reference.apply(call));
                    prop_assert_eq!(pool.stats().retained_states, reference.m);
                }
            }
        }
    }
}

#[test]
fn long_runs_of_draws_match_the_reference() {
    let bytes = fair_bytes(3, 400_000);
    for shift in 0..63 {
        let odd = 0x9e37_79b9_7f4a_7c15_u64 >> shift;
        for call in [
            Call::UniformFill(odd, 20_000),
            Call::UniformFill(1 << shift, 2000),
            Call::Ordered(odd, odd.min(20_000)),
        ] {
            let mut reference = Reference::new(digits(&bytes), 256);
            let expected = [(); 2].map(|()| reference.apply(&call));
            for cpu in Cpu::available() {
                let mut pool = Pool::from_bytes(&bytes).unwrap();
                pool.state.cpu = cpu;
                assert!([(); 2].map(|()| call.on(&mut pool)) == expected, "{call:?} on {cpu:?}");
                assert_eq!(pool.stats().retained_states, reference.m);
            }
        }
    }
}

/// Each call starts from what the last one left, which a new pool never shows.
#[test]
fn repeated_subsets_match_the_reference() {
    let bytes = fair_bytes(5, 100_000);
    for shift in 0..63 {
        for n in [0x9e37_79b9_7f4a_7c15 >> shift, u64::MAX >> shift, 1 << shift] {
            let sizes = [1, 2, 2, 2, 7, 8, 16, 16, 17, 32, 32, 33, 255, 256, 600];
            let calls = sizes.repeat(8).into_iter().map(|m| Call::Subset(n, n.min(m)));
            let mut reference = Reference::new(digits(&bytes), 256);
            let expected: Vec<_> = calls.clone().map(|call| reference.apply(&call)).collect();
            for cpu in Cpu::available() {
                let mut pool = Pool::from_bytes(&bytes).unwrap();
                pool.state.cpu = cpu;
                let results = calls.clone().map(|call| call.on(&mut pool));
                assert!(results.eq(expected.iter().cloned()), "n = {n} on {cpu:?}");
                assert_eq!(pool.stats().retained_states, reference.m);
            }
        }
    }
}

#[test]
fn large_tables_and_reservoirs_match_the_reference() {
    let bytes = fair_bytes(4, 200_000);
    let weights: Vec<u64> =
        bytes[..5000].iter().map(|&byte| (byte as u64 % 5) << (byte % 40)).collect();
    let mut reference = Reference::new(digits(&bytes), 256);
    let mut pool = Pool::from_bytes(&bytes).unwrap();
    for call in [
        Call::WeightedSample(weights.clone(), 3500),
        Call::WeightedSample(weights, 7),
        Call::Reservoir(50_000, 1000),
        Call::ReservoirBatch(80_000, 70_000),
        Call::Reservoir(70_000, 66_000),
        Call::Partition(vec![2; 2000]),
        Call::Partition(vec![70_000, 3, 70_000]),
    ] {
        assert!(call.on(&mut pool).unwrap() == reference.apply(&call).unwrap());
    }
}
