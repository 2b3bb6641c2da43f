//! The method FEWEST: one draw over all the outcomes of a call.

mod count;
mod unrank;

use bytemuck::cast_slice_mut;
use zeroize::Zeroizing;

use super::Pool;
use super::call::Unfinished;
use crate::Supply;
use crate::detail::Outcome;
use crate::memory::{Slot, try_box};
use crate::pool::{DryRun, Number, Wide, WideDraw};
pub(super) use count::Shape;
use unrank::{Lists, digits, largest_group, skip_used};

impl Shape<'_> {
    /// How many numbers describe an outcome: its values, or its places outside the largest group.
    fn len(self) -> usize {
        (match self {
            Self::Subset { n, m } => m.min(n - m),
            Self::Ordered { m, .. } | Self::Fill { count: m, .. } => m,
            Self::Partition(sizes) => largest_group(sizes).1,
        }) as usize
    }

    /// Writes those numbers for the outcome at place `t`, and then the groups of the places.
    fn unrank<I: Number>(self, t: I, count: I, out: &mut [u64]) {
        let mut t = Zeroizing::new(t);
        let (numbers, rest) = out.split_at_mut(out.len() / WORDS_PER_NUMBER);
        let (groups, room) = rest.split_at_mut(numbers.len());
        let room = cast_slice_mut(room);
        match self {
            Self::Fill { n, .. } => digits(&mut *t, |_| n, numbers),
            Self::Ordered { n, .. } => {
                digits(&mut *t, |place| n - place, numbers);
                skip_used(numbers);
            }
            Self::Subset { n, m } => {
                Lists::new(&[m, n - m], *t, count, room).write(numbers, groups)
            }
            Self::Partition(sizes) => Lists::new(sizes, *t, count, room).write(numbers, groups),
        }
    }
}

/// The number, its group, and room for a group's number and size.
const WORDS_PER_NUMBER: usize = 4;

impl<S: Supply> Pool<S> {
    /// Within a call, makes or finishes the one draw. Returns how many numbers `self.outcome` has.
    pub(super) fn draw_outcome(&mut self, shape: Shape<'_>) -> Outcome<usize> {
        let len = shape.len();
        let words = WORDS_PER_NUMBER * len;
        self.outcome.renew(words)?;
        if let Some(count) = shape.narrow_count() {
            self.abandon();
            let t = self.state.draw_with(&mut self.source, count, 0)?;
            shape.unrank::<u128>(t.into(), count.into(), &mut self.outcome[..words]);
        } else {
            self.draw_wide_outcome(shape, words)?;
        }
        Ok(len)
    }

    /// Apart, so that other calls do without its kilobytes of stack.
    #[inline(never)]
    fn draw_wide_outcome(&mut self, shape: Shape<'_>, words: usize) -> Outcome {
        let count = shape.wide_count().unwrap_or(Wide::ONE);
        if self.half_drawn(count).is_none() {
            let draw = try_box(WideDraw::new(count))?;
            self.abandon();
            self.unfinished = Unfinished::Wide(draw);
        }
        let Unfinished::Wide(mut draw) = self.take_unfinished() else { unreachable!() };
        let drawn = Zeroizing::new(
            self.state.wide_spare(&mut self.source, &mut draw).inspect_err(|_| {
                if draw.is_pending() {
                    self.unfinished = Unfinished::Wide(draw);
                }
            })?,
        );
        shape.unrank(*drawn, count, &mut self.outcome[..words]);
        Ok(())
    }

    fn half_drawn(&self, count: Wide) -> Option<&WideDraw> {
        match &self.unfinished {
            Unfinished::Wide(draw) if draw.range == count => Some(draw),
            _ => None,
        }
    }

    /// A whole call whose outcome is a list of values, which `write` gets.
    #[inline(never)]
    pub(super) fn list_in_one_draw(
        &mut self,
        shape: Shape<'_>,
        write: &mut dyn FnMut(&mut [u64]),
    ) -> Outcome {
        self.begin_call();
        let len = self.draw_outcome(shape)?;
        write(&mut self.outcome[..len]);
        Ok(())
    }

    /// `number` gives the group that has the size at an index.
    pub(super) fn partition_in_one_draw(
        &mut self,
        sizes: &[u64],
        number: impl Fn(u64) -> u32,
        out: &mut [impl Slot<u32>],
    ) -> Outcome {
        self.begin_call();
        let len = self.draw_outcome(Shape::Partition(sizes))?;
        let (largest, _) = largest_group(sizes);
        out.iter_mut().for_each(|slot| slot.set(number(largest)));
        for (&place, &group) in self.outcome[..len].iter().zip(&self.outcome[len..]) {
            out[place as usize].set(number(group));
        }
        Ok(())
    }

    /// How many digits the one draw would read now, barring a rejection.
    #[inline(never)]
    pub(super) fn one_draw_cost(&self, shape: Shape<'_>) -> u64 {
        let count = shape.wide_count().unwrap_or(Wide::ONE);
        let states = match self.half_drawn(count) {
            _ if self.state.digits.has_forked() => Wide::ONE,
            Some(draw) => draw.states(),
            None => Wide::wrapping_from(self.state.uniform.m),
        };
        DryRun::new(states, self.state.digits.radix, 0).draw(count)
    }
}

/// Turns a permutation into the draws whose swaps of `i` and `i + draw` make it.
pub(super) fn as_swaps(list: &mut [u64]) {
    for place in 0..list.len() {
        // An item that began before this place was swapped out of the way, perhaps often.
        while list[place] < place as u64 {
            list[place] = list[list[place] as usize];
        }
    }
    (0..).zip(list).for_each(|(place, other)| *other -= place);
}
