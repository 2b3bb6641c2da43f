//! Reading and writing the JSON files.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::failure::{About, Result, fail, quoted};
use crate::list::{Name, is_stdin};
use crate::output;

pub const VERSION: u64 = 1;

/// A file of ours.
pub trait Document: Serialize + DeserializeOwned + PartialEq {
    const FORMAT: &str;
    const MAX_BYTES: u64;
}

/// The text of a file that may have a byte-order mark, as a Windows shell writes one.
pub fn read_text(path: &Path, max_bytes: u64) -> Result<String> {
    let (name, mut bytes) = (Name::of(path), Vec::new());
    let input: Box<dyn Read> = if is_stdin(path) {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).about(&name)?)
    };
    let is_too_large =
        !is_stdin(path) && path.metadata().is_ok_and(|found| found.len() > max_bytes);
    if is_too_large
        || input.take(max_bytes + 1).read_to_end(&mut bytes).about(&name)? as u64 > max_bytes
    {
        fail!("{name}: this file is too large: the limit is {} MiB", max_bytes >> 20);
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Ok(text.into()),
        None => fail!("{name}: this is not valid {}", encoding.name()),
    }
}

pub fn read<T: Document>(path: &Path) -> Result<T> {
    #[derive(Deserialize)]
    struct Label {
        format: String,
        version: u64,
    }
    let (name, text) = (Name::of(path), read_text(path, T::MAX_BYTES)?);
    let subject = format!("{name}: this is not a valid {}", T::FORMAT);
    // A newer file may have other fields, so its label comes first.
    let Label { format, version } = serde_json::from_str(&text).about(&subject)?;
    check_label::<T>(&name, &format, version)?;
    serde_json::from_str(&text).about(subject)
}

pub fn check_label<T: Document>(name: &Name, format: &str, version: u64) -> Result {
    if format != T::FORMAT {
        fail!("{name}: the format is {}, where an {} is needed", quoted(format), T::FORMAT);
    } else if version != VERSION {
        fail!(
            "{name}: this {format} has version {version}, and this release reads version {VERSION}. Use a newer entropool."
        );
    }
    Ok(())
}

pub fn text(document: &impl Document) -> Result<String> {
    Ok(serde_json::to_string_pretty(document).about("cannot write JSON")? + "\n")
}

/// A file that is there already must say the same.
pub fn write<T: Document>(path: &Path, document: &T) -> Result {
    if !output::write_new(path, &text(document)?)?
        && read::<T>(path).ok().as_ref() != Some(document)
    {
        fail!(
            "{}: a different file of this name exists, and it was left alone. Choose another name.",
            Name::of(path)
        );
    }
    Ok(())
}
