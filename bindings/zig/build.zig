const std = @import("std");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});
    const static = b.option(bool, "static", "Link libentropool statically") orelse false;

    const module = b.addModule("entropool", .{
        .root_source_file = b.path("src/root.zig"),
        .target = target,
        .optimize = optimize,
        .link_libc = true,
    });
    linkInstalled(b, module, static);

    const example = b.addExecutable(.{ .name = "example", .root_module = user(b, module, "example.zig") });
    b.step("example", "Run the example").dependOn(&b.addRunArtifact(example).step);

    const tests = b.addTest(.{ .root_module = user(b, module, "tests/root.zig") });
    const run_tests = b.addRunArtifact(tests);
    run_tests.setCwd(b.path("."));
    run_tests.has_side_effects = true;
    b.step("test", "Run the tests").dependOn(&run_tests.step);

    const draws = addDraws(b, module, b.path("src/draws/root.zig"), static);
    const draws_example = b.addExecutable(.{ .name = "draws_example", .root_module = user(b, module, "draws_example.zig") });
    draws_example.root_module.addImport("entropool-draws", draws);
    b.step("draws-example", "Run the example of a draw with rules").dependOn(&b.addRunArtifact(draws_example).step);

    const draws_tests = b.addTest(.{ .root_module = user(b, module, "tests/draws.zig") });
    draws_tests.root_module.addImport("entropool-draws", draws);
    const run_draws_tests = b.addRunArtifact(draws_tests);
    run_draws_tests.setCwd(b.path("."));
    run_draws_tests.has_side_effects = true;
    b.step("draws-test", "Run the tests of draws with rules").dependOn(&run_draws_tests.step);
}

/// The module `entropool-draws`. Only a program that imports it links the second library.
pub fn addDraws(b: *std.Build, core: *std.Build.Module, source: std.Build.LazyPath, static: bool) *std.Build.Module {
    const module = b.addModule("entropool-draws", .{
        .root_source_file = source,
        .imports = &.{.{ .name = "entropool", .module = core }},
        .target = core.resolved_target,
        .optimize = core.optimize,
        .link_libc = true,
    });
    const libdir = installedLibdir(b);
    if (static) {
        module.addObjectFile(libdir.path(b, "libentropool-draws.a"));
    } else {
        module.linkSystemLibrary("entropool-draws", .{ .use_pkg_config = .no });
        module.addLibraryPath(libdir);
    }
    return module;
}

fn user(b: *std.Build, entropool: *std.Build.Module, source: []const u8) *std.Build.Module {
    return b.createModule(.{
        .root_source_file = b.path(source),
        .imports = &.{.{ .name = "entropool", .module = entropool }},
        .target = entropool.resolved_target,
    });
}

fn installedLibdir(b: *std.Build) std.Build.LazyPath {
    // Zig 0.17 would keep the answer, even after the library has moved.
    if (@hasDecl(std.Build.Graph, "poisonCache")) b.graph.poisonCache();
    const pkg_config = b.graph.environ_map.get("PKG_CONFIG") orelse "pkg-config";
    var exit_code: u8 = undefined;
    const answer = b.runAllowFail(&.{ pkg_config, "--variable=libdir", "entropool" }, &exit_code, .ignore) catch
        std.process.fatal("pkg-config cannot find entropool. Install both, or set PKG_CONFIG_PATH.", .{});
    return .{ .cwd_relative = b.pathResolve(&.{std.mem.trim(u8, answer, " \r\n")}) };
}

pub fn linkInstalled(b: *std.Build, module: *std.Build.Module, static: bool) void {
    const libdir = installedLibdir(b);
    if (static) {
        module.addObjectFile(libdir.path(b, "libentropool.a"));
        module.linkSystemLibrary("unwind", .{ .use_pkg_config = .no });
    } else {
        module.linkSystemLibrary("entropool", .{ .use_pkg_config = .no });
        module.addLibraryPath(libdir);
        module.addRPath(libdir);
    }
}
