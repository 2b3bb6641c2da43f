//! Sampling a stream.

use crate::guard::{Handle, create, destroy, guard};
use crate::pointers::{Done, output, place, shared};
use crate::pools::{ep_pool, with_pool};
use crate::status::ep_status;
use entropool::Reservoir;
use entropool::boundary::output_len;

/// The slot of an item that a reservoir does not keep.
pub const EP_SKIP: u64 = u64::MAX;

/// Chooses `m` items of a stream, for log2 C(n, m) bits as if its length `n` had been known. The
/// caller stores the items in `m` slots. One thread at a time may use it.
///
/// Caution: only the final kept set is independent of the pool. Use it in stream order, not by
/// slot, and never end the stream on the strength of what is kept.
pub struct ep_reservoir(Handle<Reservoir>);

/// Makes an empty reservoir with `m` slots. It takes O(m) memory, above m = 65536 as it fills.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_reservoir_new(m: u64, out: *mut *mut ep_reservoir) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, || Ok(ep_reservoir(Handle::new(Reservoir::new(m)?)))) }
}

/// Wipes and frees a reservoir. From inside a callback that serves it, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_reservoir_free(reservoir: *mut ep_reservoir) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(reservoir, |reservoir| reservoir.0.is_busy()) }
}

/// Offers the stream's next item. `*slot` becomes the slot below `m` to store it in, or `EP_SKIP`.
///
/// O(1) for a skipped item and O(log m) amortised for a kept one. After a failure nothing is
/// lost: offer the same item again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_reservoir_offer(
    pool: *mut ep_pool,
    reservoir: *mut ep_reservoir,
    slot: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        with_pool(pool, |pool| {
            shared(reservoir)?.0.enter(|reservoir| {
                place(slot)?.write(reservoir.offer(pool)?.map_or(EP_SKIP, |slot| slot as u64));
                Ok(())
            })
        })
    }
}

/// Repeats `ep_reservoir_offer` for the next `count` items, into `slots[0..count)`.
///
/// Store the items in that order. After a failure, store the first `*done` and offer the rest again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_reservoir_offer_many(
    pool: *mut ep_pool,
    reservoir: *mut ep_reservoir,
    count: usize,
    slots: *mut u64,
    done: *mut usize,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        let done = Done::new(done);
        with_pool(pool, |pool| {
            shared(reservoir)?.0.enter(|reservoir| {
                let slots = output(slots, output_len(count as u64)?)?;
                done.report(count, reservoir.offer_many_to(pool, slots))
            })
        })
    }
}

/// Writes the stream position and the slot of each kept item, in stream order.
///
/// Each array gets `*count` entries: `m`, or the number of items offered if that is less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_reservoir_result(
    reservoir: *const ep_reservoir,
    positions: *mut u64,
    slots: *mut u64,
    count: *mut u64,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    guard(|| unsafe {
        shared(reservoir)?.0.enter(|reservoir| {
            let len = reservoir.len();
            let places = output(positions, len)?.iter_mut().zip(output(slots, len)?);
            place(count)?.write(len as u64);
            for (places, (position, slot)) in places.zip(reservoir.kept()) {
                places.0.write(position);
                places.1.write(slot as u64);
            }
            Ok(())
        })
    })
}
