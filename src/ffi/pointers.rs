//! From C pointers to references. Each function needs a pointer that is null or valid.

use std::mem::MaybeUninit;
use std::ptr::NonNull;

use super::status::{EP_ERR_NULL, Failure, Outcome};
use crate::error::{BatchError, Error, require};

#[inline(always)]
fn checked<T>(pointer: *const T) -> Outcome<NonNull<T>> {
    let pointer = NonNull::new(pointer.cast_mut()).ok_or(Failure(EP_ERR_NULL))?;
    require(pointer.is_aligned())?;
    Ok(pointer)
}

/// An array of length zero may be anywhere, and none is larger than the address space allows.
#[inline(always)]
pub(super) fn checked_array<T>(start: *const T, len: usize) -> Outcome<NonNull<[T]>> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Error::TooLarge.into());
    }
    let start = if len == 0 { NonNull::dangling() } else { checked(start)? };
    Ok(NonNull::slice_from_raw_parts(start, len))
}

#[inline(always)]
pub(super) unsafe fn shared<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(pointer)?.as_ref() })
}

/// A place for one result.
#[inline(always)]
pub(super) unsafe fn place<'a, T>(pointer: *mut T) -> Outcome<&'a mut MaybeUninit<T>> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(pointer)?.cast().as_mut() })
}

#[inline(always)]
pub(super) unsafe fn array<'a, T>(start: *const T, len: usize) -> Outcome<&'a [T]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(start, len)?.as_ref() })
}

/// The samplers write an output before they read it, so it need not be initialised.
#[inline(always)]
pub(super) unsafe fn array_mut<'a, T>(start: *mut T, len: usize) -> Outcome<&'a mut [T]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(start, len)?.as_mut() })
}

/// The optional count of a batch's finished results, which is zero until the batch reports.
pub(super) struct Done<'a>(Option<&'a mut usize>);

impl Done<'_> {
    #[inline(always)]
    pub unsafe fn new(done: *mut usize) -> Self {
        // SAFETY: the caller vouches for the pointer.
        Self(unsafe { place(done) }.ok().map(|done| done.write(0)))
    }

    #[inline(always)]
    pub fn report(self, count: usize, result: Result<(), BatchError>) -> Outcome {
        if let Some(done) = self.0 {
            *done = result.map_or_else(|stopped| stopped.done, |()| count);
        }
        Ok(result.map_err(Error::from)?)
    }
}
