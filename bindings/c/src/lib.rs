//! The C interface. cbindgen turns the comments here into `include/entropool.h`.

#![allow(non_camel_case_types)]

#[cfg(unix)]
mod descriptor;
mod guard;
mod pointers;

// The header follows this order, which the blank lines keep from being sorted.
mod status;

mod pools;
mod settings;
mod subsets;

mod draws;
mod items;
mod weights;

mod reservoir;
