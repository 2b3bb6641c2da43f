//! What each rule picks, what it says of itself, and what it refuses.

use entropool_draws::{
    Census, Column, Columns, File, Job, List, Options, Outcome, Pick, Result, assign, blocks,
    sample, sample_unrepeatable,
};

use super::public::plan;
use super::{
    ENTRANTS, file, messages, options, options_for, pool, refusal, stories, table, transcript,
};

/// A case is a sample, unless it starts with the name of another job.
fn job(case: &str) -> Job {
    Job::ALL.iter().copied().find(|job| case.starts_with(job.name())).unwrap_or(Job::Sample)
}

fn drawn_from<'a>(list: impl Into<List<'a>>, job: Job, rules: &Options) -> Result<Outcome<'a>> {
    (if job == Job::Assign { assign } else { sample })(list.into(), rules, &mut pool("story"))
}

pub fn drawn(list: &str, case: &str) -> Result<Outcome<'static>> {
    drawn_from(file(list), job(case), &options_for(list, case)?)
}

fn told(outcome: Outcome<'_>) -> String {
    let word = |pick: Pick<'_>| match (pick.group, pick.chance) {
        (Some(group), _) => format!("{}:{group}", pick.index + 1),
        (_, Some(chance)) => format!("{} ({} at {chance:.4})", pick.index + 1, pick.place()),
        _ => format!("{} ({})", pick.index + 1, pick.place()),
    };
    let mut words = Vec::from_iter(outcome.picks().map(word));
    let sizes = Vec::from_iter(outcome.groups().map(|group| group.size));
    words.extend((outcome.job() == Job::Assign).then(|| format!("sizes {sizes:?}")));
    let lines = vec![words.join(" "), table(outcome.strata_table())];
    [lines, messages(outcome.warnings())].concat().join("\n")
}

fn trial(case: &str) -> Result<String> {
    let lists = blocks(&options(case)?, &mut pool("story"))?;
    let words =
        lists.places().map(|at| format!("{}/{}/{}:{}", at.stratum, at.block, at.number, at.arm));
    Ok(Vec::from_iter(words).join(" "))
}

fn on(list: &str, cases: &str) -> String {
    transcript(cases.lines(), |case| {
        let answer =
            if job(case) == Job::Blocks { trial(case) } else { drawn(list, case).map(told) };
        answer.unwrap_or_else(refusal)
    })
}

fn in_words(case: &str) -> Result<Vec<String>> {
    match job(case) {
        Job::Blocks => Ok(blocks(&options(case)?, &mut pool("story"))?.rules()),
        _ => Ok(drawn(ENTRANTS, case)?.rules().into()),
    }
}

const KINDS: &str = r#"
    --count 3
    --count 3 --ordered --exclude ["2", "3"]
    --count 12.5% --chances
    --count 2e1% --by pool --chances
    --count 5 --reserves 9 --by pool --exclude ["north"] --exclude-by pool
    --count 7 --reserves 1 --by pool --by tier --keep-case
    --each 4 --at-most --by 3 --exclude ["1", "9"]
    --quotas ["NORTH", "2"] --quotas ["south", "0"] --quotas ["east", "1"] --by pool
    --count 25 --replace --at-most --chances
    --count 3 --systematic
    --count 2 --cluster family --reserves all
    --count 2 --cluster family --weight tickets --decimal point
    --count 3 --once-per family --exclude ["4"]
    --count 3 --once-per family --weight tickets --by pool
    --count 3 --weight tickets --reserves 2 --empty skip
    --count 4 --weight tickets --replace --chances --by pool
    --count 6 --priority tier=sibling,district,other
    --count 4 --priority tickets --decimal comma --by pool
    --count 4 --proportional-to amount --credits skip
    --count 7 --proportional-to amount --by pool --credits absolute
    --count 7 --proportional-to amount --systematic --by pool
    --count 19 --proportional-to amount
    --count 2 --weight tickets --priority tickets
    --each 0 --systematic --by pool
    assign --groups 3 --names a,b,c
    assign --groups 2 --names a,b
    assign --groups 20
    assign --groups 3 --by pool --exclude ["1", "7"]
    assign --groups 3 --cluster family
    assign --group-size 7 --names a,b,c
    assign --shares 70,0.1,29.9 --by pool
    assign --shares 2,2
    assign --sizes 15,0,5
    blocks --count 5 --arms a=2,b=1 --lengths 3,6 --strata x,y,z
    blocks --count 4 --arms a=1,b=1 --lengths 2,4 --strata w,x,y,z
    blocks --count 4 --arms a=1,b=1 --lengths 2"#;

