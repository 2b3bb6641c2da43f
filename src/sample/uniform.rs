//! Uniform integers.

use super::Pool;
use crate::cpu::Kernels;
use crate::error::{BatchError, Result, output_len, require};
use crate::pool::{Bounds, Cursor, Draws, Reach};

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

    /// Sets `out[i]` to `Draw(n - STEP * i)`. With a step, `out` has 1 to `MAX_SPREAD` places.
    #[inline(never)]
    pub(super) fn fill<const STEP: u64>(
        &mut self,
        n: u64,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        let least_range = n - STEP * (out.len() as u64 - 1);
        let bounds = Bounds { least_range, largest_range: n, largest_radix: 1 };
        self.state.run(self.cpu, bounds, Fill::<STEP> { n, out })
    }
}

struct Fill<'a, const STEP: u64> {
    n: u64,
    out: &'a mut [u64],
}

impl<const STEP: u64> Draws for Fill<'_, STEP> {
    type Output = Result<(), BatchError>;

    #[inline(always)]
    fn run<K: Kernels, R: Reach>(self, _: K, pool: &mut Cursor<'_, R>) -> Self::Output {
        let mut range = self.n;
        pool.aim(range);
        for (done, place) in self.out.iter_mut().enumerate() {
            range -= STEP;
            *place = pool.draw(range).map_err(|error| BatchError { done, error })?;
        }
        Ok(())
    }
}
