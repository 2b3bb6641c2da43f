//! The one place where a pool's method decides how a call runs.

use super::Pool;

/// A mapping from digits to results.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Method {
    #[default]
    Standard,
}

impl<S> Pool<S> {
    /// The rejection bits of a single draw: a uniform value, a coin or a weighted pick.
    #[inline(always)]
    pub(super) fn single_draw_bits(&self) -> u32 {
        match self.method {
            Method::Standard => self.state.rejection_bits,
        }
    }
}
