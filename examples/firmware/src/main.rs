//! Draws 6 of 49 from the hardware generator of a BBC micro:bit, and asks it for no spare byte.

#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;
use entropool::Pool;
use panic_semihosting as _;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();
const HEAP_BYTES: usize = 1024;
static mut MEMORY: [u8; HEAP_BYTES] = [0; HEAP_BYTES];

/// The registers of the nRF51's generator.
const START: *mut u32 = 0x4000_d000 as _;
const READY: *mut u32 = 0x4000_d100 as _;
const CORRECT_BIAS: *mut u32 = 0x4000_d504 as _;
const VALUE: *mut u32 = 0x4000_d508 as _;

fn random_byte() -> u8 {
    // SAFETY: nothing else uses these registers.
    unsafe {
        CORRECT_BIAS.write_volatile(1);
        READY.write_volatile(0);
        START.write_volatile(1);
        while READY.read_volatile() == 0 {}
        VALUE.read_volatile() as u8
    }
}

fn draw() -> entropool::Result<()> {
    let generator = |buf: &mut [u8]| {
        buf.fill_with(random_byte);
        Ok(buf.len())
    };
    let (mut pool, mut winners) = (Pool::from_fn(generator, 256)?, [0; 6]);
    pool.subset_into(49, &mut winners)?;
    hprintln!("6 of 49: {:?}, from {} bytes", winners, pool.stats().digits_read);
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated.
    unsafe { HEAP.init(&raw mut MEMORY as usize, HEAP_BYTES) };
    loop {
        debug::exit(draw().map_err(drop));
    }
}
