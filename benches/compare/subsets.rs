//! Subsets against rand, libstdc++ and GSL.

use std::hint::black_box;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::seq::index::{self, IndexVec};
use rand::{Rng, SeedableRng};

use crate::library::{FAST, Library, Owned, ok};
use crate::meter::Meter;
use crate::timing::{Runner, runner};
use crate::{Setup, report, report_times};

/// The peers that walk the whole population stop here.
const LARGEST_LISTED: u64 = 1_000_000;

fn rand_sample(rng: &mut impl Rng, n: u64, m: u64, sorted: bool) {
    let mut sample = index::sample(rng, n as usize, m as usize);
    match &mut sample {
        IndexVec::U32(values) if sorted => values.sort_unstable(),
        IndexVec::U64(values) if sorted => values.sort_unstable(),
        _ => {}
    }
    black_box(sample);
}

pub fn rand_runner<'a>(mut rng: impl Rng + 'a, n: u64, m: u64, sorted: bool) -> Runner<'a> {
    runner(move || rand_sample(&mut rng, black_box(n), black_box(m), sorted))
}

pub fn our_runner(library: &Library, pool: Owned, n: u64, m: u64) -> Runner<'_> {
    let mut out = vec![0; m as usize];
    runner(move || ok((library.ep_sample_subset)(pool.get(), n, m, out.as_mut_ptr())))
}

type Peer = extern "C" fn(*const u64, u64, u64, *mut u64, bool) -> u64;

fn listed_peers(setup: &Setup, n: u64) -> Vec<(&'static str, Peer)> {
    let peers =
        [("std::sample", setup.peers.peer_std_sample), ("GSL", setup.peers.peer_gsl_choose)];
    peers.into_iter().filter(|_| n <= LARGEST_LISTED).collect()
}

/// Calls the peer, and returns the bits it read if asked to count them.
fn peer_call(peer: Peer, n: u64, m: u64) -> impl FnMut(bool) -> u64 {
    let (mut population, mut out) = (Vec::new(), vec![0; m as usize]);
    move |count| {
        if population.is_empty() {
            population.extend(0..n);
        }
        peer(population.as_ptr(), n, m, out.as_mut_ptr(), count)
    }
}

fn contenders(setup: &Setup, n: u64, m: u64) -> Vec<(&str, Runner<'_>)> {
    let rng = || StdRng::seed_from_u64(1);
    let mut all = vec![
        ("standard", our_runner(&setup.library, setup.library.seeded(), n, m)),
        ("FAST", our_runner(&setup.library, setup.library.seeded_with(FAST), n, m)),
        ("rand + sort", rand_runner(rng(), n, m, true)),
        ("1.0.0", our_runner(&setup.released, setup.released.seeded(), n, m)),
    ];
    for (name, peer) in listed_peers(setup, n) {
        let mut call = peer_call(peer, n, m);
        all.push((name, runner(move || _ = call(false))));
    }
    all.push(("rand unsorted", rand_runner(rng(), n, m, false)));
    for (name, library) in &setup.slower_backends {
        all.push((name, our_runner(library, library.seeded(), n, m)));
    }
    all
}

pub fn times(setup: &Setup, n: u64, m: u64) {
    report_times(m, contenders(setup, n, m));
}

/// For sweeps: no peer but rand with its sort.
pub fn duel(setup: &Setup, n: u64, m: u64) {
    report_times(m, contenders(setup, n, m).into_iter().take(4).collect());
}

/// Time per element at `m`, and at a tenth of that.
pub fn growth(setup: &Setup, n: u64, m: u64) {
    let of = |m: u64| our_runner(&setup.library, setup.library.seeded(), n, m);
    let mut tenth = of(m / 10);
    report_times(m, vec![("small", runner(move || tenth(10))), ("large", of(m))]);
}

/// Source bits per subset, over enough subsets that a pool's reserve does not show.
pub fn bits(setup: &Setup, n: u64, m: u64) {
    let (calls, library) = ((1_000_000 / m).max(1), &setup.library);
    let mut out = vec![0; m as usize];
    for (name, pool) in [("standard", library.seeded()), ("FAST", library.seeded_with(FAST))] {
        (0..calls).for_each(|_| ok((library.ep_sample_subset)(pool.get(), n, m, out.as_mut_ptr())));
        report(name, 8.0 * library.bytes_read(&pool) as f64 / calls as f64);
    }
    let mut meter = Meter::new(Duration::ZERO);
    (0..calls).for_each(|_| rand_sample(&mut meter, n, m, false));
    report("rand + sort", 8.0 * meter.bytes as f64 / calls as f64);
    for (name, peer) in listed_peers(setup, n) {
        let (mut call, calls) = (peer_call(peer, n, m), calls.min(20));
        report(name, (0..calls).map(|_| call(true)).sum::<u64>() as f64 / calls as f64);
    }
}

/// One draw by one contender, so that the process's peak memory is its own.
pub fn peak_memory(setup: &Setup, n: u64, m: u64, contender: &str) {
    if let Some((name, mut run)) =
        contenders(setup, n, m).into_iter().find(|(name, _)| *name == contender)
    {
        report(name, peak_bytes(|| run(1)));
    }
}

/// The rise in peak resident size while `run` runs, without the code that it loads.
pub fn peak_bytes(run: impl FnOnce()) -> f64 {
    let kibibytes = |field: &str| {
        let status = std::fs::read_to_string("/proc/self/status").expect("Linux");
        let line = status.lines().find(|line| line.starts_with(field)).expect("a field");
        line.split_whitespace().nth(1).and_then(|value| value.parse::<f64>().ok()).expect("a size")
    };
    std::fs::write("/proc/self/clear_refs", "5").expect("a reset of the peak");
    let (before, files_before) = (kibibytes("VmRSS"), kibibytes("RssFile"));
    run();
    let code = kibibytes("RssFile") - files_before;
    1024.0 * (kibibytes("VmHWM") - before - code).max(0.0)
}

/// Both sides on a source of 100 kB/s.
pub fn throttled(setup: &Setup, n: u64, m: u64) {
    let slow = || Meter::new(Duration::from_micros(10));
    let (library, mut meter) = (&setup.library, slow());
    let pool = Owned::new(library.ep_pool_free, |out| {
        (library.ep_pool_new_callback)(Meter::read, (&raw mut meter).cast(), out)
    });
    report_times(
        m,
        vec![
            ("standard", our_runner(library, pool, n, m)),
            ("rand + sort", rand_runner(slow(), n, m, true)),
        ],
    );
}
