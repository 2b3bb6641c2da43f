//! An immutable table of weights, which threads may share.

const std = @import("std");
const c = @import("c.zig");
const status = @import("status.zig");

const Weights = @This();

handle: ?*c.ep_weights = null,

/// Copies `weights`, whose sum must be from 1 to 2^64 - 1.
pub fn init(weights: []const u64) status.Error!Weights {
    var table: Weights = .{};
    try status.check(c.ep_weights_new(weights.ptr, weights.len, &table.handle));
    return table;
}

/// Copies `weights`, each of which gets exactly its share. If one is negative, NaN or infinite,
/// `bad_index` gets its index.
pub fn initReal(weights: []const f64, bad_index: ?*?usize) status.Error!Weights {
    if (bad_index) |found| found.* = for (weights, 0..) |weight, index| {
        if (!std.math.isFinite(weight) or weight < 0) break index;
    } else null;
    var table: Weights = .{};
    try status.check(c.ep_weights_new_f64(weights.ptr, weights.len, &table.handle));
    return table;
}

pub fn deinit(table: *Weights) void {
    c.ep_weights_free(table.handle);
    table.* = .{};
}
