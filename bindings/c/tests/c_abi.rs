//! Runs the programs in ctests/. On the shipped library, each also runs under Valgrind.

mod support;

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use support::{build, build_with, library_dir, root, run, shipped};

fn run_checked(program: &Path, args: &[&OsStr]) -> String {
    if shipped().is_some() {
        run(Command::new("valgrind")
            .args(["--quiet", "--error-exitcode=99", "--leak-check=full"])
            // One test brings its own malloc.
            .arg("--soname-synonyms=somalloc=nouserintercepts")
            .arg(program)
            .args(args));
    }
    run(Command::new(program).args(args))
}

macro_rules! programs {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            run_checked(&build(concat!("ctests/", stringify!($name), ".c")), &[]);
        }
    )*};
}

programs!(enumeration, counterexample, bad_input, memory_cap, metered, failing, finite);
programs!(descriptors, fork, allocation, threads, entropy, forms);
programs!(terminal, floating_point, cancel, many_pools);
programs!(fewest, causes, sized);

/// Valgrind would stand in the way of the filter on system calls.
#[test]
fn os_source_in_both_kinds_of_link() {
    for options in [&[][..], &["-static"]] {
        run(&mut Command::new(build_with("ctests/os_source.c", options)));
    }
}

#[test]
fn forks_and_cancellation_in_a_static_program() {
    for source in ["ctests/many_pools.c", "ctests/cancel.c"] {
        run(&mut Command::new(build_with(source, &["-static"])));
    }
}

#[test]
fn large_trace() {
    insta::assert_snapshot!(run_checked(&build("ctests/large_trace.c"), &[]));
}

#[test]
fn unload() {
    run_checked(&build("ctests/unload.c"), &[library_dir().join("libentropool.so").as_os_str()]);
}

fn back_ends() -> Vec<&'static str> {
    let all = ["portable", "avx2", "avx512"];
    all[..=all.iter().position(|&cpu| cpu == entropool::cpu_backend()).unwrap()].to_vec()
}

#[test]
fn vectors_on_every_back_end() {
    let program = build("ctests/vectors.c");
    for vectors in ["tests/vectors.tsv", "tests/methods.tsv"].map(|name| root().join(name)) {
        assert_eq!(run_checked(&program, &[vectors.as_os_str()]).trim(), entropool::cpu_backend());
        for cpu in back_ends() {
            let output = run(Command::new(&program).arg(&vectors).env("ENTROPOOL_CPU", cpu));
            assert_eq!(output.trim(), cpu);
        }
    }
}

#[test]
fn urns_on_every_back_end() {
    let program = build("ctests/urns.c");
    run_checked(&program, &[]);
    for cpu in back_ends() {
        run(Command::new(&program).env("ENTROPOOL_CPU", cpu));
    }
}

#[test]
fn checkpoints() {
    run_checked(&build("ctests/checkpoints.c"), &[root().join("tests/checkpoints").as_os_str()]);
}

#[test]
fn floating_point_on_every_back_end() {
    for program in ["ctests/floating_point.c", "ctests/causes.c"].map(build) {
        for cpu in back_ends() {
            run(Command::new(&program).env("ENTROPOOL_CPU", cpu));
        }
    }
}
