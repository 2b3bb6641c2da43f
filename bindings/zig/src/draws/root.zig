//! Fair draws with rules. `entropool/draws.h` says more on each call.
//!
//! A call that can fail takes a last argument that may be null. If it is not, a failure puts its
//! `Problem` there, and the caller calls `deinit` on that.

const c = @import("c.zig");
const Pool = @import("entropool").Pool;
const Setter = @import("Setter.zig");
const values = @import("values.zig");

pub const Error = Problem.Error;
pub const Found = @import("Found.zig");
pub const List = @import("List.zig");
pub const Options = @import("Options.zig");
pub const Outcome = @import("Outcome.zig");
pub const Pick = @import("Pick.zig");
pub const Problem = @import("Problem.zig");
pub const Texts = @import("Texts.zig");

pub const Arm = values.Arm;
pub const Condition = values.Condition;
pub const Exclusion = values.Exclusion;
pub const Priority = values.Priority;
pub const Quota = values.Quota;
pub const Quotas = values.Quotas;
pub const Reserves = values.Reserves;
pub const Setting = values.Setting;
pub const Size = values.Size;

fn run(comptime job: anytype, inputs: anytype, options: Options, problem: ?*Problem) Error!Outcome {
    var given = try Setter.init(&options, problem);
    defer given.deinit();
    var made: ?*c.ep_outcome = null;
    try Problem.call(job, inputs ++ .{ given.handle, &made }, problem);
    return .{ .handle = made };
}

fn native(pool: *Pool) ?*c.ep_pool {
    return @ptrCast(pool.handle);
}

/// Finds what is wrong with options for a job such as "commit", as far as that shows without a list.
pub fn check(options: Options, job: []const u8, problem: ?*Problem) Error!void {
    var given = try Setter.init(&options, problem);
    defer given.deinit();
    try Problem.call(c.ep_options_check, .{ given.handle, try given.strings.copy(job) }, problem);
}

/// Reads a whole list, and says what it holds and what deserves a second look.
pub fn preview(list: List, reading: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_preview, .{list.handle}, reading, problem);
}

/// Picks some records: winners, and reserves if the rules ask for them.
pub fn sample(pool: *Pool, list: List, rules: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_sample, .{ native(pool), list.handle }, rules, problem);
}

/// Puts all records in a random order.
pub fn shuffle(pool: *Pool, list: List, reading: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_shuffle, .{ native(pool), list.handle }, reading, problem);
}

/// Puts each record into a group.
pub fn assign(pool: *Pool, list: List, rules: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_assign, .{ native(pool), list.handle }, rules, problem);
}

/// Makes a list of arms for each stratum of a trial. With `per_stratum` the pool may be null.
pub fn blocks(pool: ?*Pool, rules: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_blocks, .{if (pool) |own| native(own) else null}, rules, problem);
}

/// Hides who is on a list. Publish `Outcome.list`, and keep `Outcome.receipts` secret.
pub fn seal(list: List, options: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_seal, .{list.handle}, options, problem);
}

/// Fixes a list and its rules in the plan of a public draw.
pub fn commit(list: List, rules: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_list_commit, .{list.handle}, rules, problem);
}

/// Reads a plan without its list, as to learn which round to fetch. It proves nothing.
pub fn readPlan(plan: []const u8, problem: ?*Problem) Error!Outcome {
    var made: ?*c.ep_outcome = null;
    try Problem.call(c.ep_plan_read, .{ plan.ptr, plan.len, &made }, problem);
    return .{ .handle = made };
}

/// Checks a plan against the bytes of its list, before its round.
pub fn inspect(plan: []const u8, list: []const u8, options: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_plan_inspect, .{ plan.ptr, plan.len, list.ptr, list.len }, options, problem);
}

/// Makes the draw of a plan, from the option `beacon` or `seed`.
pub fn draw(plan: []const u8, list: []const u8, options: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_plan_draw, .{ plan.ptr, plan.len, list.ptr, list.len }, options, problem);
}

/// Makes a draw again from its result and its list, and fails at the first thing that differs.
///
/// Anyone can make another plan, so give `plan_digest` as it was published, and `seed` if the plan
/// does not use drand.
pub fn verify(result: []const u8, list: []const u8, options: Options, problem: ?*Problem) Error!Outcome {
    return run(c.ep_result_verify, .{ result.ptr, result.len, list.ptr, list.len }, options, problem);
}
