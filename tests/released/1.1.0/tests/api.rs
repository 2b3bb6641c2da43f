//! What a Rust user expects of the crate.

#![cfg(feature = "rand_core")]

use std::fs::File;
use std::io::{BufReader, Write};
use std::os::fd::FromRawFd;
use std::ptr::{null, null_mut};
use std::rc::Rc;

use entropool::rand_core::TryRng;
use entropool::{Error, Pool, Reservoir, Supply};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

fn bytes_of(mut rng: StdRng) -> Vec<u8> {
    (0..1000).flat_map(|_| rng.next_u64().to_le_bytes()).collect()
}

fn some_draws(pool: &mut Pool<impl Supply>) -> Vec<u64> {
    [pool.subset(49, 6), pool.ordered(1000, 30), pool.subset(1 << 50, 99)]
        .into_iter()
        .flat_map(Result::unwrap)
        .collect()
}

#[test]
fn a_borrowed_generator_is_its_bytes_and_loses_less_than_a_word() {
    let bytes = bytes_of(StdRng::seed_from_u64(1));
    let mut rng = StdRng::seed_from_u64(1);
    let mut pool = Pool::from_rng(&mut rng).unwrap();
    assert_eq!(some_draws(&mut pool), some_draws(&mut Pool::from_bytes(&bytes).unwrap()));
    let next = pool.stats().digits_read.next_multiple_of(8) as usize;
    drop(pool);
    assert_eq!(rng.next_u64().to_le_bytes(), bytes[next..next + 8]);
}

/// Fails before every third word.
struct Flaky(StdRng, u32);

impl TryRng for Flaky {
    type Error = std::fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        unreachable!()
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        self.1 += 1;
        if self.1.is_multiple_of(3) { Err(std::fmt::Error) } else { Ok(self.0.next_u64()) }
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
        unreachable!()
    }
}

#[test]
fn a_fallible_generator_loses_no_word() {
    let mut pool = Pool::from_rng(Flaky(StdRng::seed_from_u64(1), 0)).unwrap();
    let mut failures = 0;
    let subset = loop {
        match pool.subset(10_000, 300) {
            Ok(subset) => break subset,
            Err(error) => assert_eq!((error, pool.source_error()), (Error::SourceFailed, -5)),
        }
        assert_eq!(pool.take_rng_error(), Some(std::fmt::Error));
        failures += 1;
    };
    let mut undisturbed = Pool::from_bytes(&bytes_of(StdRng::seed_from_u64(1))).unwrap();
    assert!(failures > 10 && subset == undisturbed.subset(10_000, 300).unwrap());
}

#[test]
fn a_pool_as_a_generator_hands_its_bytes_on() {
    let bytes: Vec<u8> = (0..=255).cycle().take(612).collect();
    let (mut pool, mut rest) = (Pool::from_bytes(&bytes).unwrap(), [0; 600]);
    assert_eq!(pool.try_next_u32(), Ok(0x0001_0203));
    assert_eq!(pool.try_next_u64(), Ok(0x0405_0607_0809_0a0b));
    pool.try_fill_bytes(&mut rest).unwrap();
    assert_eq!((&rest[..], pool.try_next_u32()), (&bytes[12..], Err(Error::SourceEnd)));
}

#[test]
fn a_source_need_not_be_send_and_a_plain_pool_is() {
    fn is_send(_: impl Send) {}
    fn is_error(_: impl core::error::Error) {}
    let digit = Rc::new(4);
    let read = |buf: &mut [u8]| {
        buf[0] = *digit;
        Ok(1)
    };
    let mut pool = Pool::from_fn(read, 6).unwrap();
    assert_eq!(pool.uniform(36), Ok(28));
    is_send(Pool::os().unwrap());
    is_error(Error::Argument);
    is_error(pool.uniform_fill(0, &mut [0]).unwrap_err());
}

#[test]
fn an_iterator_is_sampled_as_by_a_reservoir() {
    for (n, m) in [(0, 3), (2, 3), (1000, 0), (1000, 7), (5, usize::MAX)] {
        let [mut pool, mut twin] = [(); 2].map(|()| Pool::seeded(&[3; 32], 0).unwrap());
        let mut reservoir = Reservoir::new(m.min(1000) as u64).unwrap();
        reservoir.offer_many(&mut twin, &mut vec![0; n]).unwrap();
        let kept: Vec<_> = reservoir.kept().map(|(position, _)| position.to_string()).collect();
        assert_eq!(pool.sample_iter((0..n).map(|item| item.to_string()), m).unwrap(), kept);
    }
}

#[test]
fn debug_output_is_the_same_for_any_secret() {
    let shown = |key: u8| {
        let (mut pool, mut reservoir) =
            (Pool::seeded(&[key; 32], 0).unwrap(), Reservoir::new(2).unwrap());
        pool.subset(49, 6).unwrap();
        reservoir.offer_many(&mut pool, &mut [0; 50]).unwrap();
        format!("{pool:?} {reservoir:?}")
    };
    assert!(shown(1).contains("digits_read") && shown(1) == shown(2));
}

#[test]
fn a_cooked_terminal_is_refused_through_any_file() {
    let makers: [fn(File) -> entropool::Result<Pool>; 3] =
        [Pool::from_reader, Pool::from_device, |file| Pool::from_reader(BufReader::new(file))];
    for make in makers {
        let (mut master, mut slave) = (0, 0);
        // SAFETY: the call writes two new descriptors, which the files then own.
        let (mut master, slave) = unsafe {
            assert_eq!(libc::openpty(&mut master, &mut slave, null_mut(), null(), null()), 0);
            (File::from_raw_fd(master), File::from_raw_fd(slave))
        };
        master.write_all(b"some bytes\n").unwrap();
        let mut pool = make(slave).unwrap();
        assert_eq!(pool.uniform(6), Err(Error::SourceInvalid));
        assert_eq!(pool.error_detail().unwrap().to_string(), "the terminal is not in raw mode");
    }
}
