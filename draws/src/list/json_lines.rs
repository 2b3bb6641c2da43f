//! A record of JSON Lines, whose top-level keys are its columns.
//!
//! It may have what Python writes beyond JSON: `NaN`, `Infinity`, `-Infinity` and half surrogates.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::text::trimmed;

/// A key and its value as a cell: a string's text, nothing for null, and else the JSON as written.
pub type Member<'a> = (Cow<'a, str>, Cow<'a, str>);

/// In the order in which they are written.
pub fn members(record: &str) -> serde_json::Result<Vec<Member<'_>>> {
    let record = trimmed(record);
    Members { record, json: record }
        .read()
        .or_else(|_| Members { record, json: &as_strict_json(record) }.read())
}

/// With an empty array of the same length in the place of each `NaN` and `Infinity`.
pub(crate) fn as_strict_json(text: &str) -> String {
    const WORDS: [(&str, &str); 3] =
        [("NaN", "[ ]"), ("-Infinity", "[       ]"), ("Infinity", "[      ]")];
    // Inside a string this does no harm, since the cells are taken from the text as it was.
    WORDS.iter().fold(text.into(), |text, (word, array)| text.replace(word, array))
}

/// Parses the `json`, and takes each cell from the same place in the `record`.
#[derive(Clone, Copy)]
struct Members<'a, 'json> {
    record: &'a str,
    json: &'json str,
}

impl<'a> Members<'a, '_> {
    fn read(self) -> serde_json::Result<Vec<Member<'a>>> {
        let mut reader = serde_json::Deserializer::from_str(self.json);
        let members = reader.deserialize_map(self)?;
        reader.end().map(|()| members)
    }

    fn as_written(self, part: &RawValue) -> &'a str {
        let start = part.get().as_ptr().addr() - self.json.as_ptr().addr();
        &self.record[start..][..part.get().len()]
    }
}

impl<'a, 'json> Visitor<'json> for Members<'a, 'json> {
    type Value = Vec<Member<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'json>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let text_of = |string| text_of(string).map_err(serde::de::Error::custom);
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry()? {
            let cell = match self.as_written(value) {
                "null" => Cow::default(),
                other if !other.starts_with('"') => other.into(),
                string => match text_of(string)? {
                    Cow::Borrowed(text) => trimmed(text).into(),
                    Cow::Owned(text) => trimmed(&text).to_string().into(),
                },
            };
            members.push((text_of(self.as_written(key))?, cell));
        }
        Ok(members)
    }
}

/// What a `string` in quotes stands for.
#[inline(always)]
fn text_of(string: &str) -> serde_json::Result<Cow<'_, str>> {
    match string.contains('\\') {
        true => serde_json::Deserializer::from_str(string).deserialize_bytes(Text).map(Cow::Owned),
        false => Ok(string[1..string.len() - 1].into()),
    }
}

/// Half a surrogate stays an escape, such as `\ud83d`, so that two of them are two keys.
struct Text;

impl Visitor<'_> for Text {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    /// The bytes are UTF-8, in which a half has the three bytes that its number would.
    fn visit_bytes<E>(self, mut bytes: &[u8]) -> Result<String, E> {
        let mut text = String::with_capacity(bytes.len());
        loop {
            let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            text += valid;
            let [_, high, low, rest @ ..] = &bytes[valid.len()..] else { return Ok(text) };
            text += &format!("\\ud{:03x}", u16::from(high & 63) << 6 | u16::from(low & 63));
            bytes = rest;
        }
    }
}
