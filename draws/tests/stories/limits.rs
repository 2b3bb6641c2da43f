//! Each limit and each switch of method, from both sides.

use std::borrow::Cow;

use entropool_draws::design::{Batch, Cells, Frame, Outcome, Rows, Visit};
use entropool_draws::setting::Setting;
use entropool_draws::{Kind, Result};
use serde_json::json;

use super::designs::{design, drawn, rows};
use super::{Options, open};

fn picks(fields: &str, rows: &mut dyn Rows) -> Result<Vec<u64>> {
    let Outcome::Sample(sampled) = drawn(&design(fields), rows)? else { panic!() };
    Ok(sampled.records().collect())
}

fn frame<'a>(names: &'a [String], cells: Cells<'a>, rows: usize) -> Frame<'a> {
    Frame { names, columns: [(0, cells)].into(), rows, ..Frame::default() }
}

#[test]
fn every_stratum_gets_its_own_records_however_many_there_are() {
    for strata in [255, 256, 257, 300] {
        let list = rows("id,site", 3 * strata, |row| format!("p{row},s{}", row % strata));
        let fields = r#""each": 2, "units": {"by": ["site"], "exclude": ["p1", "p3"]}"#;
        let picked = picks(fields, &mut open(&list)).unwrap();
        let mut counts = vec![0; strata];
        picked.iter().for_each(|&record| counts[record as usize % strata] += 1);
        assert!(counts == vec![2; strata] && picked.is_sorted_by(|a, b| a < b));
        assert!(!picked.contains(&0) && !picked.contains(&2));
    }
}

