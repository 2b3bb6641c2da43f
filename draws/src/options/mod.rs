//! The options of the jobs.

mod declare;
mod table;
mod values;

use std::fmt::{self, Display};

pub(crate) use declare::choice;
pub use table::OPTIONS;
pub(crate) use table::*;
pub(crate) use values::{Arm, Choice, Condition, Priority, Quota, Value};
pub use values::{Reserves, Size, ValueKind};

use crate::problem::{MARK, misuse, problem};
use crate::text::{listed, quoted};
use crate::{At, File, Job, Problem, Result};

/// An option, as a message names it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub name: &'static str,
}

impl Setting {
    /// With a value, which must not be a user's own text.
    pub fn to(self, value: impl Display) -> String {
        format!("{MARK}{} {value}{MARK}", self.name)
    }

    pub fn info(self) -> &'static OptionInfo {
        OptionInfo::named(self.name).expect("a setting comes from the table")
    }
}

impl Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{MARK}{}{MARK}", self.name)
    }
}

/// A row of [`OPTIONS`], from which a front end can make its own option.
#[derive(Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    /// The command's long name, without its dashes.
    pub name: &'static str,
    /// One line on what it does.
    pub help: &'static str,
    /// What it stands under, in the command's help.
    pub heading: &'static str,
    /// What it takes.
    pub kind: ValueKind,
    /// What the help calls its value, such as `COLUMN`. A flag's is empty.
    pub value_name: &'static str,
    /// The words of a [`ValueKind::Choice`].
    pub choices: &'static [&'static str],
    /// The jobs that take it.
    pub jobs: &'static [Job],
    /// Options that it does not go with. A pair stands under only one of the two.
    pub conflicts: &'static [&'static str],
    /// Options of which it needs one.
    pub needs: &'static [&'static str],
}

impl OptionInfo {
    /// The option with this name. `n` is short for `count`.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = if name == "n" { N.name } else { name };
        OPTIONS.iter().find(|option| option.name == name)
    }

    fn setting(&self) -> Setting {
        Setting { name: self.name }
    }
}

/// Refuses options that do not go together, and one that lacks what it needs.
pub(crate) fn check_combination(has: impl Fn(Setting) -> bool) -> Result {
    let settings = |names: &'static [&str]| names.iter().map(|&name| Setting { name });
    for option in OPTIONS.iter().filter(|option| has(option.setting())) {
        let this = option.setting();
        if let Some(that) = settings(option.conflicts).find(|&that| has(that)) {
            misuse!(Conflict, At::Nowhere, "{this} does not go with {that}");
        } else if !option.needs.is_empty() && !settings(option.needs).any(&has) {
            let needed = listed(settings(option.needs)).replace(" and ", " or ");
            misuse!(MissingOption, At::Nowhere, "{this} needs {needed}");
        }
    }
    Ok(())
}

impl Design {
    pub fn has(&self, setting: Setting) -> bool {
        self.values().iter().any(|(own, value)| *own == setting && value.is_given())
    }
}

/// The options of a job: its rules, and how its list is read.
///
/// Each has the name and the meaning that it has in the command. A job refuses one that it does not take.
///
/// ```
/// use entropool_draws::{Options, Reserves};
///
/// let typed = Options::new().count(3).by("region").reserves(Reserves::All).header();
///
/// let mut by_name = Options::new();
/// by_name.set("count", Some("3"))?;
/// by_name.set("header", None)?;
/// assert!(by_name.set("count", Some("three")).is_err());
/// # Ok::<(), entropool_draws::Problem>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) design: Design,
    pub(crate) request: Request,
    pub(crate) reading: Reading,
    files: Vec<(Setting, File)>,
    pub(crate) given: Vec<Setting>,
    /// The first value that the builder could not take.
    refusal: Option<Problem>,
    pub(crate) is_of_the_command: bool,
    pub(crate) wants_no_records: bool,
}

fn known(name: &str) -> Result<&'static OptionInfo> {
    let unknown = || problem!(UnknownOption, At::Nowhere, "there is no option {}", quoted(name));
    OptionInfo::named(name).ok_or_else(|| unknown().into_misuse())
}

impl Options {
    /// With none given.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives an option by its name, with its value as the command takes it. A flag has none.
    ///
    /// Where the command takes the name of a file, the value is the file's text. A call that fails
    /// changes nothing.
    pub fn set(&mut self, name: &str, value: Option<&str>) -> Result {
        let option = known(name)?;
        match value {
            Some(text) if option.kind.is_file() => {
                self.set_file(name, File::from_bytes("", text.to_owned()))
            }
            Some(text) => {
                let (items, mut changed) = (option.kind.items(text), self.clone());
                items
                    .iter()
                    .try_for_each(|parts| changed.add(name, parts))
                    .map(|()| *self = changed)
            }
            None if option.kind == ValueKind::Flag => self.add(name, &[]),
            None => misuse!(BadValue, At::Nowhere, "{} needs a value", option.setting()),
        }
    }

