//! The sizes at which a call takes another way, and the memory that it holds.

use super::method::SubsetWay;
use super::sparse::SparseList;
use super::split::Half;
use super::subset::{Lag, Progress};
use crate::{Method, Pool};

#[test]
fn fast_splits_a_subset_just_above_its_leaf() {
    let mut pool = Pool::hashed("", 0).unwrap();
    pool.set_method(Method::Fast);
    for (n, leaf) in [(1 << 20, 16_384), (1 << 40, 16_384), ((1 << 40) + 1, 2048)] {
        let splits = |m| pool.part_way(n, m) == SubsetWay::Split;
        assert!(!splits(leaf) && splits(leaf + 1) && splits(leaf + 2) && !splits(n - leaf));
    }
}

#[test]
fn the_lag_starts_at_65536_picks_and_tapers_off() {
    let lag = Lag::standard(true, 65_536);
    assert_eq!([63, 64, 1023, 1024, 9999].map(|left| lag.with(left)), [0, 1, 15, 16, 16]);
    assert_eq!([Lag::standard(true, 65_535).most, Lag::standard(false, 65_536).most], [0, 0]);
    let steady_rounds = |left: u64, in_flight: u64| {
        let mut progress = Progress::default();
        progress.start(9999, 2000, lag);
        (progress.drawn, progress.merged) = (2000 - left, 2000 - left - in_flight);
        progress.steady_rounds()
    };
    let rounds = [(1900, 16), (1900, 15), (1024, 15), (0, 0)].map(|at| steady_rounds(at.0, at.1));
    assert_eq!(rounds, [876, 0, 64, 0]);
}

#[test]
fn the_cost_of_a_lagged_subset_is_exact() {
    let zeros = |buf: &mut [u8]| {
        buf.fill(0);
        Ok(buf.len())
    };
    for m in 1..60 {
        let mut pool = Pool::from_fn(zeros, 2).unwrap();
        pool.forced_lag = Some(Lag { most: 4, taper: 2 });
        let cost = pool.subset_cost(1000, m).unwrap();
        pool.subset(1000, m).unwrap();
        assert_eq!(pool.stats().digits_read, cost);
    }
}

#[test]
fn a_split_is_stuck_after_1024_failed_tries() {
    let mut half = Half::new(50, 20);
    let mut fail_a_try = || half.answer(1).and_then(|_| half.answer(1));
    assert!((0..1023).all(|_| fail_a_try() == Ok(None)) && fail_a_try().is_err());
}

#[test]
fn large_scratch_goes_unless_a_half_done_call_needs_it() {
    const KEPT: usize = 16 << 20;
    let holding = |words: usize, (n, k)| {
        let mut pool = Pool::from_bytes(&[7; 40]).unwrap();
        pool.work.renew(words).unwrap();
        pool.outcome.renew(8).unwrap();
        pool.reserve_set(n, k).unwrap();
        pool
    };
    let after_release = |mut pool: Pool| {
        pool.release_large_scratch();
        [pool.work.bytes(), pool.outcome.bytes(), pool.set.bytes()].map(|bytes| bytes > 0)
    };
    let (small, large) = ((9999, 999), (1 << 28, 1 << 26));
    assert_eq!(after_release(holding(1000, small)), [true; 3]);
    assert_eq!(after_release(holding(KEPT / 8, small)), [false, false, true]);
    assert_eq!(after_release(holding(8, large)), [false; 3]);
    let mut pool = holding(8, small);
    assert_eq!(pool.scratch_bytes(), pool.set.bytes() + pool.work.bytes() + pool.outcome.bytes());
    pool.subset_runs(large.0, large.1, |_, _| ()).unwrap_err();
    assert_eq!(after_release(pool), [false, false, true]);
}

#[test]
fn a_partition_reserves_every_set_before_it_draws() {
    let sizes = [0, 1, 3000, 3000];
    let (mut empty, mut full) = (Pool::from_bytes(&[]).unwrap(), Pool::hashed("", 0).unwrap());
    assert!(empty.partition(&sizes).is_err() && full.partition(&sizes).is_ok());
    assert_eq!(empty.set.bytes(), full.set.bytes());
}

#[test]
fn a_large_subset_has_draws_in_flight_and_counts_them() {
    let mut pool = Pool::from_bytes(&[7; 200]).unwrap();
    pool.subset_runs(1 << 18, 65_536, |_, _| ()).unwrap_err();
    assert_eq!(pool.progress.drawn - pool.progress.merged, 16);
    assert!(pool.stats().output_bits < 1e-7);
}

#[test]
fn a_sparse_list_swaps_like_a_whole_one() {
    const PICKS: usize = 5;
    for code in 0..7 * 6 * 5 * 4 * 3 {
        let (mut rest, mut whole) = (code, Vec::from_iter(0..7));
        let draws: [u64; PICKS] = std::array::from_fn(|place| {
            let (range, earlier) = (7 - place as u64, rest);
            rest /= range;
            whole.swap(place, place + (earlier % range) as usize);
            earlier % range
        });
        let mut zeros = vec![0; SparseList::words(PICKS as u64) as usize];
        assert_eq!(
            Vec::from_iter(SparseList::new(&mut zeros, PICKS).swap(0, &draws)),
            whole[..PICKS]
        );
    }
}
