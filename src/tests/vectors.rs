//! The committed vectors, on every CPU back end and on the reference.

use super::call::Call;
use super::reference::Reference;
use super::script::digits;
use crate::cpu::Cpu;
use crate::source::Seeded;
use crate::{Pool, Supply};

fn summary(values: &[u64], digits_read: u64, rejections: u64, states: u128) -> String {
    let mix = |hash: u64, value: &u64| (hash ^ value).wrapping_mul(0x100_0000_01b3);
    let checksum = values.iter().fold(0xcbf2_9ce4_8422_2325, mix);
    let first: Vec<_> = values.iter().take(6).map(u64::to_string).collect();
    let first = if first.is_empty() { "-".into() } else { first.join(",") };
    format!("{digits_read}\t{rejections}\t{states}\t{checksum:016x}\t{first}")
}

#[test]
fn every_row() {
    let text =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors.tsv")).unwrap();
    let rows: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).skip(1).collect();
    assert_eq!(rows.len(), 69);
    let key = std::array::from_fn(|index| index as u8);
    for row in rows {
        let fields: Vec<_> = row.splitn(7, '\t').collect();
        let args: Vec<u64> = fields[1].split(',').map(|arg| arg.parse().unwrap()).collect();
        let [calls, bits, pipelining, stream] =
            [2, 3, 4, 5].map(|field| fields[field].parse::<u64>().unwrap());
        let call = match fields[0] {
            "subset" => Call::Subset(args[0], args[1]),
            "uniform" => Call::Uniform(args[0]),
            "ordered" => Call::Ordered(args[0], args[1]),
            "bernoulli" => Call::Bernoulli(args[0], args[1]),
            "weighted_index" => Call::WeightedIndex(args),
            "weighted_sample" => Call::WeightedSample(args[1..].to_vec(), args[0]),
            "partition" => Call::Partition(args),
            "reservoir" => Call::Reservoir(args[0], args[1]),
            other => panic!("unknown operation {other}"),
        };
        for cpu in Cpu::available() {
            let mut pool = Pool::seeded(&key, stream).unwrap();
            pool.state.cpu = cpu;
            pool.set_rejection_bits(bits as u32).unwrap();
            pool.set_pipelining(pipelining == 1);
            let values: Vec<_> = (0..calls).flat_map(|_| call.on(&mut pool).unwrap()).collect();
            let stats = pool.stats();
            assert_eq!(
                summary(&values, stats.digits_read, stats.rejections, stats.retained_states),
                fields[6],
                "{row}"
            );
        }
        let mut bytes = vec![0; 1 << 19];
        Seeded::new(&key, stream).supply(&mut bytes).unwrap();
        let mut reference = Reference::new(digits(&bytes), 256);
        (reference.rejection_bits, reference.pipelining) = (bits as u32, pipelining == 1);
        let values: Vec<_> = (0..calls).flat_map(|_| reference.apply(&call).unwrap()).collect();
        assert_eq!(
            summary(&values, reference.digits_read, reference.rejections, reference.m),
            fields[6],
            "{row}"
        );
    }
}

#[test]
fn the_keystream_begins_as_documented() {
    let mut bytes = [0; 8];
    Pool::seeded(&[0; 32], 1).unwrap().uniform_fill(256, &mut bytes).unwrap();
    assert_eq!(bytes, [0xef, 0x3f, 0xdf, 0xd6, 0xc6, 0x15, 0x78, 0xfb]);
}
