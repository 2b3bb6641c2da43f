const std = @import("std");
const Pool = @import("entropool").Pool;
const draws = @import("entropool-draws");

const expect = std.testing.expect;
const expectEqual = std.testing.expectEqual;
const expectError = std.testing.expectError;
const expectText = std.testing.expectEqualStrings;

fn entrants() !draws.List {
    const bytes = try std.Io.Dir.cwd().readFileAlloc(std.testing.io, "../../cli/tests/inputs/entrants.csv", std.testing.allocator, .unlimited);
    defer std.testing.allocator.free(bytes);
    var list = try draws.List.read(.{ .name = "entrants.csv", .bytes = bytes[0..9] }, null);
    try list.addBytes(bytes[9..], null);
    return list;
}

fn drawn(comptime job: anytype, list: draws.List, rules: draws.Options) !draws.Outcome {
    var pool = try Pool.initHashed("7", 0);
    defer pool.deinit();
    return job(&pool, list, rules, null);
}

test "typed options give the vectors" {
    var list = try entrants();
    defer list.deinit();
    const quotas = [_]draws.Quota{
        .{ .keys = &.{"east"}, .places = .{ .exactly = 1 } },
        .{ .keys = &.{"north"}, .places = .{ .exactly = 4 } },
        .{ .keys = &.{"south"}, .places = .{ .exactly = 2 } },
    };
    const cases = [_]struct { draws.Options, []const u64 }{
        .{ .{ .count = .{ .percent = 12.5 }, .header = true }, &.{ 4, 8, 18 } },
        .{ .{ .each = 2, .by = &.{"pool"}, .ordered = true }, &.{ 10, 12, 18, 1, 13, 4 } },
        .{ .{ .quotas = .{ .rows = &quotas }, .by = &.{"pool"} }, &.{ 1, 2, 4, 10, 14, 15, 19 } },
        .{ .{ .quotas = .{ .file = "pool,places\neast,1\nnorth,4\nsouth,2\n" }, .by = &.{"pool"} }, &.{ 1, 2, 4, 10, 14, 15, 19 } },
        .{ .{ .count = .{ .exactly = 5 }, .priority = .{ .column = "tier", .order = &.{ "sibling", "district", "other" } } }, &.{ 2, 5, 6, 12, 16 } },
    };
    for (cases) |case| {
        var outcome = try drawn(draws.sample, list, case[0]);
        defer outcome.deinit();
        try std.testing.expectEqualSlices(u64, case[1], outcome.records());
    }

    var split = try drawn(draws.assign, list, .{ .shares = &.{ 0.7, 0.3 }, .by = &.{"pool"}, .names = &.{ "a,b", "c" } });
    defer split.deinit();
    try std.testing.expectEqualSlices(u32, &.{ 0, 0, 0, 0, 1, 0, 1 }, split.groups()[0..7]);
    try expectText("a,b", split.group(0).?.name);
    try expectText("north", split.stratum(0).?.keys.at(0));
    var files: [2]draws.Outcome.Buffer = undefined;
    try split.writeGroups(.text, &files, null);
    defer for (&files) |*file| file.deinit();
    try expectEqual(7, std.mem.count(u8, files[1].bytes(), "\n"));
    var paper = try split.writePaper(.{ .source = "The seed is 7." }, null);
    defer paper.deinit();
    try expectEqual(1, std.mem.count(u8, paper.bytes(), "The seed is 7."));
}

test "columns, conditions and blocks" {
    var list = try draws.List.fromColumns(&.{
        .{ .name = "name", .cells = .{ .texts = &.{ "Ash", "Elm", "Fir", "Oak" } } },
        .{ .name = "age", .cells = .{ .integers = &.{ 1, 2, 3, 4 } } },
        .{ .name = "weight", .cells = .{ .floats = &.{ 0.5, 1.5, -1, 2 } } },
        .{ .name = "paid", .cells = .{ .coded = .{ .values = &.{ "no", "yes" }, .codes = &.{ 0, 1, 1, 1 } } } },
    }, null);
    defer list.deinit();
    var outcome = try drawn(draws.sample, list, .{
        .count = .{ .exactly = 1 },
        .reserves = .all,
        .weight = "weight",
        .credits = .skip,
        .where = &.{.{ .column = "paid", .value = "no", .is_equal = false }},
        .exclude = &.{.{ .values = &.{"Oak"} }},
    });
    defer outcome.deinit();
    try expectText("Elm,2,1.5,yes", try outcome.text(0, null));
    try expect(outcome.pick(0).?.status == .winner and outcome.pick(1) == null);
    var order = try drawn(draws.shuffle, list, .{});
    defer order.deinit();
    try expectEqual(4, order.records().len);

    var trial = try draws.blocks(null, .{ .count = .{ .exactly = 6 }, .arms = &.{ .{ .name = "A" }, .{ .name = "B" } }, .lengths = &.{ 2, 4 }, .strata = &.{ "north", "south" }, .per_stratum = true, .seed = "7" }, null);
    defer trial.deinit();
    try std.testing.expectEqualSlices(u32, &.{ 0, 1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0 }, trial.groups());
}

