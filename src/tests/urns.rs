//! Urns through their public calls: against a new table, the reference and the vectors.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::methods::faulty;
use super::reference::Reference;
use super::reference::urn::Contents;
use super::script::{Event, Script, digits, fair_bytes};
use super::vectors::{rows, summary};
use crate::cpu::Cpu;
use crate::source::Seeded;
use crate::{BatchError, Error, Method, Pool, Supply, Urn, Weights};

/// An urn, and its weights in a plain list. Doubles are given by their bits.
struct Twins {
    urn: Urn,
    list: Vec<u64>,
}

fn doubles(bits: &[u64]) -> Vec<f64> {
    bits.iter().copied().map(f64::from_bits).collect()
}

impl Twins {
    fn new(is_real: bool, list: Vec<u64>, cpu: Cpu) -> Self {
        let urn = if is_real { Urn::from_f64(&doubles(&list)) } else { Urn::new(&list) };
        let mut urn = urn.unwrap();
        urn.cpu = cpu;
        Self { urn, list }
    }

    /// Runs a call that should leave the weights `after`, unless no urn can hold those.
    fn expect(&mut self, after: Vec<u64>, call: impl FnOnce(&mut Urn) -> bool) {
        let is_valid = match self.urn.is_f64() {
            true => doubles(&after).iter().all(|weight| (0.0..=f64::MAX).contains(weight)),
            false => after.iter().try_fold(0_u64, |sum, &weight| sum.checked_add(weight)).is_some(),
        };
        assert_eq!(call(&mut self.urn), is_valid);
        if is_valid {
            self.list = after;
        }
    }

    fn push(&mut self, weight: u64) {
        self.expect([&self.list[..], &[weight]].concat(), |urn| match urn.is_f64() {
            true => urn.push_f64(f64::from_bits(weight)).is_ok(),
            false => urn.push(weight).is_ok(),
        });
    }

    fn set(&mut self, indices: &[u64], weights: &[u64]) {
        let mut after = self.list.clone();
        indices.iter().zip(weights).for_each(|(&index, &weight)| after[index as usize] = weight);
        self.expect(after, |urn| match (urn.is_f64(), indices) {
            (true, &[index]) => urn.set_f64(index as usize, f64::from_bits(weights[0])).is_ok(),
            (false, &[index]) => urn.set(index as usize, weights[0]).is_ok(),
            (true, _) => urn.set_many_f64(indices, &doubles(weights)).is_ok(),
            (false, _) => urn.set_many(indices, weights).is_ok(),
        });
    }

    /// A push, a change or several, with weights from `weight`.
    fn change_somehow(&mut self, rng: &mut StdRng, weight: impl Fn(&mut StdRng) -> u64) {
        let len = self.list.len() as u64;
        let count = [0, 1, 1, 2, 20][rng.random_range(0..5)];
        if count == 0 || len == 0 {
            return self.push(weight(rng));
        }
        // A few indices change again and again.
        let below = if rng.random() { len } else { len.min(3) };
        let changes = (0..count).map(|_| (rng.random_range(0..below), weight(rng)));
        let (indices, weights): (Vec<_>, Vec<_>) = changes.unzip();
        self.set(&indices, &weights);
    }

    fn contents(&self) -> Contents {
        match self.urn.is_f64() {
            true => Contents::Real(doubles(&self.list)),
            false => Contents::Whole(self.list.clone()),
        }
    }

    /// Draws from both, which must agree.
    fn draw(&self, pool: &mut Pool, reference: &mut Reference, count: Option<u64>) -> Vec<u64> {
        let picks = match count {
            Some(count) => self.urn.draw_many(pool, count).unwrap(),
            None => vec![self.urn.draw(pool).unwrap() as u64],
        };
        assert_eq!(picks, reference.urn_draws(&self.contents(), count).unwrap());
        let stats = pool.stats();
        assert_eq!(
            (stats.digits_read, stats.rejections, stats.retained_states),
            (reference.digits_read, reference.rejections, reference.m)
        );
        picks
    }
}

