//! A file for each subcommand.

pub mod assign;
pub mod commit;
pub mod draw;
pub mod numbers;
pub mod sample;
pub mod shuffle;
pub mod verify;

use crate::args::ListJob;
use crate::failure::Result;
use crate::list::{List, is_stdin};
use crate::output;
use crate::randomness::Randomness;

/// Finds what is wrong with the options before the list is read.
fn begin(job: &ListJob) -> Result<(List, Randomness)> {
    let randomness = Randomness::new(&job.source, is_stdin(&job.file))?;
    output::check(job.output.as_deref())?;
    Ok((List::open(&job.file, &job.reading)?, randomness))
}
