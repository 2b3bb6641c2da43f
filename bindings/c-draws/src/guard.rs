//! What surrounds every entry point: no panic leaves, and a failure becomes a status and a problem.

use std::collections::TryReserveError;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};

use entropool_draws::entropool::Error;
use entropool_draws::{Kind, Problem};

use crate::arguments::place;
use crate::core_library::*;
use crate::host::{Sheltered, keep_thread_reachable};
use crate::problems::ep_problem;

pub(crate) struct Failure {
    status: ep_status,
    problem: Box<Problem>,
}

pub(crate) type Attempt<T = ()> = Result<T, Failure>;

impl Failure {
    pub(crate) fn with_status(status: ep_status, problem: Problem) -> Self {
        Self { status, problem: problem.into() }
    }

    pub(crate) fn misuse(kind: Kind, cause: &str) -> Self {
        Problem::new(kind, cause).into_misuse().into()
    }

    pub(crate) fn null(argument: &str) -> Self {
        let cause = format!("the argument `{argument}` is null");
        Self { status: EP_ERR_NULL, ..Self::misuse(Kind::BadValue, &cause) }
    }

    fn of_panic(panic: Box<dyn std::any::Any + Send>) -> Self {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let cause = format!("internal error in entropool: {text}");
        Self::with_status(EP_ERR_INTERNAL, Problem::new(Kind::BadValue, &cause))
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        let is_memory = problem.io_error() == Some(std::io::ErrorKind::OutOfMemory);
        let status = match (problem.kind(), problem.pool_error()) {
            _ if is_memory => EP_ERR_NO_MEMORY,
            (Kind::NoMemory, _) => EP_ERR_NO_MEMORY,
            (Kind::TooLarge, _) | (_, Some(Error::TooLarge)) => EP_ERR_TOO_LARGE,
            (_, Some(Error::SourceEnd)) => EP_ERR_SOURCE_END,
            (_, Some(Error::SourceFailed)) => EP_ERR_SOURCE_FAILED,
            (_, Some(Error::SourceInvalid)) => EP_ERR_SOURCE_INVALID,
            _ => EP_ERR_ARGUMENT,
        };
        Self::with_status(status, problem)
    }
}

impl From<TryReserveError> for Failure {
    fn from(error: TryReserveError) -> Self {
        Problem::from(error).into()
    }
}

/// The library owns its copy of std, so this does not reach a host that is written in Rust.
fn silence_panics() {
    static DONE: AtomicBool = AtomicBool::new(false);
    if !DONE.load(Ordering::Acquire) {
        std::panic::set_hook(Box::new(|_| {}));
        DONE.store(true, Ordering::Release);
    }
}

/// The body of a call that returns a status, and only copies what is known.
///
/// # Safety
/// `problem` is null or writable.
pub(crate) unsafe fn guard_lightly(
    problem: *mut *mut ep_problem,
    call: impl FnOnce() -> Attempt,
) -> ep_status {
    silence_panics();
    let attempt = catch_unwind(AssertUnwindSafe(call)).map_err(Failure::of_panic).flatten();
    if problem.is_aligned() && !problem.is_null() {
        let explain = |Failure { status, problem }: &Failure| {
            or(null_mut(), || Box::into_raw(ep_problem::of_failure(*status, problem).into()))
        };
        // SAFETY: by the contract above.
        unsafe { problem.write(attempt.as_ref().err().map_or(null_mut(), explain)) };
    }
    attempt.map_or_else(|failure| failure.status, |()| EP_OK)
}

/// The body of any other call that returns a status.
///
/// # Safety
/// `problem` is null or writable.
pub(crate) unsafe fn guard(
    problem: *mut *mut ep_problem,
    call: impl FnOnce() -> Attempt,
) -> ep_status {
    let _sheltered = Sheltered::begin();
    silence_panics();
    // It panics on a thread that is ending.
    or((), keep_thread_reachable);
    // SAFETY: by the contract above.
    unsafe { guard_lightly(problem, call) }
}

/// The body of a constructor.
///
/// # Safety
/// `out` and `problem` are null or writable.
pub(crate) unsafe fn create<T>(
    out: *mut *mut T,
    problem: *mut *mut ep_problem,
    make: impl FnOnce() -> Attempt<T>,
) -> ep_status {
    // SAFETY: by the contract above.
    unsafe {
        guard(problem, || {
            let out = place("out", out)?.write(null_mut());
            *out = Box::into_raw(make()?.into());
            Ok(())
        })
    }
}

fn or<T>(nothing: T, call: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or(nothing)
}

/// The body of a call that looks into a handle and has no status.
///
/// # Safety
/// `handle` is null or live.
pub(crate) unsafe fn look<'a, H: 'a, T>(
    handle: *const H,
    call: impl FnOnce(&'a H) -> Option<T>,
) -> Option<T> {
    if !handle.is_aligned() {
        return None;
    }
    // SAFETY: by the contract above.
    let handle = unsafe { handle.as_ref() }?;
    or(None, || call(handle))
}

/// The same for one that returns a part of it, or null.
///
/// # Safety
/// `handle` is null or live.
pub(crate) unsafe fn part<'a, H: 'a, T: 'a>(
    handle: *const H,
    call: impl FnOnce(&'a H) -> Option<&'a T>,
) -> *const T {
    // SAFETY: by the contract above.
    unsafe { look(handle, call) }.map_or(std::ptr::null(), std::ptr::from_ref)
}

/// The same for one that returns an array, with its length in `*len`.
///
/// # Safety
/// `handle` is null or live, and `len` is null or writable.
pub(crate) unsafe fn parts<'a, H: 'a, T: 'a>(
    handle: *const H,
    len: *mut usize,
    call: impl FnOnce(&'a H) -> Option<&'a [T]>,
) -> *const T {
    // SAFETY: by the contract above.
    unsafe {
        let found = look(handle, call);
        if len.is_aligned() && !len.is_null() {
            len.write(found.map_or(0, <[T]>::len));
        }
        found.map_or(std::ptr::null(), <[T]>::as_ptr)
    }
}

/// The body of a destructor.
///
/// # Safety
/// `handle` is null, or came from `create` and is not used again.
pub(crate) unsafe fn destroy<T>(handle: *mut T) {
    if handle.is_aligned() && !handle.is_null() {
        // SAFETY: by the contract above.
        or((), || drop(unsafe { Box::from_raw(handle) }));
    }
}
