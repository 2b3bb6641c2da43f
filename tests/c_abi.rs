//! Runs the programs in ctests/, each plainly and under Valgrind.

mod support;

use std::ffi::OsStr;
use std::process::Command;

use support::{build, library_dir, root, run};

fn run_both_ways(name: &str, args: &[&OsStr]) -> String {
    let program = build(format!("ctests/{name}.c"));
    let output = run(Command::new(&program).args(args));
    run(Command::new("valgrind")
        .args(["--quiet", "--error-exitcode=99", "--leak-check=full"])
        // One test brings its own malloc.
        .arg("--soname-synonyms=somalloc=nouserintercepts")
        .arg(&program)
        .args(args));
    output
}

macro_rules! programs {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            run_both_ways(stringify!($name), &[]);
        }
    )*};
}

programs!(enumeration, counterexample, bad_input, memory_cap, metered, failing, finite);
programs!(descriptors, fork, allocation, threads, entropy, forms);

#[test]
fn large_trace() {
    insta::assert_snapshot!(run_both_ways("large_trace", &[]));
}

#[test]
fn unload() {
    run_both_ways("unload", &[library_dir().join("libentropool.so").as_os_str()]);
}

#[test]
fn vectors_on_every_back_end() {
    let vectors = root().join("tests/vectors.tsv");
    let fastest = entropool::cpu_backend();
    assert_eq!(run_both_ways("vectors", &[vectors.as_os_str()]), format!("69 rows on {fastest}\n"));
    let program = build("ctests/vectors.c");
    for cpu in ["portable", "avx2", "avx512"].into_iter().take_while(|&cpu| cpu != fastest) {
        let output = run(Command::new(&program).arg(&vectors).env("ENTROPOOL_CPU", cpu));
        assert_eq!(output, format!("69 rows on {cpu}\n"));
    }
}
