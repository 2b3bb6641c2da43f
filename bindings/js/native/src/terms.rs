//! How messages speak of options: as keys of an object, or in the caller's own words.

use std::collections::HashMap;

use entropool_draws::{OptionInfo, Problem, Remedy, Terms, ValueKind};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Wording {
    /// What to call the command's options, with or without a value after a space.
    names: HashMap<String, String>,
    /// Whether `count` was given as `fraction`, which the names know as `percent`, and not as `n`.
    has_fraction: bool,
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('-');
    let first = words.next().unwrap_or_default().to_string();
    words.fold(first, |all, word| all + &word[..1].to_uppercase() + &word[1..])
}

impl Terms for Wording {
    fn option(&self, name: &str, value: Option<&str>) -> String {
        let name = match name {
            "count" if self.has_fraction && value.is_none() => "percent",
            "count" => "n",
            _ => name,
        };
        let with_value = value.and_then(|value| self.names.get(&format!("{name} {value}")));
        match (with_value, self.names.get(name), value) {
            (Some(own), ..) | (_, Some(own), None) => own.clone(),
            (_, Some(own), Some(value)) => format!("{own} as {value}"),
            (.., Some(value)) => format!("{}: {value}", camel_case(name)),
            _ if name == "percent" => "fraction".into(),
            _ => name
                .strip_prefix("no-")
                .map_or(camel_case(name), |denied| format!("{denied}: false")),
        }
    }
}

/// The key and the value that apply a remedy.
fn as_option(remedy: &Remedy) -> Option<(String, Value)> {
    let option = OptionInfo::named(remedy.option?)?;
    let number = remedy.value.as_ref().and_then(|value| value.parse::<u64>().ok());
    Some(match (option.name.strip_prefix("no-"), option.kind) {
        (Some(denied), _) => (camel_case(denied), false.into()),
        (_, ValueKind::Flag) => (camel_case(option.name), true.into()),
        (_, ValueKind::Size) => ("n".into(), json!(number)),
        (_, ValueKind::Count | ValueKind::Reserves) if number.is_some() => {
            (camel_case(option.name), json!(number))
        }
        _ => (camel_case(option.name), json!(remedy.value)),
    })
}

impl Wording {
    pub fn details(&self, problem: &Problem) -> Value {
        let remedy = |remedy: &Remedy| {
            let (option, value) = as_option(remedy).unzip();
            json!({ "option": option, "value": value, "choices": remedy.choices, "text": remedy.text(self) })
        };
        let place = problem.place().map(
            |at| json!({ "role": at.role.name(), "file": at.file, "line": at.line, "row": at.row }),
        );
        json!({
            "kind": problem.kind().name(),
            "message": problem.message(self),
            "reason": problem.cause(self),
            "place": place,
            "remedies": Value::from_iter(problem.remedies().iter().map(remedy)),
            "others": self.all_details(problem.others()),
            "unlisted": problem.unlisted(),
        })
    }

    pub fn all_details<'a>(&self, problems: impl IntoIterator<Item = &'a Problem>) -> Value {
        problems.into_iter().map(|problem| self.details(problem)).collect()
    }

    pub fn messages(&self, problems: &[Problem]) -> Value {
        problems.iter().map(|problem| problem.message(self)).collect()
    }
}
