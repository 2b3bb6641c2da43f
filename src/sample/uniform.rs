//! Uniform integers.

use super::Pool;
use crate::cpu::Kernels;
use crate::error::{BatchError, Result, output_len, require};
use crate::pool::{Cursor, Draws, Reach};

impl Pool {
    /// A uniform value below `n`, for log2 n bits.
    #[inline]
    pub fn uniform(&mut self, n: u64) -> Result<u64> {
        require(n > 0)?;
        self.begin_draw();
        self.state.draw_and_recycle(n, |value| (value, 0, 1))
    }

    /// Fills `out` with the results of repeated [`uniform`](Self::uniform) calls.
    pub fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<(), BatchError> {
        require(n > 0)?;
        if output_len(out.len() as u64)? == 0 {
            return Ok(());
        }
        self.begin_draw();
        self.state.forecast(|| out.len() as f64 * (n as f64).log2());
        self.fill::<0>(n, out)
    }

    /// Sets `out[i]` to `Draw(n - STEP * i)`.
    #[inline(never)]
    pub(super) fn fill<const STEP: u64>(
        &mut self,
        n: u64,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        self.state.run(self.cpu, n, Fill::<STEP> { n, out })
    }
}

struct Fill<'a, const STEP: u64> {
    n: u64,
    out: &'a mut [u64],
}

impl<const STEP: u64> Draws for Fill<'_, STEP> {
    type Output = Result<(), BatchError>;

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, pool: &mut Cursor<'_, K, R>) -> Self::Output {
        for (done, place) in self.out.iter_mut().enumerate() {
            let range = self.n - STEP * done as u64;
            pool.plan(range);
            *place = pool.draw(range).map_err(|error| BatchError { done, error })?;
        }
        Ok(())
    }
}
