//! The C examples, used as a person would use them.

mod support;

use std::path::Path;
use std::process::Command;

use entropool::Pool;
use support::{attempt, build, run};

const BEACON: &str = "8f3a1c9e5b7d20461f0e9d8c7b6a59483726150403f2e1d0cfbeadac9b8a7968";

fn line(n: u64, values: &[u64]) -> String {
    let list: String = values.iter().map(|value| format!(" {value}")).collect();
    format!("{} of {n}, counted from 0:{list}\n", values.len())
}

fn assert_refused(program: &Path, args: &[&str], message: &str) {
    let output = attempt(Command::new(program).args(args), b"");
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && stderr.contains(message), "{args:?}: {stderr}");
    assert!(output.stdout.is_empty());
}

#[test]
fn subset() {
    let program = build("examples/subset.c");
    assert!(run(Command::new(&program).args(["30000", "20000"])).contains("27541.1979 bits"));
    assert!(run(Command::new(&program).args(["5", "0"])).starts_with(&line(5, &[])));
    for count in ["-1", "", "6x", "30,000", "99999999999999999999"] {
        assert_refused(&program, &[count, "1"], "not a whole number");
    }
    assert_refused(&program, &["5", "6"], "must not be above");
    assert_refused(&program, &["9999999999999999999"; 2], "do not fit");
}

#[test]
fn device() {
    let program = build("examples/device.c");
    let expected = line(49, &Pool::from_bytes(BEACON.as_bytes()).unwrap().subset(49, 6).unwrap());
    let output = attempt(Command::new(&program).args(["/dev/stdin", "49", "6"]), BEACON.as_bytes());
    assert_eq!(String::from_utf8(output.stdout).unwrap(), expected + "8 bytes read\n");
    assert_refused(&program, &["/no/such/device", "49", "6"], "No such file");
    assert_refused(&program, &["/dev/null", "49", "6"], "source ended");
    assert_refused(&program, &["/", "49", "6"], "Is a directory");
}

#[test]
fn beacon() {
    let program = build("examples/beacon.c");
    let expected = line(100, &Pool::hashed(BEACON, 0).unwrap().subset(100, 42).unwrap());
    let spaced = format!(" 0X{} {}\r\n", &BEACON[..9], BEACON[9..].to_uppercase());
    for hex in [BEACON, &spaced] {
        assert_eq!(run(Command::new(&program).args([hex, "100", "42"])), expected);
    }
    assert_refused(&program, &["12g4", "5", "2"], "character 3 is not a hex digit");
    assert_refused(&program, &["123", "5", "2"], "two hex digits");
}

#[test]
fn dice() {
    let program = build("examples/dice.c");
    let typed = |args: &[&str], text: &str| {
        let output = attempt(Command::new(&program).args(args), text.as_bytes());
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let mut rolls = "31415262535124635241".bytes().map(|roll| roll - b'1');
    let source =
        move |buf: &mut [u8]| Ok(rolls.next().map(|roll| buf[0] = roll).into_iter().count());
    let mut pool = Pool::from_digits(source, 6).unwrap();
    pool.set_method(entropool::Method::Fewest);
    let expected = line(49, &pool.subset(49, 6).unwrap())
        + &format!("{} rolls used\n", pool.stats().digits_read);

    assert_eq!(typed(&["49", "6"], "31415262535124635241").0, expected);
    assert_eq!(typed(&["49", "6"], "\u{feff}31415262535124635241").0, expected);
    let (stdout, stderr) = typed(&["49", "6"], " 3 1,4\r\n\n1 7 2\n1é\n1\t5\n262535124635241\n");
    assert_eq!(stdout, expected);
    assert!(
        stderr.contains("'7' in column 3") && stderr.contains("Column 2 is not plain"),
        "{stderr}"
    );

    let (stdout, stderr) = typed(&["49", "6"], "12 15 13 11\n31415262535124635241");
    assert!(stdout == expected && stderr.contains("between all the rolls"), "{stderr}");

    let flips = typed(&["10", "2", "--coin"], "HTTHHTHTTTHHTHTHHT").0;
    assert!(flips.starts_with("2 of 10"));
    assert_eq!(typed(&["10", "2", "--coin"], "h t T\nHhthtTTHHththht\n").0, flips);
    assert_refused(&program, &["49", "6"], "source ended");
}

#[test]
fn a_full_disk_is_a_failure() {
    for (name, args) in
        [("subset", ""), ("device", "/dev/urandom"), ("beacon", BEACON), ("dice", "")]
    {
        let program = build(format!("examples/{name}.c"));
        let script = format!("{} {args} 49 6 >/dev/full", program.display());
        let output = attempt(Command::new("sh").args(["-c", &script]), b"31415262535124635241");
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && stderr.contains("No space left"), "{stderr}");
    }
}
