//! Random sequences of calls, settings and source faults, against the reference.

use proptest::collection::vec;
use proptest::prelude::*;

use super::call::Call;
use super::reference::Reference;
use super::script::{Event, Script, fair_bytes};
use super::seeded_cases;
use crate::cpu::Cpu;
use crate::{Error, Pool};

#[derive(Clone, Debug)]
enum Step {
    /// A call, tried up to this many times.
    Call(Call, usize),
    RejectionBits(u32),
    ReadAhead(usize),
    Pipelining(bool),
    Recycle(u64, u64),
    Reset,
}

pub fn range() -> impl Strategy<Value = u64> {
    prop_oneof![
        1..100_u64,
        (0..64_u32, any::<u64>()).prop_map(|(shift, bits)| (bits >> shift).max(1)),
        (1..=64_u32, 0..3_u64)
            .prop_map(|(bits, step)| (u64::MAX >> (64 - bits)).saturating_add(step)),
    ]
}

pub fn size(n: impl Strategy<Value = u64>) -> impl Strategy<Value = (u64, u64)> {
    (n, 0..150_u64).prop_map(|(n, m)| (n, m % n.saturating_add(1)))
}

fn weights() -> impl Strategy<Value = Vec<u64>> {
    let weight = prop_oneof![Just(0), 0..10_u64, range().prop_map(|weight| weight >> 7)];
    vec(weight, 1..100)
        .prop_filter("a weight above zero", |weights| weights.iter().any(|&weight| weight > 0))
}

pub fn call() -> impl Strategy<Value = Call> {
    // A few sizes recur, so that one form of a subset resumes another.
    let listed = || prop_oneof![Just((49, 6)), Just((200, 140)), size(0..3000_u64)];
    prop_oneof![
        size(range()).prop_map(|(n, m)| Call::Subset(n, m)),
        listed().prop_map(|(n, m)| Call::Subset(n, m)),
        (listed(), 1..5_u64).prop_map(|((n, m), count)| Call::Subsets(n, m, count)),
        listed().prop_map(|(n, m)| Call::Mask(n, m)),
        listed().prop_map(|(n, m)| Call::Items(n, m)),
        range().prop_map(Call::Uniform),
        (range(), 1..80_u64).prop_map(|(n, count)| Call::UniformFill(n, count)),
        (range(), range()).prop_map(|(a, b)| Call::Bernoulli(a.min(b) - a % 2, a.max(b))),
        size(range()).prop_map(|(n, m)| Call::Ordered(n, m)),
        listed().prop_map(|(n, m)| Call::Ordered(n, m)),
        (0..600_u64).prop_map(Call::Shuffle),
        vec(prop_oneof![0..3_u64, 0..80_u64], 0..12).prop_map(Call::Partition),
        weights().prop_map(Call::WeightedIndex),
        (weights(), any::<u64>()).prop_map(|(weights, m)| {
            let non_zero = weights.iter().filter(|&&weight| weight > 0).count() as u64;
            Call::WeightedSample(weights, m % (non_zero + 1))
        }),
        (0..100_u64).prop_map(|m| Call::Reservoir(m + 1, m)),
        (1..900_u64, 0..100_u64).prop_map(|(n, m)| Call::ReservoirBatch(n, m)),
    ]
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        20 => (call(), 1..4_usize).prop_map(|(call, tries)| Step::Call(call, tries)),
        2 => prop_oneof![Just(32), 1..=32_u32].prop_map(Step::RejectionBits),
        1 => prop_oneof![Just(0), 0..200_usize].prop_map(Step::ReadAhead),
        1 => any::<bool>().prop_map(Step::Pipelining),
        2 => (any::<u64>(), range()).prop_map(|(digit, radix)| Step::Recycle(digit % radix, radix)),
        1 => Just(Step::Reset),
    ]
}

fn script() -> impl Strategy<Value = (u32, Vec<Event>)> {
    let fault = prop_oneof![
        (-99..0_i64).prop_map(Event::Fail),
        Just(Event::End),
        Just(Event::Overclaim),
        Just(Event::Digit(255)),
    ];
    let radix = prop_oneof![3 => Just(256), 1 => 2..=256_u32];
    (radix, any::<u64>(), 0..8000_usize, vec((any::<usize>(), fault), 0..40)).prop_map(
        |(radix, seed, len, faults)| {
            let digit = |byte: u8| Event::Digit((byte as u32 % radix) as u8);
            let mut events: Vec<_> = fair_bytes(seed, len).into_iter().map(digit).collect();
            for (place, fault) in faults {
                events.insert(place % (events.len() + 1), fault);
            }
            (radix, events)
        },
    )
}

struct Pair {
    pool: Pool,
    source: Script,
    reference: Reference,
    read_ahead: usize,
}

