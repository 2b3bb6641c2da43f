//! What is read from a file of quotas or of exclusions. A slash stands for a line end.

use super::side_files;
use crate::guess::{Checked, Hints};
use crate::list::{Layout, Source};
use crate::{Options, Result};

fn source(text: &str) -> Source {
    Source::text(Box::new(text.replace('/', "\n").into_bytes()))
}

fn layout(name: &str, list: &str) -> Layout {
    let hints = Hints { names: &[name], ..Hints::default() };
    Checked::open(vec![source(list)], &Options::new().header().reading, hints).unwrap().list.layout
}

/// Each as its keys and its places.
fn quotas(by: &[&str], text: &str) -> Result<String> {
    let by = Vec::from_iter(by.iter().map(ToString::to_string));
    let quotas =
        side_files::quotas(source(text), &by, &layout("a.csv", "id,pool,tier/1,north,other"))?;
    let each = quotas.iter().map(|quota| format!("{} {}", quota.keys.join(" "), quota.places));
    Ok(Vec::from_iter(each).join(", "))
}

#[test]
fn quotas_have_their_keys_and_their_places() {
    let text = r#"Pool,Places/north,2/south,"1,200.0"/east,0"#;
    assert_eq!(quotas(&["pool"], text).unwrap(), "north 2, south 1200, east 0");
    assert_eq!(quotas(&["2", "tier"], "places;tier;pool/1;other;north").unwrap(), "north other 1");
    assert_eq!(quotas(&["9"], "site,places/north,1").unwrap(), "north 1");
}

#[test]
fn quotas_that_are_refused() {
    let refusal = |by, text| {
        let problem = quotas(&[by], text).unwrap_err();
        assert!(!problem.is_misuse());
        problem.to_string()
    };
    let bad_rows = ["a,-1", "b,1.5", "c,1.200", "d,many", "e,1,2"];
    let told = bad_rows.iter().zip(4..).map(|(row, line)| {
        format!(
            "line {line}: the row \"{row}\" has no plain whole number of places. \
             Write one such as 40 or 1200, with no other marks, or a share such as 10%."
        )
    });
    let text = format!("title//pool,places/{}/f,3,", bad_rows.join("/"));
    assert_eq!(refusal("pool", &text), Vec::from_iter(told).join("\n"));
    assert_eq!(
        refusal("pool", "pool,place/north,1"),
        r#"no column is called "places". Give the quotas a header with "pool", and then "places"."#
    );
    assert_eq!(
        refusal("pool", "title/site,places/north,1"),
        r#"line 2: the header is "site,places". Give the quotas the columns "pool", and then "places"."#
    );
    assert_eq!(
        refusal("9", "places,site/1,north"),
        r#"line 1: the header is "places,site". Give the quotas the columns "9", and then "places"."#
    );
}

#[test]
fn exclusions_have_their_lines() {
    let (table, json_lines) =
        (layout("a.csv", "id;name/1;Ann"), layout("a.jsonl", r#"{"id": 1, "a": "x"}"#));
    let check = |list: &Layout, by: Option<&str>, text: &str, due: &[(&str, u64)]| {
        let found = side_files::exclusions(source(text), by, list).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|(entry, line)| (&entry[..], *line))), due);
    };
    check(
        &table,
        None,
        r#"1/"a//b";c/d"e/2"#,
        &[("1", 1), ("\"a\n\nb\";c", 2), ("d\"e", 5), ("2", 6)],
    );
    check(
        &table,
        None,
        r#"id;name;rank/1;"A;n";2/2;;1"#,
        &[("id;name", 1), ("1;\"A;n\"", 2), ("2", 3)],
    );
    check(&table, None, r#"1/2/3/"a///b""#, &[("1", 1), ("2", 2), ("3", 3), ("\"a\n\n\nb\"", 4)]);
    check(&table, None, r#"id;name/"1";Ann"#, &[("id;name", 1), ("\"1\";Ann", 2)]);
    check(&table, None, "id;other;rank/1;Ann;2", &[("id;other;rank", 1), ("1;Ann;2", 2)]);
    check(&table, Some("name"), "rank,name/1,Ann", &[("Ann", 2)]);
    check(
        &table,
        Some("2"),
        "1;Ann/Bo;;/Cy;x;y/Di",
        &[("Ann", 1), ("Bo", 2), ("Cy;x;y", 3), ("Di", 4)],
    );
    check(&table, Some("name"), r#"{"name": "Ann"}"#, &[(r#"{"name": "Ann"}"#, 1)]);
    check(&json_lines, Some("a"), r#"{"id": 1, "a": "x"}/y"#, &[("x", 1), ("y", 2)]);
}
