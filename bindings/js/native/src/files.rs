//! Jobs on a list's file, and on a plan or a result.

use entropool_draws::Result;
use entropool_draws::in_memory::{
    self, CheckOptions, CommitOptions, DrawOptions, File, Host, Reading, SealOptions,
};
use jiff::Timestamp;
use serde::Deserialize;
use serde_json::Value;

use crate::pools::{Handle, Objects};
use crate::terms::Wording;

/// So that a phone's memory suffices.
const MAX_RECORDS: u64 = 1_000_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Job {
    Preview(Reading),
    Seal(SealOptions, Handle),
    DrawNow(Box<DrawOptions>, Handle),
    /// With the time in milliseconds.
    Commit(Box<CommitOptions>, i64),
    Describe,
    Draw(CheckOptions),
    Verify(CheckOptions),
}

#[derive(Deserialize)]
pub struct Request {
    job: Job,
    name: String,
    pub wording: Wording,
}

impl Request {
    pub fn run(self, [bytes, document]: [Vec<u8>; 2], objects: &mut Objects) -> Result<Value> {
        let (file, host) = (
            File { name: self.name, bytes },
            Host { terms: &self.wording, max_records: MAX_RECORDS },
        );
        match self.job {
            Job::Preview(reading) => in_memory::preview(file, &reading, host),
            Job::Seal(options, pool) => in_memory::seal(file, &options, objects.pool(pool)?, host),
            Job::DrawNow(options, pool) => {
                in_memory::draw_from_list(file, *options, objects.pool(pool)?, host)
            }
            Job::Commit(options, now) => {
                let now = Timestamp::from_millisecond(now)
                    .map_err(|_| crate::refusal("the clock is out of range"))?;
                in_memory::commit(file, *options, || now, host)
            }
            Job::Describe => in_memory::describe(&document),
            Job::Draw(options) => in_memory::draw(&document, file, &options, host),
            Job::Verify(options) => in_memory::verify(&document, file, &options, host),
        }
    }
}
