//! A result as it is stored. Its picks stay in the file, which is read again where they are needed.

use std::io::Read;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use sha2::{Digest, Sha256};

use super::arrays::{Counted, Object, each_item};
use super::json::{self, Label};
use super::plan::Versioned;
use super::{Plan, RESULT, Revealed, v1, v2};
use crate::design::side_files::value_of;
use crate::list::{Layout, Rereadable};
use crate::problem::{fail, push};
use crate::text::quoted;
use crate::{At, Result, Status};

/// What a result of any version says before its picks.
#[derive(Clone, Debug, PartialEq)]
pub struct Head {
    pub plan: Plan,
    pub plan_sha256: String,
    pub source: Revealed,
}

impl Head {
    /// Of the whole result.
    pub const MAX_BYTES: u64 = 256 << 20;
}

/// The lengths of a result's arrays.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Counts {
    pub winners: u64,
    pub reserves: u64,
    pub groups: u64,
}

/// A result of any version, all of which has been found to be in the format.
pub struct Stored {
    pub head: Head,
    pub(super) counts: Counts,
    bytes: Box<dyn Rereadable>,
}

/// What can be read of a result before its version is known.
#[derive(Deserialize)]
struct Outline {
    format: String,
    version: u64,
    #[serde(default)]
    plan: Option<Box<RawValue>>,
    #[serde(default)]
    source: Option<Box<RawValue>>,
}

fn from_start<T: DeserializeOwned>(bytes: &mut dyn Rereadable, what: &str) -> Result<T> {
    bytes.rewind()?;
    json::streamed(bytes, what)
}

fn read_strictly(bytes: &mut dyn Rereadable) -> Result<(Head, Counts)> {
    let Outline { format, version, plan: raw_plan, source: raw_source } =
        from_start(bytes, RESULT)?;
    Label { format, version }.check(RESULT)?;
    let what = format!("{RESULT} of version {version}");
    let [raw_plan, raw_source] =
        [&raw_plan, &raw_source].map(|raw| raw.as_deref().map_or("null", RawValue::get));
    if version == 1 {
        let v1::Drawn::<Counted<Object<v1::Pick>>> {
            plan,
            plan_sha256,
            source,
            winners,
            reserves,
            ..
        } = from_start(bytes, &what)?;
        json::check_written_as(raw_plan, &plan, &what)?;
        json::check_written_as(raw_source, &source, &what)?;
        let counts = Counts { winners: winners.len, reserves: reserves.len, groups: 0 };
        return Ok((
            Head { plan: Plan::of(Versioned::V1(plan.into()))?, plan_sha256, source },
            counts,
        ));
    }
    let raw = [raw_plan, raw_source];
    match version {
        2 => read_with_plan(bytes, raw, &what, Versioned::V2),
        _ => read_with_plan(bytes, raw, &what, Versioned::V3),
    }
}

/// From version 2 on, results differ only in their plans. Those and the source are also given `raw`.
fn read_with_plan<Own: DeserializeOwned + serde::Serialize>(
    bytes: &mut dyn Rereadable,
    [raw_plan, raw_source]: [&str; 2],
    what: &str,
    versioned: fn(Own) -> Versioned,
) -> Result<(Head, Counts)> {
    let v2::Drawn::<Own, Counted<Object<v2::Pick>>, Counted<u32>> {
        plan,
        plan_sha256,
        source,
        winners,
        reserves,
        groups,
        ..
    } = from_start(bytes, what)?;
    json::check_written_as(raw_plan, &plan, what)?;
    json::check_written_as(raw_source, &source, what)?;
    let counts = Counts { winners: winners.len, reserves: reserves.len, groups: groups.len };
    Ok((Head { plan: Plan::of(versioned(plan))?, plan_sha256, source }, counts))
}

impl Stored {
    /// Whether a file means to be a result, and not a list.
    pub fn is_meant(bytes: &mut dyn Read) -> bool {
        json::format_of(bytes).is_some_and(|format| format.starts_with("entropool "))
    }

