//! The cursor against a whole subset, and at a hundred times the picks.

use std::time::Instant;

use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::library::{FAST, Library, Owned, ok};
use crate::subsets::{our_runner, peak_bytes, rand_runner};
use crate::timing::runner;
use crate::{Setup, report, report_times};

fn read_to_end(library: &Library, pool: &Owned, n: u64, m: u64) {
    let cursor = Owned::new(library.ep_cursor_free, |out| (library.ep_cursor_new)(n, m, out));
    let mut piece = [0; 4096];
    let mut done = piece.len();
    while done == piece.len() {
        ok((library.ep_cursor_next)(
            pool.get(),
            cursor.get(),
            piece.as_mut_ptr(),
            done,
            &raw mut done,
        ));
    }
}

pub fn times(setup: &Setup, n: u64, m: u64) {
    let library = &setup.library;
    let reading = |pool: Owned| runner(move || read_to_end(library, &pool, n, m));
    let all = vec![
        ("cursor", reading(library.seeded())),
        ("FAST", reading(library.seeded_with(FAST))),
        ("subset", our_runner(library, library.seeded(), n, m)),
        ("rand + sort", rand_runner(StdRng::seed_from_u64(1), n, m, true)),
    ];
    report_times(m, all);
}

/// Memory, time and bits of up to ten cursors in a row.
pub fn once(setup: &Setup, n: u64, m: u64) {
    let (library, cursors) = (&setup.library, (1_000_000_000 / m).min(10));
    let (pool, start) = (library.seeded(), Instant::now());
    report("memory", peak_bytes(|| (0..cursors).for_each(|_| read_to_end(library, &pool, n, m))));
    report("time", start.elapsed().as_nanos() as f64 / (cursors * m) as f64);
    report("bits", 8.0 * library.bytes_read(&pool) as f64 / cursors as f64);
}
