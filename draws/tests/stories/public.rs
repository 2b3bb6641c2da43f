//! Plans, draws and checks, with the forgeries that a check must notice.

use entropool_draws::design::Design;
use entropool_draws::guess::Reading;
use entropool_draws::in_memory::{self, options};
use entropool_draws::list::Source;
use entropool_draws::record::drand::{Chain, Served};
use entropool_draws::record::v2::Earlier;
use entropool_draws::record::{
    self, Digests, Drawn, Expected, Future, Plan, Request, Revealed, Stored,
};
use entropool_draws::{Result, worded};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::designs::{design, rows};
use super::{ENTRANTS, HOST, Options, file, open, read, refusal, stories, transcript, with};

macro_rules! fixture {
    ($name:literal) => {
        include_str!(concat!("../../../cli/tests/fixtures/", $name))
    };
}

pub fn plan(list: &str, fields: &str) -> Result<Value> {
    let reading = if list.starts_with('{') {
        json!({"jsonl": true})
    } else {
        json!({"csv": true, "header": true})
    };
    let source = if fields.contains("drand") { json!(null) } else { json!("dice") };
    let mut asked = with(json!({"reading": reading, "design": {}, "seed_from": source}), fields);
    asked["design"].as_object_mut().unwrap().entry("kind").or_insert("sample".into());
    let now = || "2026-01-01T00:00:00Z".parse().unwrap();
    in_memory::commit(file(list), options(&asked.to_string())?, now, HOST)
}

fn draw(plan: &Value, list: &str, seed: &str) -> Result<String> {
    let (plan, seed) =
        (plan["plan"].as_str().unwrap(), options(&json!({"seed": seed}).to_string())?);
    Ok(in_memory::draw(plan.as_bytes(), file(list), &seed, HOST)?["result"]
        .as_str()
        .unwrap()
        .into())
}

pub fn result(list: &str, fields: &str) -> String {
    draw(&plan(list, fields).unwrap(), list, "1234").unwrap()
}

fn verdict(result: &str, list: &str, expected: Expected<'_>) -> Result<String> {
    let claimed = Stored::parse(result.as_bytes())?;
    let mut list = claimed.drawn.plan.open(Source::of_bytes(list.into(), None)?, None)?;
    let redone = record::verify(claimed, &mut list, expected)?;
    Ok(Vec::from_iter(redone.verdict_in_lines(&Options)).join("\n"))
}

fn checked(result: &str, list: &str) -> String {
    verdict(result, list, Expected::default()).unwrap_or_else(refusal)
}

fn first_line(text: String) -> String {
    text.lines().next().unwrap().into()
}

/// The digest of a plan, and what the organiser is told beside its rules.
fn committed(list: &str, cases: &str) -> String {
    transcript(cases.lines(), |fields| {
        let parts = ["digest", "facts", "source", "beacon", "warnings", "advice"];
        let told = |plan: Value| {
            let lines = parts.iter().flat_map(|part| {
                plan[part].as_array().cloned().unwrap_or(vec![plan[part].clone()])
            });
            let start = |line: Value| {
                String::from_iter(line.to_string().replace("\\\"", "'").chars().take(130))
            };
            Vec::from_iter(lines.filter(|line| !line.is_null()).map(start)).join("\n")
        };
        plan(list, fields).map_or_else(refusal, told)
    })
}

/// A case is a JSON pointer and its new value. The plan's digest is made to fit.
fn forged(result: &str, list: &str, cases: &str) -> String {
    transcript(cases.lines(), |case| {
        let mut result: Value = serde_json::from_str(result).unwrap();
        let (pointer, value) = case.split_once(' ').unwrap();
        *result.pointer_mut(pointer).unwrap() = serde_json::from_str(value).unwrap();
        if pointer != "/plan_sha256" {
            result["plan_sha256"] = hex::encode(Sha256::digest(result["plan"].to_string())).into();
        }
        first_line(checked(&result.to_string(), list))
    })
}

const TICKETS: &str = r#""title": "Fair", "prizes": ["car", "cup"], "seed_digits": 4, "unique": "id",
    "design": {"each": 2, "reserves": 1, "once_per": "family", "units": {"by": ["pool"], "exclude": ["20"]}}"#;