const MISFITS: &str = r#"
    --count 21
    --count 20 --weight tickets
    --count 20 --proportional-to amount
    --count 20 --exclude ["1"]
    --count 17 --once-per family
    --count 1e300%
    --each 5 --by pool
    --each 2 --by id
    --each 1 --replace --weight tickets --by id
    --count 100000001 --replace
    --each 50000000 --replace --by pool
    --quotas ["north", "1"] --quotas ["North", "1"] --quotas ["west", "1"] --by pool
    --quotas ["north", "other", "1"] --quotas ["east", "x", "1"] --by pool --by tier
    --quotas ["north", "1"] --by pool --by tier
    --weight family
    --weight weight
    --weight 7
    --weight 0
    --cluster pool --by tier
    --once-per pool --priority tickets
    --priority tier=other,district
    --priority tier=other,Other
    --priority ["tier", " "]
    --priority tier
    --exclude ["Ash", "id", "", ",,", "id,family,pool,tier,tickets,amount", "3"]
    --exclude ["west", " "] --exclude-by pool
    --exclude ["21", "22"] --ignore-unmatched
    --exclude ["21", "2,birch,south,district,4,75"] --ignore-unmatched
    --exclude ["2"] --ignore-unmatched
    assign --groups 21
    assign --sizes 1,2
    assign --group-size 7 --names a
    assign --group-size 1 --exclude ["north", "south", "east"] --exclude-by pool"#;

const CLASHES: &str = r#"
    --each 1 --quotas []
    --each 1
    --decimal comma
    --credits skip
    --systematic --ordered
    --replace --reserves 1
    --replace --reserves 0
    --once-per a --cluster b
    --chances --reserves all
    --chances --weight a
    --count -1%
    --count -%
    --count 1 000%
    --count 1e999%
    --count 1--%
    assign
    assign --groups 2 --sizes 1
    assign --groups 0
    assign --group-size 0
    assign --sizes 1 --by a
    assign --shares 1,0
    assign --shares 1,2 --names a
    blocks --arms a=1,b=1 --lengths 2
    blocks --count 1 --arms a=1
    blocks --arms a=1,A=1
    blocks --arms [" ", "1"]"#;

const BLOCKS: &str = r#"
    --count 1
    --lengths 5,0 --count 1
    --lengths 21 --count 1
    --lengths 10000 --count 10000000
    --lengths 10005 --count 1
    --lengths 5 --count 5000001 --strata x,y"#;

fn checked(case: &str) -> String {
    let checked = options(case).and_then(|options| options.check(job(case)));
    checked.map_or_else(refusal, |()| "in order".into())
}

const AWKWARD: &str = "id,key,KEY,tier,size,home\n\
    1,é,,1,1e-30,a\n2,e\u{301},x,1.0,3e30,a\n3,,x,-2,5e30,b\n4,É,y,,1e30,\n5,é,y,-1,0,b\n";
const JSON_LINES: &str =
    "{\"id\": 1, \"a\": \"x\"}\n{\"id\": 2, \"b\": 3, \"c\": 1, \"c\": 2}\n{\"b\": 1}\n";

fn frame_answer(case: &str) -> String {
    let names = ["texts", "packed", "coded", "integers", "floats"].map(String::from);
    let packed = Column::packed(" xyY x", &[0, 2, 3, 5, 6]);
    let all = [
        Column::texts(["a", "B", "b", "a"]),
        packed.clone(),
        packed.coded(&[2, 0, 1, 2]),
        Column::integers(&[7, -1, 7, 2]),
        Column::floats(&[0.5, f64::NAN, 0.0, 2.0]),
    ];
    let (rules, mut columns) = (options(case).unwrap(), Columns::new(4));
    let in_use = rules.columns_in_use(&names).unwrap();
    for (index, (name, column)) in names.iter().zip(all).enumerate() {
        columns
            .add(name, if in_use.contains_key(&index) { column } else { Column::unread() })
            .unwrap();
    }
    if case.contains("--each") {
        columns.set_repeats(&[3, 1, 2, 4]).unwrap();
    }
    format!("{in_use:?}\n{}", drawn_from(columns, Job::Sample, &rules).map_or_else(refusal, told))
}

