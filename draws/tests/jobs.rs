//! The public API, as a program outside this crate meets it.

use std::collections::HashSet;
use std::io::Cursor;
use std::sync::Mutex;

use entropool_draws::*;

const NAMES: [&str; 3] = ["name", "site", "tickets"];

fn rows() -> Vec<[String; 3]> {
    let row = |at: usize| {
        [format!("Zoë, no. {at}"), ["north", "south"][at % 2].into(), (1 + at % 4).to_string()]
    };
    (0..24).map(row).collect()
}

fn table(rows: &[[String; 3]]) -> String {
    let line = |[name, site, tickets]: &[String; 3]| match name.is_empty() {
        true => ",,\n".into(),
        false => format!("\"{name}\",{site},{tickets}\n"),
    };
    NAMES.join(",") + "\n" + &String::from_iter(rows.iter().map(line))
}

fn columns(rows: &[[String; 3]]) -> Columns<'static> {
    let mut columns = Columns::new(rows.len());
    for (at, name) in NAMES.into_iter().enumerate() {
        columns.add(name, Column::texts(rows.iter().map(|row| &row[at]))).unwrap();
    }
    columns
}

fn file(name: &str, text: &str) -> File {
    File::from_bytes(name, text.to_owned())
}

fn pool() -> Pool {
    Pool::hashed("7", 0).unwrap()
}

fn run<'a>(job: Job, list: impl Into<List<'a>>, options: &Options) -> Result<Outcome<'a>> {
    match job {
        Job::Sample => sample(list, options, &mut pool()),
        Job::Assign => assign(list, options, &mut pool()),
        _ => shuffle(list, options, &mut pool()),
    }
}

fn designs() -> Vec<(Job, Options)> {
    let three = || Options::new().count(3);
    vec![
        (Job::Sample, three()),
        (Job::Sample, three().weight("tickets").reserves(2)),
        (Job::Sample, three().by("site").chances()),
        (Job::Sample, three().priority("site", &["south", "north"])),
        (Job::Sample, three().proportional_to("tickets").exclude_values(["Zoë, no. 3"])),
        (Job::Sample, Options::new().count(2).cluster("tickets")),
        (Job::Assign, Options::new().shares([2, 1]).by("site").names(["drug", "placebo"])),
        (Job::Assign, Options::new().group_size(5).grouped()),
        (Job::Shuffle, Options::new()),
    ]
}

/// Each entry's place and cells.
fn told(outcome: &Outcome<'_>) -> Vec<String> {
    let line =
        |entry: Entry<'_>| format!("{} {:?} {:?}", entry.title(), entry.chance, entry.cells());
    outcome.entries().unwrap().map(line).collect()
}

fn public(list: &File, rules: Options) -> Drawn {
    let announced = commit(list, &rules.title("Raffle").seed_from("dice")).unwrap();
    draw(announced.plan(), list, &Options::new().seed("3526")).unwrap()
}

#[test]
fn streams_bytes_and_columns_give_one_result() {
    let text = table(&rows());
    for (job, options) in designs() {
        let with_header = options.clone().header();
        let of_bytes = run(job, file("list.csv", &text), &with_header).unwrap();
        let stream = File::from_reader("list.csv", Cursor::new(text.clone()));
        assert!(!told(&of_bytes).is_empty());
        for other in [run(job, stream, &with_header), run(job, columns(&rows()), &options)] {
            let other = other.unwrap();
            assert_eq!(told(&other), told(&of_bytes));
            assert!(other.picks().eq(of_bytes.picks()));
            assert_eq!((other.strata(), other.rules()), (of_bytes.strata(), of_bytes.rules()));
        }
    }
}

#[test]
fn blank_rows_are_no_records_and_keep_their_place_among_columns() {
    let mut spaced = rows();
    for at in [24, 9, 9, 0] {
        spaced.insert(at, Default::default());
    }
    for (job, options) in designs() {
        let expected = told(&run(job, columns(&rows()), &options).unwrap());
        let of_file = run(job, file("list.csv", &table(&spaced)), &options.clone().header());
        let of_columns = run(job, columns(&spaced), &options).unwrap();
        assert_eq!(told(&of_file.unwrap()), expected);
        assert_eq!((told(&of_columns), of_columns.records()), (expected, 24));
        for entry in of_columns.entries().unwrap() {
            assert_eq!(entry.cells(), spaced[entry.index as usize]);
        }
    }
}

