const std = @import("std");
const entropool = @import("entropool");
const draws = @import("entropool-draws");

const tickets = "name,tickets\nAsh,3\nElm,1\nFir,2\nOak,5\n";

pub fn main(init: std.process.Init) !void {
    var pool = try entropool.Pool.initHashed("7", 0);
    defer pool.deinit();

    var problem: draws.Problem = .{};
    defer problem.deinit();
    errdefer std.log.err("{s}", .{problem.message()});
    var list = try draws.List.read(.{ .name = "tickets.csv", .bytes = tickets }, &problem);
    defer list.deinit();
    const rules: draws.Options = .{ .count = .{ .exactly = 2 }, .reserves = .{ .up_to = 1 }, .weight = "tickets" };
    var outcome = try draws.sample(&pool, list, rules, &problem);
    defer outcome.deinit();

    var stdout = std.Io.File.stdout().writerStreaming(init.io, &.{});
    for (0..outcome.summary().picks) |index| {
        const pick = outcome.pick(index).?;
        const cells = try outcome.cells(index, &problem);
        try stdout.interface.print("{s} {d}: {s}\n", .{ @tagName(pick.status), pick.number, cells.at(0) });
    }
}
