//! The C interface. cbindgen turns the comments here into `include/entropool.h`.

#![allow(non_camel_case_types)]

#[cfg(not(windows))]
mod descriptor;
mod guard;
mod pointers;
mod text;

// The header follows this order, which the blank lines keep from being sorted.
mod status;

mod pools;
mod settings;

mod checkpoint;
mod subsets;

mod draws;
mod items;
mod weights;

mod reservoir;
mod splits;

mod sized;
mod urns;
