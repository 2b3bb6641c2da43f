//! The other samplers against their rand counterparts.

use std::hint::black_box;
use std::ptr;

use rand::distr::weighted::WeightedIndex;
use rand::distr::{Distribution, Uniform};
use rand::rngs::StdRng;
use rand::seq::{IteratorRandom, SliceRandom, index};
use rand::{RngExt, SeedableRng};

use crate::library::{FAST, Handle, Library, Owned, ok};
use crate::timing::{Runner, runner};
use crate::{Setup, report, report_times};

/// Our side, rand's side, and how many elements a call handles.
type Duel<'a> = (Runner<'a>, Runner<'a>, u64);

pub fn times(setup: &Setup, sampler: &str, n: u64, m: u64) {
    let (ours, theirs, elements) = duel(&setup.library, setup.library.seeded(), sampler, n, m);
    let (released, ..) = duel(&setup.released, setup.released.seeded(), sampler, n, m);
    let (fast, ..) = duel(&setup.library, setup.library.seeded_with(FAST), sampler, n, m);
    let all = vec![("standard", ours), ("FAST", fast), ("rand", theirs), ("1.0.0", released)];
    report_times(elements, all);
}

/// Draws from `n` normalised probabilities and from the integers that they were made of.
///
/// With `m = 0` each call is an index. "bits" is what the real table reads over the entropy.
pub fn real_weights(setup: &Setup, n: u64, m: u64) {
    let library = &setup.library;
    let mut rng = StdRng::seed_from_u64(1);
    let (mut weights, _) = table(library, &mut rng, n);
    // A rare index, so that no table of integers can hold the doubles.
    (weights[0], weights[1]) = (1, 100_000);
    let total = weights.iter().sum::<u64>() as f64;
    let shares: Vec<f64> = weights.iter().map(|&weight| weight as f64 / total).collect();
    let (free, len) = (library.ep_weights_free, weights.len());
    let whole = Owned::new(free, |out| (library.ep_weights_new)(weights.as_ptr(), len, out));
    let real = Owned::new(free, |out| (library.ep_weights_new_f64)(shares.as_ptr(), len, out));
    let drawing = |table: Handle| {
        let (pool, mut out) = (library.seeded(), vec![0; m.max(1) as usize]);
        runner(move || match m {
            0 => ok((library.ep_weighted_index)(pool.get(), table, out.as_mut_ptr())),
            _ => ok((library.ep_sample_weighted)(pool.get(), table, m, out.as_mut_ptr())),
        })
    };
    report_times(m.max(1), vec![("whole", drawing(whole.get())), ("real", drawing(real.get()))]);
    let (pool, mut index, mut held) = (library.seeded(), 0, 0.0);
    for _ in 0..2_000_000 {
        ok((library.ep_weighted_index)(pool.get(), real.get(), &raw mut index));
        held -= shares[index as usize].log2();
    }
    report("bits", 8.0 * library.bytes_read(&pool) as f64 / held);
}

fn duel<'a>(library: &'a Library, pool: Owned, sampler: &str, n: u64, m: u64) -> Duel<'a> {
    let rng = StdRng::seed_from_u64(1);
    match sampler {
        "uniform_fill" => uniform_fill(library, pool, rng, n, m),
        "shuffle4" => shuffle::<u32>(library, pool, rng, n),
        "shuffle8" => shuffle::<u64>(library, pool, rng, n),
        "ordered" => ordered(library, pool, rng, n, m),
        "bernoulli" => bernoulli(library, pool, rng, n, m),
        "weighted_index" => weighted_index(library, pool, rng, n),
        "weighted_sample" => weighted_sample(library, pool, rng, n, m),
        "reservoir" => reservoir(library, pool, rng, n, m, 1),
        "reservoir_many" => reservoir(library, pool, rng, n, m, 1000),
        _ => panic!("unknown sampler {sampler}"),
    }
}

fn uniform_fill(library: &Library, pool: Owned, mut rng: StdRng, n: u64, count: u64) -> Duel<'_> {
    let [mut ours, mut theirs] = [(); 2].map(|()| vec![0; count as usize]);
    // rand draws `usize` ranges from 32 bits where it can.
    let range = Uniform::new(0, n as usize).expect("a range");
    let fill = move || {
        ok((library.ep_uniform_fill)(pool.get(), n, ours.len(), ours.as_mut_ptr(), ptr::null_mut()))
    };
    (
        runner(fill),
        runner(move || black_box(&mut theirs).fill_with(|| range.sample(&mut rng) as u64)),
        count,
    )
}