test "a problem has a kind, a place and remedies" {
    var problem: draws.Problem = .{};
    defer problem.deinit();
    var list = try draws.List.read(.{ .name = "towns.csv", .bytes = "town,people\nAsh,120\nElm,85\n" }, &problem);
    defer list.deinit();
    try expectError(error.InvalidArgument, draws.preview(list, .{}, &problem));
    try expectText("unclear-header", problem.kind());
    try expectEqual(1, problem.place().?.line);
    try expect(problem.cause().len < problem.message().len and problem.other(0) == null and problem.unlisted() == 0);
    try list.addFile(.{ .bytes = "town,people\nAsh,120\n" }, null);
    var seen = try draws.preview(list, .{ .by_name = &.{problem.remedy(0).?.setting.?} }, null);
    defer seen.deinit();
    try expectEqual(3, seen.summary().records);
    try expectText("duplicates", seen.duplicate(0).?.kind());
    try expectError(error.TooLarge, draws.preview(list, .{ .header = true, .max_records = 2 }, &problem));
    try expectError(error.InvalidArgument, draws.check(.{ .each = 1 }, "sample", &problem));
    try expect(problem.isMisuse());
    try expectError(error.InvalidArgument, draws.check(.{ .by = &.{"a\x00b"} }, "sample", null));
}

test "a sealed public draw" {
    var list = try entrants();
    defer list.deinit();
    var sealed = try draws.seal(list, .{ .id = "id" }, null);
    defer sealed.deinit();
    const public = sealed.list().?;
    var entries = try draws.List.read(.{ .name = "sealed.csv", .bytes = public }, null);
    defer entries.deinit();
    var promised = try draws.commit(entries, .{ .header = true, .prizes = &.{"mug"}, .title = "Spring", .seed_from = "dice" }, null);
    defer promised.deinit();
    const plan = promised.plan().?;
    var read = try draws.readPlan(plan.text, null);
    defer read.deinit();
    var inspected = try draws.inspect(plan.text, public, .{}, null);
    defer inspected.deinit();
    try expectText(read.plan().?.digest, inspected.plan().?.digest);

    var made = try draws.draw(plan.text, public, .{ .seed = "3526", .receipts = sealed.receipts() }, null);
    defer made.deinit();
    var result = try made.write(.result, .text, null);
    defer result.deinit();
    try expectError(error.InvalidArgument, draws.verify(result.bytes(), public, .{ .seed = "1" }, null));
    var checked = try draws.verify(result.bytes(), public, .{ .plan_digest = plan.digest }, null);
    defer checked.deinit();
    try expect(checked.plan().?.is_digest_checked and checked.unknown(0) != null);
    try expectText("id", (try made.privateColumns(null)).at(0));

    var without_code = try checked.find((try made.privateCells(0, null)).at(0), null, null);
    defer without_code.deinit();
    try expectText("code-needed", without_code.problem().?.kind());
    var winner = try checked.findRecord(checked.records()[0], null);
    defer winner.deinit();
    try expect(winner.count() == 1 and winner.isOnePerson() and winner.near(0) == null);
    try expectEqual(.picked, winner.match(0).?.fate);
    try expectText("mug", winner.match(0).?.pick(0).?.prize.?);
}

test "every declaration compiles" {
    inline for (.{ draws, draws.Found, draws.Outcome, draws.Outcome.Buffer, draws.Problem }) |container| std.testing.refAllDecls(container);
}
