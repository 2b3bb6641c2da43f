//! `verify` against cli/recheck.py, which runs beside it as a second process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, Mutex};

use super::options::from_words;
use super::records::with_fitting_digest;
use super::{accepted, chosen, file};
use crate::{Options, commit, draw, verify};

static PYTHON: LazyLock<Mutex<Child>> = LazyLock::new(|| {
    let mut python = Command::new("python3");
    // A link, which the published crate holds as a file.
    let script = [include_str!("recheck.py"), include_str!("serve.py")];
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

/// The columns are an id, a key, a second key and a number.
fn design([size, kind, units]: [u8; 3]) -> String {
    let sizes = [
        "count=2",
        "count=50%",
        "each=1",
        "count=9 at-most",
        "shares=1,2.5",
        "groups=2",
        "group-size=2",
    ];
    let kinds = [
        "",
        "weight=4",
        "weight=4 credits=skip empty=skip reserves=1",
        "proportional-to=4 credits=absolute empty=skip",
        "proportional-to=4 systematic decimal=comma",
        "priority=4",
        "priority=3=b,a",
        "replace",
        "once-per=3 reserves=all",
    ];
    let joining = chosen(&["", "cluster=3", "keep-case"], units);
    let strata = chosen(&["", "by=2", "by=2 by=3"], units / 3);
    let exclusions =
        chosen(&["", "exclude=p1", "exclude=a exclude-by=2 ignore-unmatched"], units / 9);
    [chosen(&sizes, size), chosen(&kinds, kind), joining, strata, exclusions].join(" ")
}

fn reading(how: u8) -> String {
    let formats = [
        "csv header",
        "csv no-header allow-short-rows",
        "no-quotes header",
        "jsonl",
        "lines",
        "every-line",
    ];
    let duplicates = if how >= 128 { "allow-duplicates" } else { "" };
    [chosen(&formats, how), chosen(&["", "skip=1", "skip-last=1"], how / 6), duplicates].join(" ")
}

fn assert_same_verdict(result: &[u8], list: &[u8]) -> bool {
    let ours = verify(file(result), file(list), &Options::new()).map(drop);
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
    let words = format!("title=t seed-from=dice {} {}", reading(how), design([size, kind, units]));
    let options = from_words(words.split_whitespace()).unwrap();
    // recheck.py reads neither compressed lists nor workbooks.
    let is_text = !crate::list::packed::is_packed(list) && !list.starts_with(b"PK");
    let Some(made) = accepted(commit(file(list), &options)).filter(|_| is_text) else { return };
    let drawn = draw(made.plan(), file(list), &Options::new().seed("1")).unwrap();
    let mut result = with_fitting_digest(drawn.result().as_bytes()).unwrap();
    assert!(assert_same_verdict(&result, list));

    let (at, mut list) = (usize::from(u16::from_le_bytes([low, high & 127])), list.to_vec());
    let victim = if high < 128 { &mut result } else { &mut list };
    let len = victim.len();
    victim[at % len] = forged;
    assert_same_verdict(&with_fitting_digest(&result).unwrap_or(result), &list);
}
