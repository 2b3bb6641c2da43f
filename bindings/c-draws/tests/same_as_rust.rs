//! Through the C calls, a pool gives what the Rust pool does and is left as that is, under each method.

#[path = "../src/sparse.rs"]
mod sparse;
#[path = "../../c/tests/support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use entropool_draws::entropool::Method;
use entropool_draws::{File, Options, Pool, assign, blocks, sample, shuffle};
use sparse::Slots;
use support::{compiler, library_dir, root, run, scratch};

const METHODS: [Method; 3] = [Method::Standard, Method::Fewest, Method::Fast];

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let (program, folder) = (scratch().join("draws-vectors"), library_dir());
    run(compiler()
        .args([root().join("ctests/draws/vectors.c"), folder.join("libentropool_draws_c.a")])
        .arg(folder.join("libentropool.so"))
        .args(["-Wl,--gc-sections,--strip-debug", "-lm", "-ldl", "-pthread", "-o"])
        .arg(&program));
    program
});

fn pool(method: Method) -> Pool {
    let mut pool = Pool::hashed("7", 0).unwrap();
    pool.set_method(method);
    pool
}

fn inputs() -> PathBuf {
    root().join("cli/tests/inputs")
}

/// What the C program must print for a `line` such as "sample -n 3".
fn in_rust(line: &str, list: &Path, mut pool: Pool) -> String {
    let (mut parts, mut options) = (line.split(" -"), Options::new());
    let job = parts.next().unwrap();
    for part in parts.map(|part| part.trim_start_matches('-')) {
        match part.split_once(' ') {
            Some(("quotas", file)) => {
                options.set_file("quotas", File::from_path(inputs().join(file)))
            }
            Some((name, value)) => options.set(name, Some(value)),
            None if part == "per-stratum" => {
                options.set("seed", Some("7")).and(options.set(part, None))
            }
            None => options.set(part, None),
        }
        .unwrap();
    }
    let numbers: Vec<u64> = if job == "blocks" {
        blocks(&options, &mut pool).unwrap().places().map(|place| place.arm_index.into()).collect()
    } else {
        let (list, options) = (File::from_path(list), options.header());
        let outcome = match job {
            "sample" => sample(list, &options, &mut pool),
            "assign" => assign(list, &options, &mut pool),
            _ => shuffle(list, &options, &mut pool),
        };
        outcome.unwrap().picks().map(|pick| pick.group.map_or(pick.index, u64::from)).collect()
    };
    let numbers = String::from_iter(numbers.iter().map(|number| format!("{} ", number + 1)));
    format!("{numbers}| {}", pool.uniform(u64::MAX).unwrap())
}

fn compare(vectors: &Path, list: &Path) {
    let output = run(Command::new(&*PROGRAM).args([vectors, list]).current_dir(inputs()));
    let (mut printed, rows) = (output.lines(), std::fs::read_to_string(vectors).unwrap());
    let jobs = ["sample", "shuffle", "assign", "blocks"];
    for row in rows.lines().filter(|row| jobs.iter().any(|job| row.starts_with(job))) {
        let line = row.split('\t').next().unwrap();
        for method in METHODS {
            let expected = in_rust(line, list, pool(method));
            for form in ["a file", "columns"] {
                assert!(printed.next() == Some(&expected), "{line}, {method:?}, from {form}");
            }
        }
    }
    assert!(printed.next().is_none() && !output.is_empty());
}

#[test]
fn the_vectors() {
    compare(&root().join("tests/draws.tsv"), &inputs().join("entrants.csv"));
    compare(&root().join("tests/groups.tsv"), &inputs().join("families.csv"));
}

fn compare_on_made_rows(rows: u64, lines: &[&str]) {
    let row = |id: u64| {
        let (site, trio, far_apart) = (id * id % 7, id / 3, id % 9 * 30);
        format!("p{id},{site},{trio},{},1e-{far_apart}\n", 1 + id % 11)
    };
    let table = String::from_iter((0..rows).map(row));
    let [vectors, list] = ["tsv", "csv"].map(|kind| scratch().join(format!("{rows}-rows.{kind}")));
    std::fs::write(&vectors, lines.join("\n")).unwrap();
    std::fs::write(&list, format!("id,site,trio,tickets,real\n{table}")).unwrap();
    compare(&vectors, &list);
}

#[test]
fn draws_that_are_too_large_for_one_draw_of_fewest() {
    let lines = [
        "shuffle",
        "sample -n 900 --ordered --by site",
        "sample -n 900 --replace",
        "sample -n 900 --replace --weight tickets",
        "sample -n 90 --weight real",
        "sample -n 300 --proportional-to tickets",
        "assign --shares 90,1,3,1,1,5,1 --by trio",
        "assign --group-size 2 --by trio",
        "assign --groups 901 --by site",
    ];
    compare_on_made_rows(1_800, &lines);
}

#[test]
fn subsets_that_fast_splits() {
    compare_on_made_rows(34_000, &["sample -n 50%", "assign --shares 1,1"]);
}

fn check_slots(groups: u32, numbers: &[u32], sizes: &[u64]) {
    let Slots { depth, of_group } = Slots::new(groups, numbers);
    let mut size_at = vec![0; 1 << depth];
    of_group.iter().zip(sizes).for_each(|(&slot, &size)| size_at[slot] = size);
    let number_at = |&slot: &u32| numbers[of_group.binary_search(&(slot as usize)).unwrap()];
    for method in METHODS {
        let (mut among, mut slotted) = (pool(method), pool(method));
        let mut expected = vec![0; sizes.iter().sum::<u64>() as usize];
        among.partition_among(groups, numbers, sizes, &mut expected).unwrap();
        let slots = slotted.partition(&size_at).unwrap();
        assert_eq!(
            Vec::from_iter(slots.iter().map(number_at)),
            expected,
            "{numbers:?} of {groups}"
        );
        assert_eq!(slotted.uniform(u64::MAX), among.uniform(u64::MAX));
    }
}

#[test]
fn slots_give_the_partition_among_any_of_a_few_groups() {
    for groups in 1..=10 {
        for chosen in 0..1_u32 << groups {
            let numbers = Vec::from_iter((0..groups).filter(|group| chosen >> group & 1 == 1));
            let sizes = Vec::from_iter(numbers.iter().map(|&number| 1 + u64::from(number) % 3));
            check_slots(groups, &numbers, &sizes);
        }
    }
}

/// Equal shares give a stratum such a run, which may wrap around. Unequal ones are at most 1,000.
#[test]
fn a_run_among_very_many_groups_needs_few_slots() {
    for groups in [1_000, 1 << 20, 999_983, u32::MAX] {
        for len in [1, 2, 3, 5, 33, 700] {
            for first in [0, 1, groups / 3, groups / 2 - 2, groups - 2] {
                let run =
                    (0..len).map(|step| ((u64::from(first) + step) % u64::from(groups)) as u32);
                let mut numbers = Vec::from_iter(run);
                numbers.sort_unstable();
                assert!(1 << Slots::new(groups, &numbers).depth <= 8 * len);
                check_slots(groups, &numbers, &vec![2; numbers.len()]);
            }
        }
    }
}