fn any_cpu(seed: u64) -> Cpu {
    Cpu::available().nth(seed as usize % Cpu::available().count()).unwrap()
}

fn pool_and_reference(bytes: &[u8], method: Method, cpu: Cpu) -> (Pool, Reference) {
    let (mut pool, mut reference) =
        (Pool::from_bytes(bytes).unwrap(), Reference::new(digits(bytes), 256));
    pool.set_method(method);
    (pool.state.cpu, reference.method) = (cpu, method);
    (pool, reference)
}

fn method_numbered(number: u64) -> Method {
    Method::numbered(number % 3).unwrap()
}

#[test]
fn whole_numbers_draw_as_a_new_table_after_any_history() {
    for seed in 0..90 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let least_shift = [0, 4, 30, 62][rng.random_range(0..4)];
        let weight =
            |rng: &mut StdRng| rng.random::<u64>().unbounded_shr(rng.random_range(least_shift..70));
        let len = [0, 1, 7, 60, 500][rng.random_range(0..5)];
        let mut twins = Twins::new(false, vec![0; len], any_cpu(seed));
        let bytes = fair_bytes(seed, 4000);
        let [mut pool, mut beside] = [(); 2].map(|()| {
            let faults = faulty(&bytes, 50, &[Event::Fail(-1), Event::End]);
            let mut pool = Pool::from_source(faults).unwrap();
            pool.set_method(method_numbered(seed / 3));
            pool.set_rejection_bits([32, 32, 1][seed as usize / 9 % 3]).unwrap();
            pool
        });
        for _ in 0..200 {
            twins.change_somehow(rng, weight);
            let Twins { urn, list } = &twins;
            let from_table = Weights::new(list).and_then(|table| beside.weighted_index(&table));
            assert_eq!((urn.draw(&mut pool), pool.stats()), (from_table, beside.stats()));
            assert_eq!(pool.state.uniform.z, beside.state.uniform.z);
            assert_eq!((urn.len(), urn.total()), (list.len(), Ok(list.iter().sum())));
            assert!(list.iter().enumerate().all(|(index, &weight)| urn.get(index) == Ok(weight)));
        }
    }
}

/// The bits of a double with one of `spread` exponents from `lowest`, which often has few digits.
fn some_double(rng: &mut StdRng, lowest: u64, spread: u64) -> u64 {
    let fraction =
        [0, u64::MAX, rng.random(), 1 << rng.random_range(12..64)][rng.random_range(0..4)];
    let weight = rng.random_range(lowest..lowest + spread) << 52 | fraction >> 12;
    if rng.random_ratio(1, 5) { 0 } else { weight }
}

const EXPONENTS: [(u64, u64); 5] = [(0, 2047), (0, 3), (2040, 7), (1015, 16), (960, 130)];

#[test]
fn doubles_draw_as_the_reference_after_any_history() {
    for seed in 0..45 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let (lowest, spread) = EXPONENTS[seed as usize % 5];
        let len = [0, 7, 60][rng.random_range(0..3)];
        let mut twins = Twins::new(true, vec![0; len], any_cpu(seed));
        let (mut pool, mut reference) =
            pool_and_reference(&fair_bytes(seed, 4000), method_numbered(seed / 15), any_cpu(seed));
        for _ in 0..80 {
            twins.change_somehow(rng, |rng| some_double(rng, lowest, spread));
            let exact = |weight| BigRational::from_float(weight).unwrap();
            let total = doubles(&twins.list).into_iter().map(exact).sum::<BigRational>();
            assert_eq!(Some(twins.urn.total_f64()), total.to_f64());
            match twins.urn.total_f64() {
                0.0 => assert_eq!(twins.urn.draw(&mut pool), Err(Error::Argument)),
                _ => drop(twins.draw(&mut pool, &mut reference, rng.random_bool(0.3).then_some(3))),
            }
        }
    }
}

