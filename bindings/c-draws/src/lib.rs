//! The C interface of the draws. cbindgen turns the comments here into `include/entropool/draws.h`.
//!
//! Each entry point is unsafe for one reason: the caller vouches for the pointers that are not null.

#![allow(non_camel_case_types)]

mod arguments;
mod bytes;
/// cbindgen:ignore
mod core_library;
mod guard;
/// cbindgen:ignore
mod host;
mod sampler;
mod sparse;

// The header follows this order, which the blank lines keep from being sorted.
mod text;

mod options;

mod lists;

mod jobs;
mod outcomes;
mod picks;

mod cells;
mod plans;

mod found;
mod writing;

mod problems;
