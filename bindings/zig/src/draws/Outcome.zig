//! What a job made. Each job fills the parts that apply to it, and `entropool/draws.h` describes
//! each field. Its slices live until its `deinit`, and a part with an index is null past the last one.

const std = @import("std");
const c = @import("c.zig");
const Found = @import("Found.zig");
const Pick = @import("Pick.zig");
const Problem = @import("Problem.zig");
const Strings = @import("Strings.zig");
const Texts = @import("Texts.zig");

const Outcome = @This();
const Error = Problem.Error;

handle: ?*c.ep_outcome = null,

pub const Summary = struct {
    job: []const u8,
    records: u64,
    people: u64,
    picks: usize,
    rows: usize,
    strata: usize,
    groups: usize,
    columns: Texts,
    rules: Texts,
    facts: Texts,
    extension: []const u8,
};

pub const Stratum = struct {
    keys: Texts,
    records: u64,
    units: u64,
    mass: ?[]const u8,
    places: u64,
    winners: u64,
    reserves: u64,
    may_get_more: bool,
};

pub const Group = struct { name: []const u8, size: u64 };

pub const Plan = struct {
    text: []const u8,
    digest: []const u8,
    title: ?[]const u8,
    version: u64,
    round: ?struct { number: u64, chain: []const u8, due: []const u8, url: []const u8 },
    seed_from: ?[]const u8,
    seed: ?[]const u8,
    source: Texts,
    is_rehearsal: bool,
    is_digest_checked: bool,
};

/// `result`, `json` and `words` are written only as text.
pub const Content = enum(i32) {
    rows = c.EP_WRITE_ROWS,
    positions = c.EP_WRITE_POSITIONS,
    private_rows = c.EP_WRITE_PRIVATE_ROWS,
    result = c.EP_WRITE_RESULT,
    json = c.EP_WRITE_JSON,
    words = c.EP_WRITE_WORDS,
    spreadsheet_rows = c.EP_WRITE_SPREADSHEET_ROWS,
};

pub const Format = enum(i32) {
    text = c.EP_FORMAT_TEXT,
    gzip = c.EP_FORMAT_GZIP,
    zstd = c.EP_FORMAT_ZSTD,
    workbook = c.EP_FORMAT_WORKBOOK,
};

/// The bytes of a file, which live until its own `deinit`.
pub const Buffer = extern struct {
    handle: ?*c.ep_buffer = null,

    pub fn bytes(buffer: Buffer) []const u8 {
        var len: usize = 0;
        const data = c.ep_buffer_bytes(buffer.handle, &len);
        return Texts.slice(.{ .data = data, .len = len });
    }

    /// If its rows are not what a reader of the format expects.
    pub fn warning(buffer: Buffer) ?Problem {
        return Problem.lent(c.ep_buffer_warning(buffer.handle));
    }

    pub fn deinit(buffer: *Buffer) void {
        c.ep_buffer_free(buffer.handle);
        buffer.handle = null;
    }
};

pub fn deinit(outcome: *Outcome) void {
    c.ep_outcome_free(outcome.handle);
    outcome.handle = null;
}

/// The `Part` whose fields have the names of those of a struct of the library.
fn converted(comptime Part: type, comptime names: []const []const u8, own: anytype) Part {
    var part: Part = undefined;
    inline for (names) |name| {
        const value = @field(own, name);
        @field(part, name) = switch (@FieldType(Part, name)) {
            []const u8 => Texts.slice(value),
            ?[]const u8 => Texts.optional(value),
            Texts => Texts.of(value),
            else => value,
        };
    }
    return part;
}

const no_summary = std.mem.zeroes(c.ep_summary);

pub fn summary(outcome: Outcome) Summary {
    const own: *const c.ep_summary = c.ep_outcome_summary(outcome.handle) orelse &no_summary;
    return converted(Summary, &.{ "job", "records", "people", "picks", "rows", "strata", "groups", "columns", "rules", "facts", "extension" }, own);
}

pub fn stratum(outcome: Outcome, index: usize) ?Stratum {
    const own: *const c.ep_stratum = c.ep_outcome_stratum(outcome.handle, index) orelse return null;
    return converted(Stratum, &.{ "keys", "records", "units", "mass", "places", "winners", "reserves", "may_get_more" }, own);
}

pub fn group(outcome: Outcome, index: usize) ?Group {
    const own: *const c.ep_group = c.ep_outcome_group(outcome.handle, index) orelse return null;
    return .{ .name = Texts.slice(own.name), .size = own.size };
}

pub fn plan(outcome: Outcome) ?Plan {
    const own: *const c.ep_plan = c.ep_outcome_plan(outcome.handle) orelse return null;
    var part = converted(Plan, &.{ "text", "digest", "title", "version", "seed_from", "seed", "source", "is_rehearsal", "is_digest_checked" }, own);
    part.round = if (Texts.optional(own.url)) |url| .{ .number = own.round, .chain = Texts.slice(own.chain), .due = Texts.slice(own.due), .url = url } else null;
    return part;
}

/// The number from 0 of each pick's record, in the command's order. Reserves are among them.
pub fn records(outcome: Outcome) []const u64 {
    var len: usize = 0;
    const first = c.ep_outcome_records(outcome.handle, &len);
    return if (len == 0) &.{} else first[0..len];
}

