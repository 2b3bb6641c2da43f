//! A list that can be published without its names. docs/formats.md fixes the seal.

use std::collections::hash_map::{Entry, HashMap};
use std::sync::OnceLock;

use crate::Sampler;
use sha2::{Digest, Sha256};

use super::namesakes::Namesakes;
use super::repeats::Repeats;
use super::sealed_list::SealedList;
use crate::design::{Design, Rows, Summary};
use crate::guess::Checked;
use crate::list::Layout;
use crate::options::{CODE, EXCLUDE, ID, KEEP, Request};
use crate::problem::{fail, misuse, problem};
use crate::text::{folded, quoted};
use crate::write::{Added, Rewriter};
use crate::{At, Problem, Result, Sealed};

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
            BadCode,
            At::Nowhere,
            "{CODE} {} is not a code\nOne has 16 letters and digits, such as 7KQF-29XM-C4TB-W8HD.",
            quoted(code)
        );
    };
    Ok(hex::encode(Sha256::digest(format!("entropool seal 1\n{digits}\n{}", folded(id)))))
}

fn new_code(pool: &mut dyn Sampler) -> Result<String> {
    let mut digits = [0; CODE_LEN];
    pool.uniform_fill(32, &mut digits)?;
    let group = |digits: &[u64]| {
        String::from_iter(digits.iter().map(|&digit| char::from(DIGITS[digit as usize])))
    };
    Ok(Vec::from_iter(digits.chunks(4).map(group)).join("-"))
}

/// Where the codes come from. Either must be secret.
pub enum Codes<'a> {
    Pool(&'a mut dyn Sampler),
    Key(&'a [u8; 32]),
}

impl Codes<'_> {
    fn of(&mut self, folded_id: &str) -> Result<String> {
        match self {
            Self::Pool(pool) => new_code(*pool),
            Self::Key(key) => {
                let seed = [b"entropool code 1\n", &key[..], folded_id.as_bytes()].concat();
                new_code(&mut crate::Pool::hashed(seed, 0)?)
            }
        }
    }
}

/// The indices of the records that the exclusions leave out, with the remarks on them.
fn left_out(list: &mut Checked, exclusions: &Design) -> Result<(Vec<u64>, Vec<Problem>)> {
    if exclusions.exclude.is_empty() {
        return Ok(Default::default());
    }
    let design = Design { at_most: true, ..exclusions.clone() };
    let Summary { records, excluded, notes, .. } = design.preview(list)?;
    if records == excluded.len() as u64 {
        fail!(TooFew, At::List, "{EXCLUDE} leaves nobody to seal");
    }
    Ok((excluded.0, notes))
}

/// Refuses records with no id, and a key that no record of JSON Lines has.
fn check_ids(list: &mut Checked, id: usize, kept: &[usize], excluded: &[u64]) -> Result {
    let mut empty = Vec::new();
    Rows::pass(list, &[&[id], kept].concat(), &mut |batch| {
        let rows = (0..batch.len).filter(|&row| {
            batch.columns[0].text(row, &mut String::new()).is_empty()
                && excluded.binary_search(&(batch.first + row as u64)).is_err()
        });
        empty.extend(rows.map(|row| {
            problem!(EmptyCell, At::Line((batch.line)(row)), "this record has no id\nFill it in.")
        }));
        Ok(())
    })?;
    Problem::gather(empty)
}

