//! Memory that is allocated fallibly and wiped when freed.

mod block;

use std::alloc::{self, Layout};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;

use crate::error::{Error, Result};
use block::Block;
#[cfg(target_os = "linux")]
pub(crate) use block::map_anonymous;

/// A slice that starts as zeros and lies on a cache-line boundary.
pub(crate) struct Buffer<T: Pod> {
    block: Block,
    len: usize,
    element: PhantomData<T>,
}

impl<T: Pod> Buffer<T> {
    pub const fn empty() -> Self {
        Self { block: Block::EMPTY, len: 0, element: PhantomData }
    }

    pub fn zeroed(len: usize) -> Result<Self> {
        const { assert!(align_of::<T>() <= block::ALIGN) };
        let bytes = len.checked_mul(size_of::<T>()).ok_or(Error::NoMemory)?;
        Ok(Self { block: Block::zeroed(bytes).ok_or(Error::NoMemory)?, len, element: PhantomData })
    }

    /// Grows to at least `len`, keeping the contents. Unchanged on failure.
    #[inline]
    pub fn grow(&mut self, len: usize) -> Result<()> {
        if len > self.len {
            self.move_to_larger(len)?;
        }
        Ok(())
    }

    #[cold]
    fn move_to_larger(&mut self, len: usize) -> Result<()> {
        let mut larger = Self::zeroed(len)?;
        larger[..self.len].copy_from_slice(self);
        *self = larger;
        Ok(())
    }

    /// Grows to at least `len` without ever holding two blocks. True if the contents are new zeros.
    #[inline]
    pub fn renew(&mut self, len: usize) -> Result<bool> {
        let too_short = len > self.len;
        if too_short {
            *self = Self::empty();
            self.move_to_larger(len)?;
        }
        Ok(too_short)
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.len * size_of::<T>()
    }
}

impl<T: Pod> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the block is aligned and holds `len` elements; any bytes are a valid `T`.
        unsafe { std::slice::from_raw_parts(self.block.start().cast(), self.len) }
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and the block has no other owner.
        unsafe { std::slice::from_raw_parts_mut(self.block.start().cast(), self.len) }
    }
}

/// Zeroes `values` in a way that the optimiser cannot drop.
pub(crate) fn wipe<T: Pod>(values: &mut [T]) {
    bytemuck::fill_zeroes(values);
    zeroize::optimization_barrier(values);
}

/// `Box::new` that reports failure where that one aborts.
pub(crate) fn try_box<T>(value: T) -> Result<Box<T>> {
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout has a non-zero size.
    let place = unsafe { alloc::alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(Error::NoMemory);
    }
    // SAFETY: `place` is a new global allocation with the layout of `T`, as `Box` requires.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// An empty vector with room for `capacity` elements.
pub(crate) fn try_vec<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| Error::NoMemory)?;
    Ok(vector)
}

/// A vector of `len` elements, written by `fill`.
pub(crate) fn filled_vec<T: Pod>(
    len: usize,
    fill: impl FnOnce(&mut [T]) -> Result<()>,
) -> Result<Vec<T>> {
    let mut vector = try_vec(len)?;
    vector.resize(len, T::zeroed());
    fill(&mut vector)?;
    Ok(vector)
}
