//! Pools, reservoirs, cursors and urns, which JavaScript knows by number.

use std::collections::HashMap;

use entropool::{Cursor, Error, MAX_OUTPUT, Method, Pool, Reservoir, Urn, Weights};
use entropool_draws::{Problem, Result, Thrown};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::jobs::Done;
use crate::{Answer, refusal};

pub type Handle = u64;

// SAFETY: the package gives the module this function, which writes only the bytes that it is given.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Returns 0 if it has filled them with the platform's randomness.
    fn random(start: *mut u8, len: usize) -> i32;
}

fn read_platform(buf: &mut [u8]) -> std::result::Result<usize, i64> {
    // SAFETY: the pointer and the length are those of one slice.
    if unsafe { random(buf.as_mut_ptr(), buf.len()) } == 0 { Ok(buf.len()) } else { Err(-1) }
}

/// The first three take their bytes from a buffer.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum New {
    Hashed(u64),
    Key(u64),
    Bytes,
    Platform,
    Dice(String, u32),
    Reservoir(u64),
    Cursor(u64, u64),
    Urn(Given),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Given {
    Whole(Vec<u64>),
    Real(Vec<f64>),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Call {
    Subset(u64, u64, Vec<u64>),
    Ordered(u64, u64),
    Uniform(u64),
    Fill(u64, u64),
    Bernoulli(u64, u64),
    Partition(Vec<u64>),
    Counts(Vec<u64>, u64),
    WeightedIndex(Given),
    WeightedSample(Given, u64),
    Systematic(Vec<u64>, u64),
    Proportional(Vec<u64>, u64),
    Offer(Handle, u64),
    Kept(Handle),
    Next(Handle, u64),
    Method(u64),
    RejectionBits(u32),
    Pipelining(bool),
    Stats,
}

#[derive(Default)]
pub struct Objects {
    last: Handle,
    done: HashMap<Handle, Done>,
    pub pools: HashMap<Handle, Pool>,
    reservoirs: HashMap<Handle, Reservoir>,
    cursors: HashMap<Handle, Cursor>,
    pub urns: HashMap<Handle, Urn>,
}

pub fn find<T>(objects: &mut HashMap<Handle, T>, handle: Handle) -> Result<&mut T> {
    objects.get_mut(&handle).ok_or_else(|| refusal("this object has been freed"))
}

fn on_dice(text: &str, sides: u32) -> Result<Pool> {
    let lines = text.lines().map(|line| Thrown::Die(sides).digits(line));
    let mut digits = lines.collect::<Result<Vec<_>>>()?.concat().into_iter();
    let read =
        move |buf: &mut [u8]| Ok(digits.next().map(|digit| buf[0] = digit).into_iter().count());
    Pool::from_digits(read, sides).map_err(|_| refusal("a die has 2 to 256 sides"))
}

fn zeros(len: u64) -> Result<Vec<u64>> {
    let mut all = Vec::new();
    if len > MAX_OUTPUT || all.try_reserve_exact(len.try_into().unwrap_or(usize::MAX)).is_err() {
        return Err(Error::NoMemory.into());
    }
    all.resize(len as usize, 0);
    Ok(all)
}

impl Given {
    fn table(&self) -> Result<Weights> {
        Ok(match self {
            Self::Whole(weights) => Weights::from_u64(weights)?,
            Self::Real(weights) => Weights::from_f64(weights)?,
        })
    }
}

fn stats(pool: &Pool) -> Value {
    let stats = pool.stats();
    json!({
        "digitsRead": stats.digits_read,
        "rejections": stats.rejections,
        "retainedStates": stats.retained_states.to_string(),
        "inputBits": stats.input_bits,
        "outputBits": stats.output_bits,
    })
}

impl Objects {
    pub fn create(&mut self, new: New, bytes: &[u8]) -> Result<Handle> {
        self.last += 1;
        let pool = match new {
            New::Hashed(stream) => Pool::hashed(bytes, stream)?,
            New::Key(stream) => {
                Pool::seeded(bytes.try_into().map_err(|_| refusal("a key has 32 bytes"))?, stream)?
            }
            New::Bytes => Pool::from_bytes(bytes)?,
            New::Platform => {
                let mut pool = Pool::from_source(read_platform)?;
                pool.set_read_ahead(256).map(|()| pool)?
            }
            New::Dice(text, sides) => on_dice(&text, sides)?,
            New::Reservoir(m) => {
                self.reservoirs.insert(self.last, Reservoir::new(m)?);
                return Ok(self.last);
            }
            New::Cursor(n, m) => {
                self.cursors.insert(self.last, Cursor::explained(n, m)?);
                return Ok(self.last);
            }
            New::Urn(given) => {
                self.urns.insert(self.last, given.urn()?);
                return Ok(self.last);
            }
        };
        self.pools.insert(self.last, pool);
        Ok(self.last)
    }

    pub fn keep(&mut self, done: Done) -> Handle {
        self.last += 1;
        self.done.insert(self.last, done);
        self.last
    }

    pub fn done(&mut self, handle: Handle) -> Result<&mut Done> {
        find(&mut self.done, handle)
    }

    pub fn free(&mut self, handle: Handle) {
        self.done.remove(&handle);
        self.pools.remove(&handle);
        self.reservoirs.remove(&handle);
        self.cursors.remove(&handle);
        self.urns.remove(&handle);
    }

    pub fn pool(&mut self, handle: Handle) -> Result<&mut Pool> {
        find(&mut self.pools, handle)
    }

    pub fn call(&mut self, handle: Handle, call: Call) -> Result<Answer> {
        let pool = find(&mut self.pools, handle)?;
        let numbers = match call {
            Call::Subset(n, m, excluded) if excluded.is_empty() => pool.subset(n, m),
            Call::Subset(n, m, excluded) => pool.subset_excluding(n, m, &excluded),
            Call::Ordered(n, m) => pool.ordered(n, m),
            Call::Uniform(n) => pool.uniform(n).map(|value| vec![value]),
            Call::Fill(n, count) => {
                let mut out = zeros(count)?;
                pool.uniform_fill(n, &mut out).map(|()| out).map_err(Error::from)
            }
            Call::Bernoulli(a, c) => pool.bernoulli(a, c).map(|is_true| vec![is_true.into()]),
            Call::Partition(sizes) => {
                pool.partition(&sizes).map(|groups| groups.into_iter().map(u64::from).collect())
            }
            Call::Counts(sizes, m) => pool.counts(&sizes, m),
            Call::WeightedIndex(given) => {
                pool.weighted_index(&given.table()?).map(|index| vec![index as u64])
            }
            Call::WeightedSample(given, m) => pool.weighted_sample(&given.table()?, m),
            Call::Systematic(sizes, m) => pool.systematic(&sizes, m),
            Call::Proportional(sizes, m) => pool.proportional(&sizes, m),
            Call::Offer(reservoir, count) => {
                let (reservoir, mut slots) =
                    (find(&mut self.reservoirs, reservoir)?, zeros(count)?);
                reservoir.offer_many(pool, &mut slots).map(|()| slots).map_err(Error::from)
            }
            Call::Kept(reservoir) => Ok(find(&mut self.reservoirs, reservoir)?
                .kept()
                .map(|kept| kept.1 as u64)
                .collect()),
            Call::Next(cursor, count) => {
                let mut out = zeros(count)?;
                let filled = find(&mut self.cursors, cursor)?.fill(pool, &mut out);
                filled.map(|len| out[..len].to_vec()).map_err(Error::from)
            }
            Call::Method(number) => {
                pool.set_method(
                    Method::numbered(number).ok_or_else(|| refusal("there is no such method"))?,
                );
                Ok(Vec::new())
            }
            Call::RejectionBits(bits) => pool.set_rejection_bits(bits).map(|()| Vec::new()),
            Call::Pipelining(is_on) => {
                pool.set_pipelining(is_on);
                Ok(Vec::new())
            }
            Call::Stats => return Ok(Answer::Json(stats(pool))),
        };
        numbers
            .map(Answer::Numbers)
            .map_err(|error| pool.error_detail().map_or(Problem::from(error), Problem::from))
    }
}
