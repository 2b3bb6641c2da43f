//! Sealed lists, their receipts, and finding one's own entry.

use entropool::Pool;
use entropool_draws::Result;
use entropool_draws::in_memory::{self, options};
use entropool_draws::record::{Sealed, entry_of, seal};
use serde_json::{Value, json};

use super::designs::rows;
use super::public::result;
use super::{ENTRANTS, HOST, Options, file, open, refusal, stories, transcript, with};

const PEOPLE: &str =
    "mail,site,note\na@x.org,n,\"two\nlines\"\nb@x.org,n,=1\nA@X.org,s,b@x.org\nа@x.org,N,\n";
const JSON_LINES: &str = "{\"mail\": \"a\", \"entry\": 1}\n{\"mail\": \"b\"}\n";

fn sealed(list: &str, id: &str, keep: &[&str]) -> Result<Sealed> {
    let keep = Vec::from_iter(keep.iter().map(|name| name.to_string()));
    seal(&mut open(list), id, &keep, &Default::default(), &mut Pool::hashed("codes", 0)?)
}

fn verified(list: &str, rules: &str, asked: Value) -> Result<Value> {
    in_memory::verify(
        result(list, rules).as_bytes(),
        file(list),
        &options(&asked.to_string())?,
        HOST,
    )
}

fn found(list: &str, rules: &str, cases: &str) -> String {
    transcript(cases.lines(), |fields| {
        let lines = |answer: Value| answer["found"].to_string().replace("\\\"", "'");
        verified(list, rules, with(json!({}), fields)).map_or_else(refusal, lines)
    })
}

fn seal_story(list: &str, cases: &[&str]) -> String {
    transcript(cases.iter().copied(), |case| {
        let columns = Vec::from_iter(case.split(' '));
        sealed(list, columns[0], &columns[1..]).map_or_else(refusal, |sealed| {
            let warnings = String::from_iter(
                sealed.warnings.iter().map(|warning| warning.message(&Options) + "\n"),
            );
            format!(
                "{}{warnings}{} records, {} entries",
                sealed.public, sealed.records, sealed.entries
            )
        })
    })
}

fn winners(list: &str, receipts: impl Fn(String) -> String) -> String {
    let sealed = sealed(list, "mail", &[]).unwrap();
    let rules = r#""allow_duplicates": true, "design": {"percent": "100"}"#;
    let answer = verified(&sealed.public, rules, json!({"receipts": receipts(sealed.receipts)}));
    answer.map_or_else(refusal, |answer| {
        String::from_iter(
            answer["entries"]
                .as_array()
                .unwrap()
                .iter()
                .map(|entry| format!("{}\n", entry["receipt"])),
        )
    })
}

stories! {
    seals: seal_story(PEOPLE, &["mail", "mail site", "mail note", "mail mail", "note"])
        + &seal_story(JSON_LINES, &["mail entry", "mail other"])
        + &seal_story("id,site\n1,n\n2,n\n", &["id site"]);
    receipts: sealed(PEOPLE, "mail", &[]).unwrap().receipts
        + &winners(PEOPLE, |text| text)
        + &winners(JSON_LINES, |text| text)
        + &winners("mail,note\n\"{a\",entry\nb,ABCD-EFGH-JKMN-PQRS\n", |text| text)
        + &winners("mail,note\n{a,\"entry\nb\"\n", |text| text)
        + &winners("mail,note\na,\"b\nc\"\n", |text| text.split_once('\n').unwrap().1.into())
        + &winners(PEOPLE, |text| text.replace('0', "1"));
    finding_an_entry: found(ENTRANTS, r#""design": {"n": 9, "once_per": "family", "units": {"exclude": ["20"]}}"#, r#"
        "find": "ASH"
        "find": "elm"
        "find": "oak"
        "find": "holly"
        "find": "2,Birch,south,district,4,75"
        "find": "nobody"
        "find": " "
        "find": "Ash", "code": "7KQF-29XM-C4TB-W8HD"
        "find": "Ash", "code": "7KQF-29XM-C4TB-W8HU"
        "find": "Ash", "code": "7KQF""#)
        + &found(ENTRANTS, r#""design": {"n": 9, "weight": "tickets"}"#, r#""find": "birch""#)
        + &found(ENTRANTS, r#""design": {"kind": "assign", "groups": 2, "units": {"exclude": ["2"]}}"#, r#""find": "birch""#);
    finding_a_sealed_entry: {
        let sealed = sealed(PEOPLE, "mail", &["site"]).unwrap();
        let code = sealed.receipts.lines().nth(3).unwrap().split(',').nth(3).unwrap();
        let cases = format!("\"find\": \"b@x.org\"\n\"find\": \"B@x.org\", \"code\": \"{code}\"\n\"find\": \"a@x.org\", \"code\": \"{code}\"");
        found(&sealed.public, "", &cases) + &found("entry,x\n1,2\n", "", r#""find": "3""#)
    };
}

#[test]
fn a_code_may_be_typed_in_any_way_that_looks_the_same() {
    let entry = |code| entry_of("Ann", code).unwrap();
    assert_eq!(entry("oOiI lL7k–qf29-XMC4"), entry("0011-117K-QF29-XMC4"));
    assert_ne!(entry("0011-117K-QF29-XMC5"), entry("0011-117K-QF29-XMC4"));
}

#[test]
fn a_hundred_records_are_shown_and_the_rest_counted() {
    let last_line = |count| {
        let answer =
            verified(&rows("id,name", count, |row| format!("p{row},x")), "", json!({"find": "x"}));
        answer.unwrap()["found"]["lines"].as_array().unwrap().last().unwrap().to_string()
    };
    assert!(last_line(100).contains("record 100") && last_line(103).contains("and 3 more"));
}
