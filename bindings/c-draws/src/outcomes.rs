//! The handle that every job returns, with its summary, strata, groups and warnings.

use std::sync::OnceLock;

use entropool_draws::{
    Blocks, Drawn, Inspection, Job, Kind, Outcome, Plan, Preview, Problem, Sealed, Stratum,
};

use crate::cells::Tables;
use crate::guard::{Attempt, Failure, destroy, part};
use crate::picks::Picks;
use crate::plans::{Copies, ep_plan};
use crate::problems::ep_problem;
use crate::text::{Keeper, Kept, ep_text, ep_texts};

/// What a job made, with all that there is to say about it. It never changes.
///
/// Each job fills the parts that apply to it. The others are null, empty or 0.
pub struct ep_outcome {
    pub(crate) made: Made,
    pub(crate) picks: Picks,
    pub(crate) plan: Option<Kept<ep_plan>>,
    pub(crate) copies: Kept<Copies>,
    pub(crate) tables: Tables,
    summary: Kept<ep_summary>,
    warnings: Vec<ep_problem>,
    notes: Vec<ep_problem>,
    unknowns: Vec<ep_problem>,
    duplicates: Vec<ep_problem>,
    // There may be as many of these as records, and few callers look.
    strata: OnceLock<Kept<Vec<ep_stratum>>>,
    groups: OnceLock<Kept<Vec<ep_group>>>,
}

// The header lets threads share these.
const _: () = {
    const fn is_shared<T: Send + Sync>() {}
    is_shared::<ep_outcome>();
    is_shared::<crate::lists::ep_list>();
    is_shared::<crate::options::ep_options>();
    is_shared::<crate::found::ep_found>();
    is_shared::<crate::writing::ep_buffer>();
};

#[allow(clippy::large_enum_variant, reason = "it lies in a handle on the heap")]
pub(crate) enum Made {
    Preview(Preview),
    Picks(Outcome<'static>),
    Blocks(Blocks),
    Sealed(Sealed),
    Plan(Plan),
    Inspection(Inspection),
    Drawn(Drawn),
}

impl Made {
    pub(crate) fn inspection(&self) -> Option<&Inspection> {
        match self {
            Self::Inspection(inspection) => Some(inspection),
            Self::Drawn(drawn) => Some(drawn),
            _ => None,
        }
    }

    pub(crate) fn outcome(&self) -> Option<&Outcome<'static>> {
        match self {
            Self::Picks(outcome) => Some(outcome),
            _ => self.inspection().map(Inspection::outcome),
        }
    }

    /// That of a job which has drawn from a list.
    pub(crate) fn drawn(&self) -> Option<&Outcome<'static>> {
        self.outcome().filter(|_| !matches!(self, Self::Inspection(_)))
    }

    fn job(&self) -> &'static str {
        match self {
            Self::Preview(_) => Job::Preview.name(),
            Self::Blocks(_) => Job::Blocks.name(),
            Self::Sealed(_) => Job::Seal.name(),
            _ => self.outcome().map_or("plan", |outcome| outcome.job().name()),
        }
    }

    pub(crate) fn lacks(&self, what: &str) -> Failure {
        Failure::misuse(Kind::Conflict, &format!("this outcome of {} has no {what}", self.job()))
    }

    fn warnings_and_notes(&self) -> (&[Problem], &[Problem]) {
        match self {
            Self::Preview(preview) => (&preview.warnings, &[]),
            Self::Sealed(sealed) => (&sealed.warnings, &sealed.notes),
            _ => self.outcome().map(|own| (own.warnings(), own.notes())).unwrap_or_default(),
        }
    }
}

/// An outcome in a few figures and sentences.
#[repr(C)]
#[derive(Default)]
pub struct ep_summary {
    /// The job's name, such as "sample" or "verify", or "plan" after `ep_plan_read`.
    pub job: ep_text,
    /// How many records the list has, with those that the rules leave out. After a seal, how many
    /// take part.
    pub records: u64,
    /// After a seal: how many ids those have, each of which is one entry.
    pub people: u64,
    /// How many picks there are, with the reserves.
    pub picks: usize,
    /// How many rows `ep_outcome_cells` has: one for each pick, or up to five in a preview.
    pub rows: usize,
    /// How many strata there are. With no rule for them, the list is one.
    pub strata: usize,
    /// How many groups an assignment has, or how many arms a trial has.
    pub groups: usize,
    /// The names of the list's columns, if it has a header or is JSON Lines.
    pub columns: ep_texts,
    /// The rules in words, a sentence or two for each.
    pub rules: ep_texts,
    /// In a preview or a public draw: sentences on the list, and on the lines that are no records.
    pub facts: ep_texts,
    /// The extension that suits the rows as text, or the receipts of a seal, such as "csv".
    pub extension: ep_text,
}

impl ep_summary {
    fn of(made: &Made, keep: &mut Keeper) -> Self {
        let mut own = Self { job: keep.text(made.job()), ..Self::default() };
        if let Some(outcome) = made.outcome() {
            (own.records, own.extension) = (outcome.records(), keep.text(outcome.extension()));
            (own.picks, own.rows) = (outcome.picks().len(), outcome.picks().len());
            (own.strata, own.groups) = (outcome.strata().len(), outcome.groups().len());
            (own.columns, own.rules) = (keep.texts(outcome.columns()), keep.texts(outcome.rules()));
            own.facts = keep.texts(made.inspection().map(Inspection::facts).unwrap_or_default());
        }
        match made {
            Made::Preview(list) => {
                (own.records, own.rows) = (list.records, list.rows.len());
                (own.columns, own.facts) = (keep.texts(&list.columns), keep.texts(&list.left_out));
                own.extension = keep.text(list.extension);
            }
            Made::Blocks(blocks) => {
                (own.picks, own.rules) = (blocks.places().len(), keep.texts(blocks.rules()));
                (own.strata, own.groups) = (blocks.strata().len().max(1), blocks.arms().len());
            }
            Made::Sealed(sealed) => {
                (own.records, own.people) = (sealed.records, sealed.people);
                own.extension = keep.text(sealed.extension);
            }
            Made::Plan(plan) => {
                (own.records, own.rules) = (plan.records(), keep.texts(plan.rules()))
            }
            Made::Picks(_) | Made::Inspection(_) | Made::Drawn(_) => {}
        }
        own
    }
}

