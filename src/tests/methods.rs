//! Every call under every method: against the reference, and with a fault at every digit.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::call::Call;
use super::faults::{self, range, size};
use super::reference::Reference;
use super::script::{Event, Script, digits, fair_bytes};
use super::seeded_cases;
use crate::cpu::Cpu;
use crate::{Error, Method, Pool, subset_entropy};

pub const METHODS: [Method; 3] = [Method::Standard, Method::Fewest, Method::Fast];

fn reals() -> impl Strategy<Value = Vec<f64>> {
    let weight =
        prop_oneof![Just(0.0), 0.0..1.0, (1..f64::INFINITY.to_bits()).prop_map(f64::from_bits)];
    vec(weight, 0..8).prop_map(|weights| [&[0.1][..], &weights].concat())
}

fn call() -> impl Strategy<Value = Call> {
    let excluding = |((n, m), excluded): ((u64, u64), Vec<u64>)| {
        Call::Excluding(n + 5, m, excluded.into_iter().map(|value| value % (n + 5)).collect())
    };
    let sizes = || {
        let size = prop_oneof![0..4_u64, 0..1000_u64, 0..1_u64 << 58];
        (vec(size, 0..40), 1..7_u64).prop_map(|(sizes, last)| [sizes, vec![last]].concat())
    };
    let is_cheap = |call: &Call| !matches!(call, Call::Subset(200_001.., 21..));
    prop_oneof![
        30 => faults::call().prop_filter("the reference is slow on these", is_cheap),
        2 => (size(0..300_u64), vec(any::<u64>(), 0..6)).prop_map(excluding),
        1 => reals().prop_map(Call::RealIndex),
        1 => reals().prop_map(|weights| {
            let non_zero = weights.iter().filter(|&&weight| weight > 0.0).count();
            Call::RealSample(weights, non_zero as u64)
        }),
        2 => size(range()).prop_map(|(n, m)| Call::Cursor(n, m)),
        2 => (vec(0..2000_u64, 0..6), any::<u64>()).prop_map(|(sizes, m)| {
            let m = m % (sizes.iter().sum::<u64>() + 1);
            Call::Counts(sizes, m)
        }),
        3 => (sizes(), range()).prop_map(|(sizes, m)| Call::Systematic(sizes, m)),
        3 => (sizes(), any::<u64>()).prop_map(|(sizes, m)| {
            let m = m % (sizes.iter().filter(|&&size| size > 0).count() as u64 + 1);
            Call::Proportional(sizes, m)
        }),
    ]
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    #[test]
    fn any_sequence_of_methods_matches_the_reference(
        seed in any::<u64>(),
        radix in prop_oneof![4 => Just(256), 1 => Just(16), 1 => Just(6_u32)],
        chunk in prop_oneof![1..10_usize, Just(usize::MAX)],
        read_ahead in prop_oneof![Just(0), Just(5000)],
        cpu in select(Cpu::available().collect::<Vec<_>>()),
        steps in vec((select(&METHODS[..]), call()), 1..12),
    ) {
        let bytes: Vec<_> = fair_bytes(seed, 60_000).iter().map(|&byte| (byte as u32 % radix) as u8).collect();
        let mut pool = Pool::from_digits(Script::new(&digits(&bytes), chunk), radix).unwrap();
        pool.state.cpu = cpu;
        pool.set_read_ahead(read_ahead).unwrap();
        let mut reference = Reference::new(digits(&bytes), radix.into());
        for (method, call) in steps {
            pool.set_method(method);
            reference.method = method;
            let before = pool.stats();
            let cost = call.subset_size().map(|(n, m)| pool.subset_cost(n, m).unwrap());
            assert_eq!(call.on(&mut pool), reference.apply(&call), "{call:?} under {method:?}");
            let stats = pool.stats();
            assert_eq!(
                (stats.retained_states, stats.digits_read, stats.rejections),
                (reference.m, reference.digits_read, reference.rejections)
            );
            assert!((stats.output_bits - reference.output_bits).abs() < 1e-7, "{call:?} under {method:?}");
            assert!(stats.digits_buffered <= read_ahead as u64, "{call:?} read too much");
            if stats.rejections == before.rejections && !matches!(call, Call::Subsets(..)) {
                assert!(cost.is_none_or(|cost| cost == stats.digits_read - before.digits_read));
            }
        }
    }

    #[test]
    fn a_short_source_ends_fast_as_in_the_reference(seed in any::<u64>(), len in 0..60_usize, call in faults::call()) {
        let bytes = fair_bytes(seed, len);
        let (mut pool, mut reference) = (Pool::from_bytes(&bytes).unwrap(), Reference::new(digits(&bytes), 256));
        pool.set_method(Method::Fast);
        reference.method = Method::Fast;
        assert_eq!(call.on(&mut pool), reference.apply(&call));
        assert_eq!(pool.stats().retained_states, reference.m);
    }
}

/// A fault before every `step`-th of the digits.
pub fn faulty(bytes: &[u8], step: usize, faults: &[Event]) -> Script {
    let faulted = |(index, chunk): (usize, &[u8])| {
        [vec![faults[index % faults.len()]], digits(chunk)].concat()
    };
    Script::new(&bytes.chunks(step).enumerate().flat_map(faulted).collect::<Vec<_>>(), usize::MAX)
}

