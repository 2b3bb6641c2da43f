const std = @import("std");
const entropool = @import("entropool");
const seeded = @import("root.zig").seeded;
const expectEqual = std.testing.expectEqual;
const expectError = std.testing.expectError;

fn number(text: []const u8) !u64 {
    return std.fmt.parseInt(u64, text, 10);
}

/// Fills `out` from the list, round and round.
fn take(comptime Weight: type, list: *std.mem.SplitIterator(u8, .scalar), out: []Weight) ![]Weight {
    for (out) |*weight| {
        if (list.peek() == null) list.reset();
        weight.* = @bitCast(try number(list.next().?));
    }
    return out;
}

fn checkRow(comptime Weight: type, arena: std.mem.Allocator, field: [13][]const u8) !void {
    var pool = if (std.mem.startsWith(u8, field[6], "0x"))
        try entropool.Pool.initBytes(try std.fmt.hexToBytes(try arena.alloc(u8, field[6].len), field[6][2..]))
    else
        try seeded(try number(field[6]));
    defer pool.deinit();
    try pool.setMethod(std.meta.stringToEnum(entropool.Method, field[5]).?);
    var list = std.mem.splitScalar(u8, field[1], ',');
    var urn = try entropool.Urn(Weight).init(try take(Weight, &list, try arena.alloc(Weight, try number(field[2]))));
    defer urn.deinit();

    const batch = try number(field[4]);
    const picks = try arena.alloc(u64, @max(batch, 1));
    const weights = try arena.alloc(Weight, picks.len);
    var checksum: u64 = 0xcbf29ce484222325;
    for (0..try number(field[3])) |_| {
        try urn.push((try take(Weight, &list, weights[0..1]))[0]);
        if (batch > 0) {
            try urn.drawMany(&pool, picks, null);
            try urn.setMany(picks, try take(Weight, &list, weights));
        } else {
            picks[0] = try urn.draw(&pool);
            try urn.set(picks[0], (try take(Weight, &list, weights))[0]);
        }
        for (picks) |pick| checksum = (checksum ^ pick) *% 0x100000001b3;
    }
    const total: f64 = if (Weight == f64) try urn.total() else @floatFromInt(try urn.total());
    try expectEqual(try number(field[7]), (try pool.stats()).digits_read);
    try expectEqual(try std.fmt.parseInt(u64, field[10], 16), checksum);
    try expectEqual(try number(field[12]), @as(u64, @bitCast(total)));
}

test "every row of the urns' vectors" {
    var state = std.heap.ArenaAllocator.init(std.testing.allocator);
    defer state.deinit();
    const arena = state.allocator();
    const text = try std.Io.Dir.cwd().readFileAlloc(std.testing.io, "../../tests/urns.tsv", arena, .unlimited);
    var rows = std.mem.tokenizeScalar(u8, text, '\n');
    while (rows.next().?[0] == '#') {}
    try std.testing.expect(rows.peek() != null);
    while (rows.next()) |row| {
        var parts = std.mem.splitScalar(u8, row, '\t');
        var field: [13][]const u8 = undefined;
        for (&field) |*each| each.* = parts.next().?;
        try if (std.mem.eql(u8, field[0], "real")) checkRow(f64, arena, field) else checkRow(u64, arena, field);
    }
}

test "an urn refuses bad weights and keeps its own" {
    var urn = try entropool.Urn(f64).init(&.{ 0.5, 2 });
    try expectError(error.InvalidArgument, urn.setMany(&.{ 0, 1 }, &.{1}));
    try expectError(error.InvalidArgument, urn.setMany(&.{ 0, 1 }, &.{ 1, -1 }));
    try std.testing.expectEqualStrings("the weight at index 1 is negative", urn.errorDetail());
    try expectEqual(2, try urn.len());
    try expectEqual(0.5, try urn.get(0));
    urn.deinit();
    try expectError(error.Null, urn.total());
    var whole = try entropool.Urn(u64).init(&.{std.math.maxInt(u64)});
    defer whole.deinit();
    try expectError(error.InvalidArgument, whole.push(1));
    try expectEqual(std.math.maxInt(u64), try whole.get(0));
}
