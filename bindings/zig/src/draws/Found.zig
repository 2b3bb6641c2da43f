//! The answer to a search. What it returns lives until its `deinit`.

const std = @import("std");
const c = @import("c.zig");
const Pick = @import("Pick.zig");
const Problem = @import("Problem.zig");
const Texts = @import("Texts.zig");

const Found = @This();

handle: ?*c.ep_found = null,

pub const Fate = enum { takes_part, excluded, picked, holder_picked, not_picked };

/// A record of the list, and how it fared. `ep_match` describes each field.
pub const Match = struct {
    record: u64,
    person: usize,
    fate: Fate,
    text: []const u8,
    cells: Texts,
    mass: ?[]const u8,
    condition: ?[]const u8,
    native: *const c.ep_match,

    /// One of the times that it was picked, or its holder was.
    pub fn pick(own: Match, index: usize) ?Pick {
        return if (index < own.native.pick_count) Pick.of(own.native.picks[index]) else null;
    }

    fn of(native: ?*const c.ep_match) ?Match {
        const own = native orelse return null;
        return .{
            .record = own.record,
            .person = own.person,
            .fate = switch (own.fate) {
                c.EP_FATE_TAKES_PART => .takes_part,
                c.EP_FATE_EXCLUDED => .excluded,
                c.EP_FATE_PICKED => .picked,
                c.EP_FATE_HOLDER_PICKED => .holder_picked,
                else => .not_picked,
            },
            .text = Texts.slice(own.text),
            .cells = .of(own.cells),
            .mass = Texts.optional(own.mass),
            .condition = Texts.optional(own.condition),
            .native = own,
        };
    }
};

pub fn deinit(found: *Found) void {
    c.ep_found_free(found.handle);
    found.handle = null;
}

/// How many records are what was asked for.
pub fn count(found: Found) u64 {
    return c.ep_found_count(found.handle);
}

/// Whether there are any, and all are one person's.
pub fn isOnePerson(found: Found) bool {
    return c.ep_found_is_one_person(found.handle);
}

/// One of up to 100 of them, or null past the last one.
pub fn match(found: Found, index: usize) ?Match {
    return Match.of(c.ep_found_match(found.handle, index));
}

/// One of up to 10 others that are like it.
pub fn near(found: Found, index: usize) ?Match {
    return Match.of(c.ep_found_near(found.handle, index));
}

/// If no record matches: what that means.
pub fn problem(found: Found) ?Problem {
    return Problem.lent(c.ep_found_problem(found.handle));
}

pub fn message(found: Found) [:0]const u8 {
    return std.mem.span(c.ep_found_message(found.handle));
}
