//! A list that can be published without its names. docs/formats.md fixes the seal.

use std::collections::HashMap;

use entropool::{Pool, Supply};
use sha2::{Digest, Sha256};

use super::repeats::Repeats;
use crate::design::Rows;
use crate::guess::Checked;
use crate::list::Layout;
use crate::list::table::Table;
use crate::problem::{MOST_PROBLEMS, fail, misuse, problem, push};
use crate::setting::{CODE, ID, KEEP};
use crate::text::{counted, folded, listed, quoted};
use crate::write::{Added, Rewriter, defused};
use crate::{At, Problem, Result};

/// Crockford's digits, which leave out I, L, O and U. Sixteen of them hold 80 bits.
const DIGITS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const CODE_LEN: usize = 16;

/// A code's digits, however it was typed.
fn digits_of(code: &str) -> Option<String> {
    let digit = |c: char| match c.to_ascii_uppercase() {
        'O' => '0',
        'I' | 'L' => '1',
        c => c,
    };
    let digits: String =
        code.chars().filter(|&c| !c.is_whitespace() && !"-‐‑–—".contains(c)).map(digit).collect();
    (digits.len() == CODE_LEN && digits.bytes().all(|byte| DIGITS.contains(&byte)))
        .then_some(digits)
}

/// The code has a fixed length, so no other id and code give the same bytes to hash.
pub fn entry_of(id: &str, code: &str) -> Result<String> {
    let Some(digits) = digits_of(code) else {
        misuse!(
            At::Nowhere,
            "{CODE} {} is not a code\nOne has 16 letters and digits, such as 7KQF-29XM-C4TB-W8HD.",
            quoted(code)
        );
    };
    Ok(hex::encode(Sha256::digest(format!("entropool seal 1\n{digits}\n{}", folded(id)))))
}

fn new_code(pool: &mut Pool<impl Supply>) -> Result<String> {
    let mut digits = [0; CODE_LEN];
    pool.uniform_fill(32, &mut digits).map_err(entropool::Error::from)?;
    let group = |digits: &[u64]| {
        String::from_iter(digits.iter().map(|&digit| char::from(DIGITS[digit as usize])))
    };
    Ok(Vec::from_iter(digits.chunks(4).map(group)).join("-"))
}

pub struct Sealed {
    /// A table with commas, to publish.
    pub public: String,
    /// The list as it was, with each record's code and entry, to keep secret.
    pub receipts: String,
    pub records: u64,
    pub entries: u64,
    pub warnings: Vec<Problem>,
}

/// Whether what is kept could tell who an entry is. Each row has an entry and the kept cells.
fn identifying(rows: &[(String, Vec<String>)], names: &[String]) -> Option<Problem> {
    let mut holders = HashMap::<Vec<String>, Option<&str>>::new();
    for (entry, cells) in rows {
        let only =
            holders.entry(cells.iter().map(|cell| folded(cell)).collect()).or_insert(Some(entry));
        *only = only.filter(|only| only == entry);
    }
    let alone = std::collections::HashSet::<_>::from_iter(holders.into_values().flatten()).len();
    let has_addresses = rows.iter().flat_map(|row| &row.1).any(|cell| cell.contains('@'));
    let cause = if has_addresses {
        "they hold e-mail addresses".into()
    } else {
        format!("for {}, no other has the same values", counted(alone, "entry"))
    };
    let names = listed(names.iter().map(|name| quoted(name)));
    (has_addresses || alone > 0 && !names.is_empty())
        .then(|| problem!(At::List, "the kept columns ({names}) could identify someone, since {cause}\nKeep only what the rules need."))
}

