//! Checkpoints: round trips, the saved files of each release, and a fuzzed reader.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sha2::{Digest, Sha256};

use super::faults::call;
use super::methods::METHODS;
use super::script::fair_bytes;
use super::seeded_cases;
use crate::{Error, Pool};

const SAVED: [&[u8]; 2] = [
    include_bytes!("../../tests/checkpoints/1-hashed.bin"),
    include_bytes!("../../tests/checkpoints/1-bytes.bin"),
];

fn with_word(saved: &[u8], index: usize, word: u64) -> Vec<u8> {
    let mut body = saved[..saved.len() - 32].to_vec();
    body[8 * index..][..8].copy_from_slice(&word.to_le_bytes());
    [&body[..], &Sha256::digest(&body)].concat()
}

fn refusal(saved: &[u8]) -> String {
    let detail = Pool::restore(saved).unwrap_err();
    assert_eq!(detail.error(), Error::Argument);
    detail.to_string()
}

#[test]
fn saved_files_open_and_go_on() {
    let mut hashed = Pool::hashed("fixture", 3).unwrap();
    hashed.subset(30_000, 20_000).unwrap();
    hashed.shuffle(&mut [0; 1000]).unwrap();
    hashed.set_method(crate::Method::Fast);
    let mut bytes = Pool::from_bytes(&Sha256::digest("fixture")).unwrap();
    bytes.set_method(crate::Method::Fewest);
    bytes.set_rejection_bits(9).unwrap();
    bytes.set_pipelining(false);
    bytes.recycle(2, 7).unwrap();
    bytes.subset(49, 6).unwrap();
    for (mut pool, saved) in [hashed, bytes].into_iter().zip(SAVED) {
        let mut restored = Pool::restore(saved).unwrap();
        assert_eq!((restored.stats(), restored.save().unwrap()), (pool.stats(), saved.to_vec()));
        assert_eq!(restored.subset(100, 42), pool.subset(100, 42));
    }
}

#[test]
fn damage_is_refused() {
    for saved in SAVED {
        for index in 0..saved.len() {
            refusal(&saved[..index]);
            refusal(&[&saved[..index], &[saved[index] ^ 1], &saved[index + 1..]].concat());
        }
        refusal(&[saved, &[0]].concat());
        assert!(refusal(&with_word(saved, 1, 2)).contains("has format 2"));
        let impossible = [
            (2, 2),
            (4, 3),
            (5, 0),
            (5, 33),
            (5, 1 << 32 | 8),
            (6, 2),
            (7, 1 << 21),
            (9, u64::MAX),
            (12, 0),
            (12, 1 << 63),
            (13, 1 << 20),
        ];
        let amounts = [-1.0, f64::NAN, f64::INFINITY, 1e9].map(|amount| (16, f64::to_bits(amount)));
        for (index, word) in impossible.into_iter().chain(amounts) {
            assert!(
                refusal(&with_word(saved, index, word)).contains("no pool can reach"),
                "{index}"
            );
        }
    }
    assert_eq!(Pool::from_source(|_: &mut [u8]| Ok(0)).unwrap().save(), Err(Error::Argument));
}

#[test]
fn the_ends_of_each_field() {
    let mut pool = Pool::hashed("", 0).unwrap();
    let restored = |pool: &Pool| Pool::restore(&pool.save().unwrap()).unwrap();
    assert_eq!(restored(&pool).stats(), pool.stats());
    (0..2).for_each(|_| pool.recycle(u64::MAX - 1, u64::MAX).unwrap());
    assert_eq!(restored(&pool).word(), pool.word());
    assert!(Pool::restore(&with_word(SAVED[0], 15, 0.9e30_f64.to_bits())).is_ok());
    refusal(&with_word(SAVED[0], 15, 1e30_f64.to_bits()));
    let lossy = with_word(SAVED[0], 14, 4e18_f64.to_bits());
    refusal(&with_word(&with_word(&lossy, 12, 1 << 63), 13, 1 << 63));
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    #[test]
    fn a_restored_pool_is_the_same(seed in any::<u64>(), steps in vec((select(&METHODS[..]), call()), 1..12)) {
        let mut pool = match seed % 2 {
            0 => Pool::hashed(seed.to_string(), seed).unwrap(),
            _ => Pool::from_bytes(&fair_bytes(seed, 30_000)).unwrap(),
        };
        for (method, call) in steps {
            pool.set_method(method);
            let mut restored = Pool::restore(&pool.save().unwrap()).unwrap();
            assert_eq!(restored.stats(), pool.stats());
            assert_eq!(call.on(&mut restored), call.on(&mut pool));
            assert_eq!((restored.stats(), restored.save()), (pool.stats(), pool.save()));
        }
    }
}

proptest! {
    #![proptest_config(seeded_cases(20_000))]

    #[test]
    fn forged_words_are_refused_or_harmless(
        saved in select(&SAVED[..]),
        edits in vec((1..17_usize, any::<u64>(), 0..64_u32), 1..4),
    ) {
        let edit = |saved: Vec<u8>, (index, word, shift)| with_word(&saved, index, word >> shift);
        let forged = edits.into_iter().fold(saved.to_vec(), edit);
        if let Ok(mut pool) = Pool::restore(&forged) {
            assert_eq!(pool.save().unwrap(), forged);
            assert!(pool.subset(1000, 9).is_ok_and(|values| values.is_sorted() && values[8] < 1000));
            assert!(pool.stats().output_bits.is_finite());
        }
    }
}