impl Pair {
    fn call(&mut self, call: &Call) -> bool {
        let before = self.pool.stats();
        let cost = match *call {
            Call::Subset(n, m) => Some(self.pool.subset_cost(n, m).unwrap()),
            _ => None,
        };
        let script = self.reference.script.clone();
        let result = call.on(&mut self.pool);
        assert_eq!(result, self.reference.apply(call), "{call:?}");

        let seen = || script.iter().take(script.len() - self.reference.script.len());
        let code = match (&result, seen().next_back()) {
            (Err(Error::SourceFailed), Some(&Event::Fail(code))) => code,
            _ => 0,
        };
        assert_eq!(self.pool.source_error(), code);
        let after = self.pool.stats();
        if result.is_ok() {
            let allowed =
                before.digits_buffered.saturating_sub(after.digits_read - before.digits_read);
            assert!(
                after.digits_buffered <= allowed.max(self.read_ahead as u64),
                "{call:?} read too much"
            );
            let ended =
                self.reference.script.is_empty() || seen().any(|event| matches!(event, Event::End));
            if let (Some(cost), false) = (cost, ended || after.rejections > before.rejections) {
                assert_eq!(cost, after.digits_read - before.digits_read);
            }
        }
        self.compare_ledgers();
        result.is_ok()
    }

    fn compare_ledgers(&self) {
        let (stats, reference) = (self.pool.stats(), &self.reference);
        assert_eq!(
            (stats.retained_states, stats.digits_read, stats.rejections),
            (reference.m, reference.digits_read, reference.rejections)
        );
        assert_eq!(
            self.source.events_left() + stats.digits_buffered as usize,
            reference.script.len()
        );
        for (ours, theirs) in [
            (stats.output_bits, reference.output_bits),
            (stats.pending_bits, reference.pending_bits),
            (stats.discarded_bits, reference.discarded_bits),
        ] {
            assert!((ours - theirs).abs() < 1e-7, "{stats:?}: expected {theirs}");
        }
        assert!(
            (stats.branch_loss_bits - reference.loss_bits).abs() <= 1e-12 * reference.loss_bits
        );
    }

    fn take(&mut self, step: Step) {
        let Self { pool, reference, .. } = self;
        let changed = match step {
            Step::Call(call, tries) => {
                let _ = (0..tries).any(|_| self.call(&call));
                return;
            }
            Step::RejectionBits(bits) => {
                pool.set_rejection_bits(bits).unwrap();
                std::mem::replace(&mut reference.rejection_bits, bits) != bits
            }
            Step::ReadAhead(digits) => {
                pool.set_read_ahead(digits).unwrap();
                std::mem::replace(&mut self.read_ahead, digits) != digits
            }
            Step::Pipelining(on) => {
                pool.set_pipelining(on);
                std::mem::replace(&mut reference.pipelining, on) != on
            }
            Step::Recycle(digit, radix) => {
                let fits = reference.m.checked_mul(radix.into()).is_some();
                assert_eq!(
                    pool.recycle(digit, radix),
                    if fits { Ok(()) } else { Err(Error::TooLarge) }
                );
                if fits {
                    reference.append(digit, radix);
                }
                fits
            }
            Step::Reset => {
                reference.script.drain(..pool.stats().digits_buffered as usize);
                pool.reset();
                reference.reset();
                false
            }
        };
        if changed {
            reference.abandon();
        }
        self.compare_ledgers();
    }
}

proptest! {
    #![proptest_config(seeded_cases(1500))]

    #[test]
    fn any_sequence_matches_the_reference(
        (radix, events) in script(),
        chunk in prop_oneof![1..10_usize, Just(usize::MAX)],
        cpu in proptest::sample::select(Cpu::available().collect::<Vec<_>>()),
        steps in vec(step(), 1..30),
    ) {
        let source = Script::new(&events, chunk);
        let mut pool = Pool::from_digits(source.clone(), radix).unwrap();
        pool.state.cpu = cpu;
        let mut pair = Pair { pool, source, reference: Reference::new(events, radix.into()), read_ahead: 0 };
        steps.into_iter().for_each(|step| pair.take(step));
    }
}

#[test]
fn a_pipelined_subset_resumes_and_accounts_for_draws_in_flight() {
    let mut events = super::script::digits(&fair_bytes(7, 150_000));
    for place in [0, 9, 30, 70_000, 125_000, 125_500, 125_660] {
        events.insert(place, Event::Fail(-1));
    }
    let source = Script::new(&events, usize::MAX);
    let pool = Pool::from_source(source.clone()).unwrap();
    let mut pair = Pair { pool, source, reference: Reference::new(events, 256), read_ahead: 0 };
    let tries = (1..20).find(|_| pair.call(&Call::Subset(1_000_000_000, 65_536)));
    assert_eq!(tries, Some(8));
}
