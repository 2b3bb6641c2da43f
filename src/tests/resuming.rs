//! What a failed call leaves, who may take it up, and what a metered source is asked for.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::call::Call;
use super::script::{Event, Script, digits, fair_bytes};
use crate::memory::Buffer;
use crate::{Cursor, Error, Method, Pool, Reservoir, Source, Weights};

/// A metered pool whose source fails once, after so many bytes.
fn failing_after(bytes: usize, method: Method) -> Pool {
    let mut events = digits(&fair_bytes(2, 14_000));
    events.insert(bytes, Event::Fail(-1));
    let mut pool = Pool::from_source(Script::new(&events, usize::MAX)).unwrap();
    pool.set_method(method);
    pool
}

fn calm(method: Method) -> Pool {
    failing_after(14_000, method)
}

/// Calls that can be left half done, each with one that differs a little, and where they fail.
fn resumable() -> [(Method, Call, Call, usize); 7] {
    let counts = |last, m| Call::Counts(vec![900, 800, 700, 600, 500, last], m);
    [
        (Method::Standard, Call::Subset(49, 6), Call::Subset(49, 5), 6),
        (Method::Standard, Call::Subset(9999, 900), Call::Subset(9998, 900), 300),
        (Method::Fewest, Call::Subset(9999, 300), Call::Subset(9998, 300), 150),
        (Method::Fast, Call::Subset(9999, 900), Call::Subset(9999, 899), 300),
        (Method::Fast, Call::Subset(1 << 41, 2100), Call::Subset(1 << 41, 2101), 6000),
        (Method::Standard, counts(400, 2000), counts(400, 2001), 7),
        (Method::Standard, counts(400, 2000), counts(401, 2000), 7),
    ]
}

#[test]
fn the_same_call_goes_on_and_reads_no_digit_too_many() {
    for (method, call, _, bytes) in resumable() {
        let (mut pool, mut calm) = (failing_after(bytes, method), calm(method));
        call.on(&mut pool).unwrap_err();
        assert!(pool.stats().output_bits < 1e-6, "{call:?}");
        let cost = call.subset_size().map(|(n, m)| pool.subset_cost(n, m).unwrap());
        assert_eq!(call.on(&mut pool), call.on(&mut calm), "{call:?}");
        let (stats, rest) = (pool.stats(), calm.stats().digits_read - bytes as u64);
        assert_eq!((stats.digits_buffered, stats.discarded_bits), (0, 0.0), "{call:?}");
        assert!(cost.is_none_or(|cost| (rest..rest + 60).contains(&cost)), "{call:?}");
    }
}

#[test]
fn another_call_starts_anew() {
    for (method, call, other, bytes) in resumable() {
        let mut pool = failing_after(bytes, method);
        call.on(&mut pool).unwrap_err();
        let pending = pool.stats().pending_bits;
        _ = other.on(&mut pool);
        assert!(pending > 0.0 && pool.stats().discarded_bits == pending, "{call:?}");
    }
}

#[test]
fn so_does_one_that_needs_no_digit() {
    for (n, m) in [(2, 1), (4, 0), (3, 1), (4, 4)] {
        let mut pool = failing_after(6, Method::Standard);
        pool.set_read_ahead(99).unwrap();
        pool.subset(49, 6).unwrap_err();
        pool.subset(n, m).unwrap();
        assert_eq!(pool.stats().pending_bits, 0.0);
    }
}

#[test]
fn the_cost_of_a_split_subset_is_generous() {
    let cost = calm(Method::Fast).subset_cost(1 << 41, 2100).unwrap();
    assert!(cost as f64 > 1.002 * crate::subset_entropy(1 << 41, 2100).unwrap() / 8.0 + 15.0);
}

#[test]
fn only_a_setting_that_changes_writes_it_off() {
    let settings: [fn(&mut Pool, bool); 2] = [
        |pool, changes| pool.set_method(if changes { Method::Fast } else { Method::Standard }),
        |pool, changes| pool.set_pipelining(!changes),
    ];
    for (set, changes) in settings.into_iter().flat_map(|set| [(set, false), (set, true)]) {
        let mut pool = failing_after(6, Method::Standard);
        pool.subset(49, 6).unwrap_err();
        set(&mut pool, changes);
        assert_eq!(pool.stats().pending_bits == 0.0, changes);
    }
}

#[test]
fn what_a_failure_drops_is_counted() {
    let mut pool = Pool::from_bytes(&[7; 4]).unwrap();
    assert_eq!(pool.word(), Err(Error::SourceEnd));
    assert_eq!((pool.word(), pool.stats().discarded_bits), (Err(Error::SourceEnd), 32.0));
    let mut pool = failing_after(30, Method::Standard);
    pool.ordered(100, 90).unwrap_err();
    assert!(pool.stats().discarded_bits > 150.0 && pool.stats().output_bits < 1e-6);
    let stopped = failing_after(12, Method::Standard).subsets_into(49, 6, 9, &mut [0; 54]);
    assert_eq!(stopped.unwrap_err().done, 2);
}

