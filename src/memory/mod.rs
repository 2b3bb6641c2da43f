//! Memory that is allocated fallibly and wiped when freed.

mod block;

use alloc::alloc::{Layout, alloc};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

use bytemuck::Pod;

use crate::detail::{NO_MEMORY, Outcome};
use block::Block;

/// A place for a result. It is only ever written, so a C caller's need not be initialised.
pub trait Slot<T> {
    /// Stores the result.
    fn set(&mut self, value: T);
}

impl<T> Slot<T> for T {
    #[inline(always)]
    fn set(&mut self, value: T) {
        *self = value;
    }
}

impl<T> Slot<T> for MaybeUninit<T> {
    #[inline(always)]
    fn set(&mut self, value: T) {
        self.write(value);
    }
}

/// Writes `values` to the start of `out`, until either ends.
#[inline(always)]
pub(crate) fn write_all<T>(out: &mut [impl Slot<T>], values: impl IntoIterator<Item = T>) {
    out.iter_mut().zip(values).for_each(|(slot, value)| slot.set(value));
}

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

    pub fn zeroed(len: usize) -> Outcome<Self> {
        const { assert!(align_of::<T>() <= block::ALIGN) };
        let bytes = len.checked_mul(size_of::<T>()).ok_or(NO_MEMORY)?;
        Ok(Self { block: Block::zeroed(bytes).ok_or(NO_MEMORY)?, len, element: PhantomData })
    }

    /// Grows to at least `len`, keeping the contents. Unchanged on failure.
    #[inline]
    pub fn grow(&mut self, len: usize) -> Outcome<()> {
        if len > self.len {
            self.move_to_larger(len)?;
        }
        Ok(())
    }

    #[cold]
    fn move_to_larger(&mut self, len: usize) -> Outcome<()> {
        let mut larger = Self::zeroed(len)?;
        larger[..self.len].copy_from_slice(self);
        *self = larger;
        Ok(())
    }

    /// Grows to at least `len` without ever holding two blocks. True if the contents are new zeros.
    #[inline]
    pub fn renew(&mut self, len: usize) -> Outcome<bool> {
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
        unsafe { core::slice::from_raw_parts(self.block.start().cast(), self.len) }
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and the block has no other owner.
        unsafe { core::slice::from_raw_parts_mut(self.block.start().cast(), self.len) }
    }
}

/// Zeroes `values` in a way that the optimiser cannot drop.
pub(crate) fn wipe<T: Pod>(values: &mut [T]) {
    bytemuck::fill_zeroes(values);
    zeroize::optimization_barrier(values);
}

/// `Box::new` that reports failure where that one aborts.
pub fn try_box<T>(value: T) -> Outcome<Box<T>> {
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout has a non-zero size.
    let place = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(NO_MEMORY);
    }
    // SAFETY: `place` is a new global allocation with the layout of `T`, as `Box` requires.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// An empty vector with room for `capacity` elements.
pub(crate) fn try_vec<T>(capacity: usize) -> Outcome<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| NO_MEMORY)?;
    Ok(vector)
}

/// A vector of `len` zeros.
pub(crate) fn zeros<T: Pod>(len: usize) -> Outcome<Vec<T>> {
    let mut vector = try_vec(len)?;
    vector.resize(len, T::zeroed());
    Ok(vector)
}
