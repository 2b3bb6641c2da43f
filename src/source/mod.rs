//! Where digits come from.

#[cfg(unix)]
mod descriptor;
mod digits;
mod fork;
mod os;
mod place;
mod reader;
mod seeded;

#[cfg(unix)]
pub(crate) use descriptor::Descriptor;
pub(crate) use digits::Digits;
pub(crate) use os::Os;
pub(crate) use place::Place;
pub(crate) use reader::Reader;
pub(crate) use seeded::Seeded;

/// The code for a failure that has no `errno` of its own: `-EIO`.
const UNNUMBERED_FAILURE: i64 = -5;

/// A supplier of uniform, independent digits, one in each byte.
///
/// A closure with the signature of [`read`](Self::read) is a source.
pub trait Source: Send {
    /// Writes digits to the start of `buf` and returns how many, or 0 at the end.
    ///
    /// An error is a negative code of the implementer's choice, which
    /// [`Pool::source_error`](crate::Pool::source_error) hands back.
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64>;
}

impl<F: FnMut(&mut [u8]) -> Result<usize, i64> + Send> Source for F {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        self(buf)
    }
}

fn failure_code(errno: Option<i32>) -> i64 {
    errno.map_or(UNNUMBERED_FAILURE, |errno| -i64::from(errno))
}
