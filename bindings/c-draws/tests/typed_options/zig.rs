use super::*;

fn identifier(name: &str) -> String {
    let keywords = ["and", "error", "export", "inline", "or", "resume", "test", "union"];
    if name.contains('-') || keywords.contains(&name) { format!("@{name:?}") } else { name.into() }
}

/// The field's type with its default, and the method of `Setter` that takes it.
fn type_and_setter(option: &OptionInfo) -> (String, &'static str) {
    let (name, setter) = match shape(option) {
        Shape::Flag => ("bool = false", "flag"),
        Shape::Count => ("?u64 = null", "count"),
        Shape::Counts => ("[]const u64 = &.{}", "numbers"),
        Shape::Size => ("?values.Size = null", "size"),
        Shape::Reserves => ("?values.Reserves = null", "reserves"),
        Shape::Text | Shape::Time => ("?[]const u8 = null", "text"),
        Shape::Texts => ("[]const []const u8 = &.{}", "texts"),
        Shape::Shares => ("[]const f64 = &.{}", "numbers"),
        Shape::Arms => ("[]const values.Arm = &.{}", "arms"),
        Shape::Priority => ("?values.Priority = null", "priority"),
        Shape::Conditions => ("[]const values.Condition = &.{}", "conditions"),
        Shape::Choice => {
            let words = Vec::from_iter(option.choices.iter().map(|word| identifier(word)));
            return (format!("?enum {{ {} }} = null", words.join(", ")), "choice");
        }
        Shape::File => ("?[]const u8 = null", "file"),
        Shape::Quotas => ("?values.Quotas = null", "quotas"),
        Shape::Exclusions => ("[]const values.Exclusion = &.{}", "exclusions"),
    };
    (name.into(), setter)
}

pub fn options() -> String {
    let (mut fields, mut calls) = (String::new(), String::new());
    for option in OPTIONS {
        let (field, (own_type, setter)) =
            (identifier(&snake(option.name)), type_and_setter(option));
        fields += &format!("{}{field}: {own_type},\n", help("///", option));
        calls += &format!("    try to.{setter}({:?}, options.{field});\n", option.name);
    }
    format!(
        "//! The rules of a job, and how its list is read. A job refuses those that it does not take.
// {NOTICE}

const Error = @import(\"Problem.zig\").Error;
const Setter = @import(\"Setter.zig\");
const values = @import(\"values.zig\");

{fields}/// Refuse a list of more records than this.
max_records: ?u64 = null,
/// Options by name, such as a remedy's, which are given after the others.
by_name: []const values.Setting = &.{{}},

pub fn giveAll(options: *const @This(), to: *Setter) Error!void {{
{calls}}}
"
    )
}
