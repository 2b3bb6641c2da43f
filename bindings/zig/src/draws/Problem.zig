//! Why a call failed, or a warning. Act on its kind and its remedies, never on its words.
//!
//! Start with `.{}`. It stays empty if this module itself refuses an argument: a text with a zero
//! byte in it, or a column of another length than its list.

const std = @import("std");
const c = @import("c.zig");
const Setting = @import("values.zig").Setting;
const Texts = @import("Texts.zig");

const Problem = @This();

pub const Error = @import("entropool").Error;

handle: ?*const c.ep_problem = null,
is_lent: bool = false,

/// Where a problem is: in a file's `line` from 1, or in the `row` from 0 of the caller's columns.
pub const Place = struct { role: []const u8, file: ?[]const u8, line: ?u64, row: ?u64 };

/// One way to settle a problem. Its `setting` is for `Options.by_name`. With none, change a file.
pub const Remedy = struct { text: []const u8, setting: ?Setting, choices: Texts };

/// Calls a function of the library. A failure replaces the `problem`.
pub fn call(comptime function: anytype, arguments: anytype, problem: ?*Problem) Error!void {
    var made: ?*c.ep_problem = null;
    const status = @call(.auto, function, arguments ++ .{&made});
    if (status == c.EP_OK) return;
    if (problem) |own| {
        own.deinit();
        own.handle = made;
    } else c.ep_problem_free(made);
    return errorOf(status);
}

pub fn errorOf(status: c.ep_status) Error {
    return switch (status) {
        c.EP_ERR_NULL => error.Null,
        c.EP_ERR_ARGUMENT => error.InvalidArgument,
        c.EP_ERR_TOO_LARGE => error.TooLarge,
        c.EP_ERR_NO_MEMORY => error.OutOfMemory,
        c.EP_ERR_SOURCE_END => error.SourceEnd,
        c.EP_ERR_SOURCE_FAILED => error.SourceFailed,
        c.EP_ERR_SOURCE_INVALID => error.SourceInvalid,
        c.EP_ERR_BUSY => error.Busy,
        else => error.Internal,
    };
}

/// One that belongs to another value, and needs no `deinit`.
pub fn lent(handle: ?*const c.ep_problem) ?Problem {
    return .{ .handle = handle orelse return null, .is_lent = true };
}

pub fn deinit(problem: *Problem) void {
    if (!problem.is_lent) c.ep_problem_free(@constCast(problem.handle));
    problem.* = .{};
}

/// Such as "no-such-column". The end of `entropool/draws.h` lists them.
pub fn kind(problem: Problem) [:0]const u8 {
    return std.mem.span(c.ep_problem_kind(problem.handle));
}

/// Its place, its cause and its remedies, and a line for each of the others.
pub fn message(problem: Problem) [:0]const u8 {
    return std.mem.span(c.ep_problem_message(problem.handle));
}

pub fn cause(problem: Problem) [:0]const u8 {
    return std.mem.span(c.ep_problem_cause(problem.handle));
}

/// Whether the options are at fault, and not the data.
pub fn isMisuse(problem: Problem) bool {
    return c.ep_problem_is_misuse(problem.handle);
}

pub fn place(problem: Problem) ?Place {
    const own: *const c.ep_place = c.ep_problem_place(problem.handle) orelse return null;
    return .{
        .role = Texts.slice(own.role),
        .file = Texts.optional(own.file),
        .line = if (own.line == 0) null else own.line,
        .row = std.math.cast(u64, own.row),
    };
}

/// Null past the last one, as with the calls below.
pub fn remedy(problem: Problem, index: usize) ?Remedy {
    const own: *const c.ep_remedy = c.ep_problem_remedy(problem.handle, index) orelse return null;
    return .{
        .text = Texts.slice(own.text),
        .setting = if (Texts.optional(own.option)) |name| .{ .name = name, .value = Texts.optional(own.value) } else null,
        .choices = .of(own.choices),
    };
}

/// One of up to nine more that were found with it.
pub fn other(problem: Problem, index: usize) ?Problem {
    return lent(c.ep_problem_other(problem.handle, index));
}

/// How many more were counted beyond those.
pub fn unlisted(problem: Problem) u64 {
    return c.ep_problem_unlisted(problem.handle);
}

/// One of the warnings that the job had found when it failed.
pub fn warning(problem: Problem, index: usize) ?Problem {
    return lent(c.ep_problem_warning(problem.handle, index));
}
