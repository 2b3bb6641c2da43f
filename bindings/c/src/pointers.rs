//! From C pointers to references. Each function needs a pointer that is null or valid.

use std::mem::MaybeUninit;
use std::ptr::NonNull;

use entropool::{BatchError, Error, ErrorDetail};

use crate::status::{EP_ERR_NULL, Failure, Outcome};

const MISALIGNED: ErrorDetail =
    ErrorDetail::new(Error::Argument, "a pointer is not aligned to {} bytes");
const TOO_LONG: ErrorDetail =
    ErrorDetail::new(Error::TooLarge, "an array of {} elements fits in no memory");

#[inline(always)]
fn checked<T>(pointer: *const T) -> Outcome<NonNull<T>> {
    let pointer = NonNull::new(pointer.cast_mut()).ok_or(Failure::of(EP_ERR_NULL))?;
    if pointer.is_aligned() {
        Ok(pointer)
    } else {
        Err(MISALIGNED.with(align_of::<T>() as u64, 0).into())
    }
}

/// An array of length zero may be anywhere, and none is larger than the address space allows.
#[inline(always)]
pub(crate) fn checked_array<T>(start: *const T, len: usize) -> Outcome<NonNull<[T]>> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(TOO_LONG.with(len as u64, 0).into());
    }
    let start = if len == 0 { NonNull::dangling() } else { checked(start)? };
    Ok(NonNull::slice_from_raw_parts(start, len))
}

#[inline(always)]
pub(crate) unsafe fn shared<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(pointer)?.as_ref() })
}

/// A place for one result.
#[inline(always)]
pub(crate) unsafe fn place<'a, T>(pointer: *mut T) -> Outcome<&'a mut MaybeUninit<T>> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(pointer)?.cast().as_mut() })
}

#[inline(always)]
pub(crate) unsafe fn array<'a, T>(start: *const T, len: usize) -> Outcome<&'a [T]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(start, len)?.as_ref() })
}

/// An array of results, which need not be initialised.
#[inline(always)]
pub(crate) unsafe fn output<'a, T>(start: *mut T, len: usize) -> Outcome<&'a mut [MaybeUninit<T>]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(start.cast(), len)?.as_mut() })
}

/// The optional count of a batch's finished results, which is zero until the batch reports.
pub(crate) struct Done<'a>(Option<&'a mut usize>);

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