fn shuffle<'a, T: Clone + From<u8> + 'a>(
    library: &'a Library,
    pool: Owned,
    mut rng: StdRng,
    n: u64,
) -> Duel<'a> {
    let [mut ours, mut theirs] = [(); 2].map(|()| vec![T::from(1); n as usize]);
    let shuffle = move || {
        ok((library.ep_shuffle)(pool.get(), ours.as_mut_ptr().cast(), ours.len(), size_of::<T>()))
    };
    (runner(shuffle), runner(move || black_box(&mut theirs).shuffle(&mut rng)), n)
}

fn ordered(library: &Library, pool: Owned, mut rng: StdRng, n: u64, m: u64) -> Duel<'_> {
    let mut out = vec![0; m as usize];
    let ours = move || ok((library.ep_sample_ordered)(pool.get(), n, m, out.as_mut_ptr()));
    (
        runner(ours),
        runner(move || drop(black_box(index::sample(&mut rng, n as usize, m as usize)))),
        m,
    )
}

fn bernoulli(library: &Library, pool: Owned, mut rng: StdRng, n: u64, m: u64) -> Duel<'_> {
    let mut heads = false;
    let ours = move || ok((library.ep_bernoulli)(pool.get(), m, n, &raw mut heads));
    (
        runner(ours),
        runner(move || _ = black_box(rng.random_ratio(black_box(m as u32), n as u32))),
        1,
    )
}

fn table(library: &Library, rng: &mut StdRng, n: u64) -> (Vec<u64>, Owned) {
    let weights: Vec<u64> = (0..n).map(|_| rng.random_range(1..=1000)).collect();
    let table = Owned::new(library.ep_weights_free, |out| {
        (library.ep_weights_new)(weights.as_ptr(), weights.len(), out)
    });
    (weights, table)
}

fn weighted_index(library: &Library, pool: Owned, mut rng: StdRng, n: u64) -> Duel<'_> {
    let (weights, table) = table(library, &mut rng, n);
    let (theirs, mut index) = (WeightedIndex::new(weights).expect("weights"), 0);
    let ours = move || ok((library.ep_weighted_index)(pool.get(), table.get(), &raw mut index));
    (runner(ours), runner(move || _ = black_box(theirs.sample(&mut rng))), 1)
}

fn weighted_sample(library: &Library, pool: Owned, mut rng: StdRng, n: u64, m: u64) -> Duel<'_> {
    let (weights, table) = table(library, &mut rng, n);
    let mut out = vec![0; m as usize];
    let ours =
        move || ok((library.ep_sample_weighted)(pool.get(), table.get(), m, out.as_mut_ptr()));
    let theirs = move || {
        let picks =
            index::sample_weighted(&mut rng, weights.len(), |i| weights[i] as f64, m as usize);
        black_box(picks.expect("weights"));
    };
    (runner(ours), runner(theirs), m)
}

fn reservoir(
    library: &Library,
    pool: Owned,
    mut rng: StdRng,
    n: u64,
    m: u64,
    batch: usize,
) -> Duel<'_> {
    let (mut slots, mut kept) = (vec![0; batch], vec![0; m as usize]);
    let ours = move || {
        let reservoir =
            Owned::new(library.ep_reservoir_free, |out| (library.ep_reservoir_new)(m, out));
        let (pool, reservoir) = (pool.get(), reservoir.get());
        let mut store = |slot: u64, item: u64| {
            if let Some(place) = kept.get_mut(slot as usize) {
                *place = item;
            }
        };
        if let [slot] = &mut slots[..] {
            for item in 0..n {
                ok((library.ep_reservoir_offer)(pool, reservoir, slot));
                store(*slot, black_box(item));
            }
        } else {
            for first in (0..n).step_by(batch) {
                ok((library.ep_reservoir_offer_many)(
                    pool,
                    reservoir,
                    batch,
                    slots.as_mut_ptr(),
                    ptr::null_mut(),
                ));
                (first..).zip(&slots).for_each(|(item, &slot)| store(slot, black_box(item)));
            }
        }
        black_box(&kept);
    };
    (
        runner(ours),
        runner(move || drop(black_box((0..n).map(black_box).sample(&mut rng, m as usize)))),
        n,
    )
}
