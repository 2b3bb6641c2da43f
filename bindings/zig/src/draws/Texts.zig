//! An array of texts, which belongs to the value that gave it.

const c = @import("c.zig");

items: []const c.ep_text,

pub fn of(texts: c.ep_texts) @This() {
    return .{ .items = if (texts.len == 0) &.{} else texts.items[0..texts.len] };
}

pub fn len(texts: @This()) usize {
    return texts.items.len;
}

pub fn at(texts: @This(), index: usize) []const u8 {
    return slice(texts.items[index]);
}

pub fn optional(text: c.ep_text) ?[]const u8 {
    return if (text.data == null) null else text.data[0..text.len];
}

pub fn slice(text: c.ep_text) []const u8 {
    return optional(text) orelse "";
}
