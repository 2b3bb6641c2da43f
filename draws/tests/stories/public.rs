//! Plans, draws and checks, with the forgeries that a check must notice.

use std::time::{Duration, SystemTime};

use entropool_draws::text::{aligned, exactly};
use entropool_draws::{
    Drawn, File, Inspection, Kind, List, Options, Plan, Result, Role, commit_at, identify, preview,
    verify,
};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{
    Command, ENTRANTS, file, messages, options, options_for, refusal, rows, stories, transcript,
};

macro_rules! fixture {
    ($name:literal) => {
        include_str!(concat!("../../../cli/tests/fixtures/", $name))
    };
}

/// On the first day of 2026.
fn commit(list: impl Into<List<'static>>, rules: &Options) -> Result<Inspection> {
    commit_at(list, rules, &|| SystemTime::UNIX_EPOCH + Duration::from_secs(1_767_225_600))
}

/// Its seed comes from dice, unless the case names a source.
fn asked(list: &str, case: &str) -> Result<Options> {
    let has_source = case.contains("--drand") || case.contains("--seed-from");
    options_for(list, case).map(|rules| if has_source { rules } else { rules.seed_from("dice") })
}

pub fn plan(list: &str, case: &str) -> Result<Inspection> {
    commit(file(list), &asked(list, case)?)
}

/// As the command makes it, which gives version 1 to the options of release 1.1.
fn old_plan(list: &str, case: &str) -> Result<Inspection> {
    let made = commit(file(list), &asked(list, case)?.as_the_command())?;
    assert_eq!(made.plan().version(), 1);
    Ok(made)
}

/// From the plan's text, as it is published.
pub fn draw(made: &Inspection, list: &str, options: &Options) -> Result<Drawn> {
    entropool_draws::draw(&Plan::read(file(&made.plan().text()))?, file(list), options)
}

fn result_of(made: &Inspection, list: &str, seed: &str) -> Result<String> {
    draw(made, list, &Options::new().seed(seed)).map(|drawn| drawn.result())
}

pub fn result(list: &str, case: &str) -> String {
    result_of(&plan(list, case).unwrap(), list, "1234").unwrap()
}

fn verdict(drawn: Drawn) -> String {
    let (plan, outcome) = (drawn.plan(), drawn.outcome());
    let mut lines = vec!["Verified".into(), format!("Plan digest: {}", plan.digest())];
    lines.extend(plan.title().map(|title| format!("Title: {}", exactly(title))));
    lines.extend([drawn.facts(), outcome.rules()].concat());
    lines.extend(aligned(&outcome.strata_table()));
    lines.extend_from_slice(drawn.source());
    let picks = outcome.entries().unwrap().filter(|entry| entry.group.is_none());
    lines.extend(picks.map(|entry| format!("  {entry}")));
    lines.extend(outcome.groups().map(|group| format!("  {group}")));
    lines.extend(messages(outcome.warnings()).iter().map(|warning| format!("Warning: {warning}")));
    lines.extend(messages(drawn.unknowns()));
    lines.extend(plan.is_rehearsal().then(|| "A rehearsal".into()));
    lines.join("\n")
}

fn checked(result: &str, list: &str) -> String {
    verify(file(result), file(list), &Options::new()).map_or_else(refusal, verdict)
}

fn first_line(text: String) -> String {
    text.lines().next().unwrap().into()
}

