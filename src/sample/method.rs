//! The one place where a pool's method decides how a call runs. The samplers ask here which
//! algorithm to use, and never look at the method.

use super::Pool;
use super::fewest::Shape;
use super::split::LEAF;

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

/// How the draws of a call are made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Draws {
    /// Each by Algorithm 1.
    Singly,
    /// Several from one word.
    Batched,
}

/// How a subset is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SubsetWay {
    /// By the rounds of Algorithm 2.
    Rounds(Draws),
    /// As one draw over all the subsets.
    OneDraw,
    /// By splitting the range until each part is small.
    Split,
}

impl<S> Pool<S> {
    /// Whether a result of this shape is one draw over all its outcomes.
    #[inline(always)]
    pub(super) fn is_one_draw(&self, shape: Shape<'_>) -> bool {
        self.method == Method::Fewest && shape.fits_one_draw()
    }

    /// The way to a subset that is a result of its own.
    #[inline(always)]
    pub(super) fn subset_way(&self, n: u64, m: u64) -> SubsetWay {
        match self.is_one_draw(Shape::Subset { n, m }) {
            true => SubsetWay::OneDraw,
            false => self.part_way(n, m),
        }
    }

    /// The way to a subset that is part of a cursor or a partition, and so never one draw.
    #[inline(always)]
    pub(super) fn part_way(&self, n: u64, m: u64) -> SubsetWay {
        // Wide values fill the cache sooner.
        let largest_whole = if n > 1 << 40 { LEAF / 8 } else { LEAF };
        match self.is_fast() && m.min(n - m) > largest_whole {
            true => SubsetWay::Split,
            false => SubsetWay::Rounds(self.round_draws(n)),
        }
    }

    /// The draws of the rounds of a subset from `n`.
    #[inline(always)]
    pub(super) fn round_draws(&self, n: u64) -> Draws {
        let fits_a_word = n <= 1 << self.state.word_size().ranges;
        if self.is_fast() && fits_a_word { Draws::Batched } else { Draws::Singly }
    }

    /// The draws of a fill, an ordered sample or a shuffle that has come to this `range`.
    #[inline(always)]
    pub(super) fn fill_draws(&self, range: u64) -> Draws {
        if self.is_fast() && range > 1 { Draws::Batched } else { Draws::Singly }
    }

    /// The rejection bits of a single draw: a uniform value, a coin or a weighted pick.
    #[inline(always)]
    pub(super) fn single_draw_bits(&self) -> u32 {
        match self.method {
            Method::Standard | Method::Fast => self.state.rejection_bits,
            Method::Fewest => 0,
        }
    }

    /// Whether a batch from a large urn draws in groups, which need the pool's reserve.
    #[inline(always)]
    pub(super) fn draws_urns_in_groups(&self) -> bool {
        self.method != Method::Fewest
    }

    /// FAST applies only to sources of bytes.
    #[inline(always)]
    fn is_fast(&self) -> bool {
        self.method == Method::Fast && self.state.digits.radix == 256
    }
}
