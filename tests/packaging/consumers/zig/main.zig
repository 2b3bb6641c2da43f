const std = @import("std");
const entropool = @import("entropool");

pub fn main(init: std.process.Init) !void {
    var key: [32]u8 = undefined;
    for (&key, 0..) |*byte, index| byte.* = @intCast(index);
    var pool = try entropool.Pool.initSeeded(key, 11);
    defer pool.deinit();
    var subset: [20000]u64 = undefined;
    try pool.subset(30000, &subset);

    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    try stdout.interface.print("{d}", .{(try pool.stats()).digits_read});
    for (subset[0..6]) |value| try stdout.interface.print(" {d}", .{value});
    try stdout.interface.print("\n", .{});
}
