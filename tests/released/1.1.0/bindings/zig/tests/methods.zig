const std = @import("std");
const entropool = @import("entropool");
const seeded = @import("root.zig").seeded;
const expectEqual = std.testing.expectEqual;

const Op = enum { subset, ordered, fill, excluding, cursor, counts, uniform, bernoulli, partition, weighted_index, weighted_sample, real_index, real_sample };

var buffer: [200_000]u64 = undefined;
var groups: [200_000]u32 = undefined;

fn run(pool: *entropool.Pool, op: Op, args: []const u64) ![]u64 {
    const out = buffer[0..switch (op) {
        .subset, .ordered, .fill, .excluding, .cursor => args[1],
        .weighted_sample, .real_sample => args[0],
        .counts => args.len - 1,
        else => 1,
    }];
    switch (op) {
        .subset => try pool.subset(args[0], out),
        .ordered => try pool.ordered(args[0], out),
        .fill => try pool.uniformFill(args[0], out, null),
        .excluding => try pool.subsetExcluding(args[0], args[2..], out),
        .counts => try pool.counts(args[1..], args[0], out),
        .uniform => out[0] = try pool.uniform(args[0]),
        .bernoulli => out[0] = @intFromBool(try pool.bernoulli(args[0], args[1])),
        .cursor => {
            var cursor = try entropool.Cursor.init(pool, args[0], args[1]);
            defer cursor.deinit();
            var count = try cursor.read(out[0..3], null);
            while (try cursor.next()) |value| : (count += 1) out[count] = value;
        },
        .partition => {
            var places: usize = 0;
            for (args) |size| places += size;
            try pool.partition(args, groups[0..places]);
            for (buffer[0..places], groups[0..places]) |*value, group| value.* = group;
            return buffer[0..places];
        },
        else => {
            const is_index = op == .weighted_index or op == .real_index;
            const table = args[@intFromBool(!is_index)..];
            const is_real = op == .real_index or op == .real_sample;
            var weights = try if (is_real) entropool.Weights.initReal(@ptrCast(table), null) else entropool.Weights.init(table);
            defer weights.deinit();
            if (is_index) out[0] = try pool.weightedIndex(weights) else try pool.weightedSample(weights, out);
        },
    }
    return out;
}

test "every row of the methods" {
    const text = try std.Io.Dir.cwd().readFileAlloc(std.testing.io, "../../tests/methods.tsv", std.testing.allocator, .unlimited);
    defer std.testing.allocator.free(text);
    var rows = std.mem.tokenizeScalar(u8, text[std.mem.indexOf(u8, text, "\tfirst\n").? + 7 ..], '\n');
    var count: usize = 0;
    while (rows.next()) |row| : (count += 1) {
        var parts = std.mem.splitScalar(u8, row, '\t');
        var fields: [9][]const u8 = undefined;
        for (&fields) |*field| field.* = parts.next().?;
        var args: [16]u64 = undefined;
        var len: usize = 0;
        parts = std.mem.splitScalar(u8, fields[1], ',');
        while (parts.next()) |arg| : (len += 1) args[len] = try std.fmt.parseInt(u64, arg, 10);

        var pool = try seeded(try std.fmt.parseInt(u64, fields[4], 10));
        defer pool.deinit();
        try pool.setMethod(std.meta.stringToEnum(entropool.Method, fields[3]).?);
        var checksum: u64 = 0xcbf29ce484222325;
        for (0..try std.fmt.parseInt(usize, fields[2], 10)) |_| {
            for (try run(&pool, std.meta.stringToEnum(Op, fields[0]).?, args[0..len])) |value| checksum = (checksum ^ value) *% 0x100000001b3;
        }
        try expectEqual(try std.fmt.parseInt(u64, fields[5], 10), (try pool.stats()).digits_read);
        try expectEqual(try std.fmt.parseInt(u64, fields[8], 16), checksum);
    }
    try expectEqual(80, count);
}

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