#[test]
fn keys_that_differ_in_any_one_byte_are_strata_of_their_own() {
    let mut keys = vec![Cow::from("")];
    for len in 1..=18 {
        let with =
            |at: usize, letter: &str| ("a".repeat(at) + letter + &"a".repeat(len - at - 1)).into();
        keys.extend((0..len).flat_map(|at| ["b", "c", "d"].map(|letter| with(at, letter))));
        keys.push(with(0, "a"));
    }
    let (names, twice) = (["key".into()], [&keys[..], &keys].concat());
    let mut rows = frame(&names, Cells::Texts(&twice), twice.len());
    let summary = design(r#""units": {"by": ["key"]}"#).preview(&mut rows).unwrap();
    assert!(summary.strata.iter().all(|stratum| stratum.records == 2));
    assert!(summary.notes.iter().all(|note| !note.cause.contains("merged")));
}

#[test]
fn a_frame_is_the_same_past_its_first_batch() {
    let (names, len) = (["key".into()], 66_000);
    let keys = Vec::from_iter((0..len).map(|row| i64::from(row == len - 2)));
    let mut rows = frame(&names, Cells::Integers(&keys), len);
    assert_eq!(picks(r#""weight": "key""#, &mut rows).unwrap(), [len as u64 - 2]);
    let bad = Vec::from_iter(keys.iter().map(|key| -key));
    let positions = Vec::from_iter((0..len as i64).map(|row| 2 * row));
    for (positions, line) in [(None, "65998"), (Some(&positions[..]), "131996")] {
        let mut rows = Frame { positions, ..frame(&names, Cells::Integers(&bad), len) };
        assert!(
            picks(r#""weight": "key""#, &mut rows).unwrap_err().message(&Options).contains(line)
        );
    }
    rows.is_interrupted = || true;
    assert!(matches!(picks("", &mut rows).unwrap_err().kind, Kind::Pool(_)));
}

#[test]
fn rows_that_stand_for_several_are_counted_so() {
    let mut rows = Frame { rows: 2, repeats: Some(&[2, 3]), ..Frame::default() };
    assert_eq!(picks(r#""n": 5"#, &mut rows).unwrap(), [0, 1, 2, 3, 4]);
}

/// Rows whose keys are others on each pass.
struct Changing(Vec<&'static [i64]>);

impl Rows for Changing {
    fn column(&mut self, _: &str, _: Setting, _: bool) -> Result<usize> {
        Ok(0)
    }

    fn pass(&mut self, _: &[usize], visit: &mut Visit<'_>) -> Result {
        let keys = self.0.remove(0);
        let (len, columns) = (keys.len(), &[Cells::Integers(keys)]);
        visit(&Batch { first: 0, len, columns, line: &|_| 0, repeats: Some(&[1; 9]) })
    }
}

#[test]
fn rows_that_change_between_passes_are_refused() {
    let draw = |second| {
        picks(r#""each": 1, "units": {"by": ["1"]}"#, &mut Changing(vec![&[1, 2], second]))
    };
    assert_eq!(draw(&[1, 2]), Ok(vec![0, 1]));
    for second in [&[1, 1][..], &[1, 3], &[1, 2, 2], &[1]] {
        assert!(draw(second).unwrap_err().cause.contains("changed"));
    }
}

#[test]
fn ten_problems_are_told_and_no_more() {
    for count in [9, 10, 11] {
        let list = rows("id,size", count, |row| format!("p{row},x{row}"));
        let quotas =
            Vec::from_iter((0..count).map(|row| json!({"keys": [row.to_string()], "places": 1})));
        let unknown = Vec::from_iter((0..count).map(|row| row.to_string()));
        for fields in [
            r#""weight": "size""#.into(),
            r#""each": 2, "units": {"by": ["id"]}"#.into(),
            format!(r#""units": {{"exclude": {}}}"#, json!(unknown)),
            format!(r#""quotas": {}, "units": {{"by": ["id"]}}"#, json!(quotas)),
        ] {
            let told = picks(&fields, &mut open(&list)).unwrap_err().all().len();
            assert_eq!(told, if fields.contains("quotas") { 10 } else { count.min(10) });
        }
    }
}

#[test]
fn a_long_list_of_names_is_cut_short() {
    let words = |count: usize| {
        let entries = json!(vec!["x"; count]);
        design(&format!(r#""units": {{"exclude": {entries}}}"#)).in_words().remove(0)
    };
    assert!(words(20).ends_with("and \"x\".") && words(23).ends_with("and 3 more."));
    let note = |count: usize| {
        let design = design(r#""each": 0, "units": {"by": ["id"]}"#);
        let outcome =
            drawn(&design, &mut open(&rows("id,x", count, |row| format!("p{row},a")))).unwrap();
        outcome.summary().unwrap().notes[0].cause.clone()
    };
    assert!(note(5).ends_with("and \"p5\"") && note(8).ends_with("and 3 more"));
}

#[test]
fn the_most_shares_and_the_most_picks() {
    let shares =
        |count| design(&format!(r#""kind": "assign", "shares": {}"#, json!(vec!["1"; count])));
    assert!(shares(1000).check().is_ok() && shares(1001).check().is_err());
    let preview = |fields: &str| {
        design(fields).preview(&mut Frame {
            rows: 1,
            repeats: Some(&[1 << 33]),
            ..Frame::default()
        })
    };
    assert!(preview(r#""n": 100000000, "replace": true"#).is_ok());
    assert!(preview(r#""n": 4294967295"#).is_ok() && preview(r#""n": 4294967296"#).is_err());
}

#[test]
fn few_strata_take_a_single_pass() {
    struct Once<'a>(Option<Frame<'a>>);

    impl Rows for Once<'_> {
        fn column(&mut self, _: &str, _: Setting, _: bool) -> Result<usize> {
            Ok(0)
        }

        fn pass(&mut self, columns: &[usize], visit: &mut Visit<'_>) -> Result {
            self.0.take().unwrap().pass(columns, visit)
        }
    }

    let mut rows = Once(Some(frame(&[], Cells::Integers(&[1, 2]), 2)));
    assert_eq!(picks(r#""each": 1, "units": {"by": ["1"]}"#, &mut rows), Ok(vec![0, 1]));
}
