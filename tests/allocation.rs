//! Each allocation fails in turn, in calls that the C tests do not reach in that way.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use entropool::{Error, Method, Pool, Proportional, Result};

thread_local!(static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) });

struct Rationed;

// SAFETY: it passes each request on to the system's allocator, or refuses it.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match ALLOWED.replace(ALLOWED.get().saturating_sub(1)) {
            0 => std::ptr::null_mut(),
            // SAFETY: the caller's promises are those that this call needs.
            _ => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from the system's allocator.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

fn with_allocations<T>(allowed: usize, call: impl FnOnce() -> T) -> T {
    ALLOWED.set(allowed);
    let outcome = call();
    ALLOWED.set(usize::MAX);
    outcome
}

/// Repeats a call with one more allocation each time, until it has enough.
fn frugally<T>(mut call: impl FnMut() -> Result<T>) -> T {
    let mut tries = (0..).map(|allowed| with_allocations(allowed, &mut call));
    tries.find(|outcome| !matches!(outcome, Err(Error::NoMemory))).unwrap().unwrap()
}

#[test]
fn a_proportional_sample_never_aborts() {
    let pool = || Pool::hashed("", 0).unwrap();
    for sizes in [[1, 1, 1, 1, 5], [1; 5]] {
        let expected = pool().proportional(&sizes, 4).unwrap();
        let (mut at_once, mut one_by_one, mut sample) = (pool(), pool(), Proportional::new(4));
        assert_eq!(frugally(|| at_once.proportional(&sizes, 4)), expected);
        for size in sizes {
            frugally(|| sample.offer(&mut one_by_one, size));
        }
        assert_eq!(sample.positions().unwrap(), expected);
    }
}

#[test]
fn a_split_that_finds_no_memory_leaves_the_half_done_one() {
    let (n, mut bytes) = (1 << 41, vec![0; 30_000]);
    Pool::hashed("", 0).unwrap().uniform_fill(256, &mut bytes).unwrap();
    let failing_at = |mut fault: usize| {
        let (bytes, mut done) = (bytes.clone(), 0);
        let source = move |buf: &mut [u8]| {
            if done == fault {
                fault = 0;
                return Err(-1);
            }
            (buf[0], done) = (bytes[done] as u8, done + 1);
            Ok(1)
        };
        let mut pool = Pool::from_source(source).unwrap();
        pool.set_method(Method::Fast);
        pool
    };
    let expected = failing_at(usize::MAX).subset(n, 2100).unwrap();
    for allowed in 0..2 {
        let (mut pool, mut out) = (failing_at(6000), vec![0; 3000]);
        pool.subset(n, 2100).unwrap_err();
        assert_eq!(
            with_allocations(allowed, || pool.subset_into(n, &mut out)),
            Err(Error::NoMemory)
        );
        assert_eq!(pool.subset(n, 2100).unwrap(), expected);
    }
}