stories! {
    each_kind_of_draw: on(ENTRANTS, KINDS);
    rules_in_words: transcript(KINDS.lines(), |case| in_words(case).map_or_else(refusal, |rules| rules.join("\n")));
    previews: transcript(KINDS.lines().filter(|case| case.contains("--by")), |case| {
        plan(ENTRANTS, case).map_or_else(refusal, |made| table(made.outcome().strata_table()))
    });
    rules_that_do_not_fit_the_list: on(ENTRANTS, MISFITS);
    rules_that_clash: transcript(CLASHES.lines(), checked);
    lengths_of_blocks: transcript(BLOCKS.lines(), |case| checked(&format!("blocks --arms a=2,b=3 {case}")));
    awkward_keys_and_numbers: on(AWKWARD, r#"
        --each 1 --by key
        --each 1 --by key --keep-case
        --by Key
        --count 2 --weight size
        --count 2 --weight size --replace --chances --by KEY
        --count 2 --proportional-to size
        --priority tier
        --count 2 --priority tier --exclude ["4"]
        --priority tier --cluster home --exclude ["4", "5"]
        --priority tier --cluster home --exclude ["4"]
        --cluster home
        --once-per home --exclude ["4", "1"]
        --once-per KEY --exclude ["1"]"#);
    semicolons: on("id;size\n1;1.200\n2;3\n", "--weight size");
    bad_rows_beside_bad_cells: on("id,size\n1,x\nnote\n3,y\n4,1\n", "--weight size");
    json_lines: on(JSON_LINES, r#"
        --each 1 --by a
        --weight b --empty skip --exclude ["1"]
        --by c
        --by a --by d
        --by c --by d
        --weight a --by d"#);
    nothing_to_draw: on("id,size\n1,0\n", "--count 0 --weight size")
        + &on("", "--count 0 --by a --jsonl")
        + &drawn_from(file("1\n"), Job::Sample, &Options::new().no_header().weight("size")).map_or_else(refusal, told);
    frames: transcript(r#"
        --count 2 --by texts --by packed
        --count 2 --cluster coded
        --each 3 --by texts
        --count 2 --weight floats --empty skip --by integers
        --weight integers --by integers
        --exclude ["b", ""]
        --exclude ["y"] --exclude-by coded"#.lines(), frame_answer);
}

#[test]
fn a_priority_is_a_column_and_perhaps_its_names() {
    let design = |case| {
        plan("t\na\nb\n", case).unwrap().plan().text().split_whitespace().collect::<String>()
    };
    assert!(design("--priority t=a,b").contains(r#"{"column":"t","order":["a","b"]}"#));
    assert!(plan(ENTRANTS, "--priority tickets").unwrap().plan().text().contains(r#""order": []"#));
}

#[test]
fn a_group_has_its_name_or_its_number() {
    let names =
        |case| Vec::from_iter(drawn(ENTRANTS, case).unwrap().groups().map(|group| group.name));
    assert_eq!(names("assign --groups 2 --names a,b"), ["a", "b"]);
    assert_eq!(names("assign --groups 3"), ["1", "2", "3"]);
}

#[test]
fn a_census_keeps_only_the_rules_of_strata() {
    let rules = options_for(AWKWARD, r#"--by key --keep-case --cluster home --exclude ["1"]"#);
    let census = Census::take(file(AWKWARD), &rules.unwrap()).unwrap();
    assert_eq!(census.of_records, [0, 0, 1, 2, 0]);
    assert_eq!(census.strata.iter().map(|stratum| stratum.records).sum::<u64>(), 5);
}

#[test]
fn a_plain_sample_of_a_stream_takes_one_pass() {
    let ids = |case: &str| {
        let stream = File::from_reader("list", ENTRANTS.as_bytes());
        let outcome =
            sample_unrepeatable(stream, &options_for(ENTRANTS, case).unwrap(), &mut pool("1"))
                .ok()?;
        let ids = outcome.entries().unwrap().map(|entry| entry.cells()[0].parse::<u64>().unwrap());
        Some(Vec::from_iter(ids))
    };
    assert_eq!(ids("--count 20"), Some(Vec::from_iter(1..=20)));
    assert_eq!(ids("--count 21 --at-most"), ids("--count 20"));
    assert_eq!(ids("--count 21"), None);
    let (sorted, mut ordered) = (ids("--count 9").unwrap(), ids("--count 9 --ordered").unwrap());
    assert!(sorted.len() == 9 && sorted[8] > 9 && ordered != sorted);
    ordered.sort();
    assert_eq!(ordered, sorted);
    let usual =
        sample(file(ENTRANTS), &options_for(ENTRANTS, "--count 9").unwrap(), &mut pool("1"));
    assert!(!usual.unwrap().picks().map(|pick| pick.index + 1).eq(sorted));
    assert_eq!(ids("--count 21 --replace").unwrap().len(), 21);
}