    pub fn read(mut bytes: Box<dyn Rereadable>) -> Result<Self> {
        let (head, counts) = read_strictly(&mut bytes)?;
        let digest = head.plan.digest();
        if digest != head.plan_sha256 {
            fail!(
                WrongDigest,
                At::Nowhere,
                "the plan's digest is {digest}, but the result gives it as {}",
                quoted(&head.plan_sha256)
            );
        }
        Ok(Self { head, counts, bytes })
    }

    fn is_old(&self) -> bool {
        self.head.plan.version() == 1
    }

    fn each<T: DeserializeOwned>(
        &mut self,
        (name, len): (&str, u64),
        take: &mut dyn FnMut(T) -> Result,
    ) -> Result {
        self.bytes.rewind()?;
        if len > 0 && each_item(&mut self.bytes, name, take)? != Some(len) {
            fail!(
                Changed,
                At::Nowhere,
                "the result changed while it was read, or cannot be read again"
            );
        }
        Ok(())
    }

    /// The winners or the reserves, in the terms of version 2.
    pub(super) fn each_pick(
        &mut self,
        status: Status,
        take: &mut dyn FnMut(v2::Pick) -> Result,
    ) -> Result {
        let (array, mut rank) = match status {
            Status::Winner => (("winners", self.counts.winners), 0),
            _ => (("reserves", self.counts.reserves), self.counts.winners),
        };
        if !self.is_old() {
            return self.each(array, &mut |Object(pick)| take(pick));
        }
        self.each(array, &mut |Object::<v1::Pick>(pick)| {
            rank += 1;
            take(pick.view(rank))
        })
    }

    pub(super) fn each_group(&mut self, take: &mut dyn FnMut(u32) -> Result) -> Result {
        self.each(("groups", self.counts.groups), take)
    }

    fn hash_picks(&mut self, status: Status, hash: &mut Sha256) -> Result {
        let (is_old, mut comma) = (self.is_old(), "");
        self.each_pick(status, &mut |pick| {
            hash.update(std::mem::replace(&mut comma, ","));
            hash.update(match is_old {
                true => json::canonical(&v1::Pick::of(pick)),
                false => json::canonical(&pick),
            });
            Ok(())
        })
    }

    /// Of the compact JSON with sorted keys, as a plan's is.
    pub fn digest(&mut self) -> Result<String> {
        let mut hash = Sha256::new_with_prefix(format!(r#"{{"format":"{RESULT}","#));
        if !self.is_old() {
            let mut comma = "";
            hash.update(r#""groups":["#);
            self.each_group(&mut |group| {
                hash.update(format!("{}{group}", std::mem::replace(&mut comma, ",")));
                Ok(())
            })?;
            hash.update("],");
        }
        let Head { plan, plan_sha256, source } = &self.head;
        let (version, plan, source) =
            (plan.view.version, json::canonical(&plan.stored), json::canonical(source));
        hash.update(format!(r#""plan":{plan},"plan_sha256":"{plan_sha256}","reserves":["#));
        self.hash_picks(Status::Reserve, &mut hash)?;
        hash.update(format!(r#"],"source":{source},"version":{version},"winners":["#));
        self.hash_picks(Status::Winner, &mut hash)?;
        Ok(hex::encode(hash.chain_update("]}").finalize()))
    }

    pub fn has_reserves(&self) -> bool {
        self.counts.reserves > 0
    }

    /// Its winners as exclusions from a `list`, and how a later plan names it.
    pub fn as_exclusions(
        &mut self,
        by: Option<&str>,
        list: &Layout,
    ) -> Result<(Vec<String>, v2::Earlier)> {
        if self.head.plan.view.design.is_assignment() {
            fail!(
                WrongDocument,
                At::List,
                "this result is an assignment, so it has no winners to leave out"
            );
        }
        let mut winners = Vec::new();
        self.each_pick(Status::Winner, &mut |v2::Pick { text, .. }| {
            push(&mut winners, by.map(|column| value_of(&text, column, list)).unwrap_or(text))
        })?;
        let plan_sha256 = self.head.plan_sha256.clone();
        Ok((winners, v2::Earlier { result_sha256: self.digest()?, plan_sha256 }))
    }
}
