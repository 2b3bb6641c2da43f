//! Uniform integers.

use super::Pool;
use crate::cpu::Kernels;
use crate::error::{BatchError, Result, output_len, require};
use crate::pool::{Draws, LEVEL, Reach, State, Wish};

impl Pool {
    /// A uniform value below `n`, for log2 n bits.
    #[inline]
    pub fn uniform(&mut self, n: u64) -> Result<u64> {
        require(n > 0)?;
        let decode = |value: u64| (value, 0, 1);
        let quick = self.try_shortcut().and_then(|pool| pool.state.try_small(n, decode));
        quick.map_or_else(|| self.draw_once(n, decode), Ok)
    }

    /// Fills `out` with the results of repeated [`uniform`](Self::uniform) calls.
    pub fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<(), BatchError> {
        require(n > 0)?;
        if output_len(out.len() as u64)? == 0 {
            return Ok(());
        }
        self.begin_draw();
        self.state.forecast(|| out.len() as f64 * (n as f64).log2());
        self.fill::<LEVEL>(n, out)
    }

    /// Sets `out[i]` to `Draw(n + STEP * i)`.
    #[inline(never)]
    pub(super) fn fill<const STEP: i64>(
        &mut self,
        n: u64,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        self.state.run(self.cpu, n, Fill::<STEP> { n, out })
    }
}

struct Fill<'a, const STEP: i64> {
    n: u64,
    out: &'a mut [u64],
}

impl<const STEP: i64> Draws for Fill<'_, STEP> {
    type Output = Result<(), BatchError>;

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, kernels: K, state: &mut State) -> Self::Output {
        let Self { n, out } = self;
        let range_at = |index: usize| n.wrapping_add_signed(STEP * index as i64);
        let mut done = 0;
        while done < out.len() {
            let mut places = out[done..].iter_mut();
            let wish = Wish { range: range_at(done), rounds: places.len() as u64, radix: 1 };
            if let Some(mut stretch) = state.stretch::<R, STEP>(state.states(), wish) {
                let write =
                    |value: u64, _: u64| places.next().map(|place| *place = value).and(Some(0));
                done += stretch.run::<K, R, false>(kernels, write) as usize;
                state.adopt(&stretch);
            }
            if let Some(place) = out.get_mut(done) {
                *place = state.draw(range_at(done)).map_err(|error| BatchError { done, error })?;
                done += 1;
            }
        }
        Ok(())
    }
}