/// The digest of a plan, and what the organiser is told beside its rules.
fn committed(list: &str, cases: &str) -> String {
    let told = |made: Inspection| {
        let (plan, outcome) = (made.plan(), made.outcome());
        let round =
            plan.round().map(|round| format!("{} {} {}", round.number, round.due, round.url));
        let lines = [
            &[plan.digest()],
            made.facts(),
            made.source(),
            round.as_slice(),
            &messages(outcome.warnings()),
            &messages(outcome.notes()),
        ];
        Vec::from_iter(lines.concat().iter().map(|line| String::from_iter(line.chars().take(130))))
            .join("\n")
    };
    transcript(cases.lines(), |case| plan(list, case).map_or_else(refusal, told))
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

const TICKETS: &str = r#"--title Fair --prizes car,cup --seed-digits 4 --unique id --each 2 --reserves 1 --once-per family --by pool --exclude ["20"]"#;
const TEAMS: &str = r#"--groups 2 --names a,b --exclude ["2"]"#;
const TOWNS: &str = fixture!("towns.txt");
const ODD: &str = "Entries\n\nid,name\n1,\"Ann\nLee\"\n2,Bo\n3,Вo\n4,bo\n5,Zoë\nThe,end\n";
const ODD_READING: &str = "--csv --header --skip 2 --skip-last 1";

stories! {
    a_verified_sample: checked(&result(ENTRANTS, TICKETS), ENTRANTS);
    a_verified_assignment: checked(&result(ENTRANTS, TEAMS), ENTRANTS);
    a_verified_odd_list: {
        let case = format!("{ODD_READING} --title Fаir --seed-from dіce --by name");
        checked(&result_of(&plan(ODD, &case).unwrap(), ODD, "sеed").unwrap(), ODD)
    };
    a_verified_result_of_version_1: checked(fixture!("1-quicknet-result.json"), TOWNS);
    a_verified_result_of_the_default_chain: checked(fixture!("1-default-result.json"), TOWNS);
    plans: committed(ENTRANTS, r#"
        --title t --seed-digits 1000
        --allow-duplicates --count 10%
        --title t --seed-digits 1 --allow-duplicates --groups 2
        --title t --seed-digits 1 --once-per family --prizes a,b
        --title t --seed-digits 1 --exclude ["Ash"] --exclude-by family
        --title t --seed-digits 1 --csv --header --encoding utf-8
        --title t --drand-after 2027-03-01T12:00:00Z
        --title t --drand-after 2027-03-01T12:00:00.1Z --drand-chain default
        --title t --drand-after 2001-03-01T12:00:00Z --allow-past
        --drand-after 2026-01-01T00:00:00Z
        --drand-round 0
        --drand-round 99999999999999
        --drand-round 99999999 --seed-digits 3
        --seed-digits 1001
        --seed-from [" "]
        --title [""]
        --title ["two  spaces"]
        --prizes a --prizes [" "]
        --prizes a --count 2
        --prizes a --count 1 --at-most
        --prizes a --count 1 --systematic
        --prizes a --count 1 --by pool
        --count 0
        --count 0%
        --group-size 1 --exclude ["north", "south", "east"] --exclude-by pool
        --arms a=1,b=1 --lengths 2
        --unique family"#);
    plans_of_doubtful_lists: [
        "id,name\n1,Ann\n2,Bo\n 1 ,ANN\n3,Zoë\n3,ZOË\n",
        "id,name\n1,Ann\n2,Аnn\n3,Ian\n4,lan\n",
        "id,name\n1,Ann\n1,Аnn\n",
        "id,name\n1,\u{378}\n2,\u{e000}\n\u{378},é\n",
        "id,name\na,1\nb,2\nc,4\nTotal Recall,7\n",
    ].map(|list| committed(list, "--title t --seed-digits 1 --once-per name")
        + &committed(list, "--title t --seed-digits 1")).concat();
    plans_of_version_1: transcript(["--count 2 --reserves 3", "--count 2 --reserves 4"], |case| {
        let list = rows("id,name", 5, |row| format!("p{row},x"));
        old_plan(&list, case).map_or_else(refusal, |made| {
            let advice = made.outcome().warnings().iter().chain(made.outcome().notes());
            String::from_iter(advice.map(|advice| advice.cause(&Command) + "\n")) + &result_of(&made, &list, "1").unwrap()
        })
    });
    forged_samples: forged(&result(ENTRANTS, TICKETS), ENTRANTS, r#"
        /format "entropool plan"
        /version 4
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
        /plan/design/quotas []
        /plan/design/replace true
        /plan/design/chances true
        /plan/design/decimal "comma"
        /plan/design/units/by []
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
        /plan/design/groups 0
        /plan/design/groups null
        /plan/design/sizes [1]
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
        &result(ENTRANTS, "--replace"), ENTRANTS, "/plan/design/n 100000000");
    a_number_and_a_share: forged(&result(ENTRANTS, ""), ENTRANTS, r#"/plan/design/percent "1""#);
    other_lists: {
        let (result, plain) = (result(ODD, ODD_READING), result("id\n1\n2\n", "--allow-duplicates"));
        let changes = ["Entries>Entry", "Zoë>Zoe", "2,Bo>2,Bob", "The,end>The,End", "name>Name", "4,bo>"];
        transcript(changes, |change| {
            let (from, to) = change.split_once('>').unwrap();
            checked(&result, &ODD.replace(from, to))
        }) + &checked(&plain, "id\n1\n\"2\n") + "\n" + &checked(&plain, "id\n1\n3\n")
    };
    a_false_claim_of_no_duplicates: {
        let list = "id\n1\n1\n";
        forged(&result(list, "--allow-duplicates"), list, "/plan/list/allow_duplicates false")
    };
    beacons: transcript(["[1]", "{", r#"{"round": 72785, "signature": "00"}"#], |text| {
        let made = plan(TOWNS, "--lines --drand-round 72785 --drand-chain default --allow-past").unwrap();
        refusal(draw(&made, TOWNS, &Options::new().beacon(file(text))).unwrap_err())
    });
    a_second_draw_leaves_out_the_winners_of_the_first: {
        [("--count 2", ""), ("--count 2", "--exclude-by family"), (TEAMS, "")].map(|(first, second)| {
            let rules = asked(ENTRANTS, second).unwrap().exclude(file(&result(ENTRANTS, first)));
            commit(file(ENTRANTS), &rules).map_or_else(refusal, |made| json!(made.outcome().rules()).to_string())
        }).join("\n")
    };
    an_overview: {
        let seen = preview(file(&(ODD.to_owned() + "2,Вo\n2,BO\n")), &Options::new().csv().header().skip(2)).unwrap();
        format!("{:#}", json!([seen.left_out, messages(&seen.duplicates), messages(&seen.warnings)]))
    };
}

#[test]
fn what_a_sceptic_knows_is_compared() {
    let made = plan(ENTRANTS, "").unwrap();
    let (result, digest) =
        (result(ENTRANTS, ""), format!(" {} ", made.plan().digest().to_uppercase()));
    let check = |digest: &str, seed: &str| {
        verify(file(&result), file(ENTRANTS), &Options::new().plan_digest(digest).seed(seed))
    };
    let drawn = check(&digest, "1234").unwrap();
    assert!(drawn.is_digest_checked() && verdict(drawn).contains("the seed that you gave"));
    assert_eq!(check(&digest[2..], "1234").unwrap_err().kind(), Kind::NotADigest);
    assert_eq!(check(&"0".repeat(64), "1234").unwrap_err().kind(), Kind::WrongDigest);
    assert_eq!(check(&digest, "1235").unwrap_err().kind(), Kind::WrongSeed);
}

#[test]
fn only_version_1_lets_a_seed_hide_a_character() {
    let list = "id\n1\n";
    assert!(result_of(&plan(list, "").unwrap(), list, "1 ").is_err());
    let result = result_of(&old_plan(list, "--count 1").unwrap(), list, "1").unwrap();
    assert!(
        checked(&result.replace(r#""seed": "1""#, r#""seed": "1 ""#), list).starts_with("Verified")
    );
}

#[test]
fn each_way_of_reading_comes_back_from_its_plan() {
    for (list, reading) in [
        ("a\n\nb\n", "--every-line"),
        ("a\n\nb\n", "--lines --header --encoding shift_jis"),
        ("{\"a\": 1}\n", "--jsonl"),
        ("a|\"b\nc|d\n", "--delimiter | --no-quotes --no-header"),
    ] {
        assert!(checked(&result(list, reading), list).starts_with("Verified"));
    }
}

#[test]
fn several_files_are_published_as_one_list() {
    let joined = |texts: [&str; 2], reading: &str| {
        let made =
            commit(Vec::from(texts.map(file)), &asked("", reading).unwrap().allow_duplicates())
                .unwrap();
        let plan: Value = serde_json::from_str(&made.plan().text()).unwrap();
        (made.list_to_publish().unwrap().1.to_owned(), plan["list"].clone())
    };
    let reading = "--header --delimiter | --no-quotes --keep-total --allow-short-rows --skip 0";
    let (text, list) = joined(["a|\n\"|1\nb\n", "a|\nc|2\nTotal|3\n"], reading);
    assert_eq!(text, "a|\n\"|1\nb\nc|2\nTotal|3\n");
    assert_eq!(json!([list["records"], list["delimiter"], list["quotes"]]), json!([4, "|", false]));
    assert_eq!(joined(["a\n\n", "b"], "--every-line").1["kind"], "every-line");
    assert_eq!(joined(["{}", "{}"], "--jsonl").1["kind"], "json-lines");
    assert_eq!(joined(["a,b\n\"1\n2\",3\n", "a,b\n5\n"], "--lines --header").1["records"], 3);
}

#[test]
fn texts_and_files_have_their_limits() {
    let text = |name: &str, len| plan("id\n1\n", &format!("--{name} {}", "x".repeat(len))).is_ok();
    assert!(text("title", 1000) && !text("title", 1001));
    assert!(text("seed-from", 10_000) && !text("seed-from", 10_001));
    let of_drand = plan(TOWNS, "--lines --drand-round 1 --allow-past").unwrap();
    let readers: [(usize, &dyn Fn(File) -> Result); 3] = [
        (16, &|plan| Plan::read(plan).map(drop)),
        (256, &|result| verify(result, file(TOWNS), &Options::new()).map(drop)),
        (1, &|beacon| draw(&of_drand, TOWNS, &Options::new().beacon(beacon)).map(drop)),
    ];
    for (mebibytes, read) in readers {
        let refusal = |len| read(File::from_bytes("", vec![0; len])).unwrap_err().to_string();
        let limit = format!("the limit is {mebibytes} MiB");
        assert!(
            !refusal(mebibytes << 20).ends_with(&limit)
                && refusal((mebibytes << 20) + 1).ends_with(&limit)
        );
    }
    assert_eq!(identify(&file(fixture!("1-default-result.json"))), Ok(Role::Result));
    assert_eq!(identify(&file(r#"{"format": "x", "version": 1}"#)), Ok(Role::List));
}

/// The limit on a plan keeps the largest result that it can have within the limit on results.
#[test]
fn a_plan_is_refused_if_its_result_could_be_too_large() {
    let list = format!("id,home,site\n{},a,x\n2,a,x\n3,b,y\n", "\\".repeat(1000));
    // A pick takes its longest text, twice if it names a stratum, and 130 bytes and 16 for each key.
    for (units, pick) in [("", 6134), ("--by site", 12_154), ("--cluster home", 2 * 6134)] {
        let fits = |n: u64| {
            plan(&list, &format!("--count {n} --replace {units}")).map_err(refusal).map(drop)
        };
        let most = (256 << 20) / pick;
        assert_eq!(fits(most - 3), Ok(()));
        assert!(fits(most + 1).unwrap_err().contains("could pass 256 MiB"));
    }
}

#[test]
fn a_plan_names_its_encoding_and_the_digest_of_its_records() {
    let reading = "--lines --encoding windows-1252";
    assert!(checked(&result("é\n", reading), "é\n").contains("record 1: Ã©"));
    let framed = |record: &str| [&(record.len() as u64).to_be_bytes(), record.as_bytes()].concat();
    let records = Vec::from_iter(ENTRANTS.lines().skip(1).flat_map(framed));
    assert!(result(ENTRANTS, "").contains(&hex::encode(Sha256::digest(records))));
    let json_lines = result("{}\n", "--jsonl");
    assert!(forged(&json_lines, "{}\n", "/plan/list/header true").contains("way of reading"));
}

#[test]
fn version_1_has_quotes_skipped_lines_and_duplicates() {
    let list = "title\nid,name\n1,\"a\nb\"\n1,\"a\nb\"\n";
    let made = old_plan(list, "--count 1 --skip 1 --allow-duplicates").unwrap();
    assert!(checked(&result_of(&made, list, "1").unwrap(), list).starts_with("Verified"));
}

#[test]
fn twins_are_shown_within_bounds() {
    let warnings = |list: String| {
        let seen = preview(file(&list), &Options::new()).unwrap();
        [messages(&seen.duplicates), messages(&seen.warnings)]
    };
    let pairs = |first: &str, second: &str| {
        warnings(rows("x", 60, |row| format!("{first}{row}\n{second}{row}")))
    };
    let counts = [pairs("a", "A")[0].len(), pairs("I", "l")[1].len(), pairs("a", "а")[1].len()];
    assert_eq!(counts, [9 + 1, 20 + 1, 50 + 1], "each ends with how many more there are");
    let is_whole = |len: usize| {
        let text = "x".repeat(len - 1);
        warnings(format!("{text}I\n{text}l\n"))[1][0].contains(&text)
    };
    assert!(is_whole(199) && !is_whole(200));
}

#[test]
fn a_list_that_was_saved_anew_can_be_given_with_its_encoding() {
    let result = result("яя\n", "--lines");
    let list = File::from_bytes("list", [0xff, 0xff, b'\n']);
    let holds = |case| verify(file(&result), list.clone(), &options(case).unwrap()).is_ok();
    assert!(holds("--encoding windows-1251") && !holds(""));
}
