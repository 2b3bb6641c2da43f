//! Options as the library takes them, with a method for each type of field.

const std = @import("std");
const c = @import("c.zig");
const Options = @import("Options.zig");
const Problem = @import("Problem.zig");
const Strings = @import("Strings.zig");
const values = @import("values.zig");

const Setter = @This();
const Error = Problem.Error;
const Name = [*:0]const u8;
const Text = []const u8;

handle: ?*c.ep_options = null,
strings: Strings = .{},
problem: ?*Problem,

pub fn init(options: *const Options, problem: ?*Problem) Error!Setter {
    var to: Setter = .{ .problem = problem };
    errdefer to.deinit();
    const status = c.ep_options_new(&to.handle);
    if (status != c.EP_OK) return Problem.errorOf(status);
    try options.giveAll(&to);
    for (options.by_name) |setting| {
        const name = try to.strings.copy(setting.name);
        try Problem.call(c.ep_options_set, .{ to.handle, name, try to.strings.copyOptional(setting.value) }, problem);
    }
    if (options.max_records) |most| try Problem.call(c.ep_options_set_limit, .{ to.handle, most }, problem);
    return to;
}

pub fn deinit(to: *Setter) void {
    c.ep_options_free(to.handle);
    to.strings.deinit();
}

fn add(to: *Setter, name: Name, parts: []const Text) Error!void {
    try Problem.call(c.ep_options_add, .{ to.handle, name, try to.strings.copyAll(parts), parts.len }, to.problem);
}

fn print(to: *Setter, comptime format: Text, number: anytype) Error!Text {
    return std.fmt.allocPrint(to.strings.arena.allocator(), format, .{number});
}

fn addJoined(to: *Setter, name: Name, first: []const Text, second: []const Text) Error!void {
    try to.add(name, try std.mem.concat(to.strings.arena.allocator(), Text, &.{ first, second }));
}

fn sizeText(to: *Setter, own: values.Size) Error!Text {
    return switch (own) {
        .exactly => |number| to.print("{d}", number),
        .percent => |number| to.print("{d}%", number),
    };
}

pub fn flag(to: *Setter, name: Name, is_given: bool) Error!void {
    if (is_given) try to.add(name, &.{});
}

pub fn text(to: *Setter, name: Name, value: ?Text) Error!void {
    try to.add(name, &.{value orelse return});
}

pub fn texts(to: *Setter, name: Name, all: []const Text) Error!void {
    for (all) |value| try to.text(name, value);
}

pub fn count(to: *Setter, name: Name, value: ?u64) Error!void {
    try to.text(name, try to.print("{d}", value orelse return));
}

pub fn numbers(to: *Setter, name: Name, all: anytype) Error!void {
    for (all) |number| try to.text(name, try to.print("{d}", number));
}

pub fn choice(to: *Setter, name: Name, value: anytype) Error!void {
    try to.text(name, @tagName(value orelse return));
}

pub fn size(to: *Setter, name: Name, value: ?values.Size) Error!void {
    try to.text(name, try to.sizeText(value orelse return));
}

pub fn reserves(to: *Setter, name: Name, value: ?values.Reserves) Error!void {
    switch (value orelse return) {
        .up_to => |number| try to.count(name, number),
        .all => try to.text(name, "all"),
    }
}

pub fn arms(to: *Setter, name: Name, all: []const values.Arm) Error!void {
    for (all) |arm| try to.add(name, &.{ arm.name, try to.print("{d}", arm.share) });
}

pub fn priority(to: *Setter, name: Name, value: ?values.Priority) Error!void {
    if (value) |own| try to.addJoined(name, &.{own.column}, own.order);
}

pub fn conditions(to: *Setter, name: Name, all: []const values.Condition) Error!void {
    for (all) |own| try to.add(name, &.{ own.column, if (own.is_equal) "=" else "!=", own.value });
}

pub fn file(to: *Setter, name: Name, value: ?Text) Error!void {
    const bytes = value orelse return;
    try Problem.call(c.ep_options_set_file, .{ to.handle, name, bytes.ptr, bytes.len, null }, to.problem);
}

pub fn quotas(to: *Setter, name: Name, value: ?values.Quotas) Error!void {
    switch (value orelse return) {
        .file => |bytes| try to.file(name, bytes),
        .rows => |rows| {
            try to.add(name, &.{});
            for (rows) |row| try to.addJoined(name, row.keys, &.{try to.sizeText(row.places)});
        },
    }
}

pub fn exclusions(to: *Setter, name: Name, all: []const values.Exclusion) Error!void {
    for (all) |exclusion| switch (exclusion) {
        .file => |bytes| try to.file(name, bytes),
        .values => |own| try to.add(name, own),
    };
}
