//! An iterator over `m` values below `n`, ascending, in at most 2 MiB.
//! After an error, the next call goes on at the very step that stopped.

const c = @import("c.zig");
const Pool = @import("Pool.zig");
const Error = @import("status.zig").Error;
const check = @import("status.zig").check;

const Cursor = @This();

handle: ?*c.ep_cursor = null,
pool: *Pool,

/// Borrows `pool`.
pub fn init(pool: *Pool, n: u64, m: u64) Error!Cursor {
    var cursor: Cursor = .{ .pool = pool };
    try check(c.ep_cursor_new(n, m, &cursor.handle));
    return cursor;
}

pub fn deinit(cursor: *Cursor) void {
    c.ep_cursor_free(cursor.handle);
    cursor.handle = null;
}

pub fn next(cursor: *Cursor) Error!?u64 {
    var value: [1]u64 = undefined;
    return if (try cursor.read(&value, null) == 1) value[0] else null;
}

/// Writes the next values, and returns how many. `done` counts them, also after an error.
pub fn read(cursor: *Cursor, out: []u64, done: ?*usize) Error!usize {
    var own: usize = undefined;
    const count = done orelse &own;
    try check(c.ep_cursor_next(cursor.pool.handle, cursor.handle, out.ptr, out.len, count));
    return count.*;
}
