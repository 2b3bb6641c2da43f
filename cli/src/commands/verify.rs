//! `entropool verify`.

use crate::args::Verify;
use crate::failure::{Result, counted, fail, harmless, misuse, quoted};
use crate::list::{Name, is_stdin};
use crate::output;
use crate::public::drand::Served;
use crate::public::json;
use crate::public::plan::Source;
use crate::public::result::{Drawn, Revealed};

/// The source as draw would have recorded it.
fn recheck_source(claimed: &Drawn) -> Result<Revealed> {
    let source = match (&claimed.plan.source, &claimed.source) {
        (Source::Seed { .. }, Revealed::Seed { seed }) => Revealed::Seed { seed: seed.clone() },
        (
            &Source::Drand { chain, round: planned, .. },
            Revealed::Drand { round, signature, previous_signature, randomness },
        ) => {
            let served = Served {
                round: *round,
                signature: signature.clone(),
                previous_signature: Some(previous_signature.clone()),
                randomness: Some(randomness.clone()),
            };
            Revealed::round(chain, planned, &served)?
        }
        _ => fail!("the result's source is not of the kind that its plan names"),
    };
    if source != claimed.source {
        fail!("the result's round is not written as draw writes it");
    }
    Ok(source)
}

fn compare_picks(claimed: &Drawn, redone: &Drawn) -> Result {
    let counts = |of: &Drawn| {
        format!(
            "{} and {}",
            counted(of.winners.len(), "winner"),
            counted(of.reserves.len(), "reserve")
        )
    };
    if counts(claimed) != counts(redone) {
        fail!("the result has {}, but its plan has {}", counts(claimed), counts(redone));
    }
    match claimed.picks().zip(redone.picks()).find(|(said, found)| said != found) {
        Some(((title, said), (_, found))) => fail!(
            "{title} is given as record {}, {}, but the draw gives record {}, {}",
            said.record,
            quoted(&said.text),
            found.record,
            quoted(&found.text)
        ),
        None => Ok(()),
    }
}

fn account(drawn: &Drawn, is_digest_checked: bool) -> Vec<String> {
    let plan = &drawn.plan;
    let mut lines = vec![
        "Verified: the draw follows from its plan and this list.".into(),
        format!("Plan digest: {}", drawn.plan_sha256),
        match is_digest_checked {
            true => "That is the digest that you gave.",
            false => {
                "Compare that with the digest that was published, or give it as --plan-digest."
            }
        }
        .into(),
        format!("The list has the plan's {}.", counted(plan.list.records, "record")),
    ];
    lines.extend(plan.list.allow_duplicates.then(|| "The plan allows duplicate records.".into()));
    match (&plan.source, &drawn.source) {
        (Source::Drand { chain, round, due, .. }, _) => {
            lines.push(format!(
                "Round {round} of drand's {} chain, due at {due}, has a valid signature.",
                chain.facts().name
            ));
        }
        (Source::Seed { description }, source) => lines.extend([
            format!("The seed was to come from: {description}"),
            format!("The seed is given as: {}", source.seed()),
            "This check cannot know whether that is the real seed.".into(),
        ]),
    }
    lines.extend(
        drawn
            .picks()
            .map(|(title, pick)| format!("  {title}: record {}: {}", pick.record, pick.text)),
    );
    lines.push(
        "This check cannot know when the plan was published, or whether other plans were too."
            .into(),
    );
    lines.extend(plan.source.warning().map(String::from));
    lines
}

pub fn run(args: &Verify) -> Result {
    if is_stdin(&args.result) && is_stdin(&args.file) {
        misuse!("only one of the result and the list can be on standard input");
    }
    let claimed: Drawn = json::read(&args.result)?;
    claimed.plan.check(&Name::of(&args.result))?;
    let digest = claimed.plan.digest()?;
    if digest != claimed.plan_sha256 {
        fail!(
            "the plan's digest is {digest}, but the result gives it as {}",
            quoted(&claimed.plan_sha256)
        );
    }
    if let Some(published) =
        args.plan_digest.as_ref().filter(|given| !given.trim().eq_ignore_ascii_case(&digest))
    {
        fail!("the plan's digest is {digest}, not the published {}", quoted(published));
    }
    let list = claimed.plan.open_list(&args.file, args.encoding)?;
    let redone = Drawn::new(claimed.plan.clone(), recheck_source(&claimed)?, &list)?;
    compare_picks(&claimed, &redone)?;
    let lines = account(&redone, args.plan_digest.is_some());
    output::write(None, |out| lines.iter().try_for_each(|line| output::line(out, &harmless(line))))
}
