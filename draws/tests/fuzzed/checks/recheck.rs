//! `verify` against cli/recheck.py, which runs beside it as a second process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, Mutex};

use entropool_draws::in_memory::{self, CheckOptions};
use serde_json::{Value, json};

use super::records::{file, with_fitting_digest};
use super::{HOST, accepted, chosen};

static PYTHON: LazyLock<Mutex<Child>> = LazyLock::new(|| {
    let mut python = Command::new("python3");
    let script = [include_str!("../../../../cli/recheck.py"), include_str!("serve.py")];
    python.args(["-c", &format!("__name__ = 'served'\n{}", script.concat())]);
    Mutex::new(python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("no python3"))
});

/// "matches", or else its objection.
fn verdict_of_recheck(result: &[u8], list: &[u8]) -> String {
    let (mut python, mut verdict) = (PYTHON.lock().unwrap(), String::new());
    let question = format!("{},{}\n", hex::encode(result), hex::encode(list));
    python.stdin.as_mut().unwrap().write_all(question.as_bytes()).unwrap();
    BufReader::new(python.stdout.as_mut().unwrap()).read_line(&mut verdict).unwrap();
    verdict.trim().into()
}

fn merged(parts: &[Value]) -> Value {
    parts.iter().flat_map(|part| part.as_object().unwrap().clone()).collect()
}

/// The columns are an id, a key, a second key and a number.
fn design([size, kind, units]: [u8; 3]) -> Value {
    let sizes = [
        json!({"kind": "sample", "n": 2}),
        json!({"kind": "sample", "percent": "50"}),
        json!({"kind": "sample", "each": 1}),
        json!({"kind": "sample", "n": 9, "at_most": true}),
        json!({"kind": "assign", "shares": ["1", "2.5"]}),
        json!({"kind": "assign", "groups": 2}),
        json!({"kind": "assign", "group_size": 2}),
    ];
    let kinds = [
        json!({}),
        json!({"weight": "4"}),
        json!({"weight": "4", "credits": "skip", "empty": "skip", "reserves": 1}),
        json!({"proportional_to": "4", "credits": "absolute", "empty": "skip"}),
        json!({"proportional_to": "4", "systematic": true, "decimal": "comma"}),
        json!({"priority": {"column": "4", "order": []}}),
        json!({"priority": {"column": "3", "order": ["b", "a"]}}),
        json!({"replace": true}),
        json!({"once_per": "3", "reserves": "all"}),
    ];
    let joining = [json!({}), json!({"cluster": "3"}), json!({"keep_case": true})];
    let strata = [json!({}), json!({"by": ["2"]}), json!({"by": ["2", "3"]})];
    let exclusions = [
        json!({}),
        json!({"exclude": ["p1"]}),
        json!({"exclude": ["a"], "exclude_by": "2", "ignore_unmatched": true}),
    ];
    let units =
        [chosen(&joining, units), chosen(&strata, units / 3), chosen(&exclusions, units / 9)];
    merged(&[chosen(&sizes, size), chosen(&kinds, kind), json!({"units": merged(&units)})])
}

fn reading(how: u8) -> Value {
    let formats = [
        json!({"csv": true, "header": true}),
        json!({"csv": true, "header": false, "allow_short_rows": true}),
        json!({"quotes": false, "header": true}),
        json!({"jsonl": true}),
        json!({"lines": true}),
        json!({"every_line": true}),
    ];
    let edges = [json!({}), json!({"skip": 1}), json!({"skip_last": 1})];
    merged(&[chosen(&formats, how), chosen(&edges, how / 6)])
}

fn assert_same_verdict(result: &[u8], list: &[u8]) -> bool {
    let ours = in_memory::verify(result, file(list), &CheckOptions::default(), HOST).map(|_| ());
    let theirs = verdict_of_recheck(result, list);
    assert!(
        ours.is_ok() == (theirs == "matches"),
        "verify: {ours:?}\nrecheck.py: {theirs}\n{}\n{}",
        String::from_utf8_lossy(result).split_whitespace().collect::<String>(),
        list.escape_ascii()
    );
    ours.is_ok()
}

/// Four bytes choose the rules, and three a byte to forge. The rest is the list.
pub fn both_verdicts(input: &[u8]) {
    let &[how, size, kind, units, low, high, forged, ref list @ ..] = input else { return };
    let options = json!({
        "reading": reading(how),
        "design": design([size, kind, units]),
        "title": "t",
        "seed_from": "dice",
        "allow_duplicates": how >= 128,
    });
    // recheck.py reads neither compressed lists nor workbooks.
    let is_text = !entropool_draws::list::packed::is_packed(list) && !list.starts_with(b"PK");
    let committed = in_memory::options(&options.to_string())
        .and_then(|options| in_memory::commit(file(list), options, Default::default, HOST));
    let Some(committed) = accepted(committed).filter(|_| is_text) else { return };
    let seed = in_memory::options(r#"{"seed": "1"}"#).unwrap();
    let plan = committed["plan"].as_str().unwrap().as_bytes();
    let drawn = in_memory::draw(plan, file(list), &seed, HOST).unwrap();
    let mut result = with_fitting_digest(drawn["result"].as_str().unwrap().as_bytes()).unwrap();
    assert!(assert_same_verdict(&result, list));

    let (at, mut list) = (usize::from(u16::from_le_bytes([low, high & 127])), list.to_vec());
    let victim = if high < 128 { &mut result } else { &mut list };
    let len = victim.len();
    victim[at % len] = forged;
    assert_same_verdict(&with_fitting_digest(&result).unwrap_or(result), &list);
}
