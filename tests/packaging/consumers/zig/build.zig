const std = @import("std");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const module = b.createModule(.{ .root_source_file = b.path("main.zig"), .target = target });
    if (b.option(bool, "static", "Link statically") orelse false) {
        const entropool = b.dependency("entropool", .{ .target = target, .static = true });
        module.addImport("entropool", entropool.module("entropool"));
    } else {
        const entropool = b.dependency("entropool", .{ .target = target });
        module.addImport("entropool", entropool.module("entropool"));
    }
    b.installArtifact(b.addExecutable(.{ .name = "app", .root_module = module }));
}
