const entropool = @import("entropool");

test {
    _ = @import("behaviour.zig");
    _ = @import("interfaces.zig");
    _ = @import("urns.zig");
    _ = @import("vectors.zig");
}

/// The key is that of the vectors.
pub fn seeded(stream: u64) !entropool.Pool {
    var key: [32]u8 = undefined;
    for (&key, 0..) |*byte, index| byte.* = @intCast(index);
    return entropool.Pool.initSeeded(key, stream);
}
