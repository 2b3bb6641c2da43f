//! What each rule picks, what it says of itself, and what it refuses.

use std::borrow::Cow;

use entropool::Pool;
use entropool_draws::Result;
use entropool_draws::design::{
    Cells, Design, Frame, Outcome, Priority, Rows, census, sample_in_one_pass, side_files,
};
use entropool_draws::guess::Reading;
use entropool_draws::list::Source;
use serde_json::json;

use super::{ENTRANTS, Options, open, read, refusal, stories, transcript, with};

pub fn design(fields: &str) -> Design {
    serde_json::from_value(with(json!({"kind": "sample"}), fields)).unwrap()
}

pub fn drawn(design: &Design, rows: &mut dyn Rows) -> Result<Outcome> {
    design.draw(rows, &mut Pool::hashed("story", 0)?)
}

fn told(design: &Design, outcome: Outcome) -> String {
    let words = match &outcome {
        Outcome::Sample(sampled) => Vec::from_iter(sampled.picks.iter().map(|pick| {
            let chance =
                if pick.chance > 0.0 { format!(" at {:.4}", pick.chance) } else { String::new() };
            format!("{} ({}{chance})", pick.record + 1, sampled.place(pick))
        })),
        Outcome::Assign(assigned) => {
            let members =
                assigned.members().map(|(record, group)| format!("{}:{group}", record + 1));
            members.chain([format!("sizes {:?}", assigned.sizes)]).collect()
        }
        Outcome::Blocks(places) => Vec::from_iter(
            places.iter().map(|at| format!("{}/{}/{}:{}", at.stratum, at.block, at.number, at.arm)),
        ),
    };
    let mut lines = vec![words.join(" ")];
    if let Some(summary) = outcome.summary() {
        lines.push(table(design.table_of_strata(summary)));
        lines.extend(summary.notes.iter().map(|note| note.message(&Options)));
    }
    lines.join("\n")
}

fn table(rows: Vec<Vec<String>>) -> String {
    Vec::from_iter(rows.iter().map(|row| row.join(", "))).join("; ")
}

fn answer(fields: &str, rows: &mut dyn Rows) -> String {
    let design = design(fields);
    drawn(&design, rows).map_or_else(refusal, |outcome| told(&design, outcome))
}

fn on(list: &str, cases: &str) -> String {
    transcript(cases.lines(), |fields| answer(fields, &mut open(list)))
}

/// A header, and so many rows that `row` makes of their numbers.
pub fn rows(header: &str, count: usize, row: impl Fn(usize) -> String) -> String {
    String::from_iter(
        [header.into()].into_iter().chain((1..=count).map(row)).map(|line| line + "\n"),
    )
}

