//! Public draws.

use std::borrow::Cow;

use entropool_draws::{self as draws, Drawn, File, Inspection, Match, Options, Pick, Plan};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::errors::{Keywords, Refusing, all_as_json};
use crate::options::Settings;

enum Stage {
    Planned(Box<Inspection>),
    Drawn(Box<Drawn>),
}

/// A plan or a result that has been checked against its list.
#[pyclass(frozen, module = "entropool._native")]
pub struct Checked(Stage);

/// The fields that `Plan` and `Result` are made of.
#[derive(IntoPyObject)]
struct About<'a> {
    plan: String,
    digest: String,
    list: Option<&'a str>,
    rules: Vec<String>,
    warnings: Vec<String>,
    notes: Vec<String>,
    unknowns: Vec<String>,
    round: Option<(String, String)>,
    is_rehearsal: bool,
    groups: Vec<u32>,
}

/// The fields of an `Entry`.
#[derive(IntoPyObject)]
struct Entry<'a> {
    record: u64,
    text: &'a str,
    rank: u64,
    place: String,
    prize: &'a str,
    stratum: &'a [String],
    cells: Vec<Cow<'a, str>>,
    status: &'static str,
    group: Option<String>,
    chance: Option<f64>,
}

impl<'a> Entry<'a> {
    fn of(pick: Pick<'a>, text: &'a str, cells: Vec<Cow<'a, str>>) -> Self {
        Self {
            record: pick.index + 1,
            text,
            rank: pick.rank.unwrap_or(pick.number),
            place: pick.place(),
            prize: pick.prize.unwrap_or_default(),
            stratum: pick.stratum,
            cells,
            status: pick.status.name(),
            group: pick.group_name().map(String::from),
            chance: pick.chance,
        }
    }
}

/// The fields of a `Match`.
#[derive(IntoPyObject)]
struct Matched<'a> {
    record: u64,
    text: &'a str,
    cells: Vec<Cow<'a, str>>,
    person: usize,
    fate: &'static str,
    entries: Vec<Entry<'a>>,
}

fn file(bytes: PyBackedBytes) -> File {
    File::from_bytes("", bytes)
}

impl Checked {
    fn by(
        py: Python<'_>,
        settings: Settings,
        job: impl FnOnce(&Options) -> draws::Result<Stage> + Send,
    ) -> PyResult<Self> {
        let options = settings.options()?;
        py.detach(|| job(&options)).map(Self).or_raise()
    }

    fn inspection(&self) -> &Inspection {
        match &self.0 {
            Stage::Planned(inspection) => inspection,
            Stage::Drawn(drawn) => drawn,
        }
    }

    fn matched<'a>(&'a self, found: &Match<'a>) -> PyResult<Matched<'a>> {
        // The pick of a ticket's holder is another record.
        let entry = |pick: &Pick<'a>| {
            let picked = self.inspection().record(pick.index).or_raise()?;
            let picked = picked.as_ref().unwrap_or(found);
            Ok(Entry::of(*pick, picked.text, picked.cells()))
        };
        Ok(Matched {
            record: found.index + 1,
            text: found.text,
            cells: found.cells(),
            person: found.person + 1,
            fate: found.fate.name(),
            entries: found.picks.iter().map(entry).collect::<PyResult<_>>()?,
        })
    }
}

#[pymethods]
impl Checked {
    #[staticmethod]
    fn commit(
        py: Python<'_>,
        name: String,
        list: PyBackedBytes,
        settings: Settings,
    ) -> PyResult<Self> {
        let list = File::from_bytes(name, list);
        Self::by(py, settings, |options| {
            draws::commit(list, options).map(Box::new).map(Stage::Planned)
        })
    }

    #[staticmethod]
    fn inspect(
        py: Python<'_>,
        plan: PyBackedBytes,
        list: PyBackedBytes,
        settings: Settings,
    ) -> PyResult<Self> {
        Self::by(py, settings, |options| {
            draws::inspect(&Plan::read(file(plan))?, file(list), options)
                .map(Box::new)
                .map(Stage::Planned)
        })
    }

    #[staticmethod]
    fn draw(
        py: Python<'_>,
        plan: PyBackedBytes,
        list: PyBackedBytes,
        settings: Settings,
    ) -> PyResult<Self> {
        Self::by(py, settings, |options| {
            draws::draw(&Plan::read(file(plan))?, file(list), options)
                .map(Box::new)
                .map(Stage::Drawn)
        })
    }

    #[staticmethod]
    fn verify(
        py: Python<'_>,
        result: PyBackedBytes,
        list: PyBackedBytes,
        settings: Settings,
    ) -> PyResult<Self> {
        Self::by(py, settings, |options| {
            draws::verify(file(result), file(list), options).map(Box::new).map(Stage::Drawn)
        })
    }

    fn about(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let own = self.inspection();
        let (plan, outcome) = (own.plan(), own.outcome());
        let about = About {
            plan: plan.text(),
            digest: plan.digest(),
            list: own.list_to_publish().map(|copy| copy.1),
            rules: [own.facts(), outcome.rules(), own.source()].concat(),
            warnings: all_as_json(outcome.warnings())?,
            notes: all_as_json(outcome.notes())?,
            unknowns: own.unknowns().iter().map(|each| each.message(&Keywords)).collect(),
            round: plan.round().map(|round| (round.url, round.due)),
            is_rehearsal: plan.is_rehearsal(),
            groups: outcome.group_numbers().or_raise()?,
        };
        about.into_py_any(py)
    }

    fn result(&self, py: Python<'_>) -> String {
        if let Stage::Drawn(drawn) = &self.0 { py.detach(|| drawn.result()) } else { String::new() }
    }

    fn entries(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let entries = self.inspection().outcome().entries().or_raise()?;
        Vec::from_iter(entries.map(|entry| Entry::of(entry.pick, entry.text, entry.cells())))
            .into_py_any(py)
    }

    /// The count, whether they are one person's, the matches, the near ones, and all that in words.
    fn find(&self, py: Python<'_>, text: &str, code: Option<&str>) -> PyResult<Py<PyAny>> {
        let found = py.detach(|| self.inspection().find(text, code)).or_raise()?;
        let [matches, near] = [&found.matches, &found.near]
            .map(|all| all.iter().map(|each| self.matched(each)).collect::<PyResult<Vec<_>>>());
        (found.count, found.is_one_person, matches?, near?, found.lines(&Keywords)).into_py_any(py)
    }
}
