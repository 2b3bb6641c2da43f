//! Plans, results and beacons.

use std::io::Cursor;

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::{accepted, file};
use crate::record::Stored;
use crate::record::drand::Served;
use crate::{Options, Plan, draw, identify};

/// A result whose plan's digest is right again, as a cheat would make it.
pub fn with_fitting_digest(result: &[u8]) -> Option<Vec<u8>> {
    let mut result: Value = serde_json::from_slice(result).ok()?;
    result.sort_all_objects();
    let digest = hex::encode(Sha256::digest(result.get("plan")?.to_string()));
    *result.get_mut("plan_sha256")? = digest.into();
    Some(result.to_string().into())
}

/// The input is a document, a zero byte and a list. What is read is written alike, and what is
/// drawn verifies.
pub fn plan_and_result(input: &[u8]) {
    let (document, list) = match input.iter().rposition(|&byte| byte == 0) {
        Some(at) => (&input[..at], &input[at + 1..]),
        None => (input, &[][..]),
    };
    let verify = |result: &[u8]| crate::verify(file(result), file(list), &Options::new());
    accepted(identify(&file(document)));
    accepted(Served::parse(document));
    if let Some(plan) = accepted(Plan::read(file(document))) {
        assert_eq!(Plan::read(file(plan.text().as_bytes())).as_ref(), Ok(&plan));
        if let Some(drawn) = accepted(draw(&plan, file(list), &Options::new().seed("1234"))) {
            verify(drawn.result().as_bytes()).unwrap();
        }
    }
    for result in [document, &with_fitting_digest(document).unwrap_or_default()] {
        if let Some(mut stored) = accepted(Stored::read(Box::new(Cursor::new(result.to_vec())))) {
            // What is read in pieces is what a reader of the whole finds.
            let digest = stored.digest().unwrap();
            if let Ok(mut whole) = serde_json::from_slice::<Value>(result) {
                whole.sort_all_objects();
                assert_eq!(digest, hex::encode(Sha256::digest(whole.to_string())));
            }
            accepted(verify(result));
        }
    }
}
