//! A generator that counts its bytes, and can be made as slow as a hardware source.

use std::convert::Infallible;
use std::ffi::c_void;
use std::time::{Duration, Instant};

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng, TryRng};

pub struct Meter {
    inner: StdRng,
    per_byte: Duration,
    pub bytes: u64,
}

impl Meter {
    pub fn new(per_byte: Duration) -> Self {
        Self { inner: StdRng::seed_from_u64(1), per_byte, bytes: 0 }
    }

    fn charge(&mut self, bytes: usize) -> &mut StdRng {
        self.bytes += bytes as u64;
        if !self.per_byte.is_zero() {
            let due = Instant::now() + self.per_byte * bytes as u32;
            while Instant::now() < due {}
        }
        &mut self.inner
    }

    /// An `ep_read_fn`.
    ///
    /// # Safety
    /// `context` is a `Meter`, and `buf` has `len` bytes.
    pub unsafe extern "C" fn read(context: *mut c_void, buf: *mut u8, len: usize) -> isize {
        // SAFETY: by the contract above.
        unsafe { (*context.cast::<Self>()).fill_bytes(std::slice::from_raw_parts_mut(buf, len)) };
        len as isize
    }
}

impl TryRng for Meter {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.charge(4).try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.charge(8).try_next_u64()
    }

    fn try_fill_bytes(&mut self, buf: &mut [u8]) -> Result<(), Infallible> {
        self.charge(buf.len()).try_fill_bytes(buf)
    }
}
