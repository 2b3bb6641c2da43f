//! FAST is exact: the same code on a small word, from every state of a pool.

use std::collections::BTreeMap;

use super::call::Call;
use super::laws::{is_subset, pool_at, residual};
use super::reference::Reference;
use super::script::{digits, fair_bytes};
use crate::cpu::Cpu;
use crate::pool::WordSize;
use crate::{Error, Method, Pool};

/// Runs `call` from each of the `states`, which a pool with no source uses up batch by batch.
///
/// The rejections and the final M tell the paths apart well enough. Within each, every result must
/// come with every residual equally often. Returns how many runs had a rejection.
fn assert_exact(size: WordSize, states: u64, call: &Call, outcomes: u64) -> u64 {
    let mut paths = BTreeMap::<_, BTreeMap<_, u32>>::new();
    let (mut pool, mut rejected) = (pool_at(0, 1), 0);
    pool.set_method(Method::Fast);
    pool.state.forced_word_size = Some(size);
    for z in 0..states {
        let before = pool.stats().rejections;
        pool.recycle(z, states).unwrap();
        let result = call.on(&mut pool);
        let rejections = pool.stats().rejections - before;
        rejected += u64::from(rejections > 0);
        match result {
            Ok(result) => {
                assert!(call.subset_size().is_none_or(|(n, m)| is_subset(&result, n, m)));
                let (z, m) = residual(&mut pool);
                *paths.entry((rejections, m)).or_default().entry((result, z)).or_default() += 1;
            }
            Err(error) => assert_eq!(error, Error::SourceEnd),
        }
        pool.reset();
    }
    assert!(!paths.is_empty());
    for ((_, m), pairs) in paths {
        assert_eq!(pairs.len() as u64, outcomes * m, "{call:?}");
        assert_eq!(pairs.values().min(), pairs.values().max(), "{call:?}");
    }
    rejected
}

#[test]
fn one_batch_for_every_product() {
    let size = WordSize { word: 8, refill: 8, ranges: 7, ranks: 7 };
    for n in 2..=128 {
        assert!(assert_exact(size, 1000, &Call::UniformFill(n, 1), n) > 0);
    }
}

#[test]
fn batches_in_a_row_with_late_ranks() {
    let size = WordSize { word: 7, refill: 8, ranges: 6, ranks: 4 };
    for (call, outcomes) in [
        (Call::Subset(8, 4), 70),
        (Call::Subset(10, 7), 120),
        (Call::Subset(12, 6), 924),
        (Call::Cursor(7, 3), 35),
        (Call::Ordered(9, 3), 504),
        (Call::Shuffle(6), 720),
        (Call::Partition(vec![2, 3, 2]), 210),
        (Call::UniformFill(3, 5), 243),
        (Call::UniformFill(6, 3), 216),
    ] {
        assert!(assert_exact(size, 300_007, &call, outcomes) > 0);
    }
}

#[test]
fn subsets_in_registers_match_the_reference_when_draws_repeat() {
    let sizes = [(65, 32), (1 << 15, 17), (32_769, 17), (32_769, 32), (1 << 31, 32)];
    let sizes = sizes.into_iter().chain([((1 << 31) + 1, 9), (1 << 56, 16), (1 << 40, 17)]);
    // Only a run of zeros repeats a draw from a large range.
    let bytes = [vec![0; 1000], fair_bytes(5, 60_000)].concat();
    for (cpu, (n, m)) in Cpu::available().flat_map(|cpu| sizes.clone().map(move |size| (cpu, size)))
    {
        let (mut pool, mut reference) =
            (Pool::from_bytes(&bytes).unwrap(), Reference::new(digits(&bytes), 256));
        pool.set_method(Method::Fast);
        (pool.state.cpu, reference.method) = (cpu, Method::Fast);
        for _ in 0..400 {
            assert_eq!(
                Ok(pool.subset(n, m).unwrap()),
                reference.apply(&Call::Subset(n, m)),
                "{cpu:?}"
            );
        }
    }
}
