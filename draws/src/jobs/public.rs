//! Public draws: commit, inspect, draw and verify.

use std::time::SystemTime;

use jiff::Timestamp;

use super::Opened;
use super::release_1_1::Habits;
use crate::design::Selection;
use crate::options::{
    BEACON, DRAND_AFTER, DRAND_ROUND, EACH, N, PRIZES, QUOTAS, SEED, SEED_DIGITS, SEED_FROM,
    SHARES, Setting,
};
use crate::problem::{Origin, misuse};
use crate::record::drand::Served;
use crate::record::{self, Account, Head, Receipts, Revealed, Source, Stored};
use crate::text::quoted;
use crate::{At, Drawn, File, Inspection, Job, List, Options, Outcome, Plan, Result, Role};

pub(super) fn check_commit(options: &Options) -> Result {
    let Options { design, request, given, .. } = options;
    let of_samples = |&setting: &Setting| {
        setting == PRIZES || Job::Sample.takes(setting.name) && !Job::Assign.takes(setting.name)
    };
    let has_places = [N, EACH, QUOTAS, PRIZES].iter().any(|setting| given.contains(setting));
    if design.is_assignment() && given.iter().any(of_samples) {
        misuse!(
            Conflict,
            At::Nowhere,
            "a plan is a sample or an assignment\nGive the options of only one."
        );
    } else if design.n() == Some(0) {
        misuse!(BadValue, At::Nowhere, "{N} must be at least 1");
    } else if request.seed_digits == Some(0) {
        misuse!(BadValue, At::Nowhere, "{SEED_DIGITS} must be at least 1");
    } else if !design.is_assignment() && !has_places && Habits::commit_needs_count(options) {
        misuse!(
            MissingOption,
            At::Nowhere,
            "say how many win, with {N}, {EACH}, {QUOTAS} or {PRIZES}\nFor groups, give {SHARES}."
        );
    } else if ![DRAND_AFTER, DRAND_ROUND, SEED_FROM].iter().any(|setting| given.contains(setting)) {
        misuse!(
            MissingOption,
            At::Nowhere,
            "give one of {DRAND_AFTER}, {DRAND_ROUND} and {SEED_FROM}"
        );
    }
    record::draft(design, request, Source::asked_for(request, Timestamp::MIN)?).map(drop)
}

/// Fixes a list and its rules in a plan, before the randomness exists.
#[cfg(not(target_family = "wasm"))]
pub fn commit<'a>(list: impl Into<List<'a>>, options: &Options) -> Result<Inspection> {
    commit_at(list, options, &SystemTime::now)
}

/// The same as `commit`, by another clock. It is asked twice, since a round may come due meanwhile.
pub fn commit_at<'a>(
    list: impl Into<List<'a>>,
    options: &Options,
    now: &dyn Fn() -> SystemTime,
) -> Result<Inspection> {
    let source = || {
        let seconds = now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs();
        let now = seconds.try_into().ok().and_then(|second| Timestamp::from_second(second).ok());
        Source::asked_for(&options.request, now.unwrap_or(Timestamp::MAX))
    };
    options.check(Job::Commit).and_then(|()| source())?;
    let list = list.into();
    let mut opened = Opened::as_text(Job::Commit, &list, options)?;
    let (mut copy, layout) = (None, opened.list.layout());
    if layout.is_from_workbook || !list.is_one_file() {
        let name = list.copy_name(if layout.dialect.table().is_some() {
            "csv"
        } else {
            layout.extension()
        });
        let (text, mut flat) =
            opened.step(|own| record::as_one_list(own.list.text()?, &options.reading))?;
        flat.warnings = opened.all_placed(opened.warnings());
        flat.warnings.extend(list.warning_on_renumbering()?);
        (*opened.list.text()?, opened.origin) = (flat, Origin::of_file(Role::List, &name));
        copy = Some((name, text));
    }
    let (plan, summary, account) = opened.step(|own| {
        own.complete(options)?;
        let mut plan = record::draft(&own.design, &options.request, source()?)?;
        plan.version = if own.habits.makes_plan_1 { 1 } else { plan.version };
        plan.earlier = own.earlier.clone();
        record::commit(own.list.text()?, plan, source)
    })?;
    opened.notes.extend(record::advice(&plan, options.reading.encoding.is_some()));
    let outcome =
        Outcome::under_plan(opened, options, &plan, (summary, Selection::Pending), &account)?;
    Ok(Inspection::new(plan, account, outcome, options, copy))
}

