//! The one place where a pool's method decides how a call runs.

use super::Pool;
use super::fewest::Shape;

/// A mapping from digits to results. Each is exact, and fixed for good.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The paper's, which loses the least over many draws.
    #[default]
    Standard = 0,
    /// One draw from the fewest digits that any exact method can: for dice and short sources.
    Fewest = 1,
    /// Several draws from each word of a byte source: the quickest, on nearly as few bits.
    Fast = 2,
}

impl Method {
    #[doc(hidden)]
    pub fn numbered(number: u64) -> Option<Self> {
        [Self::Standard, Self::Fewest, Self::Fast]
            .into_iter()
            .find(|&method| method as u64 == number)
    }
}

impl<S> Pool<S> {
    /// The method that draws a result of this shape.
    #[inline(always)]
    pub(super) fn method_for(&self, shape: Shape<'_>) -> Method {
        match self.method {
            Method::Fewest if shape.is_one_draw() => Method::Fewest,
            _ => self.method_for_parts(),
        }
    }

    /// The method for what is never one draw, such as the subsets of a cursor.
    #[inline(always)]
    pub(super) fn method_for_parts(&self) -> Method {
        match self.method {
            Method::Fast if self.state.digits.radix == 256 => Method::Fast,
            _ => Method::Standard,
        }
    }

    /// The rejection bits of a single draw: a uniform value, a coin or a weighted pick.
    #[inline(always)]
    pub(super) fn single_draw_bits(&self) -> u32 {
        match self.method {
            Method::Standard | Method::Fast => self.state.rejection_bits,
            Method::Fewest => 0,
        }
    }
}
