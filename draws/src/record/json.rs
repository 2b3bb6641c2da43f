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
    text.ok_or_else(|| problem!(InvalidDocument, At::List, "this is not valid {}", encoding.name()))
}

pub(super) fn invalid(what: &str, error: serde_json::Error) -> Problem {
    // The parser's message repeats keys and values of the file.
    let cause: String = error.to_string().chars().take(400).collect();
    problem!(InvalidDocument, At::List, "this is not a valid {what}: {}", harmless(&cause))
}

#[derive(Deserialize)]
pub(super) struct Label {
    pub format: String,
    pub version: u64,
}

impl Label {
    /// A newer file may have other fields, so its label is read first.
    pub fn version_of(text: &str, wanted: &str) -> Result<u64> {
        serde_json::from_str::<Self>(text).map_err(|error| invalid(wanted, error))?.check(wanted)
    }

    pub fn check(self, wanted: &str) -> Result<u64> {
        let Self { format, version } = self;
        if (&format[..], wanted) == (super::PLAN, super::RESULT) {
            fail!(
                WrongDocument,
                At::List,
                "this is an entropool plan, where a result is needed\nCheck a plan with inspect, and a result with verify."
            );
        } else if (&format[..], wanted) == (super::RESULT, super::PLAN) {
            fail!(
                WrongDocument,
                At::List,
                "this is an entropool result, where its plan is needed\nCheck a result with verify."
            );
        } else if format != wanted {
            fail!(
                WrongDocument,
                At::List,
                "the format is {}, where an {wanted} is needed",
                quoted(&format)
            );
        } else if !(1..=3).contains(&version) {
            fail!(
                NewerVersion,
                At::List,
                "this {format} has version {version}, and this release reads versions 1 to 3\nUse a newer entropool."
            );
        }
        Ok(version)
    }
}

/// Reads a document to its end, and holds no more of it than `T` does.
pub(super) fn streamed<T: DeserializeOwned>(bytes: &mut dyn Read, what: &str) -> Result<T> {
    serde_json::from_reader(super::decode::decoded(bytes)).map_err(|error| match error.is_io() {
        true => std::io::Error::from(error).into(),
        false => invalid(what, error),
    })
}

/// The format that a JSON document claims to have, such as "entropool plan".
pub fn format_of(bytes: &mut dyn Read) -> Option<String> {
    let mut bytes = bytes.take(super::Head::MAX_BYTES);
    streamed::<Label>(&mut bytes, "document").ok().map(|label| label.format)
}

fn value(document: &impl Serialize) -> Value {
    serde_json::to_value(document).unwrap_or_default()
}

/// Refuses a text that is not just what we would write, but for its layout and the order of its keys.
///
/// The parser alone would also take an array for an object, and fill in what is missing.
pub(super) fn check_written_as(text: &str, parsed: &impl Serialize, what: &str) -> Result {
    if serde_json::from_str::<Value>(text).map_err(|error| invalid(what, error))? != value(parsed) {
        fail!(
            InvalidDocument,
            At::List,
            "this is not a valid {what}: a field is missing, or an array stands where the format has an object"
        );
    }
    Ok(())
}

pub(super) fn strictly<T: Serialize + DeserializeOwned>(
    text: &str,
    format: &str,
    version: u64,
) -> Result<T> {
    let what = format!("{format} of version {version}");
    let document: T = serde_json::from_str(text).map_err(|error| invalid(&what, error))?;
    check_written_as(text, &document, &what).map(|()| document)
}

/// The compact JSON with sorted keys, in which the layout does not count.
pub(super) fn canonical(document: &impl Serialize) -> String {
    let mut value = value(document);
    value.sort_all_objects();
    value.to_string()
}

pub(super) fn digest(document: &impl Serialize) -> String {
    hex::encode(Sha256::digest(canonical(document)))
}

pub(super) fn text(document: &impl Serialize) -> String {
    serde_json::to_string_pretty(document).unwrap_or_default() + "\n"
}
