//! Copies of texts as C takes them, which live until `deinit`.

const std = @import("std");
const Error = @import("Problem.zig").Error;

const Strings = @This();

arena: std.heap.ArenaAllocator = .init(std.heap.c_allocator),

pub fn deinit(strings: *Strings) void {
    strings.arena.deinit();
}

/// Refuses a text that C would cut short.
pub fn copy(strings: *Strings, text: []const u8) Error![*c]const u8 {
    for (text) |byte| if (byte == 0) return error.InvalidArgument;
    const own = try strings.arena.allocator().allocSentinel(u8, text.len, 0);
    @memcpy(own, text);
    return own.ptr;
}

pub fn copyOptional(strings: *Strings, text: ?[]const u8) Error![*c]const u8 {
    return strings.copy(text orelse return null);
}

pub fn copyAll(strings: *Strings, texts: []const []const u8) Error![*c]const [*c]const u8 {
    const own = try strings.arena.allocator().alloc([*c]const u8, texts.len);
    for (own, texts) |*pointer, text| pointer.* = try strings.copy(text);
    return own.ptr;
}
