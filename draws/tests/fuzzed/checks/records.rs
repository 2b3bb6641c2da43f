//! Plans, results and beacons.

use entropool_draws::in_memory::{self, CheckOptions, File};
use entropool_draws::record::drand::Served;
use entropool_draws::record::{Plan, Stored};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::{HOST, accepted};

/// A result whose plan's digest is right again, as a cheat would make it.
pub fn with_fitting_digest(result: &[u8]) -> Option<Vec<u8>> {
    let mut result: Value = serde_json::from_slice(result).ok()?;
    result.sort_all_objects();
    let digest = hex::encode(Sha256::digest(result.get("plan")?.to_string()));
    *result.get_mut("plan_sha256")? = digest.into();
    Some(result.to_string().into())
}

pub fn file(list: &[u8]) -> File {
    File { name: "list".into(), bytes: list.into() }
}

/// The input is a document, a zero byte and a list. What is read is written alike, and what is
/// drawn verifies.
pub fn plan_and_result(input: &[u8]) {
    let (document, list) = match input.iter().rposition(|&byte| byte == 0) {
        Some(at) => (&input[..at], &input[at + 1..]),
        None => (input, &[][..]),
    };
    let verify =
        |result: &[u8]| in_memory::verify(result, file(list), &CheckOptions::default(), HOST);
    accepted(Served::parse(document));
    if let Some(plan) = accepted(Plan::parse(document)) {
        assert_eq!(Plan::parse(plan.text().as_bytes()).as_ref(), Ok(&plan));
        let options = in_memory::options(r#"{"seed": "1234"}"#).unwrap();
        if let Some(answer) = accepted(in_memory::draw(document, file(list), &options, HOST)) {
            verify(answer["result"].as_str().unwrap().as_bytes()).unwrap();
        }
    }
    for result in [document, &with_fitting_digest(document).unwrap_or_default()] {
        if let Some(mut stored) = accepted(Stored::parse(result)) {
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
