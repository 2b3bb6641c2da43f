//! Checking a plan against its list, and making its draw.

use entropool::Pool;

use super::audit::Audit;
use super::commit::check_result_size;
use super::{Revealed, View};
use crate::design::{Selection, Summary};
use crate::guess::Checked;
use crate::options::ENCODING;
use crate::problem::{fail, problem};
use crate::text::counted;
use crate::{At, Kind, Problem, Result};

/// Makes sure that the list is the plan's, and is what the plan says of it.
fn audit(plan: &View, list: &mut Checked) -> Result<Audit> {
    let listed = &plan.list;
    let mut audit = Audit::take(list, &plan.design, listed.unique.as_deref()).map_err(
        |problem| match problem.kind {
            Kind::NoSuchColumn | Kind::UnclearColumn => {
                problem!(WrongList, At::List, "this is not the plan's list: {}", problem.cause)
            }
            _ => problem,
        },
    )?;
    let hint = if audit.has_accents {
        format!("\nIf it is in another encoding, name that with {ENCODING}.")
    } else {
        String::new()
    };
    let remedy =
        format!("Use the very file that was published, since saving it again can change it.{hint}");
    if list.list.count != listed.records {
        let (found, due) = (counted(list.list.count, "record"), listed.records);
        fail!(
            WrongList,
            At::List,
            "this is not the plan's list: it has {found}, and the plan's has {due}\n{remedy}"
        );
    } else if audit.digests.of_records() != listed.sha256 {
        fail!(
            WrongList,
            At::List,
            "this is not the plan's list: a record's text or place differs, so the digest does\n{remedy}"
        );
    } else if plan.version > 1 && audit.digests.of_whole() != listed.whole_sha256 {
        fail!(
            WrongList,
            At::List,
            "this is not the plan's list: its header or a line that is left out differs\n{remedy}"
        );
    }
    let duplicates =
        std::mem::take(&mut audit.duplicates).into_iter().filter(|_| !listed.allow_duplicates);
    let false_claim = |Problem { at, cause, .. }| {
        problem!(FalseClaim, at, "the plan's claim about its list is false: {cause}")
    };
    Problem::gather(
        duplicates.chain(std::mem::take(&mut audit.refusals)).map(false_claim).collect(),
    )
    .map(|()| audit)
}

/// With no `source`, all that is known before the draw.
pub fn redo(
    plan: &View,
    source: Option<&Revealed>,
    list: &mut Checked,
) -> Result<(Audit, Summary, Selection)> {
    let audit = audit(plan, list)?;
    let mut draw = || {
        // Only picks that repeat can take much more memory than the list.
        if plan.design.may_repeat() {
            check_result_size(plan, &plan.design.preview(list)?, &audit, 0)?;
        }
        match source {
            Some(source) => plan.design.draw(list, &mut Pool::hashed(plan.seed(source), 0)?),
            None => Ok((plan.design.preview(list)?, Selection::Pending)),
        }
    };
    let (summary, selection) = draw().map_err(|problem| match problem.kind {
        Kind::NoMemory | Kind::Changed | Kind::Unreadable => problem,
        // Whoever checks a draw can change neither its plan nor its list.
        _ => problem!(
            FalseClaim,
            At::List,
            "the plan's rules do not fit its list: {}",
            problem.cause
        ),
    })?;
    Ok((audit, summary, selection))
}
