//! Weights that change between draws.

const std = @import("std");
const c = @import("c.zig");
const Pool = @import("Pool.zig");
const Error = @import("status.zig").Error;
const check = @import("status.zig").check;

/// Gives each index exactly its share. `Weight` is `u64` or `f64`.
/// A draw puts its item back, and a call that fails changes no weight.
pub fn Urn(comptime Weight: type) type {
    const is_real = switch (Weight) {
        u64 => false,
        f64 => true,
        else => @compileError("an urn holds u64 or f64"),
    };
    return struct {
        const Self = @This();

        handle: ?*c.ep_urn = null,

        /// Copies `weights`, of which there may be none, and all of which may be zero.
        pub fn init(weights: []const Weight) Error!Self {
            var urn: Self = .{};
            try check((if (is_real) c.ep_urn_new_f64 else c.ep_urn_new)(weights.ptr, weights.len, &urn.handle));
            return urn;
        }

        pub fn deinit(urn: *Self) void {
            c.ep_urn_free(urn.handle);
            urn.* = .{};
        }

        /// Why the library refused the latest call other than a draw, or nothing. Valid until the next call.
        pub fn errorDetail(urn: *const Self) [:0]const u8 {
            return std.mem.span(c.ep_urn_error_detail(urn.handle));
        }

        pub fn len(urn: *const Self) Error!usize {
            var size: usize = undefined;
            try check(c.ep_urn_size(urn.handle, &size));
            return size;
        }

        pub fn get(urn: *const Self, index: u64) Error!Weight {
            var weight: Weight = undefined;
            try check((if (is_real) c.ep_urn_get_f64 else c.ep_urn_get)(urn.handle, std.math.lossyCast(usize, index), &weight));
            return weight;
        }

        /// For `f64` it is the one nearest to the exact sum, which may be infinite.
        pub fn total(urn: *const Self) Error!Weight {
            var sum: Weight = undefined;
            try check((if (is_real) c.ep_urn_total_f64 else c.ep_urn_total)(urn.handle, &sum));
            return sum;
        }

        pub fn set(urn: *Self, index: u64, weight: Weight) Error!void {
            return check((if (is_real) c.ep_urn_set_f64 else c.ep_urn_set)(urn.handle, std.math.lossyCast(usize, index), weight));
        }

        /// The slices have one length. An index that comes twice keeps its last weight.
        pub fn setMany(urn: *Self, indices: []const u64, weights: []const Weight) Error!void {
            if (indices.len != weights.len) return error.InvalidArgument;
            return check((if (is_real) c.ep_urn_set_many_f64 else c.ep_urn_set_many)(urn.handle, indices.ptr, weights.ptr, weights.len));
        }

        /// Adds a weight at the end.
        pub fn push(urn: *Self, weight: Weight) Error!void {
            return check((if (is_real) c.ep_urn_push_f64 else c.ep_urn_push)(urn.handle, weight));
        }

        pub fn draw(urn: *Self, pool: *Pool) Error!u64 {
            var index: u64 = undefined;
            try check(c.ep_urn_draw(pool.handle, urn.handle, &index));
            return index;
        }

        /// Fills `out` with independent draws. `done` counts those written, also after an error.
        pub fn drawMany(urn: *Self, pool: *Pool, out: []u64, done: ?*usize) Error!void {
            return check(c.ep_urn_draw_many(pool.handle, urn.handle, out.len, out.ptr, done));
        }
    };
}
