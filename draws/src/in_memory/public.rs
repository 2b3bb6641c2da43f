//! Commit, draw and verify.

use jiff::Timestamp;
use serde::Deserialize;
use serde_json::{Value, json};

use super::lists::{first_rows, table};
use super::{File, Host, Reading, encoding};
use crate::design::Design;
use crate::guess::Checked;
use crate::list;
use crate::problem::{fail, misuse, problem};
use crate::record::drand::{Chain, Served};
use crate::record::{
    self, Account, Expected, Future, Plan, Receipts, Redone, Request, Revealed, Source, Stored,
};
use crate::setting::{BEACON, DRAND_AFTER, DRAND_ROUND, SEED, SEED_FROM};
use crate::text::{quoted, shown};
use crate::{At, Problem, Result, worded};

/// How many records of an assignment come with their text.
pub(super) const MOST_ROWS: usize = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CommitOptions {
    reading: Reading,
    design: Design,
    title: Option<String>,
    #[serde(default)]
    prizes: Vec<String>,
    unique: Option<String>,
    #[serde(default)]
    allow_duplicates: bool,
    /// The texts of results whose winners are left out.
    #[serde(default)]
    earlier: Vec<String>,
    drand_after: Option<String>,
    drand_round: Option<u64>,
    #[serde(default)]
    drand_chain: Chain,
    #[serde(default)]
    allow_past: bool,
    seed_from: Option<String>,
    #[serde(default)]
    seed_digits: u32,
}

impl CommitOptions {
    fn future(&self) -> Result<Future> {
        let (chain, allow_past) = (self.drand_chain, self.allow_past);
        let round = match (&self.drand_after, self.drand_round, &self.seed_from) {
            (None, None, Some(description)) => return Ok(Future::Described(description.clone())),
            (None, Some(round), None) => round,
            (Some(time), None, None) => chain.first_round_from(time.parse().map_err(|_| {
                problem!(
                    At::Nowhere,
                    "{DRAND_AFTER} needs a date, a time and a zone, as in 2027-03-01T12:00:00Z"
                )
                .as_misuse()
            })?),
            _ => misuse!(At::Nowhere, "give one of {DRAND_AFTER}, {DRAND_ROUND} and {SEED_FROM}"),
        };
        Ok(Future::Round { chain, round, allow_past })
    }
}

/// What a plan says of itself, without its list.
fn about(plan: &Plan) -> Value {
    let beacon = match plan.view.source {
        Source::Drand { chain, round, ref due, .. } => {
            json!({ "round": round, "due": due, "url": chain.url(round) })
        }
        Source::Seed { .. } => Value::Null,
    };
    let description = if let Source::Seed { description } = &plan.view.source {
        Some(shown(description))
    } else {
        None
    };
    json!({
        "digest": plan.digest(),
        "version": plan.view.version,
        "title": shown(&plan.view.title),
        "records": plan.view.list.records,
        "rules": plan.view.design.in_words(),
        "beacon": beacon,
        "seed_from": description,
    })
}

fn with(mut answer: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut answer, more) {
        fields.extend(more);
    }
    answer
}

fn answer(plan: &Plan, account: &Account, host: Host<'_>) -> Value {
    let sentences =
        |all: &[String]| Vec::from_iter(all.iter().map(|sentence| worded(sentence, host.terms)));
    let more = json!({
        "facts": sentences(&account.list),
        "rules": sentences(&account.rules),
        "strata": account.strata,
        "source": account.source,
        "rehearsal": account.is_rehearsal,
        "warnings": host.messages(&account.warnings),
    });
    with(about(plan), more)
}

/// The cause, with the file that it is in.
fn in_file(what: &str) -> impl Fn(Problem) -> Problem {
    move |problem| Problem { cause: format!("{what}: {}", problem.cause), ..problem }
}

pub fn describe(plan: &[u8]) -> Result<Value> {
    Ok(about(&Plan::parse(plan).map_err(in_file("the plan"))?))
}

