//! One measurement for benches/run.py: `compare FOLDER WHAT N M [NAME]`, or `compare csv FILE`.
//!
//! FOLDER holds libentropool.so, released.so and peers.so.
//! Each output line is a contender and its figure.

mod cursor;
mod family;
mod fewest;
mod library;
mod meter;
mod sized;
mod subsets;
#[path = "../timing/mod.rs"]
mod timing;
mod urns;

use std::path::Path;

use library::{Library, Peers};
use timing::{Runner, median_times};

struct Setup {
    library: Library,
    released: Library,
    slower_backends: Vec<(&'static str, Library)>,
    peers: Peers,
}

impl Setup {
    fn new(folder: &Path) -> Self {
        let path = folder.join("libentropool.so");
        let library = Library::open(&path);
        let fastest = library.backend();
        let slower = ["portable", "avx2"].into_iter().take_while(|&name| name != fastest);
        Self {
            slower_backends: slower
                .filter_map(|name| Some((name, Library::open_on(&path, name)?)))
                .collect(),
            released: Library::open(&folder.join("released.so")),
            peers: Peers::open(&folder.join("peers.so")),
            library,
        }
    }
}

fn report(contender: &str, figure: f64) {
    println!("{contender}\t{figure:.4}");
}

/// Reports nanoseconds per element.
fn report_times(elements: u64, contenders: Vec<(&str, Runner<'_>)>) {
    let (names, mut runners): (Vec<_>, Vec<_>) = contenders.into_iter().unzip();
    for (name, time) in names.into_iter().zip(median_times(&mut runners)) {
        report(name, time / elements as f64);
    }
}

/// What it costs just to parse a table.
fn pass_over_csv(path: &str) {
    let (mut reader, mut row) =
        (csv::Reader::from_path(path).expect("a file"), csv::ByteRecord::new());
    while reader.read_byte_record(&mut row).expect("a table") {}
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    if let [what, path] = &args[..]
        && what == "csv"
    {
        return pass_over_csv(path);
    }
    let [folder, what, n, m, rest @ ..] = &args[..] else {
        eprintln!("Run `make bench`, which drives this program.");
        return;
    };
    let setup = Setup::new(Path::new(folder));
    let (n, m) = (n.parse().expect("N"), m.parse().expect("M"));
    match what.as_str() {
        "time" => subsets::times(&setup, n, m),
        "duel" => subsets::duel(&setup, n, m),
        "growth" => subsets::growth(&setup, n, m),
        "bits" => subsets::bits(&setup, n, m),
        "memory" => subsets::peak_memory(&setup, n, m, &rest[0]),
        "throttled" => subsets::throttled(&setup, n, m),
        "cursor" => cursor::times(&setup, n, m),
        "cursor_once" => cursor::once(&setup, n, m),
        "digits" => fewest::digits(&setup, n, m, rest[0].parse().expect("SIDES")),
        "fewest" => fewest::time(&setup, n, m, &rest[0]),
        "sized" => sized::times_and_bits(&setup, n, m),
        "urn" => urns::times_and_bits(&setup, n, m),
        "swing" => urns::swing(&setup, n),
        "real" => family::real_weights(&setup, n, m),
        sampler => family::times(&setup, sampler, n, m),
    }
}
