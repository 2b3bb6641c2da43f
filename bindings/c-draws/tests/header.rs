//! The committed header is what cbindgen makes of the source and of the table of options.

#[path = "../../c/tests/support/mod.rs"]
mod support;

use entropool_draws::{Kind, OPTIONS, OptionInfo};
use support::{compiler, root, run};

const HEADER: &str = "include/entropool/draws.h";
const WIDTH: usize = 100;

/// Lines of a comment, with a `term` in the margin and its `text` beside it.
fn item(term: &str, text: &str) -> Vec<String> {
    let mut lines = vec![format!(" *     {term:23}")];
    for word in text.split(' ') {
        if lines.last().unwrap().len() + word.len() >= WIDTH {
            lines.push(format!(" *     {:23}", ""));
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines
}

fn option(own: &OptionInfo) -> Vec<String> {
    let grows = if own.kind.is_repeatable() { "..." } else { "" };
    let choices = if own.choices.is_empty() {
        String::new()
    } else {
        format!(": {}", own.choices.join(", "))
    };
    let jobs = Vec::from_iter(own.jobs.iter().map(|job| job.name())).join(" ");
    let term = format!("{} {}{grows}", own.name, own.value_name);
    item(&term, &format!("{}{choices} [{jobs}]", own.help))
}

fn options() -> String {
    let sections = OPTIONS.chunk_by(|one, other| one.heading == other.heading).flat_map(|rows| {
        let heading = [" *".into(), format!(" *   {}", rows[0].heading)];
        heading.into_iter().chain(rows.iter().flat_map(option))
    });
    Vec::from_iter(sections).join("\n")
}

fn kinds() -> String {
    let kinds = Kind::ALL.iter().flat_map(|kind| item(kind.name(), kind.meaning()));
    let own = item("internal", "The library has a bug. The status is EP_ERR_INTERNAL.");
    Vec::from_iter(kinds.chain(own)).join("\n")
}

#[test]
fn header_has_not_drifted() {
    let folder = root().join("bindings/c-draws");
    let bindings = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap())
        .with_src(folder.join("src/lib.rs"))
        .generate()
        .unwrap();
    let mut generated = Vec::new();
    bindings.write(&mut generated);
    let generated = String::from_utf8(generated).unwrap();
    let generated = generated.replace("@OPTIONS@", &options()).replace("@KINDS@", &kinds());
    let path = root().join(HEADER);
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap();
    assert!(committed == generated, "{HEADER} is stale: run `make header`");
}

#[test]
fn header_is_clean_c99_and_cpp() {
    for (language, standard) in [("c", "c99"), ("c", "c17"), ("c++", "c++11"), ("c++", "c++20")] {
        run(compiler()
            .args(["-fsyntax-only", "-x", language, &format!("-std={standard}")])
            .arg(root().join(HEADER)));
    }
}