#[test]
fn a_stream_serves_one_job() {
    let (stream, one) = (File::from_reader("list", Cursor::new("a\nb\n")), Options::new().count(1));
    assert!(run(Job::Sample, &stream, &one).is_ok());
    assert_eq!(run(Job::Sample, &stream, &one).unwrap_err().kind(), Kind::Unreadable);
}

#[test]
fn a_check_of_the_open_list_comes_before_any_randomness() {
    let (seen, mut pool) = (Mutex::new(None), pool());
    let list = List::from(file("list", "a\tb\n1\t2\n")).check_when_open(|list| {
        *seen.lock().unwrap() = Some(list.extension);
        Err(Problem::new(Kind::Unwritable, "no room"))
    });
    let problem = assign(list, &Options::new().groups(1).by("a"), &mut pool).unwrap_err();
    assert_eq!((problem.kind(), *seen.lock().unwrap()), (Kind::Unwritable, Some("tsv")));
    assert_eq!(pool.stats().digits_read, 0);
}

#[test]
fn each_remedy_settles_its_problem() {
    let one = || Options::new().count(1);
    let weighted = || one().weight("w");
    let cases = [
        (Kind::UnclearHeader, "a,b\n1,2\n", one()),
        (Kind::UnclearDelimiter, "a,b;c\nd,e;f\n", one().header()),
        (Kind::Title, "Report\nk,w\na,1\nb,2\nc,4\n", one().header()),
        (Kind::Total, "k,w\na,120\nb,85\nTotal,205\n", weighted()),
        (Kind::ShortRow, "k,w\na,1\nb\nc,4\nd,9\n", one().header()),
        (Kind::NegativeNumber, "k,w\na,1\nb,-2\n", weighted()),
        (Kind::EmptyCell, "k,w\na,1\nb,\n", weighted()),
        (Kind::UnclearDecimal, "k;w\na;1,200\nb;3\n", weighted()),
        (Kind::NoSuchColumn, "k,v\n7,1\n", weighted().header()),
        (Kind::TooFew, "k,w\na,1\n", Options::new().count(2).header()),
        (Kind::UnmatchedExclusion, "k,w\na,1\n", one().header().exclude_values(["z"])),
    ];
    for (kind, text, options) in cases {
        let attempt = |options: &Options| run(Job::Sample, file("list.csv", text), options);
        let problem = attempt(&options).unwrap_err();
        assert_eq!(problem.kind(), kind, "{problem}");
        let mut settled = 0;
        for remedy in problem.remedies() {
            let Some(name) = remedy.option else { continue };
            let option = OptionInfo::named(name).unwrap();
            assert!(option.jobs.contains(&Job::Sample), "{problem}");
            let mut values = Vec::from_iter(remedy.value.iter().chain(&remedy.choices).map(Some));
            values.extend((option.kind == ValueKind::Flag).then_some(None));
            for value in values {
                let mut changed = options.clone();
                changed.set(name, value.map(String::as_str)).unwrap();
                match attempt(&changed) {
                    Ok(_) => settled += 1,
                    // Such as a title that is then a short row.
                    Err(next) => assert_ne!(next.kind(), kind, "{name} {value:?}: {next}"),
                }
            }
        }
        assert!(settled > 0, "{problem}");
    }
}

#[test]
fn a_message_has_only_the_remedies_that_its_reader_can_apply() {
    struct Form;
    impl Terms for Form {
        fn option(&self, name: &str, _: Option<&str>) -> String {
            format!("[{name}]")
        }

        fn can_apply(&self, name: &str) -> bool {
            name == "header"
        }
    }
    let message = preview(file("a.csv", "a,b\n"), &Options::new()).unwrap_err().message(&Form);
    assert!(message.contains("[header]") && !message.contains("no-header"), "{message}");
}

#[test]
fn names_are_distinct_and_plain() {
    let lists: [Vec<_>; 3] = [
        Kind::ALL.iter().map(|kind| kind.name()).collect(),
        Job::ALL.iter().map(|job| job.name()).collect(),
        OPTIONS.iter().map(|option| option.name).collect(),
    ];
    for names in lists {
        assert_eq!(HashSet::<_>::from_iter(&names).len(), names.len());
        let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        assert!(names.iter().all(|name| name.chars().all(is_plain)));
    }
    assert!(Job::ALL.iter().all(|job| format!("{job:?}").to_lowercase() == job.to_string()));
}

