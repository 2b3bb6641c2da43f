//! Exactly uniform random subsets, from almost no more random bits than they hold.
//! `entropool.h` documents what each call returns and costs.

const std = @import("std");
const c = @import("c.zig");
const status = @import("status.zig");

pub const Error = status.Error;
pub const errorMessage = status.message;
pub const Cursor = @import("Cursor.zig");
pub const Method = Pool.Method;
pub const Pool = @import("Pool.zig");
pub const Reservoir = @import("Reservoir.zig");
pub const Urn = @import("urn.zig").Urn;
pub const Weights = @import("Weights.zig");
pub const Stats = c.ep_stats;

pub fn version() [:0]const u8 {
    return std.mem.span(c.ep_version());
}

/// "portable", "avx2" or "avx512". All give the same results.
pub fn cpuBackend() [:0]const u8 {
    return std.mem.span(c.ep_cpu_backend());
}

/// log2 C(n, m).
pub fn subsetEntropy(n: u64, m: u64) Error!f64 {
    var bits: f64 = undefined;
    try status.check(c.ep_subset_entropy(n, m, &bits));
    return bits;
}

/// Fills `out`, which is as long as `sizes`, with each item's chance in a proportional sample of `m`.
pub fn proportionalChances(sizes: []const u64, m: u64, out: []f64) Error!void {
    if (out.len != sizes.len) return error.InvalidArgument;
    try status.check(c.ep_proportional_chances(sizes.ptr, sizes.len, m, out.ptr));
}
