//! A source of digits, with the entropy that earlier draws left over.
//! After a source error, repeating a subset call goes on from where it stopped.

const std = @import("std");
const c = @import("c.zig");
const sources = @import("sources.zig");
const Weights = @import("Weights.zig");
const Error = @import("status.zig").Error;
const check = @import("status.zig").check;

const Pool = @This();

handle: ?*c.ep_pool = null,
words: ?*sources.Words = null,

fn init(comptime constructor: anytype, args: anytype) Error!Pool {
    var handle: ?*c.ep_pool = null;
    try check(@call(.auto, constructor, args ++ .{&handle}));
    return .{ .handle = handle };
}

pub fn initOs() Error!Pool {
    return init(c.ep_pool_new_os, .{});
}

pub fn initSeeded(key: [32]u8, stream: u64) Error!Pool {
    return init(c.ep_pool_new_seeded, .{ &key, stream });
}

/// For a seed of any length. Text is never read as hex or as a number.
pub fn initHashed(seed: []const u8, stream: u64) Error!Pool {
    return init(c.ep_pool_new_hashed, .{ seed.ptr, seed.len, stream });
}

/// The pool that `save` described.
pub fn restore(saved: []const u8) Error!Pool {
    return init(c.ep_pool_restore, .{ saved.ptr, saved.len });
}

/// Copies `bytes`, whose every bit must be uniform. For anything else, use `initHashed`.
pub fn initBytes(bytes: []const u8) Error!Pool {
    return init(c.ep_pool_new_bytes, .{ bytes.ptr, bytes.len });
}

/// Borrows the descriptor.
pub fn initFd(fd: std.posix.fd_t) Error!Pool {
    return init(c.ep_pool_new_fd, .{fd});
}

/// Borrows `reader`. With an empty buffer it is asked only for what is needed.
pub fn initReader(reader: *std.Io.Reader) Error!Pool {
    return initDigits(reader, 256);
}

/// Like `initReader`, for digits below `radix` (2 to 256), one in each byte.
pub fn initDigits(reader: *std.Io.Reader, radix: u32) Error!Pool {
    return init(c.ep_pool_new_digits, .{ &sources.fromReader, reader, radix });
}

/// Borrows the generator and holds up to 7 of its bytes, which a fork copies.
pub fn initRandom(generator: std.Random) Error!Pool {
    const words = try std.heap.c_allocator.create(sources.Words);
    errdefer std.heap.c_allocator.destroy(words);
    words.* = .{ .random = generator };
    var pool = try init(c.ep_pool_new_callback, .{ &sources.Words.read, words });
    pool.words = words;
    return pool;
}

pub fn deinit(pool: *Pool) void {
    c.ep_pool_free(pool.handle);
    if (pool.words) |words| {
        words.forget();
        std.heap.c_allocator.destroy(words);
    }
    pool.* = .{};
}

/// A checkpoint of a seeded, hashed or byte pool, which the caller frees. It holds the key.
pub fn save(pool: *const Pool, allocator: std.mem.Allocator) Error![]u8 {
    var len: usize = undefined;
    try check(c.ep_pool_save(pool.handle, null, 0, &len));
    const saved = try allocator.alloc(u8, len);
    errdefer allocator.free(saved);
    try check(c.ep_pool_save(pool.handle, saved.ptr, saved.len, &len));
    return saved;
}

/// The pool as a generator, which borrows it. That cannot fail, so it panics on a source's error.
pub fn random(pool: *Pool) std.Random {
    return .init(pool, fillBytes);
}

fn fillBytes(pool: *Pool, bytes: []u8) void {
    var values: [64]u64 = undefined;
    var rest = bytes;
    while (rest.len > 0) {
        const count = @min(rest.len, values.len);
        pool.uniformFill(256, values[0..count], null) catch @panic(pool.errorDetail());
        for (rest[0..count], values[0..count]) |*byte, value| byte.* = @intCast(value);
        rest = rest[count..];
    }
}

/// How digits become results.
pub const Method = enum(i32) { standard = 0, fewest = 1, fast = 2 };

pub fn setMethod(pool: *Pool, method: Method) Error!void {
    return check(c.ep_pool_set_method(pool.handle, @intFromEnum(method)));
}

pub fn setRejectionBits(pool: *Pool, bits: u32) Error!void {
    return check(c.ep_pool_set_rejection_bits(pool.handle, bits));
}

pub fn setReadAhead(pool: *Pool, digits: usize) Error!void {
    return check(c.ep_pool_set_read_ahead(pool.handle, digits));
}

pub fn setPipelining(pool: *Pool, on: bool) Error!void {
    return check(c.ep_pool_set_pipelining(pool.handle, on));
}

pub fn recycle(pool: *Pool, digit: u64, radix: u64) Error!void {
    return check(c.ep_pool_recycle(pool.handle, digit, radix));
}

pub fn reset(pool: *Pool) Error!void {
    try check(c.ep_pool_reset(pool.handle));
    if (pool.words) |words| words.forget();
}

/// After `error.SourceFailed`: `-errno`, or -1 for a reader, whose implementation knows more.
pub fn sourceError(pool: *const Pool) i64 {
    return c.ep_pool_source_error(pool.handle);
}

/// Why the library refused the pool's latest call, or nothing. Valid until the next call.
pub fn errorDetail(pool: *const Pool) [:0]const u8 {
    return std.mem.span(c.ep_pool_error_detail(pool.handle));
}