fn assert_resumes(method: Method, radix: u32, call: &Call, step: usize, faults: &[Event]) {
    let bytes: Vec<_> =
        fair_bytes(3, 90_000).iter().map(|&byte| (byte as u32 % radix) as u8).collect();
    let sources = [Script::new(&digits(&bytes), usize::MAX), faulty(&bytes, step, faults)];
    let [mut calm, mut pool] = sources.map(|source| Pool::from_digits(source, radix).unwrap());
    calm.set_method(method);
    pool.set_method(method);
    for _ in 0..3 {
        let output_bits = pool.stats().output_bits;
        let result = loop {
            match call.on(&mut pool) {
                Ok(result) => break result,
                Err(_) => {
                    assert!((pool.stats().output_bits - output_bits).abs() < 1e-6, "{call:?}")
                }
            }
        };
        assert_eq!(result, call.on(&mut calm).unwrap(), "{call:?} under {method:?}");
    }
    let (stats, expected) = (pool.stats(), calm.stats());
    assert_eq!(
        (stats.digits_read, stats.retained_states),
        (expected.digits_read, expected.retained_states)
    );
    assert_eq!((stats.pending_bits, stats.discarded_bits), (0.0, 0.0));
}

#[test]
fn a_fault_at_every_digit_changes_no_result() {
    let calls = [
        Call::Subset(49, 6),
        Call::Mask(1000, 900),
        Call::Subset(1 << 60, 20),
        Call::Excluding(500, 40, vec![3, 499]),
        Call::Counts(vec![1000, 0, 777, 40_000], 5000),
        Call::RealIndex(vec![0.3, 1e-30, 0.7]),
    ];
    for call in &calls {
        METHODS.iter().for_each(|&method| assert_resumes(method, 256, call, 1, &[Event::Fail(-1)]));
    }
    assert_resumes(Method::Fast, 256, &Call::Subset(100_000, 60_000), 7, &[Event::Fail(-1)]);
}

#[test]
fn under_fewest_no_roll_is_lost() {
    let faults = [Event::Fail(-1), Event::End, Event::Digit(6)];
    for call in [
        Call::Subset(49, 6),
        Call::Items(1000, 100),
        Call::Ordered(100, 3),
        Call::Ordered(100, 15),
        Call::Shuffle(52),
        Call::Partition(vec![13; 4]),
        Call::Partition(vec![50, 0, 70, 9]),
        Call::UniformFill(7776, 12),
    ] {
        assert_resumes(Method::Fewest, 6, &call, 1, &faults);
    }
}

#[test]
fn another_call_writes_a_half_done_one_off() {
    for (method, call) in [
        (Method::Fewest, Call::Shuffle(100)),
        (Method::Fast, Call::Subset(1000, 300)),
        (Method::Fast, Call::Subset(1_000_000, 30_000)),
        (Method::Standard, Call::Counts(vec![1000; 50], 20_000)),
    ] {
        let mut pool = Pool::from_bytes(&fair_bytes(1, 40)).unwrap();
        pool.set_method(method);
        assert_eq!(call.on(&mut pool), Err(Error::SourceEnd));
        let before = pool.stats();
        assert!(before.pending_bits > 250.0 && before.output_bits < 1e-9, "{call:?}: {before:?}");
        assert_eq!(pool.save(), Err(Error::Argument));
        assert_eq!(pool.ordered(5, 6), Err(Error::Argument));
        assert_eq!(pool.stats(), before);
        pool.uniform(1).unwrap();
        assert_eq!(
            (pool.stats().pending_bits, pool.stats().discarded_bits),
            (0.0, before.pending_bits)
        );
    }
}

#[test]
fn a_stuck_source_ends_every_call() {
    for (method, byte) in
        METHODS.into_iter().flat_map(|method| [0, 0x55, 0xff].map(|byte| (method, byte)))
    {
        for call in [
            Call::Subset(1 << 40, 3000),
            Call::Subset(1_000_000, 40_000),
            Call::Shuffle(100),
            Call::Counts(vec![1 << 40; 3], 1 << 20),
            Call::RealSample(vec![1e-300, 1.0, 0.1], 3),
        ] {
            let stuck = move |buf: &mut [u8]| {
                buf.fill(byte);
                Ok(buf.len())
            };
            let mut pool = Pool::from_source(stuck).unwrap();
            pool.set_method(method);
            assert!(matches!(call.on(&mut pool), Ok(_) | Err(Error::SourceInvalid)));
        }
    }
}

#[test]
fn fast_and_the_cursor_read_at_most_1_002_times_the_entropy() {
    let sweep = [3, 10, 30, 100, 300, 3000, 30_000].into_iter().flat_map(|m| {
        [2, 3, 5, 30, 1000, 1_000_000, 1_000_000_000_000]
            .map(|ratio| (Method::Fast, Call::Subset(m * ratio, m)))
    });
    let cursors =
        [200_000, 1_000_000, 1 << 60].map(|n| (Method::Standard, Call::Cursor(n, 100_000)));
    for (method, call) in sweep.chain(cursors) {
        let (Call::Subset(n, m) | Call::Cursor(n, m)) = call else { unreachable!() };
        let (mut pool, calls) = (Pool::hashed("bits", 0).unwrap(), 300_000 / m);
        pool.set_method(method);
        (0..calls).for_each(|_| drop(call.on(&mut pool).unwrap()));
        let ratio = pool.stats().input_bits / (calls as f64 * subset_entropy(n, m).unwrap());
        assert!(ratio <= 1.002, "{call:?}: {ratio}");
    }
}
