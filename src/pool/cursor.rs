//! The pool's state, held in registers for a run of draws.

use super::estimate::{Word, split};
use super::{DEFAULT_REJECTION_BITS, State};
use crate::cpu::rarely;
use crate::error::Result;
use crate::source::LOOKAHEAD;

/// Whether 64-bit words will do for most draws up to `range` and digits up to `radix`.
///
/// This is about speed alone: a cursor hands what it cannot hold back to the state.
#[inline(always)]
pub(crate) fn suits_narrow(range: u64, radix: u64) -> bool {
    range >> 50 == 0 && radix >> 25 == 0
}

/// Draws and recycles like the state that it borrows. It must end in `finish`.
pub(crate) struct Cursor<'a, W> {
    z: W,
    m: W,
    loss: f64,
    next: *const u8,
    /// One past the last place that `next` may reach. Null while the state is not held here.
    limit: *const u8,
    state: &'a mut State,
}

impl State {
    /// With `W = u64`, every range must be below 2^63.
    #[inline(always)]
    pub fn cursor<W: Word>(&mut self) -> Cursor<'_, W> {
        let mut cursor = Cursor {
            z: W::MAX,
            m: W::MAX,
            loss: 0.0,
            next: std::ptr::null(),
            limit: std::ptr::null(),
            state: self,
        };
        cursor.load();
        cursor
    }

    /// One Draw, which `decode` splits into a result and a digit and radix to recycle.
    #[inline(always)]
    pub fn draw_and_recycle<T>(
        &mut self,
        range: u64,
        decode: impl FnOnce(u64) -> (T, u64, u64),
    ) -> Result<T> {
        if suits_narrow(range, 1) {
            let mut narrow = self.cursor::<u64>();
            if let Some(value) = narrow.try_draw(range) {
                narrow.finish();
                return Ok(self.settle(decode(value)));
            }
        }
        let value = self.draw(range)?;
        Ok(self.settle(decode(value)))
    }

    #[inline(always)]
    fn settle<T>(&mut self, (result, digit, radix): (T, u64, u64)) -> T {
        self.recycle(digit, radix);
        result
    }

    #[inline(never)]
    fn draw(&mut self, range: u64) -> Result<u64> {
        let mut wide = self.cursor::<u128>();
        match wide.try_draw(range) {
            Some(value) => {
                wide.finish();
                Ok(value)
            }
            None => self.draw_exactly(range),
        }
    }
}

impl<W: Word> Cursor<'_, W> {
    #[inline(always)]
    fn load(&mut self) {
        let state = &*self.state;
        let (start, next, end) = state.digits.window();
        self.next = start.wrapping_add(next);
        self.loss = state.ledger.loss;
        let routine = state.rejection_bits == DEFAULT_REJECTION_BITS && state.digits.radix() == 256;
        (self.z, self.m, self.limit) = match (W::try_from(state.z), W::try_from(state.m)) {
            (Ok(z), Ok(m)) if routine => (z, m, start.wrapping_add(end + 1)),
            // Recycling into this M overflows, which hands the digit on to the state.
            _ => (W::MAX, W::MAX, std::ptr::null()),
        };
    }

    #[inline(always)]
    fn store(&mut self) {
        if !self.limit.is_null() {
            let state = &mut *self.state;
            (state.z, state.m) = (self.z.into(), self.m.into());
            state.ledger.loss = self.loss;
            let (start, ..) = state.digits.window();
            state.digits.take_until(self.next.addr() - start.addr());
        }
    }

    #[inline(always)]
    pub fn finish(mut self) {
        self.store();
    }

    #[inline(always)]
    fn try_draw(&mut self, range: u64) -> Option<u64> {
        // SAFETY: `next` never passes the window's end, after which LOOKAHEAD bytes are
        // readable, and the buffer changes only between `store` and `load`.
        let ahead = W::from_leading(unsafe { &*self.next.cast::<[u8; LOOKAHEAD]>() });
        let split = split(self.z, self.m, ahead, range)?;
        let next = self.next.wrapping_add(split.bytes);
        if next >= self.limit {
            return None;
        }
        (self.z, self.m, self.next) = (split.z.into(), split.m.into(), next);
        self.loss += split.loss;
        Some(split.value)
    }

    #[inline(always)]
    pub fn draw(&mut self, range: u64) -> Result<u64> {
        if let Some(value) = self.try_draw(range) {
            return Ok(value);
        }
        rarely();
        self.store();
        let result = self.state.draw(range);
        self.load();
        result
    }

    #[inline(always)]
    pub fn recycle(&mut self, digit: u64, radix: u64) {
        if let Some(m) = self.m.checked_scale(radix) {
            (self.z, self.m) = (self.z.append(digit, radix), m);
            return;
        }
        rarely();
        self.store();
        self.state.recycle(digit, radix);
        self.load();
    }
}