/// The records that share their keys in the columns of the option "by", or one list of a trial.
#[repr(C)]
#[derive(Default)]
pub struct ep_stratum {
    /// Its key in each of those columns, as that was first spelled.
    pub keys: ep_texts,
    /// How many of its records the rules do not leave out.
    pub records: u64,
    /// How many records, clusters or entrants can be drawn from it.
    pub units: u64,
    /// The sum of their weights, sizes or tickets, as decimal text.
    pub mass: ep_text,
    /// How many places it has, or how long a trial's list is.
    pub places: u64,
    /// After a sample: how many won. Only with "count-records" can that be fewer or more.
    pub winners: u64,
    /// How many follow the winners.
    pub reserves: u64,
    /// Before the draw: whether it may get one more place, by lot.
    pub may_get_more: bool,
}

fn strata_of(made: &Made, keep: &mut Keeper) -> Vec<ep_stratum> {
    if let Made::Blocks(blocks) = made {
        let list = |index| ep_stratum {
            keys: keep.texts(blocks.strata().get(index)),
            ..ep_stratum::default()
        };
        let mut lists: Vec<ep_stratum> = (0..blocks.strata().len().max(1)).map(list).collect();
        blocks.places().for_each(|place| lists[place.stratum_index].places += 1);
        return lists;
    }
    let is_drawn = made.drawn().is_some();
    let stratum = |own: &Stratum| ep_stratum {
        keys: keep.texts(&own.keys),
        records: own.records,
        units: own.units,
        mass: keep.optional(own.mass.as_ref()),
        places: own.places,
        winners: if is_drawn { own.winners.unwrap_or(own.places) } else { 0 },
        reserves: own.reserves,
        may_get_more: own.may_get_more,
    };
    made.outcome().map(Outcome::strata).unwrap_or_default().iter().map(stratum).collect()
}

/// A group of an assignment, or an arm of a trial.
#[repr(C)]
pub struct ep_group {
    /// By the option "names" or "arms", or else its number from 1.
    pub name: ep_text,
    /// How many records or places it has, or how many clusters if those are what the rules count.
    pub size: u64,
}

fn groups_of(made: &Made, keep: &mut Keeper) -> Vec<ep_group> {
    if let Made::Blocks(blocks) = made {
        let arms = blocks.arms().map(|name| ep_group { name: keep.text(name), size: 0 });
        let mut arms = Vec::from_iter(arms);
        blocks.places().for_each(|place| arms[place.arm_index as usize].size += 1);
        return arms;
    }
    let groups = made.outcome().into_iter().flat_map(Outcome::groups);
    groups.map(|group| ep_group { name: keep.text(group.name), size: group.size }).collect()
}

impl ep_outcome {
    pub(crate) fn new(made: Made) -> Attempt<Self> {
        let (warnings, notes) = made.warnings_and_notes();
        let duplicates = if let Made::Preview(list) = &made { &list.duplicates[..] } else { &[] };
        Ok(Self {
            picks: Picks::of(&made)?,
            plan: ep_plan::of(&made),
            copies: Copies::of(&made),
            tables: Tables::default(),
            summary: Kept::new(|keep| ep_summary::of(&made, keep)),
            warnings: ep_problem::all(warnings),
            notes: ep_problem::all(notes),
            unknowns: ep_problem::all(made.inspection().map_or(&[], Inspection::unknowns)),
            duplicates: ep_problem::all(duplicates),
            strata: OnceLock::new(),
            groups: OnceLock::new(),
            made,
        })
    }
}

/// Its summary, which says how many picks, strata and groups there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_summary(outcome: *const ep_outcome) -> *const ep_summary {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| Some(&*own.summary)) }
}

/// One of the strata, in the order of their first records.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_stratum(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_stratum {
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        part(outcome, |own| {
            own.strata.get_or_init(|| Kept::new(|keep| strata_of(&own.made, keep))).get(index)
        })
    }
}

/// One of the groups or arms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_group(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_group {
    // SAFETY: the caller vouches for the pointer.
    unsafe {
        part(outcome, |own| {
            own.groups.get_or_init(|| Kept::new(|keep| groups_of(&own.made, keep))).get(index)
        })
    }
}

/// One of the things that deserve a second look. Show them all to whoever runs or checks the draw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_warning(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.warnings.get(index)) }
}

/// One of the things that are worth knowing for whoever runs the job, and are no part of its record.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_note(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.notes.get(index)) }
}

/// One of the things that the check of a public draw cannot know.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_unknown(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.unknowns.get(index)) }
}

/// In a preview: one of the sets of equal records, which a plan refuses unless its rules allow them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_duplicate(
    outcome: *const ep_outcome,
    index: usize,
) -> *const ep_problem {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.duplicates.get(index)) }
}

/// Frees an outcome, and with it all that it has lent out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_free(outcome: *mut ep_outcome) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(outcome) }
}
