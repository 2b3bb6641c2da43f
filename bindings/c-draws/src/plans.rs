//! What a public draw publishes, and what it keeps secret.

use entropool_draws::Inspection;

use crate::guard::part;
use crate::outcomes::{Made, ep_outcome};
use crate::text::{Kept, ep_text, ep_texts};

/// The plan of a public draw.
#[repr(C)]
pub struct ep_plan {
    /// The JSON to publish.
    pub text: ep_text,
    /// Its SHA-256 in hex, in which the layout of its text does not count.
    pub digest: ep_text,
    /// What the draw is called.
    pub title: ep_text,
    /// The version of its format.
    pub version: u64,
    /// The round of drand that it draws from, or 0.
    pub round: u64,
    /// The chain of that round.
    pub chain: ep_text,
    /// When that round is due, as in "2027-03-01T12:00:00Z".
    pub due: ep_text,
    /// Where to fetch it from then on, for the option "beacon".
    pub url: ep_text,
    /// Where its seed is to come from, if it does not draw from drand.
    pub seed_from: ep_text,
    /// Once it is drawn: the seed that was given, or the round's randomness in hex.
    pub seed: ep_text,
    /// Sentences on where the randomness comes from.
    pub source: ep_texts,
    /// Whether its round was already due when it was made, so that it is no fair draw.
    pub is_rehearsal: bool,
    /// Whether the option "plan-digest" was given, and so agreed.
    pub is_digest_checked: bool,
}

impl ep_plan {
    pub(crate) fn of(made: &Made) -> Option<Kept<Self>> {
        let plan = if let Made::Plan(plan) = made { plan } else { made.inspection()?.plan() };
        let seed = if let Made::Drawn(drawn) = made { Some(drawn.seed()) } else { None };
        let round = plan.round();
        let round = round.as_ref();
        Some(Kept::new(|keep| Self {
            text: keep.text(plan.text()),
            digest: keep.text(plan.digest()),
            title: keep.optional(plan.title()),
            version: plan.version(),
            round: round.map_or(0, |round| round.number),
            chain: keep.optional(round.map(|round| round.chain.to_string())),
            due: keep.optional(round.map(|round| &round.due)),
            url: keep.optional(round.map(|round| &round.url)),
            seed_from: keep.optional(plan.seed_from()),
            seed: keep.optional(seed),
            source: keep.texts(made.inspection().map(Inspection::source).unwrap_or_default()),
            is_rehearsal: plan.is_rehearsal(),
            is_digest_checked: made.inspection().is_some_and(Inspection::is_digest_checked),
        }))
    }
}

/// The texts that a seal or a commitment makes of a list.
#[derive(Default)]
pub(crate) struct Copies {
    list: Option<ep_text>,
    receipts: Option<ep_text>,
}

impl Copies {
    pub(crate) fn of(made: &Made) -> Kept<Self> {
        Kept::new(|keep| match made {
            Made::Sealed(sealed) => Self {
                list: Some(keep.text(&sealed.list)),
                receipts: Some(keep.text(&sealed.receipts)),
            },
            _ => {
                let copy = made.inspection().and_then(Inspection::list_to_publish);
                Self { list: copy.map(|(_, text)| keep.text(text)), receipts: None }
            }
        })
    }
}

/// The plan that was made, read, checked or drawn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_plan(outcome: *const ep_outcome) -> *const ep_plan {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.plan.as_deref()) }
}

/// The list to publish and to draw from, if that is not the caller's own file.
///
/// A seal makes one, as CSV. So does `ep_list_commit`, of a workbook, of several files or of columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_list(outcome: *const ep_outcome) -> *const ep_text {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.copies.list.as_ref()) }
}

/// After a seal: the records that take part, each with its code and its entry. Keep them secret.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_outcome_receipts(outcome: *const ep_outcome) -> *const ep_text {
    // SAFETY: the caller vouches for the pointer.
    unsafe { part(outcome, |own| own.copies.receipts.as_ref()) }
}
