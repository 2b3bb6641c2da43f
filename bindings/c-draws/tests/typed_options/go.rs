use entropool_draws::Kind;

use super::*;

/// The field's type, and the method of `setter` that takes it.
fn type_and_setter(option: &OptionInfo) -> (String, &'static str) {
    let (name, setter) = match shape(option) {
        Shape::Flag => ("bool", "flag"),
        Shape::Count => ("*uint64", "count"),
        Shape::Counts => ("[]uint64", "counts"),
        Shape::Size => ("Size", "size"),
        Shape::Reserves => ("Reserves", "reserves"),
        Shape::Text => ("string", "text"),
        Shape::Texts => ("[]string", "texts"),
        Shape::Shares => ("[]float64", "shares"),
        Shape::Arms => ("[]Arm", "arms"),
        Shape::Priority => ("*Priority", "priority"),
        Shape::Conditions => ("[]Condition", "conditions"),
        Shape::Choice => return (pascal(option.name), "text"),
        Shape::Time => ("time.Time", "time"),
        Shape::File => ("[]byte", "file"),
        Shape::Quotas => ("*Quotas", "quotas"),
        Shape::Exclusions => ("[]Exclusion", "exclusions"),
    };
    (name.into(), setter)
}

pub fn options() -> String {
    let (mut enums, mut fields, mut calls) = (String::new(), String::new(), String::new());
    for option in with_choices() {
        let name = pascal(option.name);
        enums += &format!("\n// {name} is a value of [Options.{name}].\ntype {name} string\n");
        for word in option.choices {
            enums += &format!("\nconst {name}{} {name} = {word:?}\n", pascal(word));
        }
    }
    for option in OPTIONS {
        let (field, (own_type, setter)) = (pascal(option.name), type_and_setter(option));
        fields += &format!("{}\t{field} {own_type}\n", help("\t//", option));
        calls += &match option.choices {
            [] => format!("\tto.{setter}({:?}, o.{field})\n", option.name),
            _ => format!("\tto.{setter}({:?}, string(o.{field}))\n", option.name),
        };
    }
    format!(
        "// {NOTICE}

//go:build cgo

package draws

import \"time\"

// Options are the rules of a job, and how its list is read. A job refuses those that it does not take.
// A field with its zero value, such as an empty string, is not given.
type Options struct {{
{fields}\t// Refuse a list of more records than this.
\tMaxRecords uint64
\t// Options by name, such as a remedy's, which are given after the others.
\tByName []Setting
}}
{enums}
func (o *Options) giveAll(to *setter) {{
{calls}}}
"
    )
}

pub fn kinds() -> String {
    let own = [("internal", "The library has a bug.")];
    let kinds = Kind::ALL.iter().map(|kind| (kind.name(), kind.meaning())).chain(own);
    let kinds = String::from_iter(kinds.map(|(name, meaning)| {
        format!("{}\tKind{} Kind = {name:?}\n", comment("\t//", meaning), pascal(name))
    }));
    format!(
        "// {NOTICE}

//go:build cgo

package draws

// Kind is what a [Problem] is. Each keeps its meaning, and later releases add more.
type Kind string

const (
{kinds})
"
    )
}
