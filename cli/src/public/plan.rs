//! What is fixed before the randomness exists.

use std::path::Path;

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::drand::Chain;
use super::json::{self, Document};
use crate::args::{self, Reading};
use crate::failure::{About, Result, counted, fail};
use crate::list::{Layout, List, Name, Record};

#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    pub format: String,
    pub version: u64,
    pub list: Listed,
    pub winners: u64,
    pub reserves: u64,
    pub source: Source,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Listed {
    pub sha256: String,
    pub records: u64,
    /// Empty unless the list is a table.
    pub delimiter: String,
    pub header: bool,
    pub skip: u64,
    pub allow_duplicates: bool,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, tag = "kind", rename_all = "lowercase")]
pub enum Source {
    Drand { chain: Chain, chain_hash: String, round: u64, due: String, rehearsal: bool },
    Seed { description: String },
}

impl Document for Plan {
    const FORMAT: &str = "entropool plan";
    const MAX_BYTES: u64 = 1 << 20;
}

impl Source {
    pub fn drand(chain: Chain, round: u64, rehearsal: bool) -> Option<Self> {
        let due = chain.due(round)?.to_string();
        Some(Self::Drand { chain, chain_hash: chain.facts().hash.into(), round, due, rehearsal })
    }

    pub fn warning(&self) -> Option<&'static str> {
        matches!(self, Self::Drand { rehearsal: true, .. }).then_some(
            "This is a REHEARSAL, not a fair draw: its round was already due when the plan was made (--allow-past).",
        )
    }
}

/// Makes the first pass over a list, and returns the digest of its records.
pub fn digest_records(
    list: &mut List,
    mut visit: impl FnMut(&Layout, Record<'_>),
) -> Result<String> {
    let mut hash = Sha256::new();
    list.scan(|chunk| {
        chunk.each(|record| {
            hash.update((record.text.len() as u64).to_be_bytes());
            hash.update(record.text);
            visit(chunk.layout, record);
            Ok(())
        })
    })?;
    Ok(hex::encode(hash.finalize()))
}

impl Plan {
    /// Of the plan's compact JSON with sorted keys, so that its layout does not count.
    pub fn digest(&self) -> Result<String> {
        let mut value = serde_json::to_value(self).about("cannot write JSON")?;
        value.sort_all_objects();
        Ok(hex::encode(Sha256::digest(value.to_string())))
    }

    /// Whether commit could have written it.
    pub fn check(&self, name: &Name) -> Result {
        json::check_label::<Self>(name, &self.format, self.version)?;
        if self.winners == 0
            || self.winners.checked_add(self.reserves).is_none_or(|picks| picks > self.list.records)
        {
            fail!(
                "{name}: the plan's {} winners and {} reserves do not fit its {} records",
                self.winners,
                self.reserves,
                self.list.records
            );
        }
        if let Source::Drand { chain, round, rehearsal, .. } = self.source
            && Source::drand(chain, round, rehearsal).as_ref() != Some(&self.source)
        {
            fail!("{name}: the plan's chain_hash or due time is not that of its chain and round");
        }
        Ok(())
    }

    /// Reads a list as the plan's was read, and makes sure that it is that one.
    pub fn open_list(&self, path: &Path, encoding: Option<&'static Encoding>) -> Result<List> {
        let Listed { sha256, records, delimiter, header, skip, .. } = &self.list;
        let delimiter = (!delimiter.is_empty())
            .then(|| args::delimiter(delimiter))
            .transpose()
            .about("the plan's delimiter")?;
        let reading = Reading {
            csv: delimiter.is_some(),
            header: *header,
            no_header: !header,
            skip: Some(*skip),
            keep_total: true,
            delimiter,
            encoding,
        };
        let mut list = List::open_as(path, reading)?;
        list.keep_for_later()?;
        let digest = digest_records(&mut list, |_, _| ())?;
        if list.count != *records {
            fail!(
                "{}: this is not the plan's list: it has {}, and the plan's has {records}",
                list.name,
                counted(list.count, "record")
            );
        } else if digest != *sha256 {
            fail!(
                "{}: this is not the plan's list: a record's text or place differs, so the digest does",
                list.name
            );
        }
        Ok(list)
    }
}
