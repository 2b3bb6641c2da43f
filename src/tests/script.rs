//! A source that follows a script of digits and faults.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::Source;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Digit(u8),
    Fail(i64),
    End,
    Overclaim,
}

#[derive(Clone)]
pub struct Script {
    events: Arc<Mutex<VecDeque<Event>>>,
    chunk: usize,
}

impl Script {
    pub fn new(events: &[Event], chunk: usize) -> Self {
        Self { events: Arc::new(Mutex::new(events.iter().copied().collect())), chunk }
    }

    pub fn events_left(&self) -> usize {
        self.events.lock().unwrap().len()
    }
}

impl Source for Script {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        assert!(!buf.is_empty());
        let mut events = self.events.lock().unwrap();
        let mut count = 0;
        while let (Some(&Event::Digit(digit)), true) =
            (events.front(), count < buf.len().min(self.chunk))
        {
            buf[count] = digit;
            count += 1;
            events.pop_front();
        }
        if count > 0 {
            return Ok(count);
        }
        match events.pop_front() {
            Some(Event::Fail(code)) => Err(code),
            Some(Event::Overclaim) => Ok(buf.len() + 1),
            _ => Ok(0),
        }
    }
}

pub fn fair_bytes(seed: u64, len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    StdRng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

pub fn digits(bytes: &[u8]) -> Vec<Event> {
    bytes.iter().copied().map(Event::Digit).collect()
}
