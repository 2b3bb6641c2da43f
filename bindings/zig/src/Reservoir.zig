//! Chooses `m` items of a stream of unknown length. The caller stores them in `m` slots.

const std = @import("std");
const c = @import("c.zig");
const Pool = @import("Pool.zig");
const Error = @import("status.zig").Error;
const check = @import("status.zig").check;

const Reservoir = @This();

/// What `offerMany` writes for an item that is not kept.
pub const skip: u64 = std.math.maxInt(u64);

handle: ?*c.ep_reservoir = null,
m: usize = 0,

pub fn init(m: usize) Error!Reservoir {
    var reservoir: Reservoir = .{ .m = m };
    try check(c.ep_reservoir_new(m, &reservoir.handle));
    return reservoir;
}

pub fn deinit(reservoir: *Reservoir) void {
    c.ep_reservoir_free(reservoir.handle);
    reservoir.* = .{};
}

/// The slot to store the next item in, or null to skip it.
pub fn offer(reservoir: *Reservoir, pool: *Pool) Error!?usize {
    var slot: u64 = undefined;
    try check(c.ep_reservoir_offer(pool.handle, reservoir.handle, &slot));
    return if (slot == skip) null else @intCast(slot);
}

/// Offers `slots.len` items. `done` counts those taken, also after an error.
pub fn offerMany(reservoir: *Reservoir, pool: *Pool, slots: []u64, done: ?*usize) Error!void {
    return check(c.ep_reservoir_offer_many(pool.handle, reservoir.handle, slots.len, slots.ptr, done));
}

/// Writes the kept items' positions and slots in stream order, and returns how many they are.
/// Both slices have room for `m`.
pub fn result(reservoir: *const Reservoir, positions: []u64, slots: []u64) Error!usize {
    if (@min(positions.len, slots.len) < reservoir.m) return error.InvalidArgument;
    var count: u64 = undefined;
    try check(c.ep_reservoir_result(reservoir.handle, positions.ptr, slots.ptr, &count));
    return @intCast(count);
}
