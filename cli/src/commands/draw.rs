//! `entropool draw`.

use entropool_draws::design::{Design, Outcome};
use entropool_draws::guess::Checked;
use entropool_draws::record::drand::Served;
use entropool_draws::record::{
    Entry, Plan, PrivateTable, Receipts, Redone, Revealed, Source, draw,
};
use entropool_draws::text::{label, quoted, shown};
use entropool_draws::write::SampleColumns;
use jiff::Timestamp;

use crate::args::Draw;
use crate::failure::{Result, fail, misuse, note};
use crate::input;
use crate::names::{Names, is_stdin, name_of};
use crate::output::{self, Destination, Files, Finished, Holds, publish};

fn revealed(args: &Draw, plan: &Plan) -> Result<Revealed> {
    match (&plan.view.source, &args.beacon, &args.seed) {
        (Source::Drand { .. }, _, Some(_)) => {
            misuse!("this plan draws from drand: give --beacon, not --seed")
        }
        (&Source::Drand { chain, round, .. }, Some(path), _) => {
            let served = Served::parse(&input::read(path, Served::MAX_BYTES)?);
            Names::of(path).worded(served.and_then(|served| Revealed::round(chain, round, &served)))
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

fn write_table(
    to: Destination,
    list: (&mut Checked, &Names),
    Redone { drawn, outcome, .. }: &Redone,
) -> Result<Finished> {
    match (&drawn.plan.view.design, outcome) {
        (Design::Sample(rules), Outcome::Sample(sampled)) => {
            let columns = SampleColumns { has_ranks: true, rules, prizes: &drawn.plan.view.prizes };
            output::write_sample(to, list, sampled, columns, true)
        }
        (Design::Assign(rules), Outcome::Assign(assigned)) => output::write_assignment(
            to,
            list,
            (rules, assigned),
            Some(assigned.members().map(|member| member.0).collect()),
            true,
        ),
        _ => unreachable!("an outcome is of its design's kind"),
    }
}

/// A line for each pick or each record, with its private row if there are `receipts`.
fn lines(
    (list, names): (&mut Checked, &Names),
    redone: &Redone,
    receipts: Option<&Receipts>,
) -> Result<Vec<String>> {
    let layout = list.list.layout.clone();
    let text = |record: &str| {
        receipts
            .map_or(Ok(record.into()), |receipts| names.worded(receipts.row_of(&layout, record)))
    };
    let (Design::Assign(rules), Outcome::Assign(assigned)) =
        (&redone.drawn.plan.view.design, &redone.outcome)
    else {
        return redone
            .entries()
            .map(|entry| Ok(Entry { text: text(&entry.text)?, ..entry }.line()))
            .collect();
    };
    let mut lines = Vec::new();
    output::each_member((list, names), assigned, |index, record, group| {
        lines.push(format!(
            "group {}: record {}: {}",
            label(&rules.name(group)),
            index + 1,
            shown(&text(record)?)
        ));
        Ok(())
    })?;
    Ok(lines)
}

fn print_positions(redone: &Redone) -> Result {
    let (Design::Assign(rules), Outcome::Assign(assigned)) =
        (&redone.drawn.plan.view.design, &redone.outcome)
    else {
        return output::print(redone.entries().map(|entry| entry.record));
    };
    let members = assigned.members().map(|(index, group)| (index, Some(rules.name(group))));
    publish([output::write_positions(Destination::new(None)?, members, true)?])
}

pub fn run(args: &Draw) -> Result {
    let inputs = Vec::from_iter(
        [&args.plan, &args.file].into_iter().chain(&args.beacon).chain(&args.receipts),
    );
    input::check_one_stdin(&inputs)?;
    Files::default()
        .reads(inputs.into_iter().map(|path| path.as_path()))
        .writes("-o", args.output.as_deref(), Holds::Record)
        .writes("--table", args.table.as_deref(), Holds::Table)
        .check()?;
    let table = args.table.as_deref().map(|path| Destination::new(Some(path))).transpose()?;
    let plan =
        Names::of(&args.plan).worded(Plan::parse(&input::read(&args.plan, Plan::MAX_BYTES)?))?;
    let receipts = args
        .receipts
        .as_ref()
        .map(|path| Names::of(path).worded(Receipts::read(input::open_side_file(path)?)))
        .transpose()?;
    let names = Names::of(&args.file);
    let mut list = names.worded(plan.open(input::open_published(&args.file)?, args.encoding))?;
    let source = revealed(args, &plan)?;
    let redone = names.worded(draw(plan, source, &mut list))?;
    names.warn_of(&redone.account.warnings);
    redone.account.rehearsal(&names).into_iter().for_each(note);

    let table = table.map(|to| match &receipts {
        Some(receipts) => {
            let private = names.worded(PrivateTable::new(&redone, &mut list, receipts))?;
            output::write_private_table(to, &private)
        }
        None => write_table(to, (&mut list, &names), &redone),
    });
    let table = table.transpose()?;
    let lines = if args.positions {
        Vec::new()
    } else {
        lines((&mut list, &names), &redone, receipts.as_ref())?
    };
    let result = args.output.as_ref().map(|path| output::hold_result(path, &redone)).transpose()?;
    publish(result.into_iter().chain(table))?;
    if let (Some(path), Some(_)) = (&args.table, &receipts) {
        note(format_args!(
            "{} is private: it says who the entries are. For a table to publish, draw again without --receipts.",
            if is_stdin(path) { "This table".into() } else { name_of(path) }
        ));
    }
    match &args.output {
        Some(path) if is_stdin(path) => return Ok(()),
        Some(_) => {}
        None => note("No result was saved. Give -o result.json for one that others can verify."),
    }
    if args.positions { print_positions(&redone) } else { output::print(lines) }
}
