//! `entropool commit`.

use std::collections::HashMap;
use std::io::Write;

use jiff::Timestamp;
use sha2::{Digest, Sha256};

use crate::args::Commit;
use crate::failure::{Result, counted, fail, misuse, note, quoted};
use crate::list::List;
use crate::output;
use crate::public::json::{self, Document, VERSION};
use crate::public::plan::{Listed, Plan, Source, digest_records};
use crate::public::result::Drawn;

const DUPLICATES_SHOWN: usize = 20;

fn source(args: &Commit) -> Result<Source> {
    if let Some(description) = &args.seed_from {
        if description.trim().is_empty() || description.len() > 10_000 {
            misuse!("--seed-from must say where the seed will come from, in at most 10,000 bytes");
        }
        return Ok(Source::Seed { description: description.clone() });
    }
    let chain = args.drand_chain;
    let round =
        args.drand_after.map(|time| chain.first_round_from(time)).or(args.drand_round).unwrap_or(0);
    let due = chain.due(round);
    let past = due.filter(|&due| due <= Timestamp::now());
    if let Some(due) = past.filter(|_| !args.allow_past) {
        fail!(
            "round {round} was already due at {due}, so its randomness is known. Choose a later one, or give --allow-past for a rehearsal."
        );
    }
    match Source::drand(chain, round, past.is_some()) {
        Some(source) => Ok(source),
        None => misuse!("round {round} is not due before the year 9999"),
    }
}

pub fn run(args: &Commit) -> Result {
    source(args)?;
    let mut list = List::open(&args.file, &args.reading)?;
    let (mut lines, mut duplicates) = (HashMap::new(), Vec::new());
    let (mut longest, mut all) = (0, 0);
    let sha256 = digest_records(&mut list, |layout, record| {
        let escapes =
            record.text.bytes().filter(|byte| matches!(byte, ..b' ' | b'"' | b'\\')).count();
        let stored = (record.text.len() + 5 * escapes) as u64;
        (longest, all) = (stored.max(longest), all + stored);
        if !args.allow_duplicates && duplicates.len() < DUPLICATES_SHOWN {
            let first =
                *lines.entry(Sha256::digest(layout.key(record.text))).or_insert(record.line);
            if first != record.line {
                duplicates.push(format!(
                    "  lines {first} and {}: {}",
                    record.line,
                    quoted(record.text)
                ));
            }
        }
    })?;
    let (name, picks) = (&list.name, args.count.saturating_add(args.reserves));
    if !duplicates.is_empty() {
        fail!(
            "{name}: some records are duplicates, but for case or outer spaces:\n{}\nRemove them, or give --allow-duplicates.",
            duplicates.join("\n")
        );
    } else if picks > list.count {
        fail!(
            "{name}: {picks} winners and reserves were asked for, but it has only {}",
            counted(list.count, "record")
        );
    } else if all.min(picks.saturating_mul(longest)) + 80 * picks + Plan::MAX_BYTES
        > Drawn::MAX_BYTES
    {
        fail!(
            "{name}: the result could pass {} MiB. Draw fewer, or shorten the records.",
            Drawn::MAX_BYTES >> 20
        );
    }

    let plan = Plan {
        format: Plan::FORMAT.into(),
        version: VERSION,
        list: Listed {
            sha256,
            records: list.count,
            delimiter: list
                .layout
                .table
                .map(|table| char::from(table.delimiter).into())
                .unwrap_or_default(),
            header: args.reading.header,
            skip: args.reading.skip.unwrap_or(0),
            allow_duplicates: args.allow_duplicates,
        },
        winners: args.count,
        reserves: args.reserves,
        // The round may have come due while a slow list was read.
        source: source(args)?,
    };
    let digest = format!("Plan digest: {}", plan.digest()?);
    if let Some(path) = args.output.as_ref().filter(|path| path.as_os_str() != "-") {
        json::write(path, &plan)?;
        output::write(None, |out| output::line(out, &digest))?;
    } else {
        output::write(None, |out| Ok(out.write_all(json::text(&plan)?.as_bytes())?))?;
        note(digest);
    }
    let deadline = match &plan.source {
        Source::Drand { round, due, .. } => format!("round {round} is due, at {due}"),
        Source::Seed { .. } => "the seed exists".into(),
    };
    note(format_args!(
        "Publish this digest, the plan and the list of {} before {deadline}.",
        counted(list.count, "record")
    ));
    plan.source.warning().into_iter().for_each(note);
    Ok(())
}