/// Gives each id a code from the `pool`, which must be secret and must not be seeded.
pub fn seal(
    list: &mut Checked,
    id: &str,
    keep: &[String],
    pool: &mut Pool<impl Supply>,
) -> Result<Sealed> {
    let id = list.column(id, ID, false)?;
    let kept =
        keep.iter().map(|name| list.column(name, KEEP, false)).collect::<Result<Vec<_>>>()?;
    let name = |&column: &usize| {
        list.list.layout.names.get(column).cloned().unwrap_or(format!("column {}", column + 1))
    };
    let names: Vec<_> = kept.iter().map(name).collect();
    if kept.contains(&id) {
        misuse!(At::Nowhere, "{KEEP} names the column of {ID}, which would publish it");
    } else if names.iter().any(|name| folded(name) == "entry") {
        misuse!(
            At::Nowhere,
            "{KEEP} names a column \"entry\", and the public list has its own\nRename it."
        );
    }
    // This pass also refuses a key that no record of JSON Lines has.
    let mut empty = Vec::new();
    Rows::pass(list, &[&[id], &kept[..]].concat(), &mut |batch| {
        let rows =
            (0..batch.len).filter(|&row| batch.columns[0].text(row, &mut String::new()).is_empty());
        empty.extend(rows.take(MOST_PROBLEMS - empty.len()).map(|row| {
            problem!(At::Line((batch.line)(row)), "this record has no id\nFill it in.")
        }));
        Ok(())
    })?;
    Problem::gather(empty)?;

    let layout = list.list.layout.clone();
    let rewriter = Rewriter::new(&layout, layout.is_from_workbook)
        .adding(&["code", "entry"], &list.taken_keys);
    let mut receipts = rewriter.header().map(|header| header + "\n").unwrap_or_default();
    let (mut codes, mut rows, mut twins) = (HashMap::new(), Vec::new(), Repeats::new(Some(id)));
    list.pass(&mut |chunk| {
        for &span in chunk.spans {
            let own_id = chunk.cell(span, id);
            let code = match codes.entry(folded(&own_id)) {
                std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
                std::collections::hash_map::Entry::Vacant(new) => new.insert(new_code(pool)?),
            };
            let entry = entry_of(&own_id, code)?;
            rewriter.write(
                chunk.text_of(span),
                &[Added::Text(code), Added::Text(&entry)],
                &mut receipts,
            );
            push(
                &mut rows,
                (
                    entry,
                    kept.iter()
                        .map(|&column| chunk.cell(span, column).into())
                        .collect::<Vec<String>>(),
                ),
            )?;
        }
        twins.take(chunk)
    })?;
    let twins = twins.finish(&mut list.list)?.look_alikes;
    rows.sort_unstable();
    let line = |first: &str, cells: &[String]| {
        let cells = cells.iter().map(|cell| Table::of(b',').as_field(&defused(cell)).into_owned());
        Vec::from_iter([first.into()].into_iter().chain(cells)).join(",") + "\n"
    };
    let public = line("entry", &names)
        + &String::from_iter(rows.iter().map(|(entry, cells)| line(entry, cells)));
    let warnings =
        list.warnings.iter().cloned().chain(twins).chain(identifying(&rows, &names)).collect();
    Ok(Sealed {
        public,
        receipts,
        records: rows.len() as u64,
        entries: codes.len() as u64,
        warnings,
    })
}

/// The organiser's own record of who each entry is.
pub struct Receipts(HashMap<String, String>);

impl Receipts {
    /// From the text that [`seal`] wrote. An entry is the last thing on its row, in any format.
    pub fn read(source: crate::list::Source) -> Result<Self> {
        let (mut file, mut rows, mut row) =
            (Checked::unchecked(source, Default::default())?, HashMap::new(), String::new());
        file.pass(&mut |chunk| {
            for record in chunk.records() {
                row.extend([if row.is_empty() { "" } else { "\n" }, record.text]);
                let line = record.text.trim_end_matches(['"', '}', ' ']);
                let last_word =
                    line.rsplit(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
                if last_word.len() == 64 {
                    rows.entry(last_word.to_ascii_lowercase()).or_insert(std::mem::take(&mut row));
                }
                // The header, or the end of another row of the same entry.
                if last_word.len() == 64 || record.index == 0 && line.contains("entry") {
                    row.clear();
                }
            }
            Ok(())
        })?;
        Ok(Self(rows))
    }

    /// The private row behind a record of the public list, without its code and its entry.
    pub fn row_of(&self, layout: &Layout, record: &str) -> Result<String> {
        let column = layout.names.iter().position(|name| name == "entry");
        let Some(row) = column.and_then(|column| self.0.get(&*layout.cell(record, column))) else {
            fail!(
                At::Nowhere,
                "the receipts have no row for {}\nGive those that were written with this list.",
                quoted(record)
            );
        };
        let is_code = |&at: &usize| {
            row.get(at..at + 19)
                .is_some_and(|code| code.matches('-').count() == 3 && digits_of(code).is_some())
        };
        let before =
            &row[..(0..row.len().saturating_sub(64 + 19)).rev().find(is_code).unwrap_or(row.len())];
        let is_json = row.starts_with('{') && row.ends_with('}');
        Ok(if is_json {
            before.rsplit_once(",\"code").map_or(before.into(), |(own, _)| format!("{own}}}"))
        } else {
            before[..before.len().saturating_sub(1)].into()
        })
    }
}
