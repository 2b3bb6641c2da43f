//! A record that was drawn, or a place of a trial's list. `ep_pick` describes each field.

const c = @import("c.zig");
const Texts = @import("Texts.zig");

pub const Status = enum { winner, reserve, member };

record: u64,
status: Status,
number: u64,
rank: ?u64,
block: ?u64,
chance: ?f64,
stratum: usize,
group: ?u32,
prize: ?[]const u8,

pub fn of(own: *const c.ep_pick) @This() {
    return .{
        .record = own.record,
        .status = switch (own.status) {
            c.EP_PICK_WINNER => .winner,
            c.EP_PICK_RESERVE => .reserve,
            else => .member,
        },
        .number = own.number,
        .rank = if (own.rank == 0) null else own.rank,
        .block = if (own.block == 0) null else own.block,
        .chance = if (own.chance == 0) null else own.chance,
        .stratum = own.stratum,
        .group = if (own.group == c.EP_NO_GROUP) null else own.group,
        .prize = Texts.optional(own.prize),
    };
}
