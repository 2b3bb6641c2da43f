//! Urns against rand_distr's `WeightedTreeIndex`. A step changes random weights, then draws as many.

use std::hint::black_box;
use std::ops::SubAssign;
use std::ptr;
use std::time::Duration;

use rand::distr::uniform::SampleUniform;
use rand::distr::weighted::Weight as PeerWeight;
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, RngExt, SeedableRng};
use rand_distr::weighted::WeightedTreeIndex;

use crate::library::{Handle, Library, Owned, ok};
use crate::meter::Meter;
use crate::timing::{Runner, runner};
use crate::{Setup, report, report_times};

/// The draws over which bits are counted.
const COUNTED: usize = 1 << 17;

trait Weight: Copy + PartialOrd + SampleUniform + SubAssign + PeerWeight + 'static {
    const NAME: &str;

    fn random(rng: &mut SmallRng) -> Self;
    fn float(self) -> f64;
    fn new_urn(library: &Library, weights: &[Self], out: *mut Handle) -> i32;
    fn set(library: &Library, urn: Handle, indices: &[u64], weights: &[Self]) -> i32;
}

macro_rules! weight {
    ($type:ty, $name:literal, $range:expr, $new:ident, $set:ident, $set_many:ident) => {
        impl Weight for $type {
            const NAME: &str = $name;

            fn random(rng: &mut SmallRng) -> Self {
                rng.random_range($range)
            }

            fn float(self) -> f64 {
                self as f64
            }

            fn new_urn(library: &Library, weights: &[Self], out: *mut Handle) -> i32 {
                (library.$new)(weights.as_ptr(), weights.len(), out)
            }

            fn set(library: &Library, urn: Handle, indices: &[u64], weights: &[Self]) -> i32 {
                match indices {
                    &[index] => (library.$set)(urn, index as usize, weights[0]),
                    _ => {
                        (library.$set_many)(urn, indices.as_ptr(), weights.as_ptr(), indices.len())
                    }
                }
            }
        }
    };
}
weight!(u64, "whole", 1..=1000, ep_urn_new, ep_urn_set, ep_urn_set_many);
weight!(f64, "real", 0.0..1.0, ep_urn_new_f64, ep_urn_set_f64, ep_urn_set_many_f64);

fn first_weights<W: Weight>(n: u64) -> Vec<W> {
    let mut rng = SmallRng::seed_from_u64(1);
    (0..n).map(|_| W::random(&mut rng)).collect()
}

fn urn<W: Weight>(library: &Library, weights: &[W]) -> Owned {
    Owned::new(library.ep_urn_free, |out| W::new_urn(library, weights, out))
}

fn draw_ours(library: &Library, pool: &Owned, urn: &Owned, out: &mut [u64]) {
    let (pool, urn) = (pool.get(), urn.get());
    ok(match out.len() {
        1 => (library.ep_urn_draw)(pool, urn, out.as_mut_ptr()),
        count => (library.ep_urn_draw_many)(pool, urn, count, out.as_mut_ptr(), ptr::null_mut()),
    });
}

fn draw_theirs<W: Weight>(tree: &WeightedTreeIndex<W>, rng: &mut impl Rng, out: &mut [u64]) {
    black_box(out).fill_with(|| tree.try_sample(rng).expect("a weight") as u64);
}

/// Calls `step` with `batch` new changes each time, and with room for as many draws.
fn stepping<'a, W: Weight>(
    (n, batch): (u64, usize),
    mut step: impl FnMut(&[u64], &[W], &mut [u64]) + 'a,
) -> Runner<'a> {
    let mut rng = SmallRng::seed_from_u64(2);
    let (mut indices, mut weights, mut out) =
        (vec![0; batch], vec![W::ZERO; batch], vec![0; batch]);
    runner(move || {
        indices.fill_with(|| rng.random_range(0..n));
        weights.fill_with(|| W::random(&mut rng));
        step(&indices, &weights, &mut out);
    })
}

fn duel<W: Weight>(library: &Library, n: u64, batch: usize) {
    let weights = first_weights::<W>(n);
    let (urn, pool) = (urn(library, &weights), library.seeded());
    let mut tree = WeightedTreeIndex::<W>::new(&weights).expect("weights");

    let (mut meter, mut out) = (Meter::new(Duration::ZERO), vec![0; batch]);
    let (total, mut held) = (weights.iter().map(|weight| weight.float()).sum::<f64>(), 0.0);
    for _ in 0..COUNTED / batch {
        draw_theirs(&tree, &mut meter, &mut out);
        draw_ours(library, &pool, &urn, &mut out);
        held -=
            out.iter().map(|&pick| (weights[pick as usize].float() / total).log2()).sum::<f64>();
    }
    let name = |what: &str| format!("{} {what}", W::NAME);
    report(&name("entropy"), held / COUNTED as f64);
    report(&name("ours bits"), 8.0 * library.bytes_read(&pool) as f64 / COUNTED as f64);
    report(&name("peer bits"), 8.0 * meter.bytes as f64 / COUNTED as f64);

    let ours = stepping((n, batch), |indices, weights: &[W], out| {
        ok(W::set(library, urn.get(), indices, weights));
        draw_ours(library, &pool, &urn, out);
    });
    let mut rng = StdRng::seed_from_u64(1);
    let theirs = stepping((n, batch), |indices, weights: &[W], out| {
        for (&index, &weight) in indices.iter().zip(weights) {
            tree.update(index as usize, weight).expect("a weight");
        }
        draw_theirs(&tree, &mut rng, out);
    });
    report_times(batch as u64, vec![(&name("ours"), ours), (&name("peer"), theirs)]);
}

pub fn times_and_bits(setup: &Setup, n: u64, batch: u64) {
    duel::<u64>(&setup.library, n, batch as usize);
    duel::<f64>(&setup.library, n, batch as usize);
}

/// One weight goes back and forth before each draw: a little, and by 600 orders of magnitude.
pub fn swing(setup: &Setup, n: u64) {
    let (library, weights) = (&setup.library, first_weights::<f64>(n));
    let between = |mut pair: [f64; 2]| {
        let (urn, pool) = (urn(library, &weights), library.seeded());
        runner(move || {
            pair.reverse();
            ok(f64::set(library, urn.get(), &[n / 3], &pair));
            draw_ours(library, &pool, &urn, &mut [0]);
        })
    };
    report_times(1, vec![("quiet", between([0.25, 0.75])), ("swing", between([1e-300, 1e300]))]);
}
