//! Samples by size against rand's weighted sample, on skewed sizes.

use std::hint::black_box;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::seq::index;
use rand::{Rng, RngExt, SeedableRng};

use crate::library::{Owned, ok};
use crate::meter::Meter;
use crate::timing::runner;
use crate::{Setup, report, report_times};

fn by_weight(rng: &mut impl Rng, sizes: &[u64], m: u64) {
    black_box(
        index::sample_weighted(rng, sizes.len(), |at| sizes[at] as f64, m as usize).expect("sizes"),
    );
}

pub fn times_and_bits(setup: &Setup, n: u64, m: u64) {
    let (library, mut rng) = (&setup.library, StdRng::seed_from_u64(1));
    let sizes =
        &Vec::from_iter((0..n).map(|_| 1_000_000_000 / rng.random_range(1..=1_000_000_u64)));
    let samplers = [
        ("proportional", library.ep_sample_proportional),
        ("systematic", library.ep_sample_systematic),
    ];
    let mut contenders = Vec::new();
    for (name, sampler) in samplers {
        let (pool, mut out) = (library.seeded(), vec![0; n as usize]);
        let mut call = move |pool: &Owned| {
            ok(sampler(pool.get(), sizes.as_ptr(), sizes.len(), m, out.as_mut_ptr()))
        };
        call(&pool);
        report(&format!("{name} bits"), 8.0 * library.bytes_read(&pool) as f64);
        contenders.push((name, runner(move || call(&pool))));
    }
    let mut meter = Meter::new(Duration::ZERO);
    by_weight(&mut meter, sizes, m);
    report("rand bits", 8.0 * meter.bytes as f64);
    contenders.push(("rand", runner(move || by_weight(&mut rng, sizes, m))));
    report_times(n, contenders);
}
