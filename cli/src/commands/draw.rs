//! `entropool draw`.

use std::io::Write;

use jiff::Timestamp;

use crate::args::Draw;
use crate::failure::{Result, fail, harmless, misuse, note, quoted};
use crate::list::{Name, is_stdin};
use crate::output;
use crate::public::drand::Served;
use crate::public::json;
use crate::public::plan::{Plan, Source};
use crate::public::result::{Drawn, Revealed};

fn revealed(args: &Draw, plan: &Plan) -> Result<Revealed> {
    match (&plan.source, &args.beacon, &args.seed) {
        (Source::Drand { .. }, _, Some(_)) => {
            misuse!("this plan draws from drand: give --beacon, not --seed")
        }
        (&Source::Drand { chain, round, .. }, Some(path), _) => {
            Revealed::round(chain, round, &Served::read(path)?)
        }
        (Source::Drand { chain, round, due, .. }, None, _) => {
            let tense = if chain.due(*round) <= Some(Timestamp::now()) { "was" } else { "is" };
            let url = chain.url(*round);
            fail!(
                "round {round} {tense} due at {due}. From then on it is at\n  {url}\nFetch it, and draw again with --beacon round.json:\n  curl -fsS -o round.json {url}"
            )
        }
        (Source::Seed { .. }, _, Some(seed)) if !seed.is_empty() => {
            Ok(Revealed::Seed { seed: seed.clone() })
        }
        (Source::Seed { description }, ..) => {
            misuse!("this plan's seed comes from {}: give it as --seed TEXT", quoted(description))
        }
    }
}

pub fn run(args: &Draw) -> Result {
    if [&args.plan, &args.file]
        .into_iter()
        .chain(&args.beacon)
        .filter(|path| is_stdin(path))
        .count()
        > 1
    {
        misuse!("only one of the plan, the list and the beacon can be on standard input");
    }
    let plan: Plan = json::read(&args.plan)?;
    plan.check(&Name::of(&args.plan))?;
    let list = plan.open_list(&args.file, args.encoding)?;
    plan.source.warning().into_iter().for_each(note);
    let source = revealed(args, &plan)?;
    let drawn = Drawn::new(plan, source, &list)?;
    match &args.output {
        Some(path) if is_stdin(path) => return json::write(path, &drawn),
        Some(path) => json::write(path, &drawn)?,
        None => note("No result was saved. Give -o result.json for one that others can verify."),
    }
    output::write(None, |out| {
        drawn.picks().try_for_each(|(title, pick)| match args.positions {
            true => Ok(writeln!(out, "{}", pick.record)?),
            false => {
                Ok(writeln!(out, "{title}: record {}: {}", pick.record, harmless(&pick.text))?)
            }
        })
    })
}
