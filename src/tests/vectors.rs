//! The committed vectors, on every CPU back end and on the reference.

use std::ops::Range;

use super::call::Call;
use super::reference::Reference;
use super::script::digits;
use crate::cpu::Cpu;
use crate::source::Seeded;
use crate::{Method, Pool, Supply};

pub fn summary(values: &[u64], digits_read: u64, rejections: u64, states: u128) -> String {
    let mix = |hash: u64, value: &u64| (hash ^ value).wrapping_mul(0x100_0000_01b3);
    let checksum = values.iter().fold(0xcbf2_9ce4_8422_2325, mix);
    let first: Vec<_> = values.iter().take(6).map(u64::to_string).collect();
    let first = if first.is_empty() { "-".into() } else { first.join(",") };
    format!("{digits_read}\t{rejections}\t{states}\t{checksum:016x}\t{first}")
}

pub fn rows(text: &str) -> Vec<&str> {
    let rows: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).skip(1).collect();
    assert!(!rows.is_empty());
    rows
}

fn call(op: &str, args: &str) -> Call {
    let args: Vec<u64> = args.split(',').map(|arg| arg.parse().unwrap()).collect();
    let reals = |bits: &[u64]| bits.iter().copied().map(f64::from_bits).collect();
    match op {
        "subset" => Call::Subset(args[0], args[1]),
        "uniform" => Call::Uniform(args[0]),
        "fill" => Call::UniformFill(args[0], args[1]),
        "ordered" => Call::Ordered(args[0], args[1]),
        "bernoulli" => Call::Bernoulli(args[0], args[1]),
        "weighted_index" => Call::WeightedIndex(args),
        "weighted_sample" => Call::WeightedSample(args[1..].to_vec(), args[0]),
        "real_index" => Call::RealIndex(reals(&args)),
        "real_sample" => Call::RealSample(reals(&args[1..]), args[0]),
        "partition" => Call::Partition(args),
        "reservoir" => Call::Reservoir(args[0], args[1]),
        "excluding" => Call::Excluding(args[0], args[1], args[2..].to_vec()),
        "cursor" => Call::Cursor(args[0], args[1]),
        "counts" => Call::Counts(args[1..].to_vec(), args[0]),
        "systematic" => Call::Systematic(args[1..].to_vec(), args[0]),
        "proportional" => Call::Proportional(args[1..].to_vec(), args[0]),
        other => panic!("unknown operation {other}"),
    }
}

/// Rows that read fewer digits than this have a test of their own, which is quick.
const SHORT: usize = 3000;

/// `fields` are the operation, its arguments, the calls, the stream and the expected summary.
///
/// Returns whether the row is one of those that read so many digits.
fn check(
    fields: [&str; 5],
    method: Method,
    bits: u32,
    pipelining: bool,
    reading: &Range<usize>,
) -> bool {
    let digits_read = fields[4].split('\t').next().unwrap().parse().unwrap();
    if !reading.contains(&digits_read) {
        return false;
    }
    let (call, key) = (call(fields[0], fields[1]), std::array::from_fn(|index| index as u8));
    let [calls, stream] = [2, 3].map(|field| fields[field].parse::<u64>().unwrap());
    let mut bytes = vec![0; (digits_read + 1).next_multiple_of(64)];
    Seeded::new(&key, stream).supply(&mut bytes).unwrap();
    let mut reference = Reference::new(digits(&bytes), 256);
    (reference.method, reference.rejection_bits, reference.pipelining) = (method, bits, pipelining);
    let values: Vec<_> = (0..calls).flat_map(|_| reference.apply(&call).unwrap()).collect();
    let planned = summary(&values, reference.digits_read, reference.rejections, reference.m);
    assert_eq!(planned, fields[4], "{call:?}");
    for cpu in Cpu::available() {
        let mut pool = Pool::seeded(&key, stream).unwrap();
        pool.state.cpu = cpu;
        pool.set_method(method);
        pool.set_rejection_bits(bits).unwrap();
        pool.set_pipelining(pipelining);
        let values: Vec<_> = (0..calls).flat_map(|_| call.on(&mut pool).unwrap()).collect();
        let stats = pool.stats();
        let drawn = summary(&values, stats.digits_read, stats.rejections, stats.retained_states);
        assert_eq!(drawn, planned, "{call:?} on {cpu:?}");
    }
    true
}

fn check_both_files(reading: Range<usize>) {
    let standard = rows(include_str!("../../tests/vectors.tsv")).into_iter().filter(|row| {
        let fields: Vec<_> = row.splitn(7, '\t').collect();
        let (bits, pipelining) = (fields[3].parse().unwrap(), fields[4] == "1");
        check(
            [0, 1, 2, 5, 6].map(|index| fields[index]),
            Method::Standard,
            bits,
            pipelining,
            &reading,
        )
    });
    let of_methods = rows(include_str!("../../tests/methods.tsv")).into_iter().filter(|row| {
        let fields: Vec<_> = row.splitn(6, '\t').collect();
        let number = ["standard", "fewest", "fast"].iter().position(|&name| name == fields[3]);
        let method = Method::numbered(number.unwrap() as u64).unwrap();
        check([0, 1, 2, 4, 5].map(|index| fields[index]), method, 32, true, &reading)
    });
    assert!(standard.count() > 0 && of_methods.count() > 0);
}

#[test]
fn every_short_row() {
    check_both_files(0..SHORT);
}

#[test]
fn every_long_row() {
    check_both_files(SHORT..usize::MAX);
}

#[test]
fn the_calls_among_the_draws() {
    let rows = include_str!("../../tests/draws.tsv").lines().filter_map(|row| row.split_once('\t'));
    let calls: Vec<_> = rows.filter(|(call, _)| call.contains(" of ")).collect();
    assert!(!calls.is_empty());
    for (text, expected) in calls {
        let (op, args) = text.split_once(' ').unwrap();
        let mut pool = Pool::hashed("7", 0).unwrap();
        let values = call(op, &args.replace(" of", "").replace(' ', ",")).on(&mut pool).unwrap();
        let values: Vec<_> = values.iter().map(u64::to_string).collect();
        assert_eq!(
            format!("{} | {}", values.join(" "), pool.uniform(1_000_000).unwrap()),
            expected
        );
    }
}

#[test]
fn hashed_seeds() {
    let pool = |seed: &str, stream| Pool::hashed(seed, stream).unwrap();
    assert_eq!(pool("42", 0).subset(49, 6).unwrap(), [7, 18, 20, 23, 39, 43]);
    assert_eq!(pool("", 0).subset(49, 6).unwrap(), [1, 2, 8, 27, 35, 43]);
    assert_eq!(pool("01234567890123456789", 0).subset(72, 3).unwrap(), [6, 65, 69]);
    assert_eq!(pool("héllo", 7).ordered(1000, 3).unwrap(), [513, 435, 204]);
}

#[test]
fn the_keystream_begins_as_documented() {
    let mut bytes = [0; 8];
    Pool::seeded(&[0; 32], 1).unwrap().uniform_fill(256, &mut bytes).unwrap();
    assert_eq!(bytes, [0xef, 0x3f, 0xdf, 0xd6, 0xc6, 0x15, 0x78, 0xfb]);
}
