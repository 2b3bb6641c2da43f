//! Building and running C programs against the library.
//!
//! That is the one in the folder `ENTROPOOL_SHIPPED`, or else a build with overflow checks.

// Each test binary uses a part of this.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

pub fn scratch() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

pub fn shipped() -> Option<PathBuf> {
    std::env::var_os("ENTROPOOL_SHIPPED").map(PathBuf::from)
}

pub fn library_dir() -> &'static Path {
    // Cargo does not build a C library for its package's tests.
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        shipped().unwrap_or_else(|| {
            let target = scratch().parent().unwrap();
            // With a test named, the features are those of `cargo test`, whose crates are then used.
            let build = ["build", "--locked", "--lib", "--test=c_abi", "--target-dir"];
            run(Command::new(env!("CARGO")).args(build).arg(target).current_dir(root()));
            target.join("debug")
        })
    });
    &FOLDER
}

pub fn compiler() -> Command {
    let host = run(Command::new("rustc").args(["--print", "host-tuple"]));
    let mut command = cc::Build::new()
        .host(host.trim())
        .target(host.trim())
        .opt_level(2)
        .debug(true)
        .cargo_metadata(false)
        .include(root().join("include"))
        .get_compiler()
        .to_command();
    command.args(["-Wall", "-Wextra", "-pedantic", "-Werror"]);
    command
}

/// Compiles one C file, named from the project's root, and links it with the library if it uses it.
pub fn build(source: impl AsRef<Path>) -> PathBuf {
    build_with(source, &[])
}

pub fn build_with(source: impl AsRef<Path>, options: &[&str]) -> PathBuf {
    let source = root().join(source);
    // Tests run side by side, and may build the same program.
    let test = std::thread::current().name().unwrap().replace(':', "_");
    let program = scratch().join(format!("{test}-{}", source.file_stem().unwrap().display()));
    run(compiler()
        .arg("-std=c99")
        .args(options)
        .arg(&source)
        .arg("-o")
        .arg(&program)
        .arg(format!("-L{}", library_dir().display()))
        // Unlike a run path, this one wins over the library path that cargo sets.
        .arg(format!("-Wl,--disable-new-dtags,-rpath,{}", library_dir().display()))
        .args(["-Wl,--as-needed", "-lentropool", "-lm", "-ldl", "-pthread"]));
    program
}

pub fn attempt(command: &mut Command, input: &[u8]) -> Output {
    let spawned =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    // The program may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> String {
    let output = attempt(command, b"");
    let (stdout, stderr) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout.into()
}
