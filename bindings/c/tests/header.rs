//! The committed header is what cbindgen makes of the source, and is clean C and C++.

mod support;

use support::{compiler, root, run};

#[test]
fn header_has_not_drifted() {
    let config = cbindgen::Config::from_file(root().join("bindings/c/cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new()
        .with_config(config)
        .with_src(root().join("bindings/c/src/lib.rs"))
        .generate()
        .unwrap();
    let mut generated = Vec::new();
    bindings.write(&mut generated);
    let path = root().join("include/entropool.h");
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(
        std::fs::read(path).unwrap() == generated,
        "include/entropool.h is stale: run `make header`"
    );
}

#[test]
fn header_is_clean_c99_and_cpp() {
    for (language, standard) in [("c", "c99"), ("c", "c17"), ("c++", "c++11"), ("c++", "c++20")] {
        run(compiler()
            .args(["-fsyntax-only", "-x", language, &format!("-std={standard}")])
            .arg(root().join("include/entropool.h")));
    }
}
