const std = @import("std");
const entropool = @import("entropool");
const expectEqual = std.testing.expectEqual;

test "a hashed pool is saved, and its errors name the cause" {
    var pool = try entropool.Pool.initHashed("42", 0);
    defer pool.deinit();
    const saved = try pool.save(std.testing.allocator);
    defer std.testing.allocator.free(saved);
    var restored = try entropool.Pool.restore(saved);
    defer restored.deinit();
    var six: [6]u64 = undefined;
    try restored.subset(49, &six);
    try expectEqual(.{ 7, 18, 20, 23, 39, 43 }, six);

    try std.testing.expectError(error.InvalidArgument, pool.subset(5, &six));
    try std.testing.expectEqualStrings("m (6) is above n (5)", pool.errorDetail());
    var bad: ?usize = null;
    try std.testing.expectError(error.InvalidArgument, entropool.Weights.initReal(&.{ 1, -1 }, &bad));
    try expectEqual(1, bad);
}

test "a pool is a generator" {
    var pool = try entropool.Pool.initBytes(&.{ 1, 2, 3, 4 });
    defer pool.deinit();
    try expectEqual(0x04030201, pool.random().int(u32));
}

test "chances in proportion to size" {
    var chances: [4]f64 = undefined;
    try entropool.proportionalChances(&.{ 400, 300, 200, 100 }, 2, &chances);
    try expectEqual(.{ 0.8, 0.6, 0.4, 0.2 }, chances);
    try std.testing.expectError(error.InvalidArgument, entropool.proportionalChances(&.{ 1, 0, 0, 0 }, 2, &chances));
}