/// The index of each pick's group or arm, in the same order.
pub fn groups(outcome: Outcome) []const u32 {
    var len: usize = 0;
    const first = c.ep_outcome_groups(outcome.handle, &len);
    return if (len == 0) &.{} else first[0..len];
}

pub fn pick(outcome: Outcome, index: usize) ?Pick {
    var own: c.ep_pick = undefined;
    Problem.call(c.ep_outcome_pick, .{ outcome.handle, index, &own, @sizeOf(c.ep_pick) }, null) catch return null;
    return Pick.of(&own);
}

fn row(outcome: Outcome, comptime function: anytype, arguments: anytype, problem: ?*Problem) Error!Texts {
    var own: c.ep_texts = undefined;
    try Problem.call(function, .{outcome.handle} ++ arguments ++ .{&own}, problem);
    return .of(own);
}

/// Of one pick, or of one of the first records of a preview.
pub fn cells(outcome: Outcome, index: usize, problem: ?*Problem) Error!Texts {
    return outcome.row(c.ep_outcome_cells, .{index}, problem);
}

/// A pick's record as it is written in the list.
pub fn text(outcome: Outcome, index: usize, problem: ?*Problem) Error![]const u8 {
    var own: c.ep_text = undefined;
    try Problem.call(c.ep_outcome_text, .{ outcome.handle, index, &own }, problem);
    return Texts.slice(own);
}

/// Who a pick of a sealed list is, after a draw with the option `receipts`.
pub fn privateCells(outcome: Outcome, index: usize, problem: ?*Problem) Error!Texts {
    return outcome.row(c.ep_outcome_private_cells, .{index}, problem);
}

pub fn privateColumns(outcome: Outcome, problem: ?*Problem) Error!Texts {
    return outcome.row(c.ep_outcome_private_columns, .{}, problem);
}

pub fn warning(outcome: Outcome, index: usize) ?Problem {
    return Problem.lent(c.ep_outcome_warning(outcome.handle, index));
}

pub fn note(outcome: Outcome, index: usize) ?Problem {
    return Problem.lent(c.ep_outcome_note(outcome.handle, index));
}

/// One of the things that the check of a public draw cannot know.
pub fn unknown(outcome: Outcome, index: usize) ?Problem {
    return Problem.lent(c.ep_outcome_unknown(outcome.handle, index));
}

/// One of the sets of equal records that a preview found.
pub fn duplicate(outcome: Outcome, index: usize) ?Problem {
    return Problem.lent(c.ep_outcome_duplicate(outcome.handle, index));
}

/// The list to publish and to draw from, if that is not the caller's own file.
pub fn list(outcome: Outcome) ?[]const u8 {
    return Texts.slice((c.ep_outcome_list(outcome.handle) orelse return null).*);
}

/// The records of a seal, each with its code. Keep them secret.
pub fn receipts(outcome: Outcome) ?[]const u8 {
    return Texts.slice((c.ep_outcome_receipts(outcome.handle) orelse return null).*);
}

/// Looks for an entry of a public draw. In a sealed list it takes the id and its code. With neither,
/// it looks for what the options `find` and `code` gave.
pub fn find(outcome: Outcome, sought: ?[]const u8, code: ?[]const u8, problem: ?*Problem) Error!Found {
    var strings: Strings = .{};
    defer strings.deinit();
    var found: Found = .{};
    try Problem.call(c.ep_outcome_find, .{ outcome.handle, try strings.copyOptional(sought), try strings.copyOptional(code), &found.handle }, problem);
    return found;
}

pub fn findRecord(outcome: Outcome, record: u64, problem: ?*Problem) Error!Found {
    var found: Found = .{};
    try Problem.call(c.ep_outcome_find_record, .{ outcome.handle, record, &found.handle }, problem);
    return found;
}

pub fn write(outcome: Outcome, what: Content, format: Format, problem: ?*Problem) Error!Buffer {
    var buffer: Buffer = .{};
    try Problem.call(c.ep_outcome_write, .{ outcome.handle, @intFromEnum(what), @intFromEnum(format), &buffer.handle }, problem);
    return buffer;
}

/// Fills `out`, which has a place for each group, with a file of that group's records.
pub fn writeGroups(outcome: Outcome, format: Format, out: []Buffer, problem: ?*Problem) Error!void {
    const first: *?*c.ep_buffer = @ptrCast(out.ptr);
    try Problem.call(c.ep_outcome_write_groups, .{ outcome.handle, @intFromEnum(format), out.len, first }, problem);
}

/// Lines of a working paper that only the caller knows.
pub const Provenance = struct { files: []const u8 = "", source: []const u8 = "", repeat: []const u8 = "" };

pub fn writePaper(outcome: Outcome, from: Provenance, problem: ?*Problem) Error!Buffer {
    var strings: Strings = .{};
    defer strings.deinit();
    var buffer: Buffer = .{};
    const lines = .{ try strings.copy(from.files), try strings.copy(from.source), try strings.copy(from.repeat) };
    try Problem.call(c.ep_outcome_write_paper, .{outcome.handle} ++ lines ++ .{&buffer.handle}, problem);
    return buffer;
}