/// Checks a plan before its round: that this is its list, and all that [`verify`] will say of it.
pub fn inspect<'a>(
    plan: &Plan,
    list: impl Into<List<'a>>,
    options: &Options,
) -> Result<Inspection> {
    options.check(Job::Inspect)?;
    redo(Job::Inspect, plan, None, &list.into(), options)
}

/// Makes the draw of a plan, from the option `beacon` or `seed`.
pub fn draw<'a>(plan: &Plan, list: impl Into<List<'a>>, options: &Options) -> Result<Drawn> {
    options.check(Job::Draw)?;
    let read =
        |file: &File| file.as_role(Role::Receipts, |file| Receipts::read(file.side_source()?));
    let receipts = options.files(crate::options::RECEIPTS).next().map(read).transpose()?;
    let source = revealed(plan, options)?;
    source.check(plan, true)?;
    let inspection = redo(Job::Draw, plan, Some(&source), &list.into(), options)?;
    Ok(Drawn { inspection, source, receipts })
}

/// Makes a draw again from its result and its list, and fails at the first thing that differs.
pub fn verify<'a>(result: File, list: impl Into<List<'a>>, options: &Options) -> Result<Drawn> {
    options.check(Job::Verify)?;
    let read = |file: &File| Stored::read(file.rereadable(Head::MAX_BYTES)?);
    let mut claimed = result.as_role(Role::Result, read)?;
    let Head { plan, source, .. } = claimed.head.clone();
    options.request.seed.as_ref().map_or(Ok(()), |seed| source.check_is(seed))?;
    source.check(&plan, false)?;
    let inspection = redo(Job::Verify, &plan, Some(&source), &list.into(), options)?;
    let drawn = Drawn { inspection, source, receipts: None };
    result.as_role(Role::Result, |_| record::compare(&mut claimed, drawn.outcome())).map(|()| drawn)
}

fn revealed(plan: &Plan, options: &Options) -> Result<Revealed> {
    match (&plan.view.source, options.files(BEACON).next(), &options.request.seed) {
        (Source::Drand { .. }, _, Some(_)) => {
            misuse!(Conflict, At::Nowhere, "this plan draws from drand: give {BEACON}, not {SEED}")
        }
        (&Source::Drand { chain, round, .. }, Some(file), _) => file
            .as_role(Role::Beacon, |file| {
                Revealed::round(chain, round, &Served::parse(&file.read(Served::MAX_BYTES)?)?)
            }),
        (Source::Drand { chain, round, due, .. }, ..) => misuse!(
            BeaconNeeded,
            At::Nowhere,
            "this plan draws from round {round}, which is due at {due}\nFetch {}, and give it as {BEACON}.",
            chain.url(*round)
        ),
        (Source::Seed { .. }, _, Some(seed)) if !seed.is_empty() => {
            Ok(Revealed::Seed { seed: seed.clone() })
        }
        (Source::Seed { description }, ..) => misuse!(
            SeedNeeded,
            At::Nowhere,
            "this plan's seed comes from {}\nGive it as {SEED}.",
            quoted(description)
        ),
    }
}

/// Checks the list, and makes the draw if its `source` is known.
fn redo(
    job: Job,
    plan: &Plan,
    source: Option<&Revealed>,
    list: &List<'_>,
    options: &Options,
) -> Result<Inspection> {
    options.request.plan_digest.as_ref().map_or(Ok(()), |digest| plan.check_digest(digest))?;
    let mut opened = Opened::under_plan(job, plan, list, options)?;
    let redone = opened.list.text().and_then(|list| {
        let (audit, summary, selection) = record::redo(&plan.view, source, list)?;
        let account = Account::of_plan(plan, &summary, &audit, &list.warnings);
        Ok(((summary, selection), account))
    });
    let (drawn, account) = redone.map_err(|problem| opened.placed(problem))?;
    let is_seed_checked = job == Job::Verify && options.request.seed.is_some();
    let account = account.for_a_check(&plan.view, source, is_seed_checked);
    let outcome = Outcome::under_plan(opened, options, plan, drawn, &account)?;
    Ok(Inspection::new(plan.clone(), account, outcome, options, None))
}
