//! All that a reader of a plan should look at twice.
//!
//! Nothing here may depend on a result, since a warning is of most use before the round.

use super::audit::Audit;
use super::{View, disguises};
use crate::design::Summary;
use crate::problem::problem;
use crate::{At, Problem};

/// The same for the `summary` of a preview and for that of any draw.
pub(super) fn of_plan(
    plan: &View,
    summary: &Summary,
    audit: &Audit,
    list_warnings: &[Problem],
) -> Vec<Problem> {
    let mut warnings = [list_warnings, &audit.twins].concat();
    warnings.extend(audit.near_exclusions.warnings(summary));
    warnings.extend(summary.notes_before_draw().iter().map(|note| match note.at {
        At::Line(_) => note.clone(),
        // A plan does not say where its exclusions stood.
        _ => Problem { at: At::List, ..note.clone() },
    }));
    warnings.extend(plan.design.warning_of_strata_without_chance(summary));
    if !plan.earlier.is_empty() && summary.excluded.len() as u64 == summary.dropped {
        warnings.push(problem!(
            FalseClaim,
            At::Nowhere,
            "the plan names an earlier result, but excludes nobody"
        ));
    }
    warnings.extend(disguises::warnings(plan, summary).unwrap_or_else(|failure| vec![failure]));
    warnings
}