    /// Gives an option one value, or one more item of its list. No comma or `=` is special here.
    ///
    /// [`ValueKind`] says what the `parts` of an item are.
    pub fn add(&mut self, name: &str, parts: &[&str]) -> Result {
        let setting = known(name)?.setting();
        let Self { design, request, reading, .. } = self;
        let values = [design.values_mut(), request.values_mut(), reading.values_mut()];
        for (_, value) in values.into_iter().flatten().filter(|each| each.0 == setting) {
            let added = match setting {
                EXCLUDE => parts.iter().try_for_each(|part| value.add(&[part])),
                _ => value.add(parts),
            };
            if let Err(advice) = added {
                let given = quoted(&parts.join(","));
                misuse!(BadValue, At::Nowhere, "{setting} cannot be {given}\nGive {advice}.");
            }
        }
        self.note(setting);
        Ok(())
    }

    /// Gives an option that takes a file.
    pub fn set_file(&mut self, name: &str, file: File) -> Result {
        let option = known(name)?;
        if !option.kind.is_file() {
            misuse!(BadValue, At::Nowhere, "{} takes no file", option.setting());
        }
        self.keep_file(option.setting(), file);
        Ok(())
    }

    /// Adds the places of the stratum with these `keys`, in place of a file of [`quotas`](Self::quotas).
    #[must_use]
    pub fn quota(
        self,
        keys: impl IntoIterator<Item = impl ToString>,
        places: impl Into<Size>,
    ) -> Self {
        let keys = keys.into_iter().map(|key| key.to_string());
        self.with(QUOTAS, [keys.chain([places.into().to_string()]).collect()])
    }

    /// Leaves out the records that these match, as the lines of a file to [`exclude`](Self::exclude) do.
    #[must_use]
    pub fn exclude_values(self, values: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with(EXCLUDE, [values.into_iter().map(|value| value.to_string()).collect()])
    }

    /// Says that only the [picks](crate::Outcome::picks) are wanted, and no record's text. A shuffle then
    /// holds none, and a stream is not copied unless the rules must read it twice.
    #[must_use]
    pub fn without_records(mut self) -> Self {
        self.wants_no_records = true;
        self
    }

    fn with(mut self, setting: Setting, items: impl IntoIterator<Item = Vec<String>>) -> Self {
        for parts in items {
            let added = self.add(setting.name, &Vec::from_iter(parts.iter().map(String::as_str)));
            self.refusal = self.refusal.or(added.err());
        }
        self
    }

    fn note(&mut self, setting: Setting) {
        if !self.given.contains(&setting) {
            self.given.push(setting);
        }
    }

    fn keep_file(&mut self, setting: Setting, file: File) {
        self.files.retain(|earlier| earlier.0 != setting || setting.info().kind.is_repeatable());
        self.files.push((setting, file));
        self.note(setting);
        if setting == QUOTAS {
            self.design.quotas.get_or_insert_default();
        }
    }

    pub(crate) fn files(&self, setting: Setting) -> impl Iterator<Item = &File> {
        self.files.iter().filter(move |each| each.0 == setting).map(|each| &each.1)
    }

    /// Every column that they name, with the option that does.
    pub(crate) fn named_columns(&self) -> Vec<(&str, Setting)> {
        named_columns([self.design.values(), self.request.values()].concat())
    }

    /// Finds what is wrong with them for a job, as far as that shows without a list. Each job does so too.
    pub fn check(&self, job: Job) -> Result {
        if let Some(refusal) = &self.refusal {
            return Err(refusal.clone());
        } else if let Some(other) = self.given.iter().find(|each| !job.takes(each.name)) {
            let owners = listed(other.info().jobs.iter().map(|owner| owner.name()));
            misuse!(
                UnknownOption,
                At::Nowhere,
                "{other} is an option of {owners}, not of {}",
                job.name()
            );
        }
        check_combination(|setting| {
            self.given.contains(&setting) && (setting != RESERVES || self.design.has(RESERVES))
        })?;
        job.check(self)
    }
}

pub(crate) fn named_columns(values: Vec<(Setting, &dyn Value)>) -> Vec<(&str, Setting)> {
    let naming = values.into_iter().filter(|each| each.0.info().kind.names_columns());
    naming
        .flat_map(|(setting, value)| {
            value.columns().into_iter().map(move |name| (&name[..], setting))
        })
        .collect()
}
