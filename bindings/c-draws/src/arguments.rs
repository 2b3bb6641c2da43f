//! From C arguments to references. Each function needs a pointer that is null or valid, and takes
//! the argument's name for its message.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use entropool_draws::Kind;

use crate::guard::{Attempt, Failure};

pub(crate) fn bad_value(cause: &str) -> Failure {
    Failure::misuse(Kind::BadValue, cause)
}

fn checked<T>(name: &str, pointer: *const T) -> Attempt<NonNull<T>> {
    match NonNull::new(pointer.cast_mut()) {
        None => Err(Failure::null(name)),
        Some(pointer) if pointer.is_aligned() => Ok(pointer),
        Some(_) => Err(bad_value(&format!("`{name}` is not aligned to {} bytes", align_of::<T>()))),
    }
}

/// An array of length zero may be anywhere, and none is larger than the address space allows.
fn checked_array<T>(name: &str, start: *const T, len: usize) -> Attempt<NonNull<[T]>> {
    if len > isize::MAX as usize / size_of::<T>() {
        let cause = format!("`{name}` has {len} elements, which fit in no memory");
        return Err(Failure::misuse(Kind::TooLarge, &cause));
    }
    let start = if len == 0 { NonNull::dangling() } else { checked(name, start)? };
    Ok(NonNull::slice_from_raw_parts(start, len))
}

pub(crate) unsafe fn shared<'a, T>(name: &str, pointer: *const T) -> Attempt<&'a T> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(name, pointer)?.as_ref() })
}

pub(crate) unsafe fn exclusive<'a, T>(name: &str, pointer: *mut T) -> Attempt<&'a mut T> {
    // SAFETY: the caller vouches for a pointer that passes the check.
    Ok(unsafe { checked(name, pointer)?.as_mut() })
}

/// A place for one result.
pub(crate) unsafe fn place<'a, T>(name: &str, pointer: *mut T) -> Attempt<&'a mut MaybeUninit<T>> {
    // SAFETY: the caller vouches for the pointer.
    unsafe { exclusive(name, pointer.cast()) }
}

/// Places for `len` results.
pub(crate) unsafe fn places<'a, T>(
    name: &str,
    start: *mut T,
    len: usize,
) -> Attempt<&'a mut [MaybeUninit<T>]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(name, start.cast(), len)?.as_mut() })
}

pub(crate) unsafe fn array<'a, T>(name: &str, start: *const T, len: usize) -> Attempt<&'a [T]> {
    // SAFETY: the caller vouches for an array that passes the check.
    Ok(unsafe { checked_array(name, start, len)?.as_ref() })
}

pub(crate) unsafe fn optional_text<'a>(
    name: &str,
    text: *const c_char,
) -> Attempt<Option<&'a str>> {
    // SAFETY: the caller vouches for the terminator.
    let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str());
    text.transpose().map_err(|_| bad_value(&format!("`{name}` is not UTF-8")))
}

pub(crate) unsafe fn text<'a>(name: &str, text: *const c_char) -> Attempt<&'a str> {
    // SAFETY: the caller vouches for the pointer.
    unsafe { optional_text(name, text) }?.ok_or_else(|| Failure::null(name))
}

/// A file's name only tells its format and stands in messages, so it may have any bytes.
pub(crate) unsafe fn file_name(name: *const c_char) -> String {
    // SAFETY: the caller vouches for the terminator.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) });
    name.unwrap_or_default().to_string_lossy().into()
}

pub(crate) fn past_the_end(index: usize, len: usize, things: &str) -> Failure {
    bad_value(&format!("the index {index} is not below {len}, the number of {things}"))
}
