//! The XML of a workbook's part, as a stream of elements and text.

use std::io::{BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::archive::Archive;
use super::damaged;
use crate::Result;
use crate::list::MAX_RECORD;

/// Names are without their namespace.
pub(super) enum Node<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut all = self.0.attributes();
        let found = all
            .with_checks(false)
            .flatten()
            .find(|each| each.key.local_name().into_inner() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into())
    }

    pub fn number(&self, name: &str) -> Option<u64> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }

    pub fn is_false(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("0" | "false"))
    }
}

/// Gives `visit` every node of a part until it returns false. A part that is missing has none.
pub(super) fn walk(
    archive: &mut Archive<'_>,
    part: &str,
    mut visit: impl FnMut(Node<'_>) -> Result<bool>,
) -> Result {
    let Some(index) = archive.find(part) else { return Ok(()) };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.text(index)?).take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0);
    loop {
        // This bounds the memory for one node.
        reader.get_mut().set_limit(MAX_RECORD as u64);
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        if reader.get_ref().limit() == 0 || depth > 200 {
            return Err(damaged("a part of it is larger or deeper than it may be"));
        }
        let goes_on = match &event {
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().into_inner(), Attributes(tag)))?
            }
            Event::End(tag) => {
                depth -= 1;
                visit(Node::Close(tag.local_name().into_inner()))?
            }
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &**name);
                visit(Node::Text(&quick_xml::escape::unescape(&reference).map_err(damaged)?))?
            }
            Event::Eof if depth > 0 => return Err(damaged("a part of it is cut short")),
            Event::Eof => false,
            _ => true,
        };
        if !goes_on {
            return Ok(());
        }
    }
}

/// Appends to a cell's text, which may not pass the length of a record.
pub(super) fn append(cell: &mut String, text: &str) -> Result {
    if cell.len() + text.len() > MAX_RECORD {
        return Err(damaged("a cell has more than 16 MiB"));
    }
    cell.try_reserve(text.len())?;
    cell.push_str(text);
    Ok(())
}