#[test]
fn groups_draw_as_the_reference_and_lose_nothing() {
    for seed in 0..24 {
        let (rng, is_real) = (&mut StdRng::seed_from_u64(seed), seed % 2 == 1);
        let weight = |rng: &mut StdRng| match is_real {
            true => some_double(rng, 1000, [1, 12, 900, 60][seed as usize / 6]),
            false => rng.random::<u64>() >> [63, 50, 30, 13][seed as usize / 6],
        };
        let list = (0..4090).map(|_| weight(rng)).collect();
        let mut twins = Twins::new(is_real, list, any_cpu(seed));
        let (mut pool, mut reference) =
            pool_and_reference(&fair_bytes(seed, 9000), Method::Standard, any_cpu(seed));
        for count in [5, 1, 2, 33, 256, 100, 70] {
            (0..4).for_each(|_| twins.push(weight(rng)));
            twins.change_somehow(rng, weight);
            // One weight holds nearly everything for a while.
            let heavy = if is_real { 1e290_f64.to_bits() } else { 1 << 63 };
            twins.set(&[7], &[if count == 100 { heavy } else { 0 }]);
            twins.draw(&mut pool, &mut reference, Some(count));
        }
        let stats = pool.stats();
        assert!(stats.discarded_bits == 0.0 && stats.branch_loss_bits < 1e-6, "{stats:?}");
    }
}

#[test]
fn a_word_for_the_store_can_be_rejected() {
    let twins = Twins::new(false, vec![1 << 20; 4096], Cpu::chosen());
    let (mut pool, mut reference) =
        pool_and_reference(&fair_bytes(1, 100), Method::Standard, Cpu::chosen());
    // The last of all states, of which the draw leaves no whole number of words.
    for radix in [u64::MAX, 7, 1 << 32] {
        pool.recycle(radix - 1, radix).unwrap();
        reference.append(radix - 1, radix);
    }
    twins.draw(&mut pool, &mut reference, Some(1));
    assert_eq!(pool.stats().rejections, 1);
    twins.draw(&mut pool, &mut reference, Some(40));
}

/// A row of the vectors, up to its source.
struct Row<'a>(Vec<&'a str>);

impl Row<'_> {
    fn all() -> impl Iterator<Item = Self> {
        let rows = rows(include_str!("../../tests/urns.tsv"));
        rows.into_iter().map(|row| Self(row.splitn(8, '\t').collect()))
    }

    fn bytes(&self) -> Vec<u8> {
        if let Some(hex) = self.0[6].strip_prefix("0x") {
            let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
            return (0..hex.len()).step_by(2).map(byte).collect();
        }
        let (key, mut bytes) = (std::array::from_fn(|index| index as u8), vec![0; 4096]);
        Seeded::new(&key, self.0[6].parse().unwrap()).supply(&mut bytes).unwrap();
        bytes
    }

    fn method(&self) -> Method {
        let number = ["standard", "fewest", "fast"].iter().position(|&name| name == self.0[5]);
        method_numbered(number.unwrap() as u64)
    }

    fn check(
        &self,
        pool: &mut Pool,
        mut draw: impl FnMut(&Twins, &mut Pool, Option<u64>) -> Vec<u64>,
    ) {
        let mut weights = self.0[1].split(',').map(|weight| weight.parse().unwrap()).cycle();
        let [n, steps, batch] = [2, 3, 4].map(|field| self.0[field].parse::<usize>().unwrap());
        let list = weights.by_ref().take(n).collect();
        let (mut twins, mut all) = (Twins::new(self.0[0] == "real", list, pool.state.cpu), vec![]);
        for _ in 0..steps {
            twins.push(weights.next().unwrap());
            let picks = draw(&twins, pool, (batch > 0).then_some(batch as u64));
            twins.set(&picks, &weights.by_ref().take(picks.len()).collect::<Vec<_>>());
            all.extend(picks);
        }
        let stats = pool.stats();
        let drawn = summary(&all, stats.digits_read, stats.rejections, stats.retained_states);
        assert_eq!(format!("{drawn}\t{}", twins.urn.total_f64().to_bits()), self.0[7]);
    }
}