/// The plan is always of version 2. A workbook comes back as the text that must be published.
pub fn commit(
    file: File,
    options: CommitOptions,
    now: impl Fn() -> Timestamp,
    host: Host<'_>,
) -> Result<Value> {
    let future = options.future()?;
    let CommitOptions {
        reading,
        design,
        title,
        prizes,
        unique,
        allow_duplicates,
        seed_digits,
        earlier: results,
        ..
    } = options;
    let mut request = Request {
        design,
        title,
        prizes,
        unique,
        allow_duplicates,
        seed_digits,
        earlier: Vec::new(),
        is_from_1_1: false,
    };
    request.draft(future.source(now())?)?;
    let columns = [request.design.columns(), Vec::from_iter(request.unique.as_deref())].concat();
    let (mut list, mut published) = (reading.open(file, &columns, host)?, None);
    if list.list.layout.is_from_workbook {
        let (text, flat) = record::as_one_list(list, &reading.settings()?)?;
        (list, published) = (flat, Some(text));
    }
    for result in results {
        let Some(units) = request.design.units_mut() else { break };
        let mut result = Stored::parse(result.as_bytes()).map_err(in_file("the earlier result"))?;
        let (winners, earlier) =
            result.as_exclusions(units.exclude_by.as_deref(), &list.list.layout)?;
        units.exclude.extend(winners);
        request.earlier.push(earlier);
    }
    let record::Committed { plan, account } =
        record::commit(&mut list, &request, || future.source(now()))?;
    let more =
        json!({ "plan": plan.text(), "list": published, "advice": host.messages(&account.advice) });
    Ok(with(answer(&plan, &account, host), more))
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CheckOptions {
    beacon: Option<String>,
    seed: Option<String>,
    plan_digest: Option<String>,
    find: Option<String>,
    code: Option<String>,
    receipts: Option<String>,
    encoding: Option<String>,
}

impl CheckOptions {
    fn open(&self, plan: &Plan, file: File, host: Host<'_>) -> Result<Checked> {
        if plan.view.list.records > host.max_records {
            fail!(
                At::Nowhere,
                "the plan's list has more than {} records, which is the limit here\nUse the command.",
                host.max_records
            );
        }
        let mut list = plan
            .open(list::Source::of_published(file.bytes)?, encoding(self.encoding.as_deref())?)?;
        list.list.check_length(host.max_records).map(|()| list)
    }
}

fn answer_of_draw(
    redone: &Redone,
    list: &mut Checked,
    options: &CheckOptions,
    host: Host<'_>,
) -> Result<Value> {
    let Redone { drawn, outcome, account, .. } = redone;
    let receipts = options
        .receipts
        .as_ref()
        .map(|text| Receipts::read(list::Source::text(text.clone().into_bytes(), None)?))
        .transpose()?;
    let entry = |entry: record::Entry| {
        let receipt = receipts
            .as_ref()
            .map(|receipts| receipts.row_of(&list.list.layout, &entry.text).map(|row| shown(&row)))
            .transpose()?;
        Ok(with(json!(entry), json!({ "shown": shown(&entry.text), "receipt": receipt })))
    };
    let entries = redone.entries().map(entry).collect::<Result<Vec<_>>>()?;
    let found = options
        .find
        .as_ref()
        .map(|id| record::find(redone, list, id, options.code.as_deref()))
        .transpose()?;
    let design = &drawn.plan.view.design;
    let more = json!({
        "entries": entries,
        "groups": Vec::from_iter(redone.groups()),
        "group_sizes": account.groups,
        "members": first_rows(list, design, outcome, if design.as_sample().is_some() { 0 } else { MOST_ROWS })?,
        "unknowns": Vec::from_iter(account.unknowns.iter().map(|sentence| worded(sentence, host.terms))),
        "is_digest_checked": account.is_digest_checked,
        "found": found.map(|found| json!({
            "is_listed": found.is_listed,
            "lines": Vec::from_iter(found.lines.iter().map(|line| worded(line, host.terms))),
        })),
    });
    Ok(with(answer(&drawn.plan, account, host), more))
}

pub fn draw(plan: &[u8], file: File, options: &CheckOptions, host: Host<'_>) -> Result<Value> {
    let plan = Plan::parse(plan).map_err(in_file("the plan"))?;
    let source = match (&plan.view.source, &options.beacon, &options.seed) {
        (&Source::Drand { chain, round, .. }, Some(beacon), None) => {
            Revealed::round(chain, round, &Served::parse(beacon.as_bytes())?)?
        }
        (Source::Seed { .. }, None, Some(seed)) => Revealed::Seed { seed: seed.clone() },
        (Source::Drand { chain, round, due, .. }, ..) => {
            misuse!(
                At::Nowhere,
                "this plan draws from round {round}, which is due at {due}\nFetch {}, and give it as {BEACON}.",
                chain.url(*round)
            )
        }
        (Source::Seed { description }, ..) => misuse!(
            At::Nowhere,
            "this plan's seed comes from {}\nGive it as {SEED}.",
            quoted(description)
        ),
    };
    let mut list = options.open(&plan, file, host)?;
    let redone = record::draw(plan, source, &mut list)?;
    let view = &redone.drawn.plan.view;
    let more = json!({ "result": redone.text(), "table": table(&mut list, &view.design, &redone.outcome, Some(&view.prizes))? });
    Ok(with(answer_of_draw(&redone, &mut list, options, host)?, more))
}

pub fn verify(result: &[u8], file: File, options: &CheckOptions, host: Host<'_>) -> Result<Value> {
    let claimed = Stored::parse(result).map_err(in_file("the result"))?;
    let mut list = options.open(&claimed.drawn.plan, file, host)?;
    let expected =
        Expected { plan_digest: options.plan_digest.as_deref(), seed: options.seed.as_deref() };
    let redone = record::verify(claimed, &mut list, expected)?;
    answer_of_draw(&redone, &mut list, options, host)
}
