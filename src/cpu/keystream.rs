//! ChaCha20 for AVX-512, 16 blocks at a time. Its twin is the `chacha20` crate, which makes 4.

use std::arch::x86_64::*;

use bytemuck::{cast, pod_read_unaligned};

/// The four rows of four blocks. Each block has 128 bits of each vector.
type Rows = [__m512i; 4];

/// Fills `out` with the blocks from number `first` on.
#[target_feature(enable = "avx512f")]
pub(super) fn fill(key: &[u8; 32], stream: u64, first: u64, out: &mut [[u8; 64]]) {
    let repeated = |row: &[u8]| _mm512_broadcast_i32x4(pod_read_unaligned(row));
    let (constant, low, high) =
        (repeated(b"expand 32-byte k"), repeated(&key[..16]), repeated(&key[16..]));
    for (first, blocks) in (first..).step_by(16).zip(out.chunks_mut(16)) {
        let counters = |from: u64| cast([0, 1, 2, 3].map(|block| [first + from + block, stream]));
        let start = [0, 4, 8, 12].map(|from| [constant, low, high, counters(from)]);
        let mut mixed = start;
        for _ in 0..10 {
            for rows in &mut mixed {
                double_round(rows);
            }
        }
        for ((blocks, start), mixed) in blocks.chunks_mut(4).zip(start).zip(mixed) {
            for row in 0..4 {
                let sums: [[u8; 16]; 4] = cast(_mm512_add_epi32(start[row], mixed[row]));
                for (block, sum) in blocks.iter_mut().zip(sums) {
                    block.as_chunks_mut().0[row] = sum;
                }
            }
        }
    }
}

/// A round on the columns and one on the diagonals, which turning the rows makes into columns.
#[inline]
#[target_feature(enable = "avx512f")]
fn double_round(rows: &mut Rows) {
    const ONE: i32 = 0b00_11_10_01;
    const TWO: i32 = 0b01_00_11_10;
    const THREE: i32 = 0b10_01_00_11;
    use _mm512_shuffle_epi32 as turned;
    let [a, b, c, d] = round(*rows);
    let [a, b, c, d] = round([a, turned::<ONE>(b), turned::<TWO>(c), turned::<THREE>(d)]);
    *rows = [a, turned::<THREE>(b), turned::<TWO>(c), turned::<ONE>(d)];
}

#[inline]
#[target_feature(enable = "avx512f")]
fn round([mut a, mut b, mut c, mut d]: Rows) -> Rows {
    use {_mm512_add_epi32 as add, _mm512_rol_epi32 as rotated, _mm512_xor_si512 as xor};
    a = add(a, b);
    d = rotated::<16>(xor(d, a));
    c = add(c, d);
    b = rotated::<12>(xor(b, c));
    a = add(a, b);
    d = rotated::<8>(xor(d, a));
    c = add(c, d);
    b = rotated::<7>(xor(b, c));
    [a, b, c, d]
}
