//! An immutable table of integer weights, which threads may share.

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

pub fn deinit(table: *Weights) void {
    c.ep_weights_free(table.handle);
    table.* = .{};
}
