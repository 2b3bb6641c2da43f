//! The Zig package, which builds the C library with cargo. bindings/zig links an installed one.

const std = @import("std");
const binding = @import("bindings/zig/build.zig");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const module = b.addModule("entropool", .{
        .root_source_file = b.path("bindings/zig/src/root.zig"),
        .target = target,
        .optimize = b.standardOptimizeOption(.{}),
        .link_libc = true,
    });
    const installed = b.option(bool, "installed", "Link the installed library instead") orelse false;
    const static = b.option(bool, "static", "Link the installed library statically") orelse false;
    const named = b.option([]const u8, "rust_target", "The Rust target, if it cannot be worked out");
    if (installed) {
        _ = binding.addDraws(b, module, b.path("bindings/zig/src/draws/root.zig"), static);
        return binding.linkInstalled(b, module, static);
    }

    const triple = named orelse rustTarget(b, target.result);
    const cargo = b.addSystemCommand(&.{ "cargo", "rustc", "--quiet", "--release", "--locked", "--package=entropool-c" });
    cargo.addArgs(&.{ "--crate-type=staticlib", "--features=standalone", "--target", triple, "--manifest-path" });
    cargo.addFileArg(b.path("Cargo.toml"));
    cargo.addArg("--target-dir");
    const output = cargo.addOutputDirectoryArg("cargo");
    cargo.expectExitCode(0);
    // Only cargo knows which of its sources have changed.
    cargo.has_side_effects = true;

    const archive = if (target.result.abi == .msvc) "entropool.lib" else "libentropool.a";
    module.addObjectFile(output.path(b, b.pathJoin(&.{ triple, "release", archive })));
    if (target.result.abi != .msvc) module.linkSystemLibrary("unwind", .{ .use_pkg_config = .no });
    if (target.result.os.tag == .windows) {
        for ([_][]const u8{ "ntdll", "userenv", "ws2_32" }) |name| module.linkSystemLibrary(name, .{});
    }
}

fn rustTarget(b: *std.Build, target: std.Target) []const u8 {
    const cpu = switch (target.cpu.arch) {
        .x86 => "i686",
        .riscv64 => "riscv64gc",
        else => |arch| @tagName(arch),
    };
    return switch (target.os.tag) {
        .linux => b.fmt("{s}-unknown-linux-{s}", .{ cpu, @tagName(target.abi) }),
        .windows => b.fmt("{s}-pc-windows-{s}", .{ cpu, @tagName(target.abi) }),
        .macos => b.fmt("{s}-apple-darwin", .{cpu}),
        .freebsd => b.fmt("{s}-unknown-freebsd", .{cpu}),
        else => std.process.fatal("entropool cannot tell the Rust target. Give .rust_target beside .target.", .{}),
    };
}
