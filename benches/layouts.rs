//! Sweeps every layout across sizes, to place the switch-over points in src/rank/layout.rs.
//!
//! Prints nanoseconds per element; a star marks the layout that is chosen.

mod timing;

use entropool::Pool;
use entropool::internals::{KINDS, Kind, chosen_kind, force_kind, is_practical};

fn sweep(n: u64, k: u64) {
    let kinds: Vec<Kind> =
        KINDS.into_iter().filter(|&kind| kind != Kind::Tree && is_practical(kind, n, k)).collect();
    let runner = |&kind: &Kind| {
        let mut pool = Pool::seeded(&[1; 32], 0).expect("a pool");
        let mut out = vec![0; k as usize];
        force_kind(&mut pool, kind);
        timing::runner(move || pool.subset_into(n, &mut out).expect("a subset"))
    };
    let times = timing::median_times(&mut kinds.iter().map(runner).collect::<Vec<_>>());
    print!("k {k:<8} n/k {:<12}", n / k);
    for (kind, time) in kinds.into_iter().zip(times) {
        let star = if kind == chosen_kind(n, k) { '*' } else { ' ' };
        print!(" {kind:?} {:.1}{star}", time / k as f64);
    }
    println!();
}

fn main() {
    let asked: Vec<u64> = std::env::args().filter_map(|arg| arg.parse().ok()).collect();
    let usual = [2, 6, 12, 24, 40, 100, 1000, 20_000, 100_000, 2_000_000];
    for &k in if asked.is_empty() { &usual[..] } else { &asked } {
        for shift in [2, 3, 4, 5, 6, 7, 8, 11, 13, 14, 15, 29, 30, 31] {
            sweep(k << shift, k);
        }
    }
}
