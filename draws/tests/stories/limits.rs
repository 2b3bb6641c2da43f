//! Each limit and each switch of method, from both sides.

use entropool_draws::{Column, Columns, Job, List, Options, Result, sample};
use serde_json::json;

use super::designs::drawn;
use super::{file, messages, options, options_for, pool, rows};

fn picks<'a>(list: impl Into<List<'a>>, rules: Result<Options>) -> Result<Vec<u64>> {
    Ok(sample(list, &rules?, &mut pool("story"))?.picks().map(|pick| pick.index).collect())
}

fn frame(keys: Column<'_>, rows: usize) -> Columns<'_> {
    let mut columns = Columns::new(rows);
    columns.add("key", keys).unwrap();
    columns
}

#[test]
fn every_stratum_gets_its_own_records_however_many_there_are() {
    for strata in [255, 256, 257, 300] {
        let list = rows("id,site", 3 * strata, |row| format!("p{row},s{}", row % strata));
        let case = r#"--each 2 --by site --exclude ["p1", "p3"]"#;
        let picked = picks(file(&list), options_for(&list, case)).unwrap();
        let mut counts = vec![0; strata];
        picked.iter().for_each(|&record| counts[record as usize % strata] += 1);
        assert!(counts == vec![2; strata] && picked.is_sorted_by(|a, b| a < b));
        assert!(!picked.contains(&0) && !picked.contains(&2));
    }
}

#[test]
fn keys_that_differ_in_any_one_byte_are_strata_of_their_own() {
    let mut keys = vec![String::new()];
    for len in 1..=18 {
        let with = |at: usize, letter: &str| "a".repeat(at) + letter + &"a".repeat(len - at - 1);
        keys.extend((0..len).flat_map(|at| ["b", "c", "d"].map(|letter| with(at, letter))));
        keys.push(with(0, "a"));
    }
    let mut columns = frame(Column::texts(keys.iter().chain(&keys)), 2 * keys.len());
    columns.set_blank_rows(Vec::new()).unwrap();
    let outcome = sample(columns, &Options::new().by("key"), &mut pool("story")).unwrap();
    assert_eq!(outcome.strata().len(), keys.len());
    assert!(outcome.strata().iter().all(|stratum| stratum.records == 2));
    assert!(messages(outcome.warnings()).iter().all(|warning| !warning.contains("merged")));
}

#[test]
fn a_frame_is_the_same_past_its_first_batch() {
    let len = 66_000;
    let keys = Vec::from_iter((0..len).map(|row| i64::from(row == len - 2)));
    let mut columns = frame(Column::integers(&keys), len);
    assert_eq!(picks(columns.clone(), options("--weight key")).unwrap(), [len as u64 - 2]);
    for blank_rows in [vec![], vec![1, 7, 65_990]] {
        let mut bad = frame(Column::integers(Vec::from_iter(keys.iter().map(|key| -key))), len);
        bad.set_blank_rows(blank_rows).unwrap();
        let refusal = picks(bad, options("--weight key")).unwrap_err();
        assert_eq!(refusal.place().unwrap().row, Some(65_998));
    }
    columns.interrupt_if(|| true);
    assert!(picks(columns, options("")).unwrap_err().pool_error().is_some());
}

fn repeated(repeats: &[u64]) -> Columns<'_> {
    let mut columns = Columns::new(repeats.len());
    columns.set_repeats(repeats).unwrap();
    columns
}

#[test]
fn rows_that_stand_for_several_are_counted_so() {
    assert_eq!(picks(repeated(&[2, 3]), options("--count 5")).unwrap(), [0, 1, 2, 3, 4]);
}

#[test]
fn ten_problems_are_told_and_no_more() {
    for count in [9, 10, 11] {
        let list = rows("id,size", count, |row| format!("p{row},x{row}"));
        let unknown = Vec::from_iter((0..count).map(|row| row.to_string()));
        let quotas =
            String::from_iter(unknown.iter().map(|key| format!(" --quotas {}", json!([key, "1"]))));
        for case in [
            "--weight size".into(),
            "--each 2 --by id".into(),
            format!("--exclude {}", json!(unknown)),
            format!("--by id{quotas}"),
        ] {
            let told = 1 + drawn(&list, &case).unwrap_err().others().len();
            assert_eq!(told, if case.contains("quotas") { 10 } else { count.min(10) });
        }
    }
}

#[test]
fn a_long_list_of_names_is_cut_short() {
    let words = |count: usize| {
        let case = format!("--exclude {}", json!(vec!["x"; count]));
        drawn("id\nx\ny\n", &case).unwrap().rules()[0].clone()
    };
    assert!(words(20).ends_with("and \"x\".") && words(23).ends_with("and 3 more."));
    let note = |count: usize| {
        let outcome = drawn(&rows("id,x", count, |row| format!("p{row},a")), "--each 0 --by id");
        outcome.unwrap().warnings()[0].to_string()
    };
    assert!(note(5).ends_with("and \"p5\"") && note(8).ends_with("and 3 more"));
}

#[test]
fn the_most_shares() {
    let shares = |count| Options::new().shares(vec![1; count]).check(Job::Assign);
    assert!(shares(1000).is_ok() && shares(1001).is_err());
}
