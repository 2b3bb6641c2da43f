//! JSON in a list that is not read as JSON Lines.

use serde::de::IgnoredAny;

use crate::list::{Top, json_lines};
use crate::options::{JSONL, LINES};
use crate::problem::{fail, problem};
use crate::text::trimmed;
use crate::{At, Problem, Result};

/// Whether the lines of `text`, which starts with a bracket, are parts of one value.
fn is_document(text: &str) -> bool {
    let json = json_lines::as_strict_json(text);
    let mut values = serde_json::Deserializer::from_str(&json).into_iter::<IgnoredAny>();
    match values.next() {
        // The top may end before the value does, and an edit may have left a comma too many.
        Some(Err(error)) => error.line() > 2 || error.is_eof() && error.line() == 2,
        _ => {
            let (first, rest) = json.split_at(values.byte_offset());
            match trimmed(rest).chars().next() {
                None => first.contains('\n') || first.starts_with('['),
                Some(next) => first.contains('\n') && "[{".contains(next),
            }
        }
    }
}

/// Refuses an array, and JSON that is spread over lines. Its brackets would be drawn as records.
pub(super) fn refuse_document(top: &Top) -> Result {
    let text = trimmed(&top.text);
    let (what, how) = match text.chars().next() {
        Some('[') => ("a JSON array", ", as jq -c '.[]' does"),
        Some('{') => ("JSON that is spread over lines", ""),
        _ => return Ok(()),
    };
    if is_document(text) {
        fail!(
            NotJsonLines,
            At::List,
            "this is {what}, so its lines are not its records\nWrite one record on each line{how}\n\
             Give {LINES} to draw the lines as they are."
        );
    }
    Ok(())
}

/// What to say before a column is added to plain lines, if each of the first is a JSON object.
pub(super) fn warning_on_added_column(top: &Top) -> Option<Problem> {
    let mut lines = top.text.lines().filter(|line| !trimmed(line).is_empty()).peekable();
    let are_objects = lines.peek().is_some() && lines.all(|line| json_lines::members(line).is_ok());
    are_objects.then(|| {
        problem!(
            UnclearFormat,
            At::List,
            "its lines are JSON, but they get the added column after a tab, so the output is not\n\
             Give {JSONL} to add a key to each object\nGive {LINES} to keep the tab."
        )
    })
}
