const std = @import("std");
const entropool = @import("entropool");
const seeded = @import("root.zig").seeded;

const Op = enum { subset, uniform, ordered, bernoulli, weighted_index, weighted_sample, partition, reservoir };

fn numbers(arena: std.mem.Allocator, list: []const u8) ![]u64 {
    var values: std.ArrayList(u64) = .empty;
    var parts = std.mem.tokenizeAny(u8, list, ",-");
    while (parts.next()) |part| try values.append(arena, try std.fmt.parseInt(u64, part, 10));
    return values.items;
}

fn run(arena: std.mem.Allocator, pool: *entropool.Pool, op: Op, args: []const u64, out: *std.ArrayList(u64)) !void {
    switch (op) {
        .subset => try pool.subset(args[0], try out.addManyAsSlice(arena, args[1])),
        .ordered => try pool.ordered(args[0], try out.addManyAsSlice(arena, args[1])),
        .uniform => try out.append(arena, try pool.uniform(args[0])),
        .bernoulli => try out.append(arena, @intFromBool(try pool.bernoulli(args[0], args[1]))),
        .weighted_index => {
            var weights = try entropool.Weights.init(args);
            defer weights.deinit();
            try out.append(arena, try pool.weightedIndex(weights));
        },
        .weighted_sample => {
            var weights = try entropool.Weights.init(args[1..]);
            defer weights.deinit();
            try pool.weightedSample(weights, try out.addManyAsSlice(arena, args[0]));
        },
        .partition => {
            var places: usize = 0;
            for (args) |size| places += size;
            const groups = try arena.alloc(u32, places);
            try pool.partition(args, groups);
            for (groups) |group| try out.append(arena, group);
        },
        .reservoir => {
            var reservoir = try entropool.Reservoir.init(args[1]);
            defer reservoir.deinit();
            for (0..args[0]) |_| _ = try reservoir.offer(pool);
            const positions = try arena.alloc(u64, args[1]);
            const count = try reservoir.result(positions, try arena.alloc(u64, args[1]));
            try out.appendSlice(arena, positions[0..count]);
        },
    }
}

fn next(comptime T: type, fields: anytype, base: u8) !T {
    return std.fmt.parseInt(T, fields.next().?, base);
}

fn checkRow(arena: std.mem.Allocator, row: []const u8) !void {
    var fields = std.mem.splitScalar(u8, row, '\t');
    const op = std.meta.stringToEnum(Op, fields.next().?).?;
    const args = try numbers(arena, fields.next().?);
    const calls = try next(usize, &fields, 10);
    const rejection_bits = try next(u32, &fields, 10);
    const pipelining = try next(u1, &fields, 10);
    var pool = try seeded(try next(u64, &fields, 10));
    defer pool.deinit();
    try pool.setRejectionBits(rejection_bits);
    try pool.setPipelining(pipelining == 1);

    var values: std.ArrayList(u64) = .empty;
    for (0..calls) |_| try run(arena, &pool, op, args, &values);
    var checksum: u64 = 0xcbf29ce484222325;
    for (values.items) |value| checksum = (checksum ^ value) *% 0x100000001b3;

    const stats = try pool.stats();
    const states = @as(u128, stats.retained_states_hi) << 64 | stats.retained_states_lo;
    try std.testing.expectEqual(try next(u64, &fields, 10), stats.digits_read);
    try std.testing.expectEqual(try next(u64, &fields, 10), stats.rejections);
    try std.testing.expectEqual(try next(u128, &fields, 10), states);
    try std.testing.expectEqual(try next(u64, &fields, 16), checksum);
    try std.testing.expectEqualSlices(u64, try numbers(arena, fields.next().?), values.items[0..@min(values.items.len, 6)]);
}

test "every row of the vectors" {
    var state = std.heap.ArenaAllocator.init(std.testing.allocator);
    defer state.deinit();
    const arena = state.allocator();
    const text = try std.Io.Dir.cwd().readFileAlloc(std.testing.io, "../../tests/vectors.tsv", arena, .unlimited);
    var rows = std.mem.tokenizeScalar(u8, text, '\n');
    var count: usize = 0;
    while (rows.next()) |row| {
        if (row[0] == '#' or std.mem.startsWith(u8, row, "op\t")) continue;
        try checkRow(arena, row);
        count += 1;
    }
    try std.testing.expectEqual(69, count);
}
