//! The one place that picks a CPU back end, and the kernels that each must supply.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use std::ffi::CStr;
use std::sync::atomic::{AtomicU8, Ordering};

use bytemuck::Pod;

pub(crate) use portable::Portable;

/// A signed lane of a cache line.
pub(crate) trait Lane: Pod + Ord + Into<i64> {
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    const PER_LINE: usize = 64 / size_of::<Self>();

    fn truncate(value: u64) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn truncate(value: u64) -> Self {
                value as Self
            }
        }
    )*};
}
lanes!(i16, i32, i64);

/// One cache line.
pub(crate) type Line = [u64; 8];

/// The operations that differ between CPUs. A value proves that the CPU has them.
pub(crate) trait Kernels: Copy {
    /// `write_set_bits` writes this many values at a time.
    const BITS_STEP: usize;

    /// The quotient and the remainder.
    ///
    /// # Safety
    /// The quotient fits 64 bits.
    unsafe fn divide(self, dividend: u128, divisor: u64) -> (u64, u64);

    /// How many lanes of the ascending `line` are at most `key`.
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize;

    /// Whether `key` is in the ascending `line`, of whose lanes `up_to` are at most `key`.
    fn holds<L: Lane>(self, line: &Line, key: L, up_to: usize) -> bool;

    /// Puts `key` in its place in the ascending `line`, which is lane `rank`. The last lane drops out.
    fn insert<L: Lane>(self, line: &mut Line, key: L, rank: usize);

    /// Writes `base` plus the index of each set bit of `word`, then anything to fill `out`.
    ///
    /// The length of `out` is a multiple of `BITS_STEP`.
    fn write_set_bits(self, word: u64, base: u64, out: &mut [u64]);
}

/// The last back end that a task was measured to gain from. No code is made for later ones.
#[derive(Clone, Copy)]
pub(crate) enum Ceiling {
    Avx2,
    Avx512,
}

/// Work that is compiled once for each back end. `run` must be `#[inline(always)]`.
pub(crate) trait Task {
    type Output;
    const CEILING: Ceiling = Ceiling::Avx512;

    fn run<K: Kernels>(self, kernels: K) -> Self::Output;
}

/// A back end that this machine can run.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
}

impl Cpu {
    /// From slowest to fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            avx512::Avx512::detect().map(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    pub fn name(self) -> &'static CStr {
        match self {
            Self::Portable => c"portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => c"avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => c"avx512",
        }
    }

    /// The fastest back end, or the available one that `ENTROPOOL_CPU` names.
    pub fn chosen() -> Self {
        // An atomic, not a lock: a fork could leave a lock held for good.
        static CHOICES: AtomicU8 = AtomicU8::new(0);
        let mut choices = CHOICES.load(Ordering::Relaxed);
        if choices == 0 {
            let named = Self::available().position(|cpu| is_requested(cpu.name()));
            choices = named.map_or(u8::MAX, |index| index as u8 + 1);
            CHOICES.store(choices, Ordering::Relaxed);
        }
        let fastest = Self::available().take(choices.into()).last();
        fastest.unwrap_or(Self::Portable)
    }

    /// `Kernels::divide` twice, for code that is not compiled for each back end.
    ///
    /// The portable one declines past 64 bits: its call would slow the other back ends too.
    ///
    /// # Safety
    /// Both quotients fit 64 bits.
    #[inline(always)]
    pub unsafe fn divide_both(self, dividends: [u128; 2], divisor: u64) -> Option<[(u64, u64); 2]> {
        // SAFETY: by the contract above.
        unsafe {
            match self {
                Self::Portable => {
                    let [first, second] = dividends.map(u64::try_from);
                    Some([first.ok()?, second.ok()?].map(|each| (each / divisor, each % divisor)))
                }
                #[cfg(target_arch = "x86_64")]
                Self::Avx2(kernels) | Self::Avx512(avx512::Avx512(kernels)) => {
                    Some(dividends.map(|dividend| kernels.divide(dividend, divisor)))
                }
            }
        }
    }

    #[inline(always)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match (self, T::CEILING) {
            (Self::Portable, _) => Portable.run(task),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2(kernels), _) => kernels.run(task),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512(kernels), Ceiling::Avx2) => kernels.0.run(task),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512(kernels), Ceiling::Avx512) => kernels.run(task),
        }
    }
}

/// The name of the CPU back end in use: `portable`, `avx2` or `avx512`.
///
/// All give the same results. The environment variable `ENTROPOOL_CPU`, read once, can name a
/// slower one than the CPU allows.
pub fn cpu_backend() -> &'static str {
    Cpu::chosen().name().to_str().unwrap_or_default()
}

#[cfg(unix)]
fn is_requested(name: &CStr) -> bool {
    // SAFETY: `getenv` returns null or a C string. `std::env` would allocate, and so could abort.
    unsafe {
        let value = libc::getenv(c"ENTROPOOL_CPU".as_ptr());
        !value.is_null() && CStr::from_ptr(value) == name
    }
}

#[cfg(not(unix))]
fn is_requested(_name: &CStr) -> bool {
    false
}

/// Starts to load the cache line at `address`, which need not be valid.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch cannot fault, and every x86-64 CPU has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Tells the optimiser that the branch which calls this is unlikely.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}