#[test]
fn every_row_of_the_vectors() {
    for (row, cpu) in Cpu::available().flat_map(|cpu| Row::all().map(move |row| (row, cpu))) {
        let (mut pool, mut reference) = pool_and_reference(&row.bytes(), row.method(), cpu);
        row.check(&mut pool, |twins, pool, count| twins.draw(pool, &mut reference, count));
    }
}

/// Asks for the rest until there is none. Returns the picks, and how often bits were pending.
fn despite_faults(urn: &Urn, pool: &mut Pool, count: usize) -> (Vec<u64>, u32) {
    let (mut picks, mut all_done, mut pending) = (vec![0; count], 0, 0);
    while let Err(BatchError { done, error }) = urn.draw_many_into(pool, &mut picks[all_done..]) {
        assert_eq!(error, Error::SourceFailed);
        (all_done, pending) =
            (all_done + done, pending + u32::from(pool.stats().pending_bits > 0.0));
    }
    (picks, pending)
}

#[test]
fn the_vectors_hold_with_a_fault_before_every_digit() {
    let mut pending = 0;
    for row in Row::all() {
        let mut pool = Pool::from_source(faulty(&row.bytes(), 1, &[Event::Fail(-1)])).unwrap();
        pool.set_method(row.method());
        row.check(&mut pool, |twins, pool, count| {
            let Some(count) = count else {
                return vec![(0..).find_map(|_| twins.urn.draw(pool).ok()).unwrap() as u64];
            };
            let (picks, times) = despite_faults(&twins.urn, pool, count as usize);
            pending += times;
            picks
        });
    }
    assert!(pending > 100);
}

#[test]
fn another_call_writes_a_broken_group_off() {
    let urn = Urn::new(&[1 << 20; 4096]).unwrap();
    let mut pool = Pool::from_source(faulty(&fair_bytes(1, 400), 40, &[Event::End])).unwrap();
    let broken = (0..2).map(|_| urn.draw_many_into(&mut pool, &mut [0; 100])).last();
    assert_eq!(broken, Some(Err(BatchError { done: 0, error: Error::SourceEnd })));
    assert_eq!((pool.stats().pending_bits, pool.stats().output_bits), (320.0, 0.0));
    assert_eq!(urn.draw_many(&mut pool, 2).map(|picks| picks.len()), Ok(2));
    assert_eq!((pool.stats().pending_bits, pool.stats().discarded_bits), (0.0, 320.0));
}

#[test]
fn a_metered_source_is_asked_only_for_what_a_batch_takes() {
    let bytes = fair_bytes(2, 9000);
    let script = Script::new(&digits(&bytes), usize::MAX);
    let mut pool = Pool::from_source(script.clone()).unwrap();
    for urn in [Urn::new(&[1; 1 << 13]), Urn::from_f64(&[0.1; 5000])] {
        urn.unwrap().draw_many(&mut pool, 1000).unwrap();
        assert_eq!(pool.stats().digits_read as usize, bytes.len() - script.events_left());
    }
}

#[test]
fn draws_read_their_entropy_whatever_the_weights_once_were() {
    let once = |len| Urn::from_f64(&vec![1e300; len]).unwrap();
    let mut lopsided = vec![1e-9; 5000];
    lopsided[77] = 1e-3;
    let tiny = (0..5000).map(|index| f64::from_bits(index % 7)).collect();
    for weights in [vec![0.1, 0.2, 0.69999, 1e-5], lopsided, tiny] {
        let (mut urn, indices) = (once(weights.len()), Vec::from_iter(0..weights.len() as u64));
        urn.set_many_f64(&indices, &weights).unwrap();
        let mut pool = Pool::hashed("frugal", 0).unwrap();
        let mut picks: Vec<_> =
            (0..200).flat_map(|_| urn.draw_many(&mut pool, 256).unwrap()).collect();
        picks.extend((0..50_000).map(|_| urn.draw(&mut pool).unwrap() as u64));
        let surprise = |&pick: &u64| -(weights[pick as usize] / urn.total_f64()).log2();
        let (stats, held) = (pool.stats(), picks.iter().map(surprise).sum::<f64>());
        assert!((stats.input_bits - stats.retained_bits - held).abs() < 0.01, "{stats:?} {held}");
    }
}

