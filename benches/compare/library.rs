//! The shipped library and the C++ peers, loaded as a C program would call them.

use std::ffi::{CStr, CString, c_char, c_void};
use std::path::Path;
use std::ptr;

pub const FEWEST: i32 = 1;
pub const FAST: i32 = 2;

pub type Handle = *mut c_void;
type ReadFn = unsafe extern "C" fn(*mut c_void, *mut u8, usize) -> isize;

fn open(path: &Path) -> Handle {
    let name = CString::new(path.as_os_str().as_encoded_bytes()).expect("a path");
    // SAFETY: these are the project's own libraries.
    let library = unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_NOW) };
    assert!(!library.is_null(), "cannot load {}; use `make bench`", path.display());
    library
}

/// Stands in for a function that an earlier release lacks.
extern "C" fn missing() {
    panic!("the library has no such function");
}

macro_rules! functions {
    ($name:ident { $($function:ident: fn($($arg:ty),*) -> $result:ty,)* }) => {
        pub struct $name {
            $(pub $function: extern "C" fn($($arg),*) -> $result,)*
        }

        impl $name {
            pub fn open(path: &Path) -> Self {
                let library = open(path);
                Self {$(
                    // SAFETY: the type is that of the function's definition.
                    $function: unsafe {
                        let symbol = libc::dlsym(library, concat!(stringify!($function), "\0").as_ptr().cast());
                        let symbol = if symbol.is_null() { missing as Handle } else { symbol };
                        std::mem::transmute::<Handle, extern "C" fn($($arg),*) -> $result>(symbol)
                    },
                )*}
            }
        }
    };
}

functions!(Library {
    ep_sample_proportional: fn(Handle, *const u64, usize, u64, *mut u64) -> i32,
    ep_sample_systematic: fn(Handle, *const u64, usize, u64, *mut u64) -> i32,
    ep_cpu_backend: fn() -> *const c_char,
    ep_pool_new_seeded: fn(*const u8, u64, *mut Handle) -> i32,
    ep_pool_new_callback: fn(ReadFn, *mut c_void, *mut Handle) -> i32,
    ep_pool_new_digits: fn(ReadFn, *mut c_void, u32, *mut Handle) -> i32,
    ep_pool_set_method: fn(Handle, i32) -> i32,
    ep_pool_free: fn(Handle) -> (),
    ep_pool_stats: fn(Handle, *mut u64, usize) -> i32,
    ep_sample_subset: fn(Handle, u64, u64, *mut u64) -> i32,
    ep_uniform_fill: fn(Handle, u64, usize, *mut u64, *mut usize) -> i32,
    ep_bernoulli: fn(Handle, u64, u64, *mut bool) -> i32,
    ep_sample_ordered: fn(Handle, u64, u64, *mut u64) -> i32,
    ep_shuffle: fn(Handle, *mut c_void, usize, usize) -> i32,
    ep_weights_new: fn(*const u64, usize, *mut Handle) -> i32,
    ep_weights_new_f64: fn(*const f64, usize, *mut Handle) -> i32,
    ep_weights_free: fn(Handle) -> (),
    ep_weighted_index: fn(Handle, Handle, *mut u64) -> i32,
    ep_sample_weighted: fn(Handle, Handle, u64, *mut u64) -> i32,
    ep_partition: fn(Handle, *const u64, usize, *mut u32) -> i32,
    ep_cursor_new: fn(u64, u64, *mut Handle) -> i32,
    ep_cursor_next: fn(Handle, Handle, *mut u64, usize, *mut usize) -> i32,
    ep_cursor_free: fn(Handle) -> (),
    ep_reservoir_new: fn(u64, *mut Handle) -> i32,
    ep_reservoir_free: fn(Handle) -> (),
    ep_reservoir_offer: fn(Handle, Handle, *mut u64) -> i32,
    ep_reservoir_offer_many: fn(Handle, Handle, usize, *mut u64, *mut usize) -> i32,
    ep_urn_new: fn(*const u64, usize, *mut Handle) -> i32,
    ep_urn_new_f64: fn(*const f64, usize, *mut Handle) -> i32,
    ep_urn_free: fn(Handle) -> (),
    ep_urn_set: fn(Handle, usize, u64) -> i32,
    ep_urn_set_f64: fn(Handle, usize, f64) -> i32,
    ep_urn_set_many: fn(Handle, *const u64, *const u64, usize) -> i32,
    ep_urn_set_many_f64: fn(Handle, *const u64, *const f64, usize) -> i32,
    ep_urn_draw: fn(Handle, Handle, *mut u64) -> i32,
    ep_urn_draw_many: fn(Handle, Handle, usize, *mut u64, *mut usize) -> i32,
});

functions!(Peers {
    peer_std_sample: fn(*const u64, u64, u64, *mut u64, bool) -> u64,
    peer_gsl_choose: fn(*const u64, u64, u64, *mut u64, bool) -> u64,
});

/// A C object that is freed on drop.
pub struct Owned {
    handle: Handle,
    free: extern "C" fn(Handle),
}

impl Owned {
    pub fn new(free: extern "C" fn(Handle), create: impl FnOnce(*mut Handle) -> i32) -> Self {
        let mut handle = ptr::null_mut();
        ok(create(&raw mut handle));
        Self { handle, free }
    }

    pub fn get(&self) -> Handle {
        self.handle
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        (self.free)(self.handle);
    }
}

#[inline]
pub fn ok(status: i32) {
    assert!(status == 0, "a call failed");
}

impl Library {
    /// A copy of the library that runs on the named back end, if the CPU has it.
    pub fn open_on(path: &Path, backend: &str) -> Option<Self> {
        let copy = path.with_file_name(format!("{backend}.so"));
        std::fs::copy(path, &copy).expect("a copy of the library");
        let library = Self::open(&copy);
        // SAFETY: the benchmark has one thread.
        unsafe { std::env::set_var("ENTROPOOL_CPU", backend) };
        let chosen = library.backend();
        // SAFETY: as above.
        unsafe { std::env::remove_var("ENTROPOOL_CPU") };
        (chosen == backend).then_some(library)
    }

    pub fn backend(&self) -> String {
        // SAFETY: the library returns a static C string.
        unsafe { CStr::from_ptr((self.ep_cpu_backend)()) }.to_string_lossy().into()
    }

    pub fn seeded(&self) -> Owned {
        Owned::new(self.ep_pool_free, |out| (self.ep_pool_new_seeded)([1; 32].as_ptr(), 0, out))
    }

    pub fn seeded_with(&self, method: i32) -> Owned {
        let pool = self.seeded();
        ok((self.ep_pool_set_method)(pool.get(), method));
        pool
    }

    pub fn bytes_read(&self, pool: &Owned) -> u64 {
        let mut digits_read = 0;
        ok((self.ep_pool_stats)(pool.get(), &raw mut digits_read, size_of::<u64>()));
        digits_read
    }
}
