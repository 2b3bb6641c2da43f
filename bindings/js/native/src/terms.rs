//! How messages speak of options: as keys of an object, or in the caller's own words.

use std::collections::HashMap;

use entropool_draws::Terms;
use serde::Deserialize;

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Wording {
    /// What to call the command's options, with or without a value after a space.
    names: HashMap<String, String>,
    has_rows: bool,
}

impl Wording {
    pub fn of_rows() -> Self {
        Self { has_rows: true, ..Self::default() }
    }
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('-');
    let first = words.next().unwrap_or_default().to_string();
    words.fold(first, |all, word| all + &word[..1].to_uppercase() + &word[1..])
}

impl Terms for Wording {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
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

    fn line(&self, line: u64) -> String {
        if self.has_rows { format!("the row at index {line}") } else { format!("line {line}") }
    }
}
