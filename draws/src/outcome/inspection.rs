//! A plan that has been checked against its list, before its round or after it.

use std::io::Write;
use std::sync::OnceLock;

use super::{Entry, Outcome};
use crate::record::{Account, Head, Receipts, Revealed, Stored, compare, write_result};
use crate::search::Index;
use crate::{File, Found, Match, Options, Plan, PrivateTable, Problem, Result};

/// A plan with its list, and all that there is to say about them.
#[derive(Debug)]
pub struct Inspection {
    plan: Plan,
    facts: Vec<String>,
    source: Vec<String>,
    unknowns: Vec<Problem>,
    outcome: Outcome<'static>,
    is_digest_checked: bool,
    /// The options `find` and `code`.
    sought: Option<(String, Option<String>)>,
    copy: Option<(String, String)>,
    index: OnceLock<Index>,
}

impl Inspection {
    pub(crate) fn new(
        plan: Plan,
        Account { list: facts, source, unknowns, .. }: Account,
        outcome: Outcome<'static>,
        Options { request, .. }: &Options,
        copy: Option<(String, String)>,
    ) -> Self {
        let (is_digest_checked, index) = (request.plan_digest.is_some(), OnceLock::new());
        let sought = request.find.clone().map(|text| (text, request.code.clone()));
        Self { plan, facts, source, unknowns, outcome, is_digest_checked, sought, copy, index }
    }

    /// The plan, with its digest and its round.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The strata, the rules in words and the warnings. It has picks only once the draw is made.
    pub fn outcome(&self) -> &Outcome<'static> {
        &self.outcome
    }

    /// Sentences on the list: its records, and the lines that are none.
    pub fn facts(&self) -> &[String] {
        &self.facts
    }

    /// Sentences on where the randomness comes from.
    pub fn source(&self) -> &[String] {
        &self.source
    }

    /// What no check can know.
    pub fn unknowns(&self) -> &[Problem] {
        &self.unknowns
    }

    /// Whether the option `plan-digest` was given, and so agreed.
    pub fn is_digest_checked(&self) -> bool {
        self.is_digest_checked
    }

    /// The name and the text of the list to publish and to draw from, if `commit` had to make one. It does
    /// for a workbook, for several files and for the caller's columns.
    pub fn list_to_publish(&self) -> Option<(&str, &str)> {
        self.copy.as_ref().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    fn index(&self) -> Result<&Index> {
        if let Some(index) = self.index.get() {
            return Ok(index);
        }
        let index = Index::of(&self.outcome)?;
        Ok(self.index.get_or_init(|| index))
    }

    /// Looks for an entry by a name, an address or any cell. In a sealed list it takes the id and its `code`.
    ///
    /// The first call reads the list into memory, and later ones are quick.
    pub fn find(&self, text: &str, code: Option<&str>) -> Result<Found<'_>> {
        self.index()?.find(&self.outcome, text, code)
    }

    /// What the options `find` and `code` look for, if they were given.
    pub fn found(&self) -> Result<Option<Found<'_>>> {
        self.sought.as_ref().map(|(text, code)| self.find(text, code.as_deref())).transpose()
    }

    /// The record with this index from 0, and how it fared.
    pub fn record(&self, index: u64) -> Result<Option<Match<'_>>> {
        let known = self.index()?;
        Ok((index < self.outcome.records()).then(|| known.record(&self.outcome, index)))
    }

    /// Whether the list is one that `seal` made.
    pub fn is_sealed(&self) -> Result<bool> {
        self.index().map(Index::is_sealed)
    }
}

/// A public draw that has been made, or made again. All of its [`Inspection`] can be reached directly.
pub struct Drawn {
    pub(crate) inspection: Inspection,
    pub(crate) source: Revealed,
    pub(crate) receipts: Option<Receipts>,
}

impl std::ops::Deref for Drawn {
    type Target = Inspection;

    fn deref(&self) -> &Inspection {
        &self.inspection
    }
}

impl std::fmt::Debug for Drawn {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.inspection.fmt(f)
    }
}

impl Drawn {
    fn head(&self) -> Head {
        let (plan, source) = (self.plan.clone(), self.source.clone());
        Head { plan_sha256: plan.digest(), plan, source }
    }

    /// The seed that was given, or the round's randomness in hex.
    pub fn seed(&self) -> &str {
        self.source.text()
    }

    /// Writes the result, which is what [`verify`](crate::verify) checks.
    pub fn write_result(&self, to: &mut dyn Write) -> Result {
        write_result(self.head(), self.outcome(), to)
    }

    /// The result as one text.
    pub fn result(&self) -> String {
        let mut bytes = Vec::new();
        self.write_result(&mut bytes)
            .ok()
            .and_then(|()| String::from_utf8(bytes).ok())
            .unwrap_or_default()
    }

    /// Whether a file is the result of this very draw, whatever its layout.
    pub fn is_result(&self, file: &File) -> bool {
        let stored = file.rereadable(Head::MAX_BYTES).and_then(Stored::read);
        stored
            .is_ok_and(|mut it| it.head == self.head() && compare(&mut it, self.outcome()).is_ok())
    }

    /// The private row behind an entry of a sealed list, if the option `receipts` was given.
    pub fn private_row(&self, entry: &Entry<'_>) -> Result<Option<String>> {
        self.receipts
            .as_ref()
            .map(|receipts| receipts.row_behind(self.outcome(), entry))
            .transpose()
    }

    /// The entries with who each is, if the option `receipts` was given.
    pub fn private_table(&self) -> Result<Option<PrivateTable>> {
        self.receipts
            .as_ref()
            .map(|receipts| PrivateTable::new(self.outcome(), receipts))
            .transpose()
    }
}
