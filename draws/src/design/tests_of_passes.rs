//! How often a design reads its rows, and what it makes of rows that no list could give.

use super::{Batch, Cells, Rows, Selection, Visit};
use crate::options::Setting;
use crate::{Kind, Options, Pool, Result};

/// The keys that each pass finds, and how many records each row stands for. A further pass panics.
struct Passes(Vec<&'static [i64]>, Option<&'static [u64]>);

impl Rows for Passes {
    fn column(&mut self, _: &str, _: Setting, _: bool) -> Result<usize> {
        Ok(0)
    }

    fn pass(&mut self, _: &[usize], visit: &mut Visit<'_>) -> Result {
        let keys = self.0.remove(0);
        let (len, columns) = (keys.len(), &[Cells::Integers(keys)]);
        visit(&Batch { first: 0, len, columns, line: &|_| 0, repeats: self.1 })
    }
}

fn one_of_each(mut rows: Passes) -> Result<Vec<u64>> {
    let design = Options::new().each(1).by("1").design;
    let (_, Selection::Picks(picks)) = design.draw(&mut rows, &mut Pool::hashed("1", 0)?)? else {
        panic!("it is a sample")
    };
    Ok(picks.iter().map(|pick| pick.record).collect())
}

#[test]
fn rows_that_change_between_passes_are_refused() {
    let draw = |second| one_of_each(Passes(vec![&[1, 2], second], Some(&[1; 9])));
    assert_eq!(draw(&[1, 2]), Ok(vec![0, 1]));
    for second in [&[1, 1][..], &[1, 3], &[1, 2, 2], &[1]] {
        assert_eq!(draw(second).unwrap_err().kind(), Kind::Changed);
    }
}

#[test]
fn few_strata_take_a_single_pass() {
    assert_eq!(one_of_each(Passes(vec![&[1, 2]], None)), Ok(vec![0, 1]));
}

#[test]
fn a_design_says_whether_one_pass_does() {
    let new = Options::new;
    for (rules, is_once) in [
        (new().count(1), true),
        (new().groups(2).by("a"), true),
        (new().by("a"), false),
        (new().by("a").weight("b"), true),
        (new().once_per("a"), true),
        (new().exclude_values(["a"]), true),
        (new().once_per("a").exclude_values(["a"]), false),
    ] {
        assert_eq!(rules.design.reads_rows_once(), is_once, "{rules:?}");
    }
}

#[test]
fn the_most_picks() {
    let fits =
        |rules: Options| rules.design.preview(&mut Passes(vec![&[1]], Some(&[1 << 33]))).is_ok();
    let count = |count: u64| Options::new().count(count);
    assert!(fits(count(100_000_000).replace()));
    assert!(fits(count(u32::MAX.into())) && !fits(count(1 << 32)));
}