const TEAMS: &str = r#""design": {"kind": "assign", "groups": 2, "names": ["a", "b"], "units": {"exclude": ["2"]}}"#;
const TOWNS: &str = fixture!("towns.txt");
const ODD: &str = "Entries\n\nid,name\n1,\"Ann\nLee\"\n2,Bo\n3,Вo\n4,bo\n5,Zoë\nThe,end\n";
const ODD_READING: &str = r#""reading": {"csv": true, "header": true, "skip": 2, "skip_last": 1}"#;

fn old_request(fields: &str) -> Request {
    Request {
        design: design(fields),
        title: None,
        prizes: Vec::new(),
        unique: None,
        allow_duplicates: false,
        seed_digits: 0,
        earlier: Vec::new(),
        is_from_1_1: true,
    }
}

fn dice() -> Result<record::Source> {
    Future::Described("dice".into()).source(Default::default())
}

fn old_plan(list: &str, fields: &str) -> Result<record::Committed> {
    record::commit(&mut open(list), &old_request(fields), dice)
}

stories! {
    a_verified_sample: checked(&result(ENTRANTS, TICKETS), ENTRANTS);
    a_verified_assignment: checked(&result(ENTRANTS, TEAMS), ENTRANTS);
    a_verified_odd_list: {
        let fields = format!(r#"{ODD_READING}, "title": "Fаir", "seed_from": "dіce", "design": {{"units": {{"by": ["name"]}}}}"#);
        checked(&draw(&plan(ODD, &fields).unwrap(), ODD, "sеed").unwrap(), ODD)
    };
    a_verified_result_of_version_1: checked(fixture!("1-quicknet-result.json"), TOWNS);
    a_verified_result_of_the_default_chain: checked(fixture!("1-default-result.json"), TOWNS);
    plans: committed(ENTRANTS, r#"
        "title": "t", "seed_digits": 1000
        "allow_duplicates": true, "design": {"percent": "10"}
        "title": "t", "seed_digits": 1, "allow_duplicates": true, "design": {"kind": "assign", "groups": 2}
        "title": "t", "seed_digits": 1, "design": {"once_per": "family"}, "prizes": ["a", "b"]
        "title": "t", "seed_digits": 1, "design": {"units": {"exclude": ["Ash"], "exclude_by": "family"}}
        "title": "t", "seed_digits": 1, "reading": {"csv": true, "header": true, "encoding": "utf-8"}
        "title": "t", "drand_after": "2027-03-01T12:00:00Z"
        "title": "t", "drand_after": "2027-03-01T12:00:00.1Z", "drand_chain": "default"
        "title": "t", "drand_after": "2001-03-01T12:00:00Z", "allow_past": true
        "drand_after": "2026-01-01T00:00:00Z"
        "drand_round": 0
        "drand_round": 99999999999999
        "drand_round": 99999999, "seed_digits": 3
        "seed_digits": 1001
        "seed_from": " "
        "title": ""
        "title": "two  spaces"
        "prizes": ["a", " "]
        "prizes": ["a"], "design": {"n": 2}
        "prizes": ["a"], "design": {"n": 1, "at_most": true}
        "prizes": ["a"], "design": {"n": 1, "systematic": true}
        "prizes": ["a"], "design": {"n": 1, "units": {"by": ["pool"]}}
        "design": {"n": 0}
        "design": {"kind": "assign", "group_size": 1, "units": {"exclude": ["north", "south", "east"], "exclude_by": "pool"}}
        "design": {"kind": "blocks", "arms": [{"name": "a", "share": "1"}, {"name": "b", "share": "1"}], "lengths": [2]}
        "unique": "family""#);
    plans_of_doubtful_lists: [
        "id,name\n1,Ann\n2,Bo\n 1 ,ANN\n3,Zoë\n3,ZOË\n",
        "id,name\n1,Ann\n2,Аnn\n3,Ian\n4,lan\n",
        "id,name\n1,Ann\n1,Аnn\n",
        "id,name\n1,\u{378}\n2,\u{e000}\n\u{378},é\n",
        "id,name\na,1\nb,2\nc,4\nTotal Recall,7\n",
    ].map(|list| committed(list, r#""title": "t", "seed_digits": 1, "design": {"once_per": "name"}"#)
        + &committed(list, r#""title": "t", "seed_digits": 1"#)).concat();
    plans_of_version_1: transcript([r#""n": 2, "reserves": 3"#, r#""n": 2, "reserves": 4"#], |fields| {
        let list = rows("id,name", 5, |row| format!("p{row},x"));
        old_plan(&list, fields).map_or_else(refusal, |made| {
            let source = Revealed::Seed { seed: "1".into() };
            let mut list = made.plan.open(Source::of_bytes(list.into(), None).unwrap(), None).unwrap();
            let advice = made.account.warnings.iter().chain(&made.account.advice).map(|advice| worded(&advice.cause, &Options) + "\n");
            String::from_iter(advice) + &record::draw(made.plan, source, &mut list).unwrap().text()
        })
    });
    forged_samples: forged(&result(ENTRANTS, TICKETS), ENTRANTS, r#"
        /format "entropool plan"
        /version 3
        /version 1
        /plan_sha256 "0"
        /plan/format "x"
        /plan/version 1
        /plan/title "Fairer"
        /plan/title "Fair "
        /plan/earlier [{"result_sha256": "0", "plan_sha256": "0000000000000000000000000000000000000000000000000000000000000000"}]
        /plan/earlier [{"result_sha256": "0000000000000000000000000000000000000000000000000000000000000000", "plan_sha256": "000000000000000000000000000000000000000000000000000000000000000G"}]
        /plan/earlier [["0", "0"]]
        /plan/list/records 21
        /plan/list/sha256 "0"
        /plan/list/whole_sha256 "0"
        /plan/list/columns 0
        /plan/list/columns 16777217
        /plan/list/columns 16777216
        /plan/list/columns 16777218
        /plan/list/delimiter "tab"
        /plan/list/kind "json-lines"
        /plan/list/encoding "UTF-8"
        /plan/list/unique "family"
        /plan/list/unique "nobody"
        /plan/design/ordered false
        /plan/design/units/exclude ["nobody"]
        /source/seed "123"
        /source/seed "123x"
        /source/seed ""
        /source {"kind": "drand", "round": 1, "signature": "", "previous_signature": "", "randomness": ""}
        /winners []
        /winners/1/record 99
        /winners/1/text "x"
        /winners/3/prize "car"
        /reserves/1/rank 9
        /groups [1]"#);
    forged_assignments: forged(&result(ENTRANTS, TEAMS), ENTRANTS, r#"
        /groups/1 1
        /groups []
        /source/seed "1234 ""#);
    forged_results_of_version_1: forged(fixture!("1-quicknet-result.json"), TOWNS, r#"
        /plan/version 2
        /plan/winners 0
        /plan/reserves 99
        /plan/source/due "2030-01-01T00:00:00Z"
        /source/round 124
        /source/signature "x"
        /source/signature "00"
        /source/previous_signature "00"
        /source/randomness "00"
        /winners/0/record 99"#);
    a_small_result_cannot_ask_for_a_huge_draw: forged(
        &result(ENTRANTS, r#""design": {"replace": true}"#), ENTRANTS, "/plan/design/n 100000000");
    other_lists: {
        let (result, plain) = (result(ODD, ODD_READING), result("id\n1\n2\n", r#""allow_duplicates": true"#));
        let changes = ["Entries>Entry", "Zoë>Zoe", "2,Bo>2,Bob", "The,end>The,End", "name>Name", "4,bo>"];
        transcript(changes, |change| {
            let (from, to) = change.split_once('>').unwrap();
            checked(&result, &ODD.replace(from, to))
        }) + &checked(&plain, "id\n1\n\"2\n") + "\n" + &checked(&plain, "id\n1\n3\n")
    };
    a_false_claim_of_no_duplicates: {
        let list = "id\n1\n1\n";
        forged(&result(list, r#""allow_duplicates": true"#), list, "/plan/list/allow_duplicates false")
    };
    beacons: transcript(["[1]", "{", r#"{"round": 72785, "signature": "00"}"#], |text| {
        let round = |served| Revealed::round(Chain::Default, 72785, &served);
        refusal(Served::parse(text.as_bytes()).and_then(round).unwrap_err())
    });
    a_second_draw_leaves_out_the_winners_of_the_first: {
        let earlier = |fields| json!([result(ENTRANTS, fields)]);
        let (sample, teams) = (earlier(r#""design": {"n": 2}"#), earlier(TEAMS));
        let by_family = r#""design": {"units": {"exclude_by": "family"}}"#;
        [format!(r#""earlier": {sample}"#), format!(r#""earlier": {sample}, {by_family}"#), format!(r#""earlier": {teams}"#)]
            .map(|fields| plan(ENTRANTS, &fields).map_or_else(refusal, |plan| plan["rules"].to_string()))
            .join("\n")
    };
    an_overview: {
        let reading = options(r#"{"csv": true, "header": true, "skip": 2}"#).unwrap();
        let seen = in_memory::preview(file(&(ODD.to_owned() + "2,Вo\n2,BO\n")), &reading, HOST).unwrap();
        format!("{:#}", json!([seen["left_out"], seen["duplicates"], seen["warnings"]]))
    };
}

#[test]
fn what_a_sceptic_knows_is_compared() {
    let result = result(ENTRANTS, "");
    let digest =
        format!(" {} ", Stored::parse(result.as_bytes()).unwrap().drawn.plan_sha256.to_uppercase());
    let check = |digest, seed| {
        verdict(&result, ENTRANTS, Expected { plan_digest: Some(digest), seed: Some(seed) })
    };
    let told = check(&digest, "1234").unwrap();
    assert!(told.contains("the digest that you gave") && told.contains("the seed that you gave"));
    assert!(check(&digest[2..], "1234").is_err() && check(&digest, "1235").is_err());
}

#[test]
fn only_version_1_lets_a_seed_hide_a_character() {
    let list = "id\n1\n";
    assert!(draw(&plan(list, "").unwrap(), list, "1 ").is_err());
    let old = json!({"plan": old_plan(list, r#""n": 1"#).unwrap().plan.text()});
    let result = draw(&old, list, "1").unwrap().replace(r#""seed": "1""#, r#""seed": "1 ""#);
    assert!(checked(&result, list).starts_with("Verified"));
}

#[test]
fn each_way_of_reading_comes_back_from_its_plan() {
    for (list, reading) in [
        ("a\n\nb\n", json!({"every_line": true})),
        ("a\n\nb\n", json!({"lines": true, "header": true, "encoding": "shift_jis"})),
        ("{\"a\": 1}\n", json!({"jsonl": true})),
        ("a|\"b\nc|d\n", json!({"delimiter": "|", "quotes": false, "header": false})),
    ] {
        assert!(
            checked(&result(list, &format!(r#""reading": {reading}"#)), list)
                .starts_with("Verified")
        );
    }
}

#[test]
fn several_files_are_published_as_one_list() {
    let joined = |texts: [&str; 2], reading: Reading| {
        let sources = texts.map(|text| Source::of_bytes(text.into(), None).unwrap());
        let parts =
            entropool_draws::guess::Checked::open(sources.into(), &reading, Default::default());
        let (text, list) = record::as_one_list(parts.unwrap(), &reading).unwrap();
        let dialect = list.list.layout.dialect;
        (text, list.list.count, format!("{:?}", dialect.format))
    };
    let table = Reading {
        header: Some(true),
        delimiter: Some(b'|'),
        quotes: Some(false),
        ..Reading::default()
    };
    let reading = Reading { keep_total: true, allow_short_rows: true, skip: Some(0), ..table };
    let (text, count, format) = joined(["a|\n\"|1\nb\n", "a|\nc|2\nTotal|3\n"], reading);
    assert_eq!((&text[..], count), ("a|\n\"|1\nb\nc|2\nTotal|3\n", 4));
    assert!(format.contains("124") && format.contains("false"));
    let plain = Reading::default;
    assert_eq!(joined(["a\n\n", "b"], Reading { every_line: true, ..plain() }).2, "EveryLine");
    assert_eq!(joined(["{}", "{}"], Reading { jsonl: true, ..plain() }).2, "JsonLines");
    assert_eq!(
        joined(
            ["a,b\n\"1\n2\",3\n", "a,b\n5\n"],
            Reading { lines: true, header: Some(true), ..plain() }
        )
        .1,
        3
    );
}

#[test]
fn texts_and_files_have_their_limits() {
    let text =
        |field: &str, len| plan("id\n1\n", &format!(r#""{field}": "{}""#, "x".repeat(len))).is_ok();
    assert!(text("title", 1000) && !text("title", 1001));
    assert!(text("seed_from", 10_000) && !text("seed_from", 10_001));
    assert_eq!(
        [Plan::MAX_BYTES, Drawn::MAX_BYTES, Served::MAX_BYTES].map(|bytes| bytes >> 20),
        [16, 256, 1]
    );
    let is_too_large = |len| Plan::parse(&vec![0xff; len]).unwrap_err().cause.ends_with("16 MiB");
    assert!(!is_too_large(16 << 20) && is_too_large((16 << 20) + 1));
    assert!(Stored::is_meant(&mut fixture!("1-default-result.json").as_bytes()));
    assert!(!Stored::is_meant(&mut r#"{"format": "x", "version": 1}"#.as_bytes()));
}

/// The limit on a plan keeps the largest result that it can have within the limit on results.
#[test]
fn a_plan_is_refused_if_its_result_could_be_too_large() {
    let list = format!("id,home,site\n{},a,x\n2,a,x\n3,b,y\n", "\\".repeat(1000));
    // A pick takes its longest text, twice if it names a stratum, and 130 bytes and 16 for each key.
    for (units, pick) in
        [("", 6134), (r#""by": ["site"]"#, 12_154), (r#""cluster": "home""#, 2 * 6134)]
    {
        let fits = |n: u64| {
            let design: Design =
                design(&format!(r#""n": {n}, "replace": true, "units": {{{units}}}"#));
            plan(&list, &format!(r#""design": {}"#, json!(design))).map_err(refusal).map(drop)
        };
        let most = Drawn::MAX_BYTES / pick;
        assert_eq!(fits(most - 3), Ok(()));
        assert!(fits(most + 1).unwrap_err().contains("could pass 256 MiB"));
    }
}

#[test]
fn a_plan_names_its_encoding_and_the_digest_of_its_records() {
    let reading = r#""reading": {"lines": true, "encoding": "windows-1252"}"#;
    assert!(checked(&result("é\n", reading), "é\n").contains("record 1: Ã©"));
    let digest = Digests::of(&mut open(ENTRANTS).list).unwrap().of_records();
    assert!(result(ENTRANTS, "").contains(&digest));
    let json_lines = result("{}\n", r#""reading": {"jsonl": true}"#);
    assert!(forged(&json_lines, "{}\n", "/plan/list/header true").contains("way of reading"));
}

#[test]
fn version_1_has_quotes_skipped_lines_and_duplicates() {
    let list = "title\nid,name\n1,\"a\nb\"\n1,\"a\nb\"\n";
    let reading = Reading { csv: true, header: Some(true), skip: Some(1), ..Reading::default() };
    let request = Request { allow_duplicates: true, ..old_request(r#""n": 1"#) };
    let plan = record::commit(&mut read(list, reading), &request, dice).unwrap().plan.text();
    assert!(
        checked(&draw(&json!({ "plan": plan }), list, "1").unwrap(), list).starts_with("Verified")
    );
}

#[test]
fn twins_are_shown_within_bounds() {
    let warnings = |list: String| {
        let seen = in_memory::preview(file(&list), &options("{}").unwrap(), HOST).unwrap();
        [&seen["duplicates"], &seen["warnings"]].map(|all| all.as_array().unwrap().clone())
    };
    let pairs = |first: &str, second: &str| {
        warnings(rows("x", 60, |row| format!("{first}{row}\n{second}{row}")))
    };
    let counts = [pairs("a", "A")[0].len(), pairs("I", "l")[1].len(), pairs("a", "а")[1].len()];
    assert_eq!(counts, [9 + 1, 20 + 1, 50 + 1], "each ends with how many more there are");
    let is_whole = |len: usize| {
        let text = "x".repeat(len - 1);
        warnings(format!("{text}I\n{text}l\n"))[1][0].as_str().unwrap().contains(&text)
    };
    assert!(is_whole(199) && !is_whole(200));
}

#[test]
fn a_plan_has_at_most_8_mib() {
    let mut request = Request { is_from_1_1: false, ..old_request("") };
    request.earlier =
        vec![Earlier { result_sha256: "0".repeat(64), plan_sha256: "0".repeat(64) }; 45_000];
    let refused = record::commit(&mut open("id\n1\n"), &request, dice).err().unwrap();
    assert_eq!(refused.cause, "the plan would pass 8 MiB");
}

#[test]
fn a_list_that_was_saved_anew_can_be_given_with_its_encoding() {
    let result = result("яя\n", r#""reading": {"lines": true}"#);
    let verify = |asked: &str| {
        let list = in_memory::File { name: "list".into(), bytes: vec![0xff, 0xff, b'\n'] };
        in_memory::verify(result.as_bytes(), list, &options(asked).unwrap(), HOST).is_ok()
    };
    assert!(verify(r#"{"encoding": "windows-1251"}"#) && !verify("{}"));
}
