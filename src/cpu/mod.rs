//! The one place that picks a CPU back end, and the kernels that each must supply.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod avx2;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod avx512;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod keystream;
mod portable;

use core::ffi::CStr;

use bytemuck::Pod;

use crate::memory::Slot;
use portable::Portable;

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

/// Division of two words by one.
pub(crate) trait Divide: Copy {
    /// The quotient and the remainder.
    ///
    /// # Safety
    /// The quotient fits 64 bits.
    unsafe fn divide_unchecked(self, dividend: u128, divisor: u64) -> (u64, u64);

    /// The same, or `None` if the quotient does not fit.
    #[inline(always)]
    fn divide(self, dividend: u128, divisor: u64) -> Option<(u64, u64)> {
        let fits = ((dividend >> 64) as u64) < divisor;
        // SAFETY: a high word below the divisor means that the quotient fits.
        fits.then(|| unsafe { self.divide_unchecked(dividend, divisor) })
    }
}

/// The operations that differ between CPUs. A value proves that the CPU has them.
pub(crate) trait Kernels: Divide {
    /// `write_set_bits` writes this many values at a time.
    const BITS_STEP: usize;
    /// Whether a line can stay in registers.
    const HAS_VECTORS: bool = true;

    /// How many lanes of the ascending `line` are at most `key`.
    fn count_up_to<L: Lane>(self, line: &Line, key: L) -> usize;

    /// Whether `key` is in the ascending `line`, of whose lanes `up_to` are at most `key`.
    fn holds<L: Lane>(self, line: &Line, key: L, up_to: usize) -> bool;

    /// Puts `key` in its place in the ascending `line`, which is lane `rank`. The largest key drops out.
    fn insert<L: Lane>(self, line: &mut Line, key: L, rank: usize);

    /// Writes `base` plus the index of each set bit of `word`, then anything to fill `out`.
    ///
    /// The length of `out` is a multiple of `BITS_STEP`.
    fn write_set_bits(self, word: u64, base: u64, out: &mut [impl Slot<u64>]);
}

/// Work that is compiled once for each back end. `run` must be `#[inline(always)]`.
pub(crate) trait Task {
    type Output;

    fn run<K: Kernels>(self, kernels: K) -> Self::Output;
}

/// A back end that this machine can run.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2(avx2::Avx2),
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512(avx512::Avx512),
}

impl Cpu {
    /// From slowest to fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            avx2::Avx2::detect().map(Self::Avx2),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            avx512::Avx512::detect().map(Self::Avx512),
        ]
        .into_iter()
        .flatten()
    }

    pub fn name(self) -> &'static CStr {
        match self {
            Self::Portable => c"portable",
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx2(_) => c"avx2",
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx512(_) => c"avx512",
        }
    }

    /// The fastest back end, or the available one that `ENTROPOOL_CPU` names.
    pub fn chosen() -> Self {
        Self::available().take(allowed_back_ends()).last().unwrap_or(Self::Portable)
    }

    #[inline(always)]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            Self::Portable => Portable.run(task),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx2(kernels) => kernels.run(task),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Self::Avx512(kernels) => kernels.run(task),
        }
    }

    /// Writes the ChaCha20 blocks from number `first` on, if this back end has a kernel for that.
    pub fn wrote_keystream(self, key: &[u8; 32], stream: u64, first: u64, out: &mut [u8]) -> bool {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if let Self::Avx512(_) = self {
            // SAFETY: that value proves AVX-512.
            unsafe { keystream::fill(key, stream, first, out.as_chunks_mut().0) };
            return true;
        }
        let _ = (key, stream, first, out);
        false
    }
}

/// For code that is too short to be compiled for each back end.
impl Divide for Cpu {
    #[inline(always)]
    unsafe fn divide_unchecked(self, dividend: u128, divisor: u64) -> (u64, u64) {
        // SAFETY: the contract is the same.
        unsafe {
            match self {
                Self::Portable => {
                    rarely();
                    Portable.divide_unchecked(dividend, divisor)
                }
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                Self::Avx2(kernels) | Self::Avx512(avx512::Avx512(kernels)) => {
                    kernels.divide_unchecked(dividend, divisor)
                }
            }
        }
    }
}

/// The name of the CPU back end in use: `portable`, `avx2` or `avx512`.
///
/// All give the same results. The environment variable `ENTROPOOL_CPU` can name a slower one than
/// the CPU allows. It is read once, by this function or by the first pool to be made.
///
/// ```
/// assert!(["portable", "avx2", "avx512"].contains(&entropool::cpu_backend()));
/// ```
pub fn cpu_backend() -> &'static str {
    backend_name().to_str().unwrap_or_default()
}

/// [`cpu_backend`] for C.
pub fn backend_name() -> &'static CStr {
    Cpu::chosen().name()
}

/// How many of the available back ends may be used.
#[cfg(all(feature = "std", any(unix, windows)))]
fn allowed_back_ends() -> usize {
    use core::ffi::c_char;
    use core::sync::atomic::{AtomicU8, Ordering};

    unsafe extern "C" {
        fn getenv(name: *const c_char) -> *const c_char;
    }
    // An atomic, not a lock: a fork could leave a lock held for good.
    static ALLOWED: AtomicU8 = AtomicU8::new(0);
    if ALLOWED.load(Ordering::Relaxed) == 0 {
        // SAFETY: `getenv` returns null or a C string. `std::env` would allocate, and so could abort.
        let wanted = unsafe {
            let value = getenv(c"ENTROPOOL_CPU".as_ptr());
            (!value.is_null()).then(|| CStr::from_ptr(value))
        };
        let named = Cpu::available().position(|cpu| Some(cpu.name()) == wanted);
        ALLOWED.store(named.map_or(u8::MAX, |index| index as u8 + 1), Ordering::Relaxed);
    }
    ALLOWED.load(Ordering::Relaxed).into()
}

#[cfg(not(all(feature = "std", any(unix, windows))))]
fn allowed_back_ends() -> usize {
    usize::MAX
}

/// Starts to load the cache line at `address`, which need not be valid.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    // SAFETY: a prefetch cannot fault, and every x86-64 CPU has it.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
    let _ = address;
}

/// Tells the optimiser that the branch which calls this is unlikely.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// Returns `value`, worked out right here: the optimiser neither delays it nor vectorises its loop.
#[inline(always)]
pub(crate) fn pinned(value: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction.
    let value = unsafe {
        let mut value = value;
        core::arch::asm!("/* {} */", inout(reg) value, options(nomem, nostack, preserves_flags));
        value
    };
    value
}
