//! The JSON of plans and results, read strictly.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::problem::{fail, problem};
use crate::text::{harmless, quoted};
use crate::{At, Problem, Result};

/// The text of a file that may have a byte-order mark, as a Windows shell writes one.
pub(super) fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.ok_or_else(|| problem!(At::List, "this is not valid {}", encoding.name()))
}

pub(super) fn invalid(what: &str, error: serde_json::Error) -> Problem {
    // The parser's message repeats keys and values of the file.
    let cause: String = error.to_string().chars().take(400).collect();
    problem!(At::List, "this is not a valid {what}: {}", harmless(&cause))
}

pub(super) fn check_size(bytes: &[u8], most: u64) -> Result {
    if bytes.len() as u64 > most {
        fail!(At::List, "this file is too large: the limit is {} MiB", most >> 20);
    }
    Ok(())
}

#[derive(Deserialize)]
pub(super) struct Label {
    pub format: String,
    pub version: u64,
}

impl Label {
    /// A newer file may have other fields, so its label is read first.
    pub fn version_of(text: &str, wanted: &str) -> Result<u64> {
        let Self { format, version } =
            serde_json::from_str(text).map_err(|error| invalid(wanted, error))?;
        if format != wanted {
            fail!(At::List, "the format is {}, where an {wanted} is needed", quoted(&format));
        } else if !(1..=2).contains(&version) {
            fail!(
                At::List,
                "this {format} has version {version}, and this release reads versions 1 and 2\nUse a newer entropool."
            );
        }
        Ok(version)
    }
}

/// The format that a JSON document claims to have, such as "entropool plan".
pub fn format_of(bytes: &mut dyn Read) -> Option<String> {
    let mut bytes = bytes.take(super::Drawn::MAX_BYTES);
    let label = serde_json::from_reader::<_, Label>(super::decode::decoded(&mut bytes));
    label.ok().map(|label| label.format)
}

fn value(document: &impl Serialize) -> Value {
    serde_json::to_value(document).unwrap_or_default()
}

/// A document that is just what we would write, but for its layout and the order of its keys.
///
/// The parser alone would also take an array for an object, and fill in what is missing.
pub(super) fn strictly<T: Serialize + DeserializeOwned>(
    text: &str,
    format: &str,
    version: u64,
) -> Result<T> {
    let what = format!("{format} of version {version}");
    let document: T = serde_json::from_str(text).map_err(|error| invalid(&what, error))?;
    if serde_json::from_str::<Value>(text).map_err(|error| invalid(&what, error))?
        != value(&document)
    {
        fail!(
            At::List,
            "this is not a valid {what}: a field is missing, or an array stands where the format has an object"
        );
    }
    Ok(document)
}

/// Of the compact JSON with sorted keys, so that the layout does not count.
pub(super) fn digest(document: &impl Serialize) -> String {
    let mut value = value(document);
    value.sort_all_objects();
    hex::encode(Sha256::digest(value.to_string()))
}

pub(super) fn text(document: &impl Serialize) -> String {
    serde_json::to_string_pretty(document).unwrap_or_default() + "\n"
}