#[test]
fn a_tie_that_is_cut_short_is_pending() {
    let mut weights = Buffer::zeroed(1).unwrap();
    weights[0] = 2.9_f64.to_bits();
    let weights = Weights::of_points(weights, 2).unwrap();
    // The last of three points, and then flips that agree with 0.111 in binary.
    let mut pool = Pool::from_digits(Script::new(&digits(&[1, 0, 1, 1]), 1), 2).unwrap();
    pool.set_method(Method::Fewest);
    assert_eq!(pool.weighted_index(&weights), Err(Error::SourceEnd));
    assert!((pool.stats().pending_bits - (3_f64.log2() + 2.0)).abs() < 1e-9);
}

#[test]
fn a_cursor_keeps_to_its_own_late_ranks() {
    let (mut pool, mut out) = (failing_after(300, Method::Fast), [0; 900]);
    Cursor::new(9999, 900).unwrap().fill(&mut pool, &mut out).unwrap_err();
    let (pending, mut other) = (pool.stats().pending_bits, Cursor::new(9999, 800).unwrap());
    other.fill(&mut pool, &mut []).unwrap();
    assert!(pending > 0.0 && pool.stats().pending_bits == pending);
    other.fill(&mut pool, &mut out).unwrap();
    assert_eq!((pool.stats().discarded_bits, pool.stats().digits_buffered), (pending, 0));
    let mut seeded = Pool::hashed("", 0).unwrap();
    Cursor::new(49, 6).unwrap().fill(&mut seeded, &mut out).unwrap();
    assert!(seeded.save().is_ok());
}

#[test]
fn a_cursor_finishes_the_split_and_the_leaf_that_it_began() {
    let (n, m) = (1 << 41, 2100);
    let mut expected = vec![0; m as usize];
    Cursor::with_leaf(n, m, 2048)
        .unwrap()
        .fill(&mut calm(Method::Standard), &mut expected)
        .unwrap();
    let (mut pool, mut cursor, mut out) =
        (failing_after(3, Method::Fast), Cursor::new(n, m).unwrap(), vec![0; 2100]);
    cursor.fill(&mut pool, &mut out).unwrap_err();
    pool.set_method(Method::Standard);
    cursor.fill(&mut pool, &mut out).unwrap();
    assert_eq!(out, expected);

    let (mut pool, mut cursor) =
        (failing_after(300, Method::Standard), Cursor::new(9999, 900).unwrap());
    assert!(cursor.fill(&mut pool, &mut out).is_err() && cursor.fill(&mut pool, &mut out).is_ok());
    assert_eq!(pool.stats().digits_buffered, 0);
}

#[test]
fn a_metered_source_is_asked_for_most_of_a_call_at_once() {
    for call in [
        Call::Subset(9999, 900),
        Call::Subsets(49, 6, 200),
        Call::UniformFill(1000, 400),
        Call::Partition(vec![500; 4]),
        Call::ReservoirBatch(5000, 400),
        Call::Cursor(9999, 900),
    ] {
        let (reads, mut script) =
            (Arc::new(AtomicUsize::new(0)), Script::new(&digits(&fair_bytes(2, 900)), 900));
        let counted = reads.clone();
        let source = move |buf: &mut [u8]| {
            counted.fetch_add(1, Ordering::Relaxed);
            script.read(buf)
        };
        let mut pool = Pool::from_source(source).unwrap();
        call.on(&mut pool).unwrap();
        assert!(
            reads.load(Ordering::Relaxed) < 25 && pool.stats().digits_buffered == 0,
            "{call:?}"
        );
    }
    let (mut pool, mut reservoir) = (calm(Method::Standard), Reservoir::new(400).unwrap());
    (0..2).for_each(|_| reservoir.offer_many(&mut pool, &mut [0; 2000]).unwrap());
    assert_eq!(pool.stats().digits_buffered, 0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_forked_child_has_no_half_done_call() {
    for (method, call, _, bytes) in resumable().into_iter().take(5) {
        let (mut pool, (n, m)) = (failing_after(bytes, method), call.subset_size().unwrap());
        let fresh_cost = pool.subset_cost(n, m);
        call.on(&mut pool).unwrap_err();
        let mut status = -1;
        // SAFETY: the child only computes, and leaves without running any handler.
        unsafe {
            match libc::fork() {
                0 => libc::_exit(
                    (pool.stats().pending_bits > 0.0 || pool.subset_cost(n, m) != fresh_cost)
                        .into(),
                ),
                child => libc::waitpid(child, &mut status, 0),
            }
        };
        assert_eq!(status, 0, "{call:?}");
    }
}
