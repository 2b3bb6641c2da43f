//! `entropool seal`.

use std::path::PathBuf;

use entropool_draws::text::counted;
use entropool_draws::{Job, seal};

use crate::args::Seal;
use crate::failure::{Result, misuse, note, take_note_of, warn_of};
use crate::input;
use crate::names::{is_stdin, name_of};
use crate::output::{Destination, Files, Holds, print_json, publish};

pub fn run(args: &Seal) -> Result {
    let options = args.table.0.options(Job::Seal, true)?;
    input::check_one_stdin(args.files.iter().map(PathBuf::as_path).chain(args.table.0.paths()))?;
    Files::default()
        .writes("-o", args.output.as_deref(), Holds::Record)
        .writes("--receipts", Some(&args.receipts), Holds::Record)
        .prints(&args.json)
        .check()?;
    let receipts = Destination::fresh(&args.receipts)?.kept_secret();
    let public =
        args.output.as_deref().map_or_else(|| Destination::new(None), Destination::fresh)?;
    if is_stdin(&args.receipts) || !receipts.is_file() {
        misuse!(BadValue, "--receipts needs a file of its own, since the codes are secret");
    } else if !receipts.is_text() || !public.is_text() {
        misuse!(
            BadValue,
            "seal writes plain text. Give names such as public.csv and receipts.csv."
        );
    }
    let sealed = seal(input::list(&args.files)?, &options)?;
    warn_of(&sealed.warnings);
    // Nobody may see a public list whose receipts are lost.
    let receipts = receipts.hold_text(&sealed.receipts)?;
    match public.is_file() {
        true => publish([receipts, public.hold_text(&sealed.list)?])?,
        false if args.json.is_wanted && args.output.is_none() => publish([receipts])?,
        false => publish([receipts]).and_then(|()| publish([public.hold_text(&sealed.list)?]))?,
    }
    note(format_args!(
        "Sealed {} as {}. Keep {} secret, and send each person their own code before the draw.",
        counted(sealed.records, "record"),
        counted(sealed.people, "entry"),
        name_of(&args.receipts)
    ));
    take_note_of(&sealed.notes);
    note("A sealed list cannot show that the other entries are real people.");
    if args.json.is_wanted { print_json(&sealed) } else { Ok(()) }
}
