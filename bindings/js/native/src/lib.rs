//! The module behind the JavaScript package, which puts a request into buffers and calls `run`.
//!
//! The first buffer is JSON both ways. The others bring files, and the second takes numbers or bytes back.

mod answers;
mod entries;
mod jobs;
mod pools;
mod terms;
mod urns;

use std::cell::RefCell;

use entropool_draws::{Kind, Problem, Result};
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
    Urn(Handle, urns::Call),
    Chances(Vec<u64>, u64),
    Columns(jobs::Given, Vec<String>),
    Start(jobs::Request),
    Ask(Handle, answers::Question),
}

enum Answer {
    Json(Value),
    Numbers(Vec<u64>),
    Bytes(Vec<u8>),
}

#[derive(Default)]
struct State {
    buffers: Vec<Vec<u8>>,
    objects: Objects,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

fn refusal(cause: &str) -> Problem {
    Problem::new(Kind::BadValue, cause)
}

fn answer(job: Job, files: Vec<Vec<u8>>, terms: &Wording, objects: &mut Objects) -> Result<Answer> {
    Ok(Answer::Json(match job {
        Job::Create(new) => json!(objects.create(new, files.first().map_or(&[], Vec::as_slice))?),
        Job::Free(handle) => {
            objects.free(handle);
            Value::Null
        }
        Job::Sample(handle, call) => return objects.call(handle, call),
        Job::Urn(handle, call) => return call.run(handle, objects).map(Answer::Numbers),
        Job::Chances(sizes, m) => json!(entropool::proportional_chances(&sizes, m)?),
        Job::Columns(given, names) => given.columns_in_use(&names)?,
        Job::Start(request) => {
            let done = request.run(files, objects)?;
            json!(objects.keep(done))
        }
        Job::Ask(handle, question) => return objects.done(handle)?.answer(question, terms),
    }))
}

/// Makes room in a buffer, and returns where it starts, or null if there is no memory.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(number: usize, len: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        state.buffers.resize(state.buffers.len().max(number + 1), Vec::new());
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
    STATE.with_borrow(|state| state.buffers.get(number).map_or(0, Vec::len))
}

/// Replaces the request with its answer.
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    STATE.with_borrow_mut(|state| {
        let mut files = std::mem::take(&mut state.buffers);
        let (terms, answer) = match serde_json::from_slice::<(Job, Wording)>(&files.remove(0)) {
            Ok((job, terms)) => {
                let answer = answer(job, files, &terms, &mut state.objects);
                (terms, answer)
            }
            Err(error) => {
                let error = error.to_string();
                let cause = error.split(" at line").next().unwrap_or_default();
                (Wording::default(), Err(refusal(&format!("an option is not valid: {cause}"))))
            }
        };
        let (json, bytes) = match answer {
            Ok(Answer::Json(value)) => (json!({ "value": value }), Vec::new()),
            Ok(Answer::Numbers(all)) => {
                (json!({}), all.into_iter().flat_map(u64::to_le_bytes).collect())
            }
            Ok(Answer::Bytes(bytes)) => (json!({ "isBytes": true }), bytes),
            Err(problem) => (json!({ "error": terms.details(&problem) }), Vec::new()),
        };
        state.buffers = vec![json.to_string().into(), bytes];
    });
}
