//! A pool behind NumPy's C interface for bit generators.

#![allow(unsafe_code)]

use std::ffi::c_void;

use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::pool::Pool;

/// NumPy's `bitgen_t`, and the pool that its state points to.
#[repr(C)]
struct Interface {
    state: *const c_void,
    next_uint64: unsafe extern "C" fn(*const c_void) -> u64,
    next_uint32: unsafe extern "C" fn(*const c_void) -> u32,
    next_double: unsafe extern "C" fn(*const c_void) -> f64,
    next_raw: unsafe extern "C" fn(*const c_void) -> u64,
    owner: Py<Pool>,
}

// SAFETY: the pointer leads to a frozen pool, which any thread may use.
unsafe impl Send for Interface {}

type Draw = fn(&mut entropool::Pool) -> entropool::Result<u64>;

/// NumPy has no way to hear of a failure, so only pools whose source cannot end come here.
///
/// # Safety
/// `state` is that of a live `Interface`.
unsafe fn next(state: *const c_void, draw: Draw) -> u64 {
    // SAFETY: the interface's owner keeps the pool alive, and Python objects do not move.
    let pool = unsafe { &*state.cast::<Pool>() };
    let drawn = pool.pool.if_here(draw).and_then(Result::ok);
    // Another thread has it. If that never ends, as after a fork, only fresh bits are still fair.
    let drawn = drawn.or_else(|| {
        Python::attach(|py| {
            pool.run(py, 0, draw).map_err(|error| error.write_unraisable(py, None)).ok()
        })
    });
    drawn.or_else(|| draw(&mut entropool::Pool::os().ok()?).ok()).unwrap_or_else(|| {
        Python::attach(|py| {
            pyo3::exceptions::PyOSError::new_err("no random bits can be had")
                .write_unraisable(py, None)
        });
        0
    })
}

unsafe extern "C" fn next_uint64(state: *const c_void) -> u64 {
    // SAFETY: NumPy passes the interface's own state.
    unsafe { next(state, entropool::Pool::word) }
}

unsafe extern "C" fn next_uint32(state: *const c_void) -> u32 {
    // SAFETY: as above.
    unsafe { next(state, |pool| pool.uniform(1 << 32)) as u32 }
}

unsafe extern "C" fn next_double(state: *const c_void) -> f64 {
    // SAFETY: as above.
    unsafe { next(state, |pool| pool.uniform(1 << 53)) as f64 / (1_u64 << 53) as f64 }
}

#[pyfunction]
pub fn bit_generator_capsule(pool: Bound<'_, Pool>) -> PyResult<Bound<'_, PyCapsule>> {
    let (py, state) = (pool.py(), std::ptr::from_ref(pool.get()).cast());
    let interface = Interface {
        state,
        next_uint64,
        next_uint32,
        next_double,
        next_raw: next_uint64,
        owner: pool.unbind(),
    };
    PyCapsule::new_with_value(py, interface, c"BitGenerator")
}
