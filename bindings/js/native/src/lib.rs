//! The module behind the JavaScript package, which puts a request into three buffers and calls `run`.
//!
//! The first buffer is JSON both ways. The others bring files, and the second takes numbers back.

mod files;
mod pools;
mod rows;
mod terms;

use std::cell::RefCell;

use entropool_draws::in_memory::options;
use entropool_draws::{At, Problem, Result};
use serde::Deserialize;
use serde_json::{Value, json};

use pools::{Handle, Objects};
use terms::Wording;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Job {
    Create(pools::New),
    Free(Handle),
    Sample(Handle, pools::Call),
    Chances(Vec<u64>, u64),
    Columns(rows::Columns),
    Rows(Handle, rows::Table),
    File(files::Request),
}

enum Answer {
    Json(Value),
    Numbers(Vec<u64>),
}

#[derive(Default)]
struct State {
    buffers: [Vec<u8>; 3],
    objects: Objects,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

fn refusal(cause: &str) -> Problem {
    Problem::new(At::Nowhere, cause)
}

fn answer(job: Job, files: [Vec<u8>; 2], objects: &mut Objects) -> Result<Answer> {
    Ok(Answer::Json(match job {
        Job::Create(new) => json!(objects.create(new, &files[0])?),
        Job::Free(handle) => {
            objects.free(handle);
            Value::Null
        }
        Job::Sample(handle, call) => return objects.call(handle, call),
        Job::Chances(sizes, m) => json!(entropool::proportional_chances(&sizes, m)?),
        Job::Columns(columns) => columns.in_use()?,
        Job::Rows(handle, table) => table.draw(objects.pool(handle)?)?,
        Job::File(request) => request.run(files, objects)?,
    }))
}

/// Makes room in a buffer, and returns where it starts, or null if there is no memory.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(number: usize, len: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        let buffer = &mut state.buffers[number];
        if buffer.try_reserve_exact(len.saturating_sub(buffer.len())).is_err() {
            return std::ptr::null_mut();
        }
        buffer.resize(len, 0);
        buffer.as_mut_ptr()
    })
}

/// How many bytes a buffer holds.
#[unsafe(no_mangle)]
pub extern "C" fn length(number: usize) -> usize {
    STATE.with_borrow(|state| state.buffers[number].len())
}

/// Replaces the request with its answer.
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    STATE.with_borrow_mut(|state| {
        let [request, files @ ..] = std::mem::take(&mut state.buffers);
        let job = options::<Job>(&String::from_utf8_lossy(&request));
        let wording = match &job {
            Ok(Job::File(request)) => request.wording.clone(),
            Ok(Job::Rows(..)) => Wording::of_rows(),
            _ => Wording::default(),
        };
        let json = match job.and_then(|job| answer(job, files, &mut state.objects)) {
            Ok(Answer::Json(value)) => json!({ "value": value }),
            Ok(Answer::Numbers(numbers)) => {
                state.buffers[1] = numbers.into_iter().flat_map(u64::to_le_bytes).collect();
                json!({})
            }
            Err(problem) => json!({ "error": problem.message(&wording) }),
        };
        state.buffers[0] = json.to_string().into();
    });
}
