//! Uniform integers.

use core::marker::PhantomData;

use super::fewest::Shape;
use super::{Draws, Pool};
use crate::detail::{Outcome, require};
use crate::limits::output_len;
use crate::memory::{Slot, write_all};
use crate::pool::{Uniform, WordSize};
use crate::routine::Routine;
use crate::{BatchError, Result, Supply};

/// How the range changes from one draw to the next.
pub(crate) trait Step {
    const BY: i64;
}

pub(crate) struct Rising;
pub(crate) struct Level;
pub(crate) struct Falling;

impl Step for Rising {
    const BY: i64 = 1;
}

impl Step for Level {
    const BY: i64 = 0;
}

impl Step for Falling {
    const BY: i64 = -1;
}

/// A draw for each place of `out`, the first from `range`.
pub(crate) struct Fill<'a, S, O> {
    pub range: u64,
    pub out: &'a mut [O],
    step: PhantomData<S>,
}

/// The same under FAST: the whole batches that fit `out`, of the `count` draws that are left.
pub(crate) struct BatchedFill<'a, S, O> {
    pub range: u64,
    pub count: usize,
    pub out: &'a mut [O],
    step: PhantomData<S>,
}

#[inline(always)]
fn some_values(n: u64) -> Outcome {
    require(n > 0, "n is 0, so there is no value to draw", 0, 0)
}

impl<S: Supply> Pool<S> {
    /// A uniform value below `n`, for log2 n bits.
    ///
    /// ```
    /// assert!(entropool::Pool::os()?.uniform(6)? < 6);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    #[inline]
    pub fn uniform(&mut self, n: u64) -> Result<u64> {
        self.call(|pool| {
            some_values(n)?;
            pool.begin_draw();
            let r_bits = pool.single_draw_bits();
            pool.state.draw_with(&mut pool.source, n, r_bits)
        })
    }

    /// Any of the 2^64 words: a fill of two values below 2^32, the high half first.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_bytes(&[1, 2, 3, 4, 5, 6, 7, 8])?;
    /// assert_eq!(pool.word()?, 0x0102_0304_0506_0708);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn word(&mut self) -> Result<u64> {
        let mut halves = [0; 2];
        match self.uniform_fill(1 << 32, &mut halves) {
            Ok(()) => Ok(halves[0] << 32 | halves[1]),
            Err(BatchError { done, error }) => {
                self.state.discard(32.0 * done as f64);
                Err(error)
            }
        }
    }

    /// Fills `out` with uniform values below `n`: under the standard method, those of repeated
    /// [`uniform`](Self::uniform) calls.
    ///
    /// ```
    /// let mut rolls = [0; 100];
    /// entropool::Pool::os()?.uniform_fill(6, &mut rolls)?;
    /// assert!(rolls.iter().all(|&roll| roll < 6));
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn uniform_fill(&mut self, n: u64, out: &mut [u64]) -> Result<(), BatchError> {
        self.uniform_fill_to(n, out)
    }

    #[doc(hidden)]
    pub fn uniform_fill_to(
        &mut self,
        n: u64,
        out: &mut [impl Slot<u64>],
    ) -> Result<(), BatchError> {
        self.batch(|pool, done| {
            some_values(n)?;
            if output_len(out.len() as u64)? == 0 {
                return Ok(());
            }
            let shape = Shape::Fill { n, count: out.len() as u64 };
            if pool.is_one_draw(shape) {
                return pool
                    .list_in_one_draw(shape, &mut |list| write_all(out, list.iter().copied()));
            }
            pool.begin_draw();
            pool.state.forecast(|| out.len() as f64 * libm::log2(n as f64));
            match pool.fill_draws(n) {
                Draws::Batched => pool.fill_in_batches::<Level>(n, out.len(), out, done),
                Draws::Singly => pool.fill::<Level>(n, out, done),
            }
        })
    }

    /// Sets `out[i]` to `Draw(n + T::BY * i)`, from `i = *done` on.
    pub(super) fn fill<T: Step>(
        &mut self,
        n: u64,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        let range = |index: usize| n.wrapping_add_signed(T::BY * index as i64);
        loop {
            let rest =
                Fill::<T, _> { range: range(*done), out: &mut out[*done..], step: PhantomData };
            *done += rest.take_routine(&mut self.state);
            let Some(slot) = out.get_mut(*done) else { return Ok(()) };
            slot.set(self.state.draw(&mut self.source, range(*done))?);
            *done += 1;
        }
    }

    /// The same under FAST, for `count` ranges from 2 on. It stops at a batch that passes `out`.
    #[inline(always)]
    pub(super) fn fill_in_batches<T: Step>(
        &mut self,
        n: u64,
        count: usize,
        out: &mut [impl Slot<u64>],
        done: &mut usize,
    ) -> Outcome {
        let range = |index: usize| n.wrapping_add_signed(T::BY * index as i64);
        let size = self.state.word_size();
        if n > 1 << size.ranges {
            // Ranges that leave too little of a word are drawn the standard way.
            let wide = if T::BY < 0 { n - (1 << size.ranges) } else { u64::MAX };
            let len = wide.min(out.len() as u64) as usize;
            self.fill::<T>(n, &mut out[..len], done)?;
        }
        while *done < out.len() {
            let (left, rest) = (count - *done, &mut out[*done..]);
            let rest = BatchedFill::<T, _> {
                range: range(*done),
                count: left,
                out: rest,
                step: PhantomData,
            };
            *done += rest.take_routine(&mut self.state);
            let end = count.min(*done + size.draws(range(*done)) as usize);
            let Some(slots @ [_, ..]) = out.get_mut(*done..end) else { break };
            self.one_batch((*done..end).map(range), slots)?;
            *done = end;
        }
        Ok(())
    }

    #[inline(never)]
    fn one_batch(
        &mut self,
        ranges: impl Iterator<Item = u64>,
        out: &mut [impl Slot<u64>],
    ) -> Outcome {
        let values = &mut [0; WordSize::FULL.ranges as usize][..out.len()];
        write_all(values, ranges);
        self.state.draw_batch(&mut self.source, values, &mut Uniform::default())?;
        write_all(out, values.iter().copied());
        Ok(())
    }
}
