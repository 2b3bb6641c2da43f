//! Uniform integers.

use std::marker::PhantomData;

use super::Pool;
use crate::cpu::{Kernels, Task};
use crate::error::{BatchError, Result, output_len, require};
use crate::pool::{State, Word, suits_narrow};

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
    pub(super) fn fill<const STEP: u64>(
        &mut self,
        n: u64,
        out: &mut [u64],
    ) -> Result<(), BatchError> {
        let state = &mut self.state;
        if suits_narrow(n, 1) {
            self.cpu.run(Fill::<u64, STEP> { state, n, out, word: PhantomData })
        } else {
            self.cpu.run(Fill::<u128, STEP> { state, n, out, word: PhantomData })
        }
    }
}

struct Fill<'a, W, const STEP: u64> {
    state: &'a mut State,
    n: u64,
    out: &'a mut [u64],
    word: PhantomData<W>,
}

impl<W: Word, const STEP: u64> Task for Fill<'_, W, STEP> {
    type Output = Result<(), BatchError>;

    #[inline(always)]
    fn run<K: Kernels>(self, _: K) -> Self::Output {
        let mut pool = self.state.cursor::<W>();
        let mut result = Ok(());
        for (done, place) in self.out.iter_mut().enumerate() {
            match pool.draw(self.n - STEP * done as u64) {
                Ok(value) => *place = value,
                Err(error) => {
                    result = Err(BatchError { done, error });
                    break;
                }
            }
        }
        pool.finish();
        result
    }
}
