//! All the files of one command, checked together before anything is drawn, so that none is lost.

use std::path::Path;

use entropool_draws::{File, Role, identify};

use super::os;
use super::place::{Place, is_replaced};
use crate::args::AsJson;
use crate::failure::{Result, fail, misuse};
use crate::names::{is_stdin, name_of};

/// What an output holds, which settles what it may replace.
#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    /// The rows or numbers that are drawn. They may replace an ordinary file, even an input.
    Outcome,
    /// Rows that may replace an ordinary file, but no input.
    Table,
    /// The same for a working paper. If its randomness `can_repeat`, it may turn out to be the
    /// paper that is there, which [`hold_paper`](super::Destination::hold_paper) settles.
    Paper { can_repeat: bool },
    /// A plan, a result, a sealed list or receipts. The writers of these replace nothing.
    Record,
    /// One object, which has standard output to itself.
    Json,
}

/// Whether it has the name that `commit` gives to its copy of a list, with the plan beside it.
fn is_list_of_a_plan(path: &Path) -> bool {
    let Ok(path) = path.canonicalize() else { return false };
    let bare = path.with_extension("");
    let is_its_plan = |other: &Path| {
        other.with_extension("list") == bare
            && other.is_file()
            && identify(&File::from_path(other)) == Ok(Role::Plan)
    };
    bare.extension().is_some_and(|ending| ending == "list")
        && path
            .parent()
            .and_then(|folder| folder.read_dir().ok())
            .is_some_and(|folder| folder.flatten().any(|other| is_its_plan(&other.path())))
}

/// What a file holds, if that cannot be made again. One that cannot be read counts as an ordinary one.
pub(super) fn kept_at(path: &Path) -> Option<(Role, &'static str)> {
    let role = identify(&File::from_path(path)).ok()?;
    let words = match role {
        Role::Plan => "the plan of a public draw",
        Role::Result => "the result of a public draw",
        Role::Receipts => "the receipts of a sealed list",
        Role::Paper => "the working paper of an earlier draw",
        _ if is_list_of_a_plan(path) => "the list of the plan beside it",
        _ => return None,
    };
    Some((role, words))
}

struct Output<'a> {
    option: &'a str,
    path: &'a Path,
    place: Place,
    holds: Holds,
}

#[derive(Default)]
pub struct Files<'a> {
    inputs: Vec<&'a Path>,
    source: Option<&'a Path>,
    outputs: Vec<Output<'a>>,
}

impl<'a> Output<'a> {
    fn new(option: &'a str, path: &'a Path, holds: Holds) -> Self {
        Self { option, path, place: Place::of(path), holds }
    }

    fn is_input(&self, input: &Path) -> bool {
        match is_stdin(input) {
            _ if is_stdin(self.path) => false,
            true => is_replaced(self.path) && os::is_open_as(self.path, 0),
            false => self.place.is(&Place::of(input)),
        }
    }

    fn collides_with(&self, other: &Self) -> bool {
        // On standard output, a paper and the outcome follow each other.
        let is_printed_paper =
            |output: &Self| is_stdin(output.path) && matches!(output.holds, Holds::Paper { .. });
        match (is_stdin(self.path), is_stdin(other.path)) {
            (true, true) if self.holds == Holds::Json => true,
            (true, true) => !is_printed_paper(self) && !is_printed_paper(other),
            (false, false) => self.place.overlaps(&other.place),
            _ => false,
        }
    }

    fn check_what_is_there(&self) -> Result {
        if self.holds == Holds::Record || !is_replaced(self.path) {
            return Ok(());
        }
        match kept_at(self.path) {
            None => Ok(()),
            Some((Role::Paper, _)) if self.holds == (Holds::Paper { can_repeat: true }) => Ok(()),
            Some((_, kept)) => fail!(
                Unwritable,
                "{}: this file holds {kept}, and it was left alone. Give {} another name.",
                name_of(self.path),
                self.option
            ),
        }
    }
}

impl<'a> Files<'a> {
    /// Here and below, `-` is standard input or output.
    pub fn reads(mut self, inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        self.inputs.extend(inputs);
        self
    }

    /// The file that the random bytes or the rolls come from.
    pub fn draws_on(self, source: Option<&'a Path>) -> Self {
        Self { source, ..self }
    }

    pub fn writes(mut self, option: &'a str, path: Option<&'a Path>, holds: Holds) -> Self {
        self.outputs.extend(path.map(|path| Output::new(option, path, holds)));
        self
    }

    pub fn prints(self, json: &AsJson) -> Self {
        self.writes("--json", json.is_wanted.then_some(Path::new("-")), Holds::Json)
    }

    /// Refuses an output that would replace another, the source, or a file that must be kept.
    pub fn check(self) -> Result<Self> {
        for (number, output) in self.outputs.iter().enumerate() {
            self.check_beside(output, &self.outputs[..number])?;
        }
        self.outputs.iter().try_for_each(Output::check_what_is_there).map(|()| self)
    }

    /// The same for one more output, whose name is known only once the list is open.
    pub(super) fn check_later(&self, option: &str, path: &Path) -> Result {
        let output = Output::new(option, path, Holds::Outcome);
        self.check_beside(&output, &self.outputs)?;
        output.check_what_is_there()
    }

    pub(super) fn inputs(&self) -> &[&'a Path] {
        &self.inputs
    }

    fn check_beside(&self, output: &Output<'_>, others: &[Output<'_>]) -> Result {
        let (name, option) = (name_of(output.path), output.option);
        // Where a list is on standard input, the rolls come from the terminal.
        let source =
            self.source.filter(|source| !is_stdin(source) || !self.inputs.contains(source));
        if let Some(other) = others.iter().find(|other| output.collides_with(other)) {
            let name = if is_stdin(output.path) { "standard output" } else { &name };
            misuse!(
                Conflict,
                "{name}: {option} needs a file of its own, and {} writes there",
                other.option
            );
        } else if source.is_some_and(|source| output.is_input(source)) && is_replaced(output.path) {
            misuse!(
                Conflict,
                "{name}: {option} needs a file of its own, and this one holds the randomness"
            );
        } else if matches!(output.holds, Holds::Table | Holds::Paper { .. })
            && self.inputs.iter().any(|input| output.is_input(input))
        {
            misuse!(Conflict, "{name}: {option} needs a file of its own, and this one is an input");
        }
        Ok(())
    }
}
