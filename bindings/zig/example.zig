const std = @import("std");
const entropool = @import("entropool");

pub fn main() !void {
    var pool = try entropool.Pool.initOs();
    defer pool.deinit();
    var winners: [6]u64 = undefined;
    try pool.subset(49, &winners);
    std.debug.print("{any}\n", .{winners});
}
