const std = @import("std");
const entropool = @import("entropool");
const seeded = @import("root.zig").seeded;

const Pool = entropool.Pool;
const expectEqual = std.testing.expectEqual;
const expectError = std.testing.expectError;

test "every declaration compiles" {
    inline for (.{ entropool, Pool, entropool.Reservoir, entropool.Weights }) |T| std.testing.refAllDecls(T);
}

test "errors" {
    var pool = try seeded(0);
    var out: [6]u64 = undefined;
    var bytes: [2]u8 = undefined;
    var groups: [2]u32 = undefined;
    try expectError(error.InvalidArgument, pool.subset(5, &out));
    try expectError(error.InvalidArgument, pool.subsets(9, 4, &out, null));
    try expectError(error.InvalidArgument, pool.mask(17, 1, &bytes));
    try expectError(error.InvalidArgument, pool.partition(&.{ std.math.maxInt(u64), 3 }, &groups));
    try expectError(error.InvalidArgument, entropool.Weights.init(&.{ 0, 0 }));
    try expectError(error.TooLarge, entropool.Reservoir.init(std.math.maxInt(usize)));
    pool.deinit();
    try expectError(error.Null, pool.uniform(6));

    pool = try Pool.initFd(999);
    defer pool.deinit();
    try expectError(error.SourceFailed, pool.uniform(6));
    try expectEqual(-@as(i64, @intFromEnum(std.posix.E.BADF)), pool.sourceError());
    try std.testing.expectEqualStrings("out of memory", entropool.errorMessage(error.OutOfMemory));
}

test "items of any type follow the indices" {
    const Item = struct { name: []const u8, number: u64 };
    var items: [40]Item = undefined;
    for (&items, 0..) |*item, number| item.* = .{ .name = "item", .number = number };
    var pool = try seeded(1);
    defer pool.deinit();
    var twin = try seeded(1);
    defer twin.deinit();
    var indices: [40]u64 = undefined;

    var chosen: [7]Item = undefined;
    try pool.sample(Item, &items, &chosen);
    try twin.subset(40, indices[0..7]);
    for (chosen, indices[0..7]) |item, index| try expectEqual(index, item.number);

    try pool.shuffle(Item, &items);
    try twin.ordered(40, &indices);
    for (items, indices) |item, index| try expectEqual(index, item.number);
}

test "batches repeat single calls" {
    var pool = try seeded(2);
    defer pool.deinit();
    var twin = try seeded(2);
    defer twin.deinit();
    var out: [6]u64 = undefined;
    var done: usize = undefined;

    try expectEqual(8, pool.subsetCost(49, 6));
    try pool.subsets(8, 1, &out, &done);
    try expectEqual(6, done);
    for (out) |value| {
        var byte: [1]u8 = undefined;
        try twin.mask(8, 1, &byte);
        try expectEqual(@as(u8, 1) << @intCast(value), byte[0]);
    }
    try std.testing.expectApproxEqAbs(6 * try entropool.subsetEntropy(8, 1), (try pool.stats()).output_bits, 1e-9);

    try pool.uniformFill(99, &out, null);
    for (out) |value| try expectEqual(value, twin.uniform(99));

    var batch = try entropool.Reservoir.init(2);
    defer batch.deinit();
    var single = try entropool.Reservoir.init(2);
    defer single.deinit();
    try batch.offerMany(&pool, &out, null);
    for (out) |slot| try expectEqual(slot, try single.offer(&twin) orelse entropool.Reservoir.skip);
    try expectError(error.InvalidArgument, batch.result(out[0..1], out[1..3]));
}

/// Fills its buffer with five bytes, then fails, by turns.
const Flaky = struct {
    interface: std.Io.Reader,
    rest: []const u8,
    fails: bool = false,

    fn stream(reader: *std.Io.Reader, _: *std.Io.Writer, _: std.Io.Limit) std.Io.Reader.StreamError!usize {
        return readVec(reader, &.{});
    }

    fn readVec(reader: *std.Io.Reader, _: [][]u8) std.Io.Reader.Error!usize {
        const self: *Flaky = @fieldParentPtr("interface", reader);
        self.fails = !self.fails;
        if (self.fails) return error.ReadFailed;
        @memcpy(reader.buffer, self.rest[0..5]);
        self.rest = self.rest[5..];
        reader.seek = 0;
        reader.end = 5;
        return 0;
    }
};

fn hundredOfThousand(made: Pool, failures: usize) ![100]u64 {
    var pool = made;
    defer pool.deinit();
    var out: [100]u64 = undefined;
    for (0..failures) |_| try expectError(error.SourceFailed, pool.subset(1000, &out));
    try pool.subset(1000, &out);
    return out;
}

test "readers and generators give the results of their bytes" {
    var bytes: [80]u8 = undefined;
    var generator = std.Random.DefaultPrng.init(1);
    generator.fill(&bytes);
    const expected = try hundredOfThousand(try Pool.initBytes(&bytes), 0);

    generator.seed(1);
    try expectEqual(expected, hundredOfThousand(try Pool.initRandom(generator.random()), 0));

    var fixed = std.Io.Reader.fixed(&bytes);
    try expectEqual(expected, hundredOfThousand(try Pool.initReader(&fixed), 0));
    try expectEqual(63, fixed.seek);
    try expectError(error.SourceEnd, hundredOfThousand(try Pool.initReader(&fixed), 0));

    var buffer: [5]u8 = undefined;
    var flaky: Flaky = .{
        .interface = .{ .vtable = &.{ .stream = Flaky.stream, .readVec = Flaky.readVec }, .buffer = &buffer, .seek = 0, .end = 0 },
        .rest = &bytes,
    };
    try expectEqual(expected, hundredOfThousand(try Pool.initReader(&flaky.interface), 13));
}

test "dice, recycling and reset" {
    var rolls = std.Io.Reader.fixed(&.{ 9, 4, 1 });
    var pool = try Pool.initDigits(&rolls, 6);
    defer pool.deinit();
    try pool.setReadAhead(5);
    try expectError(error.SourceInvalid, pool.uniform(6));
    try expectEqual(4, pool.uniform(6));
    try pool.reset();
    try expectError(error.SourceEnd, pool.uniform(6));
    try pool.recycle(5, 6);
    try expectEqual(5, pool.uniform(6));
}