/// Gives each id a code from the `source`.
///
/// The records that the `exclusions` match are in neither file.
pub fn seal(
    list: &mut Checked,
    request: &Request,
    exclusions: &Design,
    mut source: Codes<'_>,
) -> Result<Sealed> {
    let (id, keep) =
        (list.column(request.id.as_deref().unwrap_or_default(), ID, false)?, &request.keep);
    // A kept column may be a key, so what could not be a weight is no reason to refuse it.
    let kept =
        keep.iter().map(|name| list.column(name, KEEP, false)).collect::<Result<Vec<_>>>()?;
    // A row of totals cannot be told from an entrant once it is sealed.
    kept.iter().for_each(|&column| list.watch_column(column));
    if kept.contains(&id) {
        misuse!(
            PrivateText,
            At::Nowhere,
            "{KEEP} names the column of {ID}, which would publish it"
        );
    }
    let mut public = SealedList::new(&list.list.layout, &kept)?;
    let (excluded, notes) = left_out(list, exclusions)?;
    check_ids(list, id, &kept, &excluded)?;

    let layout = list.list.layout.clone();
    let rewriter = Rewriter::new(&layout, layout.is_from_workbook)
        .adding(&["code", "entry"], &list.taken_keys);
    let mut receipts = rewriter.header().map(|header| header + "\n").unwrap_or_default();
    let (mut codes, mut namesakes) = (HashMap::new(), Namesakes::new(&layout, id));
    let mut twins = Repeats::new(Some(id));
    list.pass(&mut |chunk| {
        for record in chunk.records() {
            if excluded.binary_search(&record.index).is_ok() {
                namesakes.leave_out(record);
                continue;
            }
            let own_id = layout.cell(record.text, id);
            let code = match codes.entry(folded(&own_id)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(source.of(&folded(&own_id))?),
            };
            let entry = entry_of(&own_id, code)?;
            rewriter.write(record.text, &[Added::Text(code), Added::Text(&entry)], &mut receipts);
            public.add(entry, &layout, record)?;
            namesakes.take(record)?;
        }
        twins.take(chunk)
    })?;
    let twins = twins.finish(&mut list.list)?.look_alikes.into_iter().map(|twin| twin.1).collect();
    let mut warnings = [list.warnings.clone(), notes, namesakes.warnings(), twins].concat();
    warnings.extend(public.identifying());
    let (records, people) = (list.list.count - excluded.len() as u64, codes.len() as u64);
    let notes = Vec::from_iter((people < records).then(|| {
        problem!(
            CanWinTwice,
            At::Nowhere,
            "some people have several records\nSo that nobody wins twice, commit with {}.\nIf the records of one id are a family, commit with {}.",
            crate::options::ONCE_PER.to(super::ENTRY), crate::options::CLUSTER.to(super::ENTRY)
        )
    }));
    Ok(Sealed {
        list: public.text(),
        receipts,
        extension: layout.extension(),
        records,
        people,
        warnings,
        notes,
    })
}

/// The organiser's own record of who each entry is.
pub struct Receipts {
    /// Those of each entry, in the order of the private list.
    rows: HashMap<String, Vec<String>>,
    pub(super) header: Option<String>,
    /// The rows of entries that have several, by the cells that the public list shows of them.
    pub(super) members: OnceLock<HashMap<Vec<String>, Vec<String>>>,
}

impl Receipts {
    /// From the text that [`seal`] wrote. An entry is the last thing on its row, in any format.
    pub fn read(source: crate::list::Source) -> Result<Self> {
        let (mut file, mut rows, mut row) = (
            Checked::unchecked(source, Default::default())?,
            HashMap::<_, Vec<_>>::new(),
            String::new(),
        );
        let mut header = None;
        file.pass(&mut |chunk| {
            for record in chunk.records() {
                row.extend([if row.is_empty() { "" } else { "\n" }, record.text]);
                let line = record.text.trim_end_matches(['"', '}', ' ']);
                let last_word =
                    line.rsplit(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
                if last_word.len() == 64 {
                    rows.entry(last_word.to_ascii_lowercase())
                        .or_default()
                        .push(std::mem::take(&mut row));
                } else if record.index == 0 && line.contains("entry") {
                    header = Some(record.text.into());
                    row.clear();
                }
            }
            Ok(())
        })?;
        Ok(Self { rows, header, members: OnceLock::new() })
    }

    /// What stands between the cells of a row, unless the rows are JSON.
    pub(super) fn delimiter(&self) -> Option<u8> {
        let row = self.rows.values().flatten().next().filter(|row| !row.ends_with('}'))?;
        row.bytes().rfind(|byte| !byte.is_ascii_alphanumeric() && !b"\" ".contains(byte))
    }

    /// The entries that have several rows, with those rows.
    pub(super) fn shared_entries(&self) -> impl Iterator<Item = (&str, Vec<String>)> {
        let shared = self.rows.iter().filter(|each| each.1.len() > 1);
        shared.map(|(entry, rows)| (&entry[..], rows.iter().map(|row| without_code(row)).collect()))
    }

    /// The first private row of the entry of a public record, without its code and its entry.
    pub fn row_of(&self, layout: &Layout, record: &str) -> Result<String> {
        let column = layout.names.iter().position(|name| name == "entry");
        let Some(rows) = column.and_then(|column| self.rows.get(&*layout.cell(record, column)))
        else {
            fail!(
                WrongReceipts,
                At::Nowhere,
                "the receipts have no row for {}\nGive those that were written with this list.",
                quoted(record)
            );
        };
        Ok(without_code(&rows[0]))
    }
}

fn without_code(row: &str) -> String {
    let is_code = |&at: &usize| {
        row.get(at..at + 19)
            .is_some_and(|code| code.matches('-').count() == 3 && digits_of(code).is_some())
    };
    let before =
        &row[..(0..row.len().saturating_sub(64 + 19)).rev().find(is_code).unwrap_or(row.len())];
    let is_json = row.starts_with('{') && row.ends_with('}');
    if is_json {
        before.rsplit_once(",\"code").map_or(before.into(), |(own, _)| format!("{own}}}"))
    } else {
        before[..before.len().saturating_sub(1)].into()
    }
}
