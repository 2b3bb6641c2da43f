//! The method FEWEST: the digits of one draw, and its time up to the limit.

use std::ffi::c_void;
use std::ptr;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::library::{FEWEST, Owned, ok};
use crate::subsets::our_runner;
use crate::timing::runner;
use crate::{Setup, report, report_times};

struct Die(StdRng, u32);

/// # Safety
/// `context` is a `Die`, and `buf` has `len` bytes.
unsafe extern "C" fn roll(context: *mut c_void, buf: *mut u8, len: usize) -> isize {
    // SAFETY: by the contract above.
    let (die, buf) =
        unsafe { (&mut *context.cast::<Die>(), std::slice::from_raw_parts_mut(buf, len)) };
    buf.fill_with(|| die.0.random_range(0..die.1) as u8);
    len as isize
}

/// The mean digits of one subset from a new pool, under both methods that take dice.
pub fn digits(setup: &Setup, n: u64, m: u64, sides: u32) {
    const DRAWS: u64 = 20_000;
    let (library, mut die) = (&setup.library, Die(StdRng::seed_from_u64(1), sides));
    let mut out = vec![0; m as usize];
    for (name, method) in [("standard", 0), ("FEWEST", FEWEST)] {
        let one = |_| {
            let pool = Owned::new(library.ep_pool_free, |made| {
                (library.ep_pool_new_digits)(roll, (&raw mut die).cast(), sides, made)
            });
            ok((library.ep_pool_set_method)(pool.get(), method));
            ok((library.ep_sample_subset)(pool.get(), n, m, out.as_mut_ptr()));
            library.bytes_read(&pool)
        };
        report(name, (0..DRAWS).map(one).sum::<u64>() as f64 / DRAWS as f64);
    }
}

/// Nanoseconds for a whole call of each kind. Its size decides whether it is one draw.
pub fn time(setup: &Setup, n: u64, m: u64, kind: &str) {
    let library = &setup.library;
    let (pool, mut out) = (library.seeded_with(FEWEST), vec![0_u64; m as usize]);
    let sizes = vec![m / n; if kind == "partition" { n as usize } else { 0 }];
    let call = match kind {
        "subset" => our_runner(library, pool, n, m),
        "ordered" => {
            runner(move || ok((library.ep_sample_ordered)(pool.get(), n, m, out.as_mut_ptr())))
        }
        "fill" => runner(move || {
            ok((library.ep_uniform_fill)(
                pool.get(),
                n,
                out.len(),
                out.as_mut_ptr(),
                ptr::null_mut(),
            ))
        }),
        _ => runner(move || {
            ok((library.ep_partition)(
                pool.get(),
                sizes.as_ptr(),
                sizes.len(),
                out.as_mut_ptr().cast(),
            ))
        }),
    };
    report_times(1, vec![("FEWEST", call)]);
}
