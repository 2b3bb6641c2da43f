//! The JavaScript package's table of options is what the one in `draws` gives.

use std::fmt::Write;

use entropool_draws::{Job, Kind, OPTIONS, OptionInfo};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../bindings/js/src/table.ts");

fn key(name: &str) -> String {
    let mut words = if name == "count" { "n" } else { name }.split('-');
    let first = words.next().unwrap_or_default().to_string();
    words.fold(first, |all, word| all + &word[..1].to_uppercase() + &word[1..])
}

fn union(words: impl Iterator<Item = String>) -> String {
    Vec::from_iter(words.map(|word| format!("{word:?}"))).join(" | ")
}

/// A flag such as `no-header` is `header: false`.
fn keyed() -> impl Iterator<Item = &'static OptionInfo> {
    OPTIONS.iter().filter(|option| !option.name.starts_with("no-"))
}

fn table() -> Result<String, std::fmt::Error> {
    let mut text = String::from("// Generated from draws/src/options/table.rs by `make header`.\n");
    text += "import type { Values } from \"./values.js\";\n\nexport interface AllOptions {\n";
    for option in keyed() {
        let values = match option.choices {
            [] => format!("Values[\"{:?}\"]", option.kind),
            words => union(words.iter().map(ToString::to_string)),
        };
        writeln!(text, "  /** {}. */\n  {}?: {values};", option.help, key(option.name))?;
    }
    text += "}\n\nexport interface KeysOf {\n";
    for job in Job::ALL {
        let own = keyed().filter(|option| job.takes(option.name));
        writeln!(text, "  {}: {};", job.name(), union(own.map(|option| key(option.name))))?;
    }
    let kinds = union(Kind::ALL.iter().map(|kind| kind.name().into()));
    writeln!(text, "}}\n\n/** Later releases add kinds. */\nexport type Kind = {kinds};\n")?;
    text += "export const TABLE: [key: string, name: string, kind: keyof Values, jobs: string[]][] = [\n";
    for option in OPTIONS {
        let jobs = Vec::from_iter(option.jobs.iter().map(|job| job.name()));
        let (name, kind) = (option.name, option.kind);
        writeln!(text, "  [{:?}, {name:?}, \"{kind:?}\", {jobs:?}],", key(name))?;
    }
    Ok(text + "];\n")
}

#[test]
fn the_table_has_not_drifted() {
    let generated = table().unwrap();
    if std::env::var_os("UPDATE_HEADER").is_some() {
        std::fs::write(PATH, &generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(PATH).unwrap() == generated,
        "bindings/js/src/table.ts is stale: run `make header`"
    );
}
