//! Making a plan's draw, and making it again to check a result.

use entropool::Pool;

use super::audit::Audit;
use super::commit::check_result_size;
use super::compare::compare;
use super::{Account, Drawn, Plan, Redone, Revealed, Stored, v2};
use crate::design::{Outcome, Sample};
use crate::guess::Checked;
use crate::list::Store;
use crate::problem::fail;
use crate::setting::ENCODING;
use crate::text::{counted, exactly, quoted};
use crate::{At, Problem, Result};

/// What the sceptic knows from elsewhere.
#[derive(Clone, Copy, Default)]
pub struct Expected<'a> {
    pub plan_digest: Option<&'a str>,
    pub seed: Option<&'a str>,
}

/// Makes sure that the list is the plan's, and is what the plan says of it.
fn audit(plan: &v2::Plan, list: &mut Checked) -> Result<Audit> {
    let listed = &plan.list;
    let mut audit = Audit::take(list, &plan.design, listed.unique.as_deref()).map_err(
        |problem| match problem.at {
            // A column of the plan's is missing.
            At::List | At::Nowhere if !problem.remedy.is_empty() && list.list.count == 0 => {
                Problem::new(At::List, &format!("this is not the plan's list: {}", problem.cause))
            }
            _ => problem,
        },
    )?;
    let hint = if audit.has_accents {
        format!(" If it is in another encoding, name that with {ENCODING}.")
    } else {
        String::new()
    };
    let remedy =
        format!("Use the very file that was published, since saving it again can change it.{hint}");
    if list.list.count != listed.records {
        let (found, due) = (counted(list.list.count, "record"), listed.records);
        fail!(
            At::List,
            "this is not the plan's list: it has {found}, and the plan's has {due}\n{remedy}"
        );
    } else if audit.digests.of_records() != listed.sha256 {
        fail!(
            At::List,
            "this is not the plan's list: a record's text or place differs, so the digest does\n{remedy}"
        );
    } else if plan.version > 1 && audit.digests.of_whole() != listed.whole_sha256 {
        fail!(
            At::List,
            "this is not the plan's list: its header or a line that is left out differs\n{remedy}"
        );
    }
    let duplicates =
        std::mem::take(&mut audit.duplicates).into_iter().filter(|_| !listed.allow_duplicates);
    let false_claim = |problem: Problem| {
        Problem::new(
            problem.at,
            &format!("the plan's claim about its list is false: {}", problem.cause),
        )
    };
    Problem::gather(
        duplicates.chain(std::mem::take(&mut audit.refusals)).map(false_claim).collect(),
    )
    .map(|()| audit)
}

fn draw_within_limit(
    plan: &v2::Plan,
    source: &Revealed,
    list: &mut Checked,
    audit: &Audit,
) -> Result<Outcome> {
    // Only picks that repeat can take much more memory than the list.
    if plan.design.as_sample().is_some_and(Sample::may_repeat) {
        check_result_size(plan, &plan.design.preview(list)?, audit, 0)?;
    }
    plan.design.draw(list, &mut Pool::hashed(plan.seed(source), 0)?)
}

fn redo(
    plan: Plan,
    source: Revealed,
    list: &mut Checked,
    expected: Expected<'_>,
) -> Result<Redone> {
    let audit = audit(&plan.view, list)?;
    let outcome = draw_within_limit(&plan.view, &source, list, &audit).map_err(|problem| {
        // Whoever checks a draw can change neither its plan nor its list.
        Problem::new(At::List, &format!("the plan's rules do not fit its list: {}", problem.cause))
    })?;
    let texts = match &outcome {
        Outcome::Sample(sampled) => list.list.fetch(sampled.records())?,
        _ => Store::default(),
    };
    let drawn = Drawn { plan_sha256: plan.digest(), plan, source };
    let account = Account::of_draw(&drawn, &outcome, &audit, &list.warnings, expected);
    Ok(Redone { drawn, outcome, account, texts })
}

/// Makes the draw. `list` comes from [`Plan::open`].
pub fn draw(plan: Plan, source: Revealed, list: &mut Checked) -> Result<Redone> {
    source.check(&plan.view.source)?;
    if let Revealed::Seed { seed } = &source {
        plan.view.check_seed(seed)?;
    }
    redo(plan, source, list, Expected::default())
}

impl Expected<'_> {
    fn check(self, claimed: &Drawn) -> Result {
        if let Some(published) = self
            .plan_digest
            .filter(|given| !given.trim().eq_ignore_ascii_case(&claimed.plan_sha256))
        {
            fail!(
                At::Nowhere,
                "the plan's digest is {}, not the published {}",
                claimed.plan_sha256,
                quoted(published)
            );
        } else if let Some(seed) = self.seed.filter(|&seed| seed != claimed.source.text()) {
            fail!(
                At::Nowhere,
                "the result's seed is {}, not {}",
                exactly(claimed.source.text()),
                exactly(seed)
            );
        }
        Ok(())
    }
}

/// Makes the draw again, and fails at the first thing that differs.
pub fn verify(
    mut claimed: Stored<'_>,
    list: &mut Checked,
    expected: Expected<'_>,
) -> Result<Redone> {
    expected.check(&claimed.drawn)?;
    let Drawn { plan, source, .. } = claimed.drawn.clone();
    source.check(&plan.view.source)?;
    // Release 1.1 took any seed, so there an odd one is only warned of.
    if let Revealed::Seed { seed } = &source
        && plan.view.version > 1
    {
        plan.view.check_seed(seed)?;
    }
    let redone = redo(plan, source, list, expected)?;
    compare(&mut claimed, &redone).map(|()| redone)
}
