//! Lends a value to one call at a time.
//!
//! No lock is held while the call runs, so a waiting thread can heed Ctrl-C, and a fork strands none.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

enum Place<T> {
    Here(Box<T>),
    Lent { process: u32, thread: ThreadId },
}

pub struct Lender<T>(Mutex<Place<T>>);

impl<T> Lender<T> {
    pub fn new(value: T) -> Self {
        Self(Mutex::new(Place::Here(Box::new(value))))
    }

    fn place(&self) -> MutexGuard<'_, Place<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a short `call` in place, with no need of the GIL, unless the value is lent.
    pub fn if_here<R>(&self, call: impl FnOnce(&mut T) -> R) -> Option<R> {
        if let Place::Here(value) = &mut *self.place() { Some(call(value)) } else { None }
    }

    /// `replacement` may stand in for a value that stayed behind with a thread of the parent process.
    pub fn lend<R>(
        &self,
        py: Python<'_>,
        replacement: impl Fn() -> Option<T>,
        call: impl FnOnce(&mut T) -> PyResult<R>,
    ) -> PyResult<R> {
        let (own_process, own_thread) = (std::process::id(), thread::current().id());
        let mut value = loop {
            let mut place = self.place();
            match *place {
                Place::Lent { process, .. } if process != own_process => {
                    let lost =
                        || PyRuntimeError::new_err("another thread was using this at the fork");
                    *place = Place::Here(Box::new(replacement().ok_or_else(lost)?));
                }
                Place::Lent { thread, .. } if thread == own_thread => {
                    return Err(PyRuntimeError::new_err("called from inside its own source"));
                }
                Place::Lent { .. } => {
                    drop(place);
                    py.detach(|| thread::sleep(Duration::from_micros(50)));
                    py.check_signals()?;
                }
                Place::Here(_) => {
                    let lent = Place::Lent { process: own_process, thread: own_thread };
                    if let Place::Here(value) = std::mem::replace(&mut *place, lent) {
                        break value;
                    }
                }
            }
        };
        let result = call(&mut value);
        *self.place() = Place::Here(value);
        result
    }
}
