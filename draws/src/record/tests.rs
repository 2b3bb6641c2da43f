use serde_json::json;

use super::audit::Audit;
use super::commit::result_size;
use crate::design::Design;
use crate::guess::{Checked, Hints, Reading};
use crate::list::Source;

#[test]
fn the_most_that_a_result_can_take() {
    // Five records of 5 bytes and one of 10, since an escape may take 6.
    let text = "id,home,site\n1,a,x\n2,a,x\n3,a,x\n4,b,y\n5,b,y\n\\,c,y\n";
    for (rules, bytes) in [
        (json!({"kind": "assign", "groups": 2}), 6 * 16),
        (json!({"kind": "sample", "n": 2}), 2 * (10 + 130)),
        (json!({"kind": "sample", "n": 2, "reserves": 3}), 35 + 5 * 130),
        (json!({"kind": "sample", "units": {"cluster": "home"}}), 35 + 4 * 130),
        (json!({"kind": "sample", "units": {"by": ["site"]}}), 2 * (2 * 10 + 146)),
    ] {
        let design: Design = serde_json::from_value(rules).unwrap();
        let reading = Reading { csv: true, header: Some(true), ..Reading::default() };
        let source = Source::of_bytes(text.into(), None).unwrap();
        let mut list = Checked::open(vec![source], &reading, Hints::default()).unwrap();
        let audit = Audit::take(&mut list, &design, None).unwrap();
        assert_eq!(result_size(&design, &design.preview(&mut list).unwrap(), &audit, 2), bytes);
    }
}
