//! The long arrays of a result, read an item at a time.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{
    DeserializeOwned, DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde::{Deserialize, Deserializer};

use super::decode::decoded;
use crate::Result;

/// A struct that is written as an object. The parser alone would also take an array of its fields.
pub(super) struct Object<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        from.deserialize_map(ObjectVisitor(PhantomData))
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = Object<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<Object<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Object)
    }
}

/// Hands on each item of an array, for as long as the answer is true, and counts them.
struct Items<'a, T>(&'a mut dyn FnMut(T) -> bool);

impl<'de, T: Deserialize<'de>> DeserializeSeed<'de> for Items<'_, T> {
    type Value = u64;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> std::result::Result<u64, D::Error> {
        from.deserialize_seq(self)
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<'_, T> {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<u64, A::Error> {
        let mut count = 0;
        while let Some(item) = items.next_element()? {
            if !(self.0)(item) {
                return Err(A::Error::custom("the reader has stopped"));
            }
            count += 1;
        }
        Ok(count)
    }
}

/// An array whose items are all valid, and of which only the length is kept.
pub(super) struct Counted<T> {
    pub len: u64,
    items: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Counted<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> std::result::Result<Self, D::Error> {
        Ok(Self { len: Items(&mut |_: T| true).deserialize(from)?, items: PhantomData })
    }
}

/// Reads an object as far as the end of one of its arrays.
struct Field<'a, T> {
    name: &'a str,
    items: Items<'a, T>,
    len: &'a mut Option<u64>,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Field<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            if name == self.name {
                return map.next_value_seed(self.items).map(|len| *self.len = Some(len));
            }
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}

/// Gives `take` each item of a document's array with this `name`, and returns its length, or
/// nothing if the document has no such array that can be read.
pub(super) fn each_item<T: DeserializeOwned>(
    document: &mut dyn Read,
    name: &str,
    take: &mut dyn FnMut(T) -> Result,
) -> Result<Option<u64>> {
    let (mut taken, mut len) = (Ok(()), None);
    let items = Items(&mut |item| {
        taken = take(item);
        taken.is_ok()
    });
    // The parser complains of the fields that are left unread, so `len` tells whether all went well.
    let field = Field { name, items, len: &mut len };
    _ = serde_json::Deserializer::from_reader(decoded(document)).deserialize_map(field);
    taken.map(|()| len)
}
