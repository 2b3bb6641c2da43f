const std = @import("std");
const entropool = @import("entropool");

pub fn main(init: std.process.Init) !void {
    var pool = try entropool.Pool.initOs();
    defer pool.deinit();
    var winners: [6]u64 = undefined;
    try pool.subset(49, &winners);

    var stdout = std.Io.File.stdout().writerStreaming(init.io, &.{});
    try stdout.interface.print("{any}\n", .{winners});
}