#[test]
fn threads_can_share_and_search_one_checked_draw() {
    fn can_be_shared<T: Send + Sync>() {}
    can_be_shared::<(Outcome<'_>, Inspection, Drawn, Found<'_>, Preview, Sealed, Blocks)>();
    can_be_shared::<(Problem, Plan, Options, File, List<'_>, Columns<'_>)>();

    let drawn = public(&file("list.csv", &table(&rows())), Options::new().count(3).header());
    std::thread::scope(|scope| {
        for (index, [name, ..]) in (0..).zip(rows()) {
            let drawn = &drawn;
            scope.spawn(move || {
                let found = drawn.find(&name, None).unwrap();
                let is_picked = drawn.outcome().picks().any(|pick| pick.index == index);
                assert_eq!((found.count, found.matches[0].index), (1, index));
                assert_eq!(found.matches[0].fate == Fate::Picked, is_picked);
            });
        }
    });
}

#[test]
fn a_search_of_many_matches_counts_all_and_lists_each_win() {
    let text = String::from_iter((0..5000).map(|at| format!("{at},ann@example.org\n")));
    let drawn = public(&file("list.csv", &text), Options::new().count(5).no_header());
    let found = drawn.find("ann@example.org", None).unwrap();
    assert_eq!((found.count, found.matches.len(), found.is_one_person), (5000, 100, false));
    assert!(found.matches.is_sorted_by_key(|each| each.index));
    let won = found.matches.iter().filter(|each| each.fate == Fate::Picked);
    let picked = HashSet::<_>::from_iter(drawn.outcome().picks().map(|pick| pick.index));
    assert_eq!(HashSet::from_iter(won.map(|each| each.index)), picked);
    assert!(picked.iter().any(|&index| index >= 100));
    assert_eq!(found.lines(&PlainTerms).last().unwrap(), "and 4900 more");

    let missed = drawn.find("ann example", None).unwrap();
    assert_eq!((missed.count, missed.near.len()), (0, 10));
    assert_eq!(missed.problem.unwrap().kind(), Kind::NotFound);
}

const MANUAL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/json.md");

#[test]
fn a_preview_has_the_documented_fields() {
    let json = preview(file("list", "a\n"), &Options::new()).unwrap().to_json().unwrap();
    let object: serde_json::Map<_, _> = serde_json::from_str(&json).unwrap();
    let manual = std::fs::read_to_string(MANUAL).unwrap();
    let rows = manual.lines().filter(|row| row.contains("preview") || row.contains("| all |"));
    let fields = rows.filter_map(|row| Some(row.strip_prefix("| `")?.split_once('`')?.0));
    assert_eq!(HashSet::<_>::from_iter(fields), object.keys().map(String::as_str).collect());
}

#[test]
fn the_manual_lists_every_kind() {
    let (manual, heading) = (std::fs::read_to_string(MANUAL).unwrap(), "| Kind | Meaning |\n");
    let rows = Kind::ALL.iter().map(|kind| format!("| `{kind}` | {} |\n", kind.meaning()));
    let before = manual.split_once(heading).unwrap().0;
    let current = format!("{before}{heading}| --- | --- |\n{}", String::from_iter(rows));
    match std::env::var_os("UPDATE_HEADER") {
        Some(_) => std::fs::write(MANUAL, current).unwrap(),
        None => assert!(manual == current, "docs/json.md is stale: run `make header`"),
    }
}

#[test]
fn rows_that_may_only_look_blank_get_a_warning() {
    let mut pairs = Columns::new(4);
    pairs.add("pair", Column::texts(["red", "red", "", "blue"])).unwrap();
    let rules = Options::new().count(2).cluster("pair").count_records();
    let says = |warnings: &[Problem], words: &str| {
        warnings.iter().any(|warning| warning.to_string().contains(words))
    };
    let outcome = sample(pairs, &rules, &mut pool()).unwrap();
    assert!(says(outcome.warnings(), "leaves out 1 row"));

    let mut spaced = rows();
    spaced.insert(1, Default::default());
    let plain = sample(columns(&spaced), &Options::new().by("site").count(2), &mut pool()).unwrap();
    assert!(!says(plain.warnings(), "leaves out"));
    let announced = commit(columns(&spaced), &Options::new().count(1).seed_from("dice")).unwrap();
    assert!(says(announced.outcome().warnings(), "not those of your rows"));
}
