use super::audit::Audit;
use super::commit::result_size;
use super::{Source, commit, draft, entry_of, v2};
use crate::guess::{Checked, Hints};
use crate::{Options, list};

fn table(text: &str) -> Checked {
    let source = list::Source::text(Box::new(Vec::from(text)));
    Checked::open(vec![source], &Options::new().csv().header().reading, Hints::default()).unwrap()
}

#[test]
fn the_most_that_a_result_can_take() {
    // Five records of 5 bytes and one of 10, since an escape may take 6.
    let text = "id,home,site\n1,a,x\n2,a,x\n3,a,x\n4,b,y\n5,b,y\n\\,c,y\n";
    for (Options { design, .. }, bytes) in [
        (Options::new().groups(2), 6 * 16),
        (Options::new().count(2), 2 * (10 + 130)),
        (Options::new().count(2).reserves(3), 35 + 5 * 130),
        (Options::new().cluster("home"), 35 + 4 * 130),
        (Options::new().by("site"), 2 * (2 * 10 + 146)),
    ] {
        let mut list = table(text);
        let audit = Audit::take(&mut list, &design, None).unwrap();
        assert_eq!(result_size(&design, &design.preview(&mut list).unwrap(), &audit, 2), bytes);
    }
}

#[test]
fn a_plan_has_at_most_8_mib() {
    let (options, dice) = (Options::new(), || Ok(Source::Seed { description: "dice".into() }));
    let mut plan = draft(&options.design, &options.request, dice().unwrap()).unwrap();
    let earlier = v2::Earlier { result_sha256: "0".repeat(64), plan_sha256: "0".repeat(64) };
    plan.earlier = vec![earlier; 45_000];
    let refused = commit(&mut table("id\n1\n"), plan, dice).err().unwrap();
    assert_eq!(refused.cause, "the plan would pass 8 MiB");
}

#[test]
fn a_code_may_be_typed_in_any_way_that_looks_the_same() {
    let entry = |code| entry_of("Ann", code).unwrap();
    assert_eq!(entry("oOiI lL7k–qf29-XMC4"), entry("0011-117K-QF29-XMC4"));
    assert_ne!(entry("0011-117K-QF29-XMC5"), entry("0011-117K-QF29-XMC4"));
}
