//! A record of JSON Lines, whose top-level keys are its columns.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::text::trimmed;

/// A key and its value as a cell: a string's text, nothing for null, and else the JSON as written.
pub type Member<'a> = (Cow<'a, str>, Cow<'a, str>);

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<Member<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((Text(key), raw)) = map.next_entry::<Text<'a>, &'a RawValue>()? {
            let value = match raw.get() {
                "null" => Cow::default(),
                text if !text.starts_with('"') => text.into(),
                text => match serde_json::from_str(text).map_err(serde::de::Error::custom)? {
                    Text(Cow::Borrowed(text)) => trimmed(text).into(),
                    Text(Cow::Owned(text)) => trimmed(&text).to_string().into(),
                },
            };
            members.push((key, value));
        }
        Ok(members)
    }
}

/// In the order in which they are written.
pub fn members(record: &str) -> serde_json::Result<Vec<Member<'_>>> {
    let mut reader = serde_json::Deserializer::from_str(trimmed(record));
    let members = reader.deserialize_map(Members)?;
    reader.end().map(|()| members)
}
