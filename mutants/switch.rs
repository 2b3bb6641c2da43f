//! Woven into the core for mutation testing: the environment says which mutant is active.

#![allow(missing_docs)]

extern crate std;

use std::os::fd::AsRawFd;
use std::{env, fs, ptr};

static mut ACTIVE: usize = usize::MAX;
/// A shared file with a byte for each mutant, which is set once the code reaches it.
static mut REACHED: *mut u8 = ptr::null_mut();

#[used]
#[unsafe(link_section = ".init_array")]
static START: extern "C" fn() = start;

extern "C" fn start() {
    // SAFETY: this runs before any thread starts, and the mapping is never undone.
    unsafe {
        ACTIVE = env::var("MUTANT").map_or(usize::MAX, |number| number.parse().unwrap());
        if let Ok(path) = env::var("MUTANTS_REACHED") {
            let file = fs::OpenOptions::new().read(true).write(true).open(path).unwrap();
            let (len, fd) = (file.metadata().unwrap().len() as usize, file.as_raw_fd());
            REACHED =
                libc::mmap(ptr::null_mut(), len, libc::PROT_WRITE, libc::MAP_SHARED, fd, 0).cast();
        }
    }
}

#[inline]
pub fn is_active(mutant: usize) -> bool {
    // SAFETY: only `start` writes the statics, and the file is longer than any mutant's number.
    unsafe {
        if !REACHED.is_null() {
            REACHED.add(mutant).write_volatile(1);
        }
        ACTIVE == mutant
    }
}

/// One type for an opaque iterator and its mutant.
#[derive(Clone)]
pub enum Either<A, B> {
    Own(A),
    Other(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Either<A, B> {
    /// Its bounds put the blame for a wrong item on the mutant.
    pub fn other(mutant: B) -> Self {
        Self::Other(mutant)
    }
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Either<A, B> {
    type Item = A::Item;

    fn next(&mut self) -> Option<A::Item> {
        match self {
            Self::Own(items) => items.next(),
            Self::Other(items) => items.next(),
        }
    }
}
