//! Timing several contenders so that a noisy machine treats them alike.

use std::time::{Duration, Instant};

const ROUNDS: usize = 7;
const LEAST_ROUND: Duration = Duration::from_millis(8);

/// Makes the call under test this many times.
pub type Runner<'a> = Box<dyn FnMut(u64) + 'a>;

pub fn runner<'a>(mut call: impl FnMut() + 'a) -> Runner<'a> {
    Box::new(move |calls| (0..calls).for_each(|_| call()))
}

fn time(run: &mut Runner<'_>, calls: u64) -> Duration {
    let start = Instant::now();
    run(calls);
    start.elapsed()
}

/// Nanoseconds per call for each runner: the median of rounds in which they take turns.
pub fn median_times(runners: &mut [Runner<'_>]) -> Vec<f64> {
    let enough_calls = |run: &mut Runner<'_>| {
        let mut calls = 1;
        while time(run, calls) < LEAST_ROUND {
            calls *= 2;
        }
        calls
    };
    let calls: Vec<u64> = runners.iter_mut().map(enough_calls).collect();
    let mut rounds = vec![Vec::new(); runners.len()];
    for _ in 0..ROUNDS {
        for ((run, &calls), times) in runners.iter_mut().zip(&calls).zip(&mut rounds) {
            times.push(time(run, calls).as_nanos() as f64 / calls as f64);
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    };
    rounds.into_iter().map(median).collect()
}
