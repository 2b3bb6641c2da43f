//! The standard interfaces as C callbacks.

const std = @import("std");

pub fn fromReader(context: ?*anyopaque, buf: [*c]u8, len: usize) callconv(.c) isize {
    const reader: *std.Io.Reader = @ptrCast(@alignCast(context));
    // A read may only fill the reader's own buffer and return nothing.
    const max_empty_reads = 100;
    for (0..max_empty_reads) |_| {
        // A read that goes past the buffered bytes would lose them if it failed.
        const buffered = reader.bufferedLen();
        var parts = [_][]u8{buf[0..if (buffered > 0) @min(buffered, len) else len]};
        const count = reader.readVec(&parts) catch |err| return switch (err) {
            error.EndOfStream => 0,
            error.ReadFailed => -1,
        };
        if (count > 0) return @intCast(count);
    }
    return -1;
}

/// Asks a generator for whole words only. Most drop the rest of a partly used one, which would
/// waste it and let the sizes of reads show in the results.
pub const Words = struct {
    random: std.Random,
    word: [8]u8 = @splat(0),
    left: usize = 0,

    pub fn read(context: ?*anyopaque, buf: [*c]u8, len: usize) callconv(.c) isize {
        const self: *Words = @ptrCast(@alignCast(context));
        for (buf[0..len]) |*byte| {
            if (self.left == 0) {
                self.random.bytes(&self.word);
                self.left = self.word.len;
            }
            byte.* = self.word[self.word.len - self.left];
            self.left -= 1;
        }
        return @intCast(len);
    }

    pub fn forget(self: *Words) void {
        std.crypto.secureZero(u8, &self.word);
        self.left = 0;
    }
};
