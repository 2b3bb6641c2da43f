//! Options by their names, as a binding gives them.

use super::{accepted, assert_cannot_steer_a_terminal, assert_harmless, file};
use crate::{
    Job, Options, Plan, Pool, Result, assign, blocks, commit, draw, preview, sample, seal_with,
    shuffle, verify,
};

const LIST: &[u8] =
    b"id,site,home,size\np1,north,a,3\np2,north,a,1\np3,south,b,2.5\np4,south,c,40\n";
/// With more places than this, a draw is too slow to fuzz.
const MOST_PLACES: u64 = 1000;

fn set(options: &mut Options, word: &str) -> Result {
    match word.split_once('=') {
        Some((name, value)) => options.set(name, Some(value)),
        None => options.set(word, None),
    }
}

/// Each word is a flag, or is as in `count=3`.
pub fn from_words<'a>(mut words: impl Iterator<Item = &'a str>) -> Result<Options> {
    let mut options = Options::new();
    words.try_for_each(|word| set(&mut options, word)).map(|()| options)
}

fn run(job: Job, options: &Options) -> Result {
    let (list, pool) = (file(LIST), &mut Pool::hashed("1", 0)?);
    let outcome = match job {
        Job::Sample => sample(list, options, pool)?,
        Job::Shuffle => shuffle(list, options, pool)?,
        Job::Assign => assign(list, options, pool)?,
        Job::Preview => return preview(list, options).map(drop),
        Job::Blocks => return blocks(options, pool).map(drop),
        Job::Seal => return seal_with(list, options, pool).map(drop),
        Job::Commit => {
            let made = commit(list.clone(), options)?;
            let plan = Plan::read(file(made.plan().text().as_bytes())).unwrap();
            assert_eq!(&plan, made.plan());
            let drawn = draw(&plan, list.clone(), &Options::new().seed("1234"))?;
            verify(file(drawn.result().as_bytes()), list, &Options::new()).unwrap();
            return Ok(());
        }
        _ => return options.check(job),
    };
    outcome.rules().iter().for_each(|rule| assert_cannot_steer_a_terminal(rule));
    outcome.warnings().iter().for_each(assert_harmless);
    assert!(outcome.entries().unwrap().all(|entry| entry.index < outcome.records()));
    Ok(())
}

/// Each line is an option, or else its name and the parts of an item with tabs between them.
///
/// One that is refused changes nothing, a job refuses what its check does, and a plan can be read and drawn.
pub fn by_name(input: &[u8]) {
    let (text, mut options) = (String::from_utf8_lossy(input), Options::new());
    for line in text.lines() {
        let (before, parts) = (format!("{options:?}"), Vec::from_iter(line.split('\t')));
        let given = match &parts[..] {
            [name, parts @ ..] if !parts.is_empty() => options.add(name, parts),
            _ => set(&mut options, line),
        };
        if let Err(refusal) = given {
            assert_harmless(&refusal);
            assert!(refusal.is_misuse());
            assert_eq!(format!("{options:?}"), before);
        }
    }
    let is_large = |word: &str| word.parse::<f64>().is_ok_and(|number| number > MOST_PLACES as f64);
    let is_slow = text.split(|c: char| !c.is_ascii_digit() && c != 'e' && c != 'E').any(is_large);
    for &job in Job::ALL {
        match options.check(job) {
            Err(refusal) => {
                assert_harmless(&refusal);
                assert_eq!(run(job, &options).unwrap_err().kind(), refusal.kind());
            }
            Ok(()) if is_slow => {}
            Ok(()) => _ = accepted(run(job, &options)),
        }
    }
}
