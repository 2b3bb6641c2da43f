//! A C string that a handle owns, written with no allocation.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::{self, Display, Write};

/// More than the longest detail with two numbers of 20 digits.
const CAPACITY: usize = 192;

pub(crate) struct Text([Cell<u8>; CAPACITY]);

impl Text {
    pub const fn empty() -> Self {
        Self([const { Cell::new(0) }; CAPACITY])
    }

    #[inline(always)]
    pub fn clear(&self) {
        self.0[0].set(0);
    }

    pub fn set(&self, text: impl Display) {
        let mut rest = Rest(&self.0);
        // Writing to `Rest` never fails.
        let _ = write!(rest, "{text}");
        rest.0[0].set(0);
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

/// The unwritten bytes, of which one is always left for the terminator.
struct Rest<'a>(&'a [Cell<u8>]);

impl Write for Rest<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (written, rest) = self.0.split_at(text.len().min(self.0.len() - 1));
        written.iter().zip(text.bytes()).for_each(|(cell, byte)| cell.set(byte));
        self.0 = rest;
        Ok(())
    }
}