const KINDS: &str = r#"
    "n": 3
    "n": 3, "ordered": true, "units": {"exclude": ["2", "3"]}
    "percent": "12.5", "chances": true
    "percent": "2e1", "units": {"by": ["pool"]}, "chances": true
    "n": 5, "reserves": 9, "units": {"by": ["pool"], "exclude": ["north"], "exclude_by": "pool"}
    "n": 7, "reserves": 1, "units": {"by": ["pool", "tier"], "keep_case": true}
    "each": 4, "at_most": true, "units": {"by": ["3"], "exclude": ["1", "9"]}
    "quotas": [{"keys": ["NORTH"], "places": 2}, {"keys": ["south"], "places": 0}, {"keys": ["east"], "places": 1}], "units": {"by": ["pool"]}
    "n": 25, "replace": true, "at_most": true, "chances": true
    "n": 3, "systematic": true
    "n": 2, "units": {"cluster": "family"}, "reserves": "all"
    "n": 2, "units": {"cluster": "family"}, "weight": "tickets", "decimal": "point"
    "n": 3, "once_per": "family", "units": {"exclude": ["4"]}
    "n": 3, "once_per": "family", "weight": "tickets", "units": {"by": ["pool"]}
    "n": 3, "weight": "tickets", "reserves": 2, "empty": "skip"
    "n": 4, "weight": "tickets", "replace": true, "chances": true, "units": {"by": ["pool"]}
    "n": 6, "priority": {"column": "tier", "order": ["sibling", "district", "other"]}
    "n": 4, "priority": {"column": "tickets", "order": []}, "decimal": "comma", "units": {"by": ["pool"]}
    "n": 4, "proportional_to": "amount", "credits": "skip"
    "n": 7, "proportional_to": "amount", "units": {"by": ["pool"]}, "credits": "absolute"
    "n": 7, "proportional_to": "amount", "systematic": true, "units": {"by": ["pool"]}
    "n": 19, "proportional_to": "amount"
    "n": 2, "weight": "tickets", "priority": {"column": "tickets", "order": []}
    "each": 0, "systematic": true, "units": {"by": ["pool"]}
    "kind": "assign", "groups": 3, "names": ["a", "b", "c"]
    "kind": "assign", "groups": 2, "names": ["a", "b"]
    "kind": "assign", "groups": 20
    "kind": "assign", "groups": 3, "units": {"by": ["pool"], "exclude": ["1", "7"]}
    "kind": "assign", "groups": 3, "units": {"cluster": "family"}
    "kind": "assign", "group_size": 7, "names": ["a", "b", "c"]
    "kind": "assign", "shares": ["70", "0.1", "29.9"], "units": {"by": ["pool"]}
    "kind": "assign", "shares": ["2", "2"]
    "kind": "assign", "sizes": [15, 0, 5]
    "kind": "blocks", "n": 5, "arms": [{"name": "a", "share": "2"}, {"name": "b", "share": "1"}], "lengths": [3, 6], "strata": ["x", "y", "z"]
    "kind": "blocks", "n": 4, "arms": [{"name": "a", "share": "1"}, {"name": "b", "share": "1"}], "lengths": [2, 4], "strata": ["w", "x", "y", "z"]
    "kind": "blocks", "n": 4, "arms": [{"name": "a", "share": "1"}, {"name": "b", "share": "1"}], "lengths": [2]"#;

const MISFITS: &str = r#"
    "n": 21
    "n": 20, "weight": "tickets"
    "n": 20, "proportional_to": "amount"
    "n": 20, "units": {"exclude": ["1"]}
    "n": 17, "once_per": "family"
    "percent": "1e300"
    "each": 5, "units": {"by": ["pool"]}
    "each": 2, "units": {"by": ["id"]}
    "each": 1, "replace": true, "weight": "tickets", "units": {"by": ["id"]}
    "n": 100000001, "replace": true
    "each": 50000000, "replace": true, "units": {"by": ["pool"]}
    "quotas": [{"keys": ["north"], "places": 1}, {"keys": ["North"], "places": 1}, {"keys": ["west"], "places": 1}], "units": {"by": ["pool"]}
    "quotas": [{"keys": ["north", "other"], "places": 1}, {"keys": ["east", "x"], "places": 1}], "units": {"by": ["pool", "tier"]}
    "quotas": [{"keys": ["north"], "places": 1}], "units": {"by": ["pool", "tier"]}
    "weight": "family"
    "weight": "weight"
    "weight": "7"
    "weight": "0"
    "units": {"cluster": "pool", "by": ["tier"]}
    "once_per": "pool", "priority": {"column": "tickets", "order": []}
    "priority": {"column": "tier", "order": ["other", "district"]}
    "priority": {"column": "tier", "order": ["other", "Other"]}
    "priority": {"column": "tier", "order": [" "]}
    "priority": {"column": "tier", "order": []}
    "units": {"exclude": ["Ash", "id", "", ",,", "id,family,pool,tier,tickets,amount", "3"]}
    "units": {"exclude": ["west", " "], "exclude_by": "pool"}
    "units": {"exclude": ["21", "22"], "ignore_unmatched": true}
    "units": {"exclude": ["21", "2,birch,south,district,4,75"], "ignore_unmatched": true}
    "units": {"exclude": ["2"], "ignore_unmatched": true}
    "kind": "assign", "groups": 21
    "kind": "assign", "sizes": [1, 2]
    "kind": "assign", "group_size": 7, "names": ["a"]
    "kind": "assign", "group_size": 1, "units": {"exclude": ["north", "south", "east"], "exclude_by": "pool"}"#;