pub fn stats(pool: *const Pool) Error!c.ep_stats {
    var result: c.ep_stats = undefined;
    try check(c.ep_pool_stats(pool.handle, &result, @sizeOf(c.ep_stats)));
    return result;
}

fn single(pool: *const Pool, comptime T: type, comptime function: anytype, args: anytype) Error!T {
    var result: T = undefined;
    try check(@call(.auto, function, .{pool.handle} ++ args ++ .{&result}));
    return result;
}

/// How many digits a subset would read now, barring a rejection.
pub fn subsetCost(pool: *const Pool, n: u64, m: u64) Error!u64 {
    return pool.single(u64, c.ep_subset_cost, .{ n, m });
}

/// Fills `out` with distinct values below `n`, ascending.
pub fn subset(pool: *Pool, n: u64, out: []u64) Error!void {
    return check(c.ep_sample_subset(pool.handle, n, out.len, out.ptr));
}

/// Like `subset`, without the `excluded` values, which may repeat and have any order.
pub fn subsetExcluding(pool: *Pool, n: u64, excluded: []const u64, out: []u64) Error!void {
    return check(c.ep_sample_excluding(pool.handle, n, out.len, excluded.ptr, excluded.len, out.ptr));
}

/// Fills `out`, which is as long as `sizes`, with how many of `m` picks fall into each group.
pub fn counts(pool: *Pool, sizes: []const u64, m: u64, out: []u64) Error!void {
    if (out.len != sizes.len) return error.InvalidArgument;
    return check(c.ep_sample_counts(pool.handle, sizes.ptr, sizes.len, m, out.ptr));
}

/// Fills `hits`, which is as long as `sizes`, with how often each item is hit by `m` picks at a
/// fixed interval from a uniform start.
pub fn systematic(pool: *Pool, sizes: []const u64, m: u64, hits: []u64) Error!void {
    if (hits.len != sizes.len) return error.InvalidArgument;
    return check(c.ep_sample_systematic(pool.handle, sizes.ptr, sizes.len, m, hits.ptr));
}

/// Fills `out` with distinct indices, ascending, each with a chance in proportion to its size.
pub fn proportional(pool: *Pool, sizes: []const u64, out: []u64) Error!void {
    return check(c.ep_sample_proportional(pool.handle, sizes.ptr, sizes.len, out.len, out.ptr));
}

/// Fills `out` with subsets of `m`, one after another. `done` counts them, also after an error.
pub fn subsets(pool: *Pool, n: u64, m: usize, out: []u64, done: ?*usize) Error!void {
    if (done) |count| count.* = 0;
    const count = if (m == 0) 0 else out.len / m;
    if (count * m != out.len) return error.InvalidArgument;
    return check(c.ep_sample_subsets(pool.handle, n, m, count, out.ptr, done));
}

/// Bit `i % 8` of `out[i / 8]` tells whether `i` is in the subset. `out` has just enough bytes.
pub fn mask(pool: *Pool, n: u64, m: u64, out: []u8) Error!void {
    if (out.len != n / 8 + @intFromBool(n % 8 != 0)) return error.InvalidArgument;
    return check(c.ep_sample_mask(pool.handle, n, m, out.ptr));
}

/// Fills `out` with some of the items, in their order.
pub fn sample(pool: *Pool, comptime T: type, items: []const T, out: []T) Error!void {
    return check(c.ep_sample_items(pool.handle, @ptrCast(items.ptr), items.len, @sizeOf(T), out.len, @ptrCast(out.ptr)));
}

pub fn shuffle(pool: *Pool, comptime T: type, items: []T) Error!void {
    return check(c.ep_shuffle(pool.handle, @ptrCast(items.ptr), items.len, @sizeOf(T)));
}

pub fn uniform(pool: *Pool, n: u64) Error!u64 {
    return pool.single(u64, c.ep_uniform, .{n});
}

/// `done` counts the values written, also after an error.
pub fn uniformFill(pool: *Pool, n: u64, out: []u64, done: ?*usize) Error!void {
    return check(c.ep_uniform_fill(pool.handle, n, out.len, out.ptr, done));
}

pub fn bernoulli(pool: *Pool, numerator: u64, denominator: u64) Error!bool {
    return pool.single(bool, c.ep_bernoulli, .{ numerator, denominator });
}

/// Fills `out` with distinct values below `n`, in random order.
pub fn ordered(pool: *Pool, n: u64, out: []u64) Error!void {
    return check(c.ep_sample_ordered(pool.handle, n, out.len, out.ptr));
}

/// Fills `out`, whose length is the sum of `sizes`, with a group number for each place.
pub fn partition(pool: *Pool, sizes: []const u64, out: []u32) Error!void {
    var places: u64 = 0;
    for (sizes) |size| places +|= size;
    if (places != out.len) return error.InvalidArgument;
    return check(c.ep_partition(pool.handle, sizes.ptr, sizes.len, out.ptr));
}

pub fn weightedIndex(pool: *Pool, weights: Weights) Error!u64 {
    return pool.single(u64, c.ep_weighted_index, .{weights.handle});
}

/// Fills `out` with distinct indices, each drawn by weight from those that remain.
pub fn weightedSample(pool: *Pool, weights: Weights, out: []u64) Error!void {
    return check(c.ep_sample_weighted(pool.handle, weights.handle, out.len, out.ptr));
}
