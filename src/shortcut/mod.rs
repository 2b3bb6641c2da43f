//! Everything that exists only for speed: the implementations of `Routine`.
//!
//! A round is routine if its digits are buffered bytes, R is 2^32 and its first try is accepted. The
//! code here keeps the state in registers, and stops at anything else. docs/bounds.md derives its
//! constants.

mod batches;
mod counters;
mod draws;
mod floyd;
mod guess;
mod listing;
mod place;
mod run;
mod sets;
mod tiny;
mod unrefilled;
mod width;
mod words;
