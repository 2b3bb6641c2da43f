//! Hearing Ctrl-C during a call that has let go of the GIL.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// Taking the GIL more often would slow a call that shares it with busy threads.
const PAUSE: Duration = Duration::from_millis(100);

thread_local! {
    /// When to look for signals next, while a long call runs on this thread.
    static NEXT: Cell<Option<Instant>> = const { Cell::new(None) };
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Whether a signal's handler has raised an exception, so that the call must stop.
pub fn is_due() -> bool {
    if NEXT.get().is_none_or(|next| Instant::now() < next) {
        return false;
    }
    // A handler may itself make a long call.
    NEXT.set(None);
    let raised = Python::attach(|py| py.check_signals()).err();
    NEXT.set(Some(Instant::now() + PAUSE));
    raised.map(|raised| RAISED.set(Some(raised))).is_some()
}

/// Runs a long call. Also returns what stopped it, if a handler did.
pub fn listening<R>(call: impl FnOnce() -> R) -> (R, Option<PyErr>) {
    let outer = NEXT.replace(Some(Instant::now() + PAUSE));
    let result = call();
    NEXT.set(outer);
    (result, RAISED.take())
}
