//! The one door to src/shortcut.

use crate::pool::State;

/// Rounds that a sampler is about to take.
pub(crate) trait Routine {
    /// Takes as many routine rounds as it can, or none, and returns how many.
    ///
    /// Each leaves the very state that the sampler's own round would. The sampler goes on from
    /// there, so it alone deals with fetching, rejections, failures and rare cases.
    fn take_routine(self, state: &mut State) -> usize;
}

#[cfg(not(feature = "shortcuts"))]
impl<Rounds> Routine for Rounds {
    fn take_routine(self, _: &mut State) -> usize {
        0
    }
}
