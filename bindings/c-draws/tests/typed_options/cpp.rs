use super::*;

fn identifier(name: &str) -> String {
    let keywords = ["auto", "class", "default", "delete", "export", "new", "private", "public"];
    snake(name) + if keywords.contains(&name) { "_" } else { "" }
}

fn field_type(option: &OptionInfo) -> String {
    match shape(option) {
        Shape::Flag => "bool",
        Shape::Count => "std::optional<std::uint64_t>",
        Shape::Counts => "std::vector<std::uint64_t>",
        Shape::Size => "std::optional<amount>",
        Shape::Reserves => "std::optional<reserve_count>",
        Shape::Text => "std::optional<std::string>",
        Shape::Texts => "std::vector<std::string>",
        Shape::Shares => "std::vector<double>",
        Shape::Arms => "std::vector<arm>",
        Shape::Priority => "std::optional<tiers>",
        Shape::Conditions => "std::vector<condition>",
        Shape::Choice => return format!("std::optional<draws::{}>", identifier(option.name)),
        Shape::Time => "std::optional<std::chrono::system_clock::time_point>",
        Shape::File => "std::optional<file>",
        Shape::Quotas => "std::optional<quota_table>",
        Shape::Exclusions => "std::vector<exclusion>",
    }
    .into()
}

pub fn options() -> String {
    let (mut enums, mut fields, mut calls) = (String::new(), String::new(), String::new());
    for option in with_choices() {
        let words = Vec::from_iter(option.choices.iter().map(|word| identifier(word))).join(", ");
        enums += &format!("enum class {} : std::uint8_t {{ {words} }};\n", identifier(option.name));
    }
    for option in OPTIONS {
        let (name, field) = (option.name, identifier(option.name));
        fields += &format!("{}    {} {field}{{}};\n", help("    ///", option), field_type(option));
        let words = Vec::from_iter(option.choices.iter().map(|word| format!("{word:?}")));
        calls += &match words.is_empty() {
            true => format!("    give({name:?}, from.{field});\n"),
            false => format!("    give({name:?}, from.{field}, {{{}}});\n", words.join(", ")),
        };
    }
    format!(
        "// {NOTICE}
// SPDX-License-Identifier: MIT OR Apache-2.0
// clang-format off
#ifndef ENTROPOOL_DRAWS_OPTIONS_HPP
#define ENTROPOOL_DRAWS_OPTIONS_HPP

#include \"values.hpp\"

namespace entropool::draws {{

{enums}
/// The rules of a job, and how its list is read. A job refuses those that it does not take.
struct options {{ // NOLINT(clang-analyzer-optin.performance.Padding): the order is that of the help.
{fields}    /// Refuse a list of more records than this.
    std::optional<std::uint64_t> max_records{{}};
    /// Options by name, such as a remedy's, which are given after the others.
    std::vector<setting> by_name{{}};
}};

inline detail::native_options::native_options(const options &from) : native_options() {{
{calls}    finish(from.max_records, from.by_name);
}}

}} // namespace entropool::draws

#endif
"
    )
}
