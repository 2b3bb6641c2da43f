//! What this library calls in libentropool. That has its own copy of Rust's runtime and may be of
//! another release, so its handles are opaque here.

use std::ffi::{c_char, c_void};

pub type ep_status = i32;

pub const EP_OK: ep_status = 0;
pub const EP_ERR_NULL: ep_status = 1;
pub const EP_ERR_ARGUMENT: ep_status = 2;
pub const EP_ERR_TOO_LARGE: ep_status = 3;
pub const EP_ERR_NO_MEMORY: ep_status = 4;
pub const EP_ERR_SOURCE_END: ep_status = 5;
pub const EP_ERR_SOURCE_FAILED: ep_status = 6;
pub const EP_ERR_SOURCE_INVALID: ep_status = 7;
pub const EP_ERR_INTERNAL: ep_status = 9;

#[repr(C)]
pub struct ep_pool([u8; 0]);

#[repr(C)]
pub struct ep_weights([u8; 0]);

unsafe extern "C" {
    pub safe fn ep_status_message(status: ep_status) -> *const c_char;
    pub fn ep_pool_error_detail(pool: *const ep_pool) -> *const c_char;
    pub fn ep_uniform(pool: *mut ep_pool, n: u64, out: *mut u64) -> ep_status;
    pub fn ep_uniform_fill(
        pool: *mut ep_pool,
        n: u64,
        count: usize,
        out: *mut u64,
        done: *mut usize,
    ) -> ep_status;
    pub fn ep_sample_subset(pool: *mut ep_pool, n: u64, m: u64, out: *mut u64) -> ep_status;
    pub fn ep_sample_ordered(pool: *mut ep_pool, n: u64, m: u64, out: *mut u64) -> ep_status;
    pub fn ep_shuffle(pool: *mut ep_pool, items: *mut c_void, n: usize, size: usize) -> ep_status;
    pub fn ep_partition(
        pool: *mut ep_pool,
        sizes: *const u64,
        groups: usize,
        out: *mut u32,
    ) -> ep_status;
    pub fn ep_sample_systematic(
        pool: *mut ep_pool,
        sizes: *const u64,
        len: usize,
        m: u64,
        hits: *mut u64,
    ) -> ep_status;
    pub fn ep_sample_proportional(
        pool: *mut ep_pool,
        sizes: *const u64,
        len: usize,
        m: u64,
        out: *mut u64,
    ) -> ep_status;
    pub fn ep_weights_new(weights: *const u64, n: usize, out: *mut *mut ep_weights) -> ep_status;
    pub fn ep_weights_new_f64(
        weights: *const f64,
        n: usize,
        out: *mut *mut ep_weights,
    ) -> ep_status;
    pub fn ep_weights_free(weights: *mut ep_weights);
    pub fn ep_weighted_index(
        pool: *mut ep_pool,
        weights: *const ep_weights,
        out: *mut u64,
    ) -> ep_status;
    pub fn ep_sample_weighted(
        pool: *mut ep_pool,
        weights: *const ep_weights,
        m: u64,
        out: *mut u64,
    ) -> ep_status;
}