const CLASHES: &str = r#"
    "n": 1, "percent": "1"
    "each": 1, "quotas": []
    "each": 1
    "decimal": "comma"
    "credits": "skip"
    "systematic": true, "ordered": true
    "replace": true, "reserves": 1
    "replace": true, "reserves": 0
    "once_per": "a", "units": {"cluster": "b"}
    "chances": true, "reserves": "all"
    "chances": true, "weight": "a"
    "percent": "-1"
    "percent": "-"
    "percent": "1 000"
    "percent": "1e999"
    "percent": "1--"
    "kind": "assign"
    "kind": "assign", "groups": 2, "sizes": [1]
    "kind": "assign", "groups": 0
    "kind": "assign", "group_size": 0
    "kind": "assign", "sizes": [1], "units": {"by": ["a"]}
    "kind": "assign", "shares": ["1", "0"]
    "kind": "assign", "shares": ["1", "2"], "names": ["a"]
    "kind": "blocks", "arms": [{"name": "a", "share": "1"}]
    "kind": "blocks", "arms": [{"name": "a", "share": "1"}, {"name": "A", "share": "1"}]
    "kind": "blocks", "arms": [{"name": " ", "share": "1"}]"#;

const BLOCKS: &str = r#"
    "lengths": []
    "lengths": [5, 0]
    "lengths": [21]
    "lengths": [10000], "n": 10000000
    "lengths": [10005]
    "lengths": [5], "n": 5000001, "strata": ["x", "y"]"#;

fn checked(design: Design) -> String {
    design.check().map_or_else(refusal, |()| "in order".into())
}

const AWKWARD: &str = "id,key,KEY,tier,size,home\n\
    1,é,,1,1e-30,a\n2,e\u{301},x,1.0,3e30,a\n3,,x,-2,5e30,b\n4,É,y,,1e30,\n5,é,y,-1,0,b\n";
const JSON_LINES: &str =
    "{\"id\": 1, \"a\": \"x\"}\n{\"id\": 2, \"b\": 3, \"c\": 1, \"c\": 2}\n{\"b\": 1}\n";

fn frame_answer(fields: &str) -> String {
    let names = ["texts", "packed", "coded", "integers", "floats"].map(String::from);
    let texts = ["a", "B", "b", "a"].map(Cow::from);
    let packed = Cells::Packed { text: " xyY x", offsets: &[0, 2, 3, 5, 6] };
    let coded = Cells::Coded { codes: &[2, 0, 1, 2], values: &packed };
    let numbers = [Cells::Integers(&[7, -1, 7, 2]), Cells::Floats(&[0.5, f64::NAN, 0.0, 2.0])];
    let all = [Cells::Texts(&texts), packed, coded, numbers[0], numbers[1]];
    let in_use = design(fields).columns_in_use(&names).unwrap();
    let mut frame = Frame {
        columns: in_use.keys().map(|&column| (column, all[column])).collect(),
        names: &names,
        rows: 4,
        positions: Some(&[10, 20, 30, 40]),
        repeats: fields.contains("\"each\"").then_some(&[3, 1, 2, 4]),
        ..Frame::default()
    };
    format!("{in_use:?}\n{}", answer(fields, &mut frame))
}

