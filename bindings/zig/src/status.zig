//! Status values as errors.

const std = @import("std");
const c = @import("c.zig");

pub const Error = error{
    /// The value was used after `deinit`.
    Null,
    InvalidArgument,
    TooLarge,
    OutOfMemory,
    SourceEnd,
    SourceFailed,
    SourceInvalid,
    Busy,
    Internal,
};

const statuses = [_]struct { c.ep_status, Error }{
    .{ c.EP_ERR_NULL, error.Null },
    .{ c.EP_ERR_ARGUMENT, error.InvalidArgument },
    .{ c.EP_ERR_TOO_LARGE, error.TooLarge },
    .{ c.EP_ERR_NO_MEMORY, error.OutOfMemory },
    .{ c.EP_ERR_SOURCE_END, error.SourceEnd },
    .{ c.EP_ERR_SOURCE_FAILED, error.SourceFailed },
    .{ c.EP_ERR_SOURCE_INVALID, error.SourceInvalid },
    .{ c.EP_ERR_BUSY, error.Busy },
};

pub fn check(status: c.ep_status) Error!void {
    if (status == c.EP_OK) return;
    for (statuses) |pair| if (pair[0] == status) return pair[1];
    return error.Internal;
}

/// A short English description.
pub fn message(err: Error) [:0]const u8 {
    const status = for (statuses) |pair| {
        if (pair[1] == err) break pair[0];
    } else c.EP_ERR_INTERNAL;
    return std.mem.span(c.ep_status_message(status));
}
