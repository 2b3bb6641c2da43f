//! Copies that may be large, and so report a lack of memory.

use std::collections::TryReserveError;
use std::ffi::c_void;
use std::io::{self, Write};
use std::sync::Arc;

use entropool_draws::File;

use crate::arguments::array;
use crate::guard::Attempt;

pub(crate) fn collected<T>(
    items: impl ExactSizeIterator<Item = T>,
) -> Result<Vec<T>, TryReserveError> {
    let mut all = Vec::new();
    reserve(&mut all, items.len())?;
    all.extend(items);
    Ok(all)
}

pub(crate) fn append<T: Copy>(to: &mut Vec<T>, more: &[T]) -> Result<(), TryReserveError> {
    reserve(to, more.len()).map(|()| to.extend_from_slice(more))
}

fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<(), TryReserveError> {
    if list.capacity() - list.len() < more {
        list.try_reserve(more)?;
        prefer_huge_pages(list.as_mut_ptr().cast(), list.capacity() * size_of::<T>());
    }
    Ok(())
}

/// Filling small pages takes longer than a plain sample takes to read them.
#[cfg(target_os = "linux")]
fn prefer_huge_pages(start: *mut u8, len: usize) {
    if len >= 4 << 20 {
        // SAFETY: the advice changes no byte. It covers all the pages of the block, since advice on
        // a part would split its mapping, which could then not grow in place.
        unsafe {
            let before = start.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(start.wrapping_sub(before).cast(), before + len, libc::MADV_HUGEPAGE);
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}

/// The bytes of a file, which the outcomes that were drawn from it share.
#[derive(Clone, Default)]
pub(crate) struct Contents(Arc<Vec<u8>>);

impl AsRef<[u8]> for Contents {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Contents {
    /// # Safety
    /// `bytes` is null, or has `len` of them.
    pub(crate) unsafe fn copy(argument: &str, bytes: *const c_void, len: usize) -> Attempt<Self> {
        let mut contents = Self::default();
        // SAFETY: by the contract above.
        contents.append(unsafe { array(argument, bytes.cast(), len) }?).map(|()| contents)
    }

    pub(crate) fn append(&mut self, more: &[u8]) -> Attempt {
        if Arc::get_mut(&mut self.0).is_none() {
            self.0 = collected(self.0.iter().copied())?.into();
        }
        Ok(append(Arc::make_mut(&mut self.0), more)?)
    }

    pub(crate) fn named(&self, name: &str) -> File {
        File::from_bytes(name, self.clone())
    }
}

/// A place in memory to write to.
#[derive(Default)]
pub(crate) struct Written(pub Vec<u8>);

impl Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(append(&mut self.0, bytes).map(|()| bytes.len())?)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
