//! Uses every public item of 1.0.0, in the ways that its signatures allowed.

use std::collections::HashSet;
use std::io::Cursor;

use entropool::{BatchError, Error, Pool, Reservoir, Result, Source, Stats, Weights, MAX_OUTPUT};

struct Counting(u8);

impl Source for Counting {
    fn read(&mut self, buf: &mut [u8]) -> std::result::Result<usize, i64> {
        buf[0] = self.0;
        self.0 = self.0.wrapping_add(37);
        Ok(1)
    }
}

struct Holder {
    pool: Pool,
}

fn is_send<T: Send + 'static>() {}
fn is_shared<T: Send + Sync + std::fmt::Debug>() {}
fn is_error<T: std::error::Error + Copy + Eq + Send + Sync + 'static>() {}

#[allow(clippy::type_complexity)]
fn signatures() {
    is_send::<Pool>();
    is_send::<Box<dyn Source>>();
    is_shared::<Weights>();
    is_shared::<Reservoir>();
    is_shared::<Stats>();
    is_error::<Error>();
    is_error::<BatchError>();
    let _: fn() -> Result<Pool> = Pool::os;
    let _: fn(&mut Pool, u64, &mut [u64]) -> Result<()> = Pool::subset_into;
    let _: fn(&mut Pool, u64, u64) -> Result<Vec<u64>> = Pool::ordered;
    let _: fn(&mut Pool, u64, &mut [u64]) -> Result<(), BatchError> = Pool::uniform_fill;
    let _: fn(&mut Pool, bool) = Pool::set_pipelining;
    let _: fn(&Pool) -> Stats = Pool::stats;
    let _: fn(&[u64]) -> Result<Weights> = Weights::new;
    let _: fn(&mut Reservoir, &mut Pool) -> Result<Option<usize>> = Reservoir::offer;
}

fn sources() -> Result<()> {
    assert!(Pool::os()?.uniform(6)? < 6);
    println!("{:?}", Pool::from_bytes(&[0x8f, 0x3a])?.subset(5, 2)?);
    println!("{:?}", Pool::from_source(Counting(1))?.subset(49, 6)?);
    println!("{:?}", Pool::from_reader(Cursor::new([9; 20]))?.subset(49, 6)?);
    let mut threes = |buf: &mut [u8]| {
        buf.fill(3);
        Ok(buf.len())
    };
    assert_eq!(Source::read(&mut threes, &mut [0; 2]), Ok(2));
    println!("{}", Pool::from_digits(threes, 6)?.uniform(36)?);
    let mut failing = Pool::from_source(|_: &mut [u8]| Err(-7))?;
    let BatchError { done, error } = failing.uniform_fill(6, &mut [0; 3]).unwrap_err();
    assert_eq!((done, error, failing.source_error()), (0, Error::SourceFailed, -7));
    Ok(())
}

fn samplers(pool: &mut Pool) -> Result<()> {
    let (mut out, mut mask, mut groups) = ([0; 6], [0; 2], vec![0; 5]);
    println!("{} {:?}", pool.subset_cost(49, 6)?, pool.subset(49, 6)?);
    pool.subset_into(49, &mut [])?;
    pool.subset_into(49, &mut out)?;
    println!("{out:?}");
    pool.subsets_into(49, 3, 2, &mut out)?;
    pool.mask_into(12, 5, &mut mask)?;
    println!("{out:?} {mask:?} {:?}", pool.sample::<char>(&['a', 'b', 'c'], 2)?);
    pool.uniform_fill(10, &mut out)?;
    println!("{out:?} {} {}", pool.uniform(1000)?, pool.bernoulli(1, 3)?);
    pool.ordered_into(1 << 40, &mut out)?;
    pool.shuffle::<u64>(&mut out)?;
    pool.partition_into(&[2, 3], &mut groups)?;
    println!("{out:?} {groups:?} {:?} {:?}", pool.ordered(9, 3)?, pool.partition(&[1, 2])?);

    let weights = Weights::new(&[1, 0, 2, 3])?;
    pool.weighted_sample_into(&weights, &mut out[..weights.non_zero()])?;
    println!("{weights:?} {out:?} {}", pool.weighted_index(&weights)?);
    println!("{:?}", pool.weighted_sample(&weights, 2)?);

    let mut reservoir = Reservoir::new(2)?;
    assert!(reservoir.is_empty() && reservoir.offer(pool)? == Some(0));
    reservoir.offer_many(pool, &mut out)?;
    let kept: Vec<(u64, usize)> = reservoir.kept().collect();
    println!("{:?} {kept:?} {}", out.map(|slot| slot == Reservoir::SKIP), reservoir.len());
    Ok(())
}

fn errors(pool: &mut Pool) {
    assert_eq!(pool.subset(5, 6), Err(Error::Argument));
    assert_eq!(pool.subset(u64::MAX, MAX_OUTPUT + 1), Err(Error::TooLarge));
    let others = [Error::NoMemory, Error::SourceEnd, Error::SourceInvalid];
    assert_eq!(HashSet::from(others).len(), 3);
    let batch = BatchError::from(Error::SourceEnd);
    println!("{batch}; {}; {:?}", Error::from(batch), others.map(|error| error.to_string()));
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    signatures();
    sources()?;
    let mut holder = Box::new(Holder { pool: Pool::seeded(&[1; 32], 2)? });
    let pool = &mut holder.pool;
    samplers(pool)?;
    pool.set_rejection_bits(4)?;
    pool.set_read_ahead(10)?;
    pool.set_pipelining(false);
    pool.reset();
    pool.recycle(3, 7)?;
    samplers(pool)?;
    errors(pool);
    let s = pool.stats();
    println!("{} {} {} {}", s.digits_read, s.digits_buffered, s.rejections, s.retained_states);
    let bits = [s.input_bits, s.output_bits, s.retained_bits, s.pending_bits];
    println!("{bits:.6?} {:.6} {:.6}", s.branch_loss_bits, s.discarded_bits);
    println!("{:.6}", entropool::subset_entropy(49, 6)?);
    assert!(!entropool::cpu_backend().is_empty() && format!("{pool:?}").starts_with("Pool"));
    Ok(())
}