fn side_file(list: &str, by: &[&str], text: &str) -> String {
    let (layout, by) =
        (open(list).list.layout, Vec::from_iter(by.iter().map(|name| name.to_string())));
    let source = || Source::of_bytes(text.replace('/', "\n").into(), None).unwrap();
    if text.to_lowercase().contains("place") {
        return side_files::quotas(source(), &by, &layout)
            .map_or_else(refusal, |found| json!(found).to_string());
    }
    let found = side_files::exclusions(source(), by.first().map(String::as_str), &layout);
    found.map_or_else(refusal, |entries| format!("{entries:?}"))
}

fn side_files(list: &str, cases: &str) -> String {
    transcript(cases.lines(), |case| {
        let (by, text) = case.split_once('>').unwrap();
        side_file(list, &Vec::from_iter(by.split_whitespace()), text)
    })
}

stories! {
    each_kind_of_draw: on(ENTRANTS, KINDS);
    rules_in_words: transcript(KINDS.lines(), |fields| design(fields).in_words().join("\n"));
    previews: transcript(KINDS.lines().filter(|fields| fields.contains("\"by\"")), |fields| {
        let design = design(fields);
        table(design.table_of_strata(&design.preview(&mut open(ENTRANTS)).unwrap()))
    });
    rules_that_do_not_fit_the_list: on(ENTRANTS, MISFITS);
    rules_that_clash: transcript(CLASHES.lines(), |fields| checked(design(fields)));
    lengths_of_blocks: transcript(BLOCKS.lines(), |fields| {
        let arms = r#"[{"name": "a", "share": "2"}, {"name": "b", "share": "3"}]"#;
        checked(design(&format!(r#""kind": "blocks", "arms": {arms}, {fields}"#)))
    });
    awkward_keys_and_numbers: on(AWKWARD, r#"
        "each": 1, "units": {"by": ["key"]}
        "each": 1, "units": {"by": ["key"], "keep_case": true}
        "units": {"by": ["Key"]}
        "n": 2, "weight": "size"
        "n": 2, "weight": "size", "replace": true, "chances": true, "units": {"by": ["KEY"]}
        "n": 2, "proportional_to": "size"
        "priority": {"column": "tier", "order": []}
        "n": 2, "priority": {"column": "tier", "order": []}, "units": {"exclude": ["4"]}
        "priority": {"column": "tier", "order": []}, "units": {"cluster": "home", "exclude": ["4", "5"]}
        "priority": {"column": "tier", "order": []}, "units": {"cluster": "home", "exclude": ["4"]}
        "units": {"cluster": "home"}
        "once_per": "home", "units": {"exclude": ["4", "1"]}
        "once_per": "KEY", "units": {"exclude": ["1"]}"#);
    semicolons: on("id;size\n1;1.200\n2;3\n", r#""weight": "size""#);
    bad_rows_beside_bad_cells: on("id,size\n1,x\nnote\n3,y\n4,1\n", r#""weight": "size""#);
    json_lines: on(JSON_LINES, r#"
        "each": 1, "units": {"by": ["a"]}
        "weight": "b", "empty": "skip", "units": {"exclude": ["1"]}
        "units": {"by": ["c"]}
        "units": {"by": ["a", "d"]}
        "units": {"by": ["c", "d"]}
        "weight": "a", "units": {"by": ["d"]}"#);
    nothing_to_draw: on("id,size\n1,0\n", r#""n": 0, "weight": "size""#)
        + &answer(r#""n": 0, "units": {"by": ["a"]}"#, &mut read("", Reading { jsonl: true, ..Reading::default() }))
        + "\n"
        + &answer(r#""weight": "size""#, &mut read("1\n", Reading::default()));
    frames: transcript(r#"
        "n": 2, "units": {"by": ["texts", "packed"]}
        "n": 2, "units": {"cluster": "coded"}
        "each": 3, "units": {"by": ["texts"]}
        "n": 2, "weight": "floats", "empty": "skip", "units": {"by": ["integers"]}
        "weight": "integers", "units": {"by": ["integers"]}
        "units": {"exclude": ["b", ""]}
        "units": {"exclude": ["y"], "exclude_by": "coded"}"#.lines(), frame_answer);
    quotas: side_files(ENTRANTS, r#"
        pool >Pool,Places/north,2/south,"1,200.0"/east,0
        3 tier >places;tier;pool/1;other;north
        pool >title//pool,places/a,-1/b,1.5/c,1.200/d,100%/e,1,2/f,3,
        pool >pool,place/north,1
        pool >title/site,places/north,1
        9 >site,places/north,1
        9 >places,site/1,north"#);
    exclusions: side_files("id;name\n1;Ann\n", r#"
        >1/"a//b";c/d"e/2
        >id;name;rank/1;"A;n";2/2;;1
        >1/2/3/"a///b"
        >id;name/"1";Ann
        >id;other;rank/1;Ann;2
        name >rank,name/1,Ann
        2 >1;Ann/Bo;;/Cy;x;y/Di
        name >{"name": "Ann"}"#);
    exclusions_of_json_lines: side_files(JSON_LINES, r#"a >{"id": 1, "a": "x"}/y"#);
}

#[test]
fn a_priority_is_a_column_and_perhaps_its_names() {
    assert_eq!(json!(Priority::parse("tier")), json!({"column": "tier", "order": []}));
    assert_eq!(json!(Priority::parse("t=a,b")), json!({"column": "t", "order": ["a", "b"]}));
}

#[test]
fn a_group_has_its_name_or_its_number() {
    let Design::Assign(rules) = design(r#""kind": "assign", "names": ["a"]"#) else { panic!() };
    assert_eq!([rules.name(0), rules.name(2)], ["a", "3"]);
}

#[test]
fn a_census_keeps_only_the_rules_of_strata() {
    let units = json!({"by": ["key"], "keep_case": true, "cluster": "home", "exclude": ["1"]});
    let (strata, summary) =
        census(&serde_json::from_value(units).unwrap(), &mut open(AWKWARD)).unwrap();
    assert_eq!((strata, summary.records), (vec![0, 0, 1, 2, 0], 5));
}

#[test]
fn a_design_says_whether_one_pass_does() {
    for (fields, is_once) in [
        (r#""n": 1"#, true),
        (r#""kind": "assign", "units": {"by": ["a"]}"#, true),
        (r#""units": {"by": ["a"]}"#, false),
        (r#""units": {"by": ["a"]}, "weight": "b""#, true),
        (r#""once_per": "a""#, true),
        (r#""units": {"exclude": ["a"]}"#, true),
        (r#""once_per": "a", "units": {"exclude": ["a"]}"#, false),
    ] {
        assert_eq!(design(fields).reads_rows_once(), is_once, "{fields}");
    }
}

#[test]
fn a_plain_sample_takes_one_pass() {
    let ids = |fields: &str| {
        let Design::Sample(rules) = design(fields) else { panic!() };
        assert!(rules.is_plain());
        let records =
            sample_in_one_pass(&rules, &mut open(ENTRANTS), &mut Pool::hashed("1", 0).unwrap());
        let id = |record: &str| record.split(',').next().unwrap().parse::<u64>().unwrap();
        records.map(|records| Vec::from_iter(records.iter().map(id))).ok()
    };
    assert_eq!(ids(r#""n": 20"#), Some(Vec::from_iter(1..=20)));
    assert_eq!(ids(r#""n": 21, "at_most": true"#), ids(r#""n": 20"#));
    assert_eq!(ids(r#""n": 21"#), None);
    let (sorted, mut ordered) =
        (ids(r#""n": 9"#).unwrap(), ids(r#""n": 9, "ordered": true"#).unwrap());
    assert!(sorted.len() == 9 && sorted[8] > 9 && ordered != sorted);
    ordered.sort();
    assert_eq!(ordered, sorted);
    assert!(!design(r#""replace": true"#).as_sample().unwrap().is_plain());
}
