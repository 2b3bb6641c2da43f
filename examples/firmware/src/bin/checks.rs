//! The vectors, the enumeration and the saved checkpoints, on a board with memory enough for them.

#![no_std]
#![no_main]

extern crate alloc;

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use alloc::{format, vec};

use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;
use entropool::{Cursor, Method, Pool, Result, Weights};
use panic_semihosting as _;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

const VECTORS: [&str; 2] =
    [include_str!("../../../../tests/vectors.tsv"), include_str!("../../../../tests/methods.tsv")];
const SAVED: [&[u8]; 2] = [
    include_bytes!("../../../../tests/checkpoints/1-hashed.bin"),
    include_bytes!("../../../../tests/checkpoints/1-bytes.bin"),
];

fn run(pool: &mut Pool, op: &str, args: &[u64]) -> Result<Vec<u64>> {
    let table = |weights: &[u64]| match op.starts_with("real") {
        true => {
            Ok(Weights::from_f64(&weights.iter().copied().map(f64::from_bits).collect::<Vec<_>>())?)
        }
        false => Weights::new(weights),
    };
    match op {
        "subset" => pool.subset(args[0], args[1]),
        "ordered" => pool.ordered(args[0], args[1]),
        "excluding" => pool.subset_excluding(args[0], args[1], &args[2..]),
        "cursor" => Cursor::new(args[0], args[1])?.iter(pool).collect(),
        "reservoir" => pool.sample_iter(0..args[0], args[1] as usize),
        "counts" => pool.counts(&args[1..], args[0]),
        "partition" => Ok(pool.partition(args)?.into_iter().map(u64::from).collect()),
        "uniform" => Ok(vec![pool.uniform(args[0])?]),
        "bernoulli" => Ok(vec![pool.bernoulli(args[0], args[1])?.into()]),
        "weighted_index" | "real_index" => Ok(vec![pool.weighted_index(&table(args)?)? as u64]),
        "weighted_sample" | "real_sample" => pool.weighted_sample(&table(&args[1..])?, args[0]),
        "systematic" => pool.systematic(&args[1..], args[0]),
        "proportional" => pool.proportional(&args[1..], args[0]),
        _ => {
            let mut values = vec![0; args[1] as usize];
            pool.uniform_fill(args[0], &mut values)?;
            Ok(values)
        }
    }
}

fn check_row(row: &str) -> Result<()> {
    let fields: Vec<&str> = row.split('\t').collect();
    let number = |text: &str| text.parse::<u64>().unwrap();
    let [op, args, calls, settings @ .., stream, digits, rejections, states, checksum, _] =
        &fields[..]
    else {
        panic!("{row}")
    };
    let mut pool = Pool::seeded(&core::array::from_fn(|index| index as u8), number(stream))?;
    match settings {
        ["fewest"] => pool.set_method(Method::Fewest),
        ["fast"] => pool.set_method(Method::Fast),
        [bits, pipelining] => {
            pool.set_rejection_bits(number(bits) as u32)?;
            pool.set_pipelining(*pipelining == "1");
        }
        _ => {}
    }
    let (args, mut hash) =
        (args.split(',').map(number).collect::<Vec<_>>(), 0xcbf2_9ce4_8422_2325_u64);
    for _ in 0..number(calls) {
        hash = run(&mut pool, op, &args)?
            .iter()
            .fold(hash, |hash, value| (hash ^ value).wrapping_mul(0x100_0000_01b3));
    }
    let stats = pool.stats();
    let found =
        format!("{} {} {} {hash:016x}", stats.digits_read, stats.rejections, stats.retained_states);
    assert_eq!(found, [*digits, rejections, states, checksum].join(" "), "{row}");
    Ok(())
}

/// The n! states of a pool give each pair of a subset and a residual once.
fn enumerate(n: u64, m: u64) -> Result<()> {
    let factorial = |n: u64| (1..=n).product::<u64>();
    let (mut pool, mut pairs) = (Pool::from_bytes(&[])?, BTreeSet::new());
    let residuals = factorial(m) * factorial(n - m);
    for state in 0..factorial(n) {
        pool.recycle(state, factorial(n))?;
        let subset = pool.subset(n, m)?;
        assert!(subset.is_sorted_by(|a, b| a < b) && subset.iter().all(|&value| value < n));
        assert_eq!(pool.stats().retained_states, residuals.into());
        assert!(pairs.insert((
            subset.iter().map(|value| 1 << value).sum::<u32>(),
            pool.uniform(residuals)?
        )));
    }
    Ok(())
}

fn check_all() -> Result<()> {
    let rows =
        || VECTORS.iter().flat_map(|text| text.lines().filter(|row| !row.starts_with('#')).skip(1));
    rows().try_for_each(check_row)?;
    (0..=7).flat_map(|n| (0..=n).map(move |m| (n, m))).try_for_each(|(n, m)| enumerate(n, m))?;

    let mut pool = Pool::hashed("fixture", 3)?;
    pool.subset(30_000, 20_000)?;
    pool.shuffle(&mut [0_u8; 1000])?;
    pool.set_method(Method::Fast);
    assert_eq!(pool.save()?, SAVED[0]);
    assert_eq!(Pool::restore(SAVED[0])?.subset(1000, 100)?, pool.subset(1000, 100)?);
    assert_eq!(Pool::restore(SAVED[1])?.save()?, SAVED[1]);
    hprintln!("{} rows, the enumeration and the checkpoints hold", rows().count());
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, and the memory is free: the stack is in the last megabyte.
    unsafe { HEAP.init(cortex_m_rt::heap_start() as usize, 14 << 20) };
    loop {
        debug::exit(check_all().map_err(|error| hprintln!("{}", error)));
    }
}