#[test]
fn a_refusal_names_its_cause_and_changes_nothing() {
    let mut whole = Urn::new(&[1, u64::MAX - 3, 0]).unwrap();
    let mut real = Urn::from_f64(&[0.5, -0.0]).unwrap();
    let refusals = [
        (whole.set(3, 1), "the index 3 is not below the number of weights (3)"),
        (whole.set(2, 3), "the weights pass 2^64 - 1 in all at index 2"),
        (whole.push(3), "the weights pass 2^64 - 1 in all at index 3"),
        (
            whole.set_many(&[0, 2, 0, 2], &[9, 0, 2, 2]),
            "the weights pass 2^64 - 1 in all at index 2",
        ),
        (whole.set_many(&[0, u64::MAX], &[0, 0]), "the index 18446744073709551615 is not below"),
        (whole.set_many(&[0, 1], &[0]), "there are 2 indices and 1 weights"),
        (whole.set_f64(0, 0.5), "the weight at index 0 has a fraction"),
        (whole.set_f64(1, 2_f64.powi(64)), "the weight at index 1 is past 2^64 - 1"),
        (real.set(0, (1 << 53) + 1), "the weight at index 0 is 9007199254740993, which no double"),
        (real.set_f64(1, -5e-324), "the weight at index 1 is negative"),
        (real.push_f64(f64::INFINITY), "the weight at index 2 is infinite"),
        (real.set_many_f64(&[0, 1], &[2.0, f64::NAN]), "the weight at index 1 is not a number"),
        (real.get(0).map(drop), "the urn holds doubles"),
        (real.total().map(drop), "the urn holds doubles"),
        (real.get_f64(2).map(drop), "the index 2 is not below"),
        (Urn::new(&[u64::MAX, 0, 1]).map(drop), "the weights pass 2^64 - 1 in all at index 2"),
    ];
    for (outcome, cause) in refusals {
        let detail = outcome.unwrap_err();
        assert!(
            detail.error() == Error::Argument && detail.to_string().starts_with(cause),
            "{detail}"
        );
    }
    assert_eq!(format!("{whole:?} {real:?}"), "[1, 18446744073709551612, 0] [0.5, 0.0]");
}

#[test]
fn each_kind_takes_what_it_holds_of_the_other() {
    let (mut whole, mut real) = (Urn::new(&[]).unwrap(), Urn::from_f64(&[]).unwrap());
    for weight in [0, 1, (1 << 53) - 1, ((1 << 53) - 1) << 10] {
        whole.push_f64(weight as f64).unwrap();
        real.push(weight).unwrap();
        let last = whole.len() - 1;
        assert_eq!((whole.get(last), real.get_f64(last)), (Ok(weight), Ok(weight as f64)));
    }
    for weight in [(1 << 53) + 1, (1 << 53) + 3, u64::MAX] {
        let urn = Urn::new(&[weight]).unwrap();
        assert_eq!((urn.get_f64(0), urn.total_f64()), (Ok(weight as f64), weight as f64));
    }
}

#[test]
fn only_a_draw_needs_a_weight_above_zero() {
    let mut pool = Pool::hashed("empty", 0).unwrap();
    for urn in [Urn::new(&[]), Urn::new(&[0; 5000]), Urn::from_f64(&[]), Urn::from_f64(&[0.0; 9])] {
        let urn = urn.unwrap();
        assert_eq!((urn.total_f64(), urn.draw_many(&mut pool, 0)), (0.0, Ok(vec![])));
        assert_eq!(urn.draw_many(&mut pool, 1), Err(Error::Argument));
        assert_eq!(urn.draw(&mut pool), Err(Error::Argument));
        assert_eq!(pool.error_detail().unwrap().to_string(), "no weight is above zero");
    }
    assert_eq!(pool.stats().digits_read, 0);
}
