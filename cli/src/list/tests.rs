//! The readers, fuzzed: any bytes give records or an error, and a saved table reads back.

use std::io::Cursor;
use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::records::Records;
use super::table::{as_field, fields};
use super::weights::parse;
use super::{Name, trimmed};
use crate::args::{DecimalMark, Reading};
use crate::failure::Result;

/// Also checks that reading from each bookmark gives the same records.
fn read(bytes: &[u8], reading: &Reading) -> Result<Vec<String>> {
    let open = || Records::new(Cursor::new(bytes), &Name::of(Path::new("list")), reading);
    let rest = |mut records: Records<_>, marks: &mut Vec<_>| {
        let mut all = Vec::new();
        while let Some(chunk) = records.next()? {
            chunk.each(|record| {
                all.push((record.index, record.line, record.text.to_string()));
                Ok(())
            })?;
            marks.extend(records.bookmark());
        }
        Result::Ok(all)
    };
    let mut marks = Vec::new();
    let all = rest(open()?, &mut marks)?;
    for mark in marks {
        let mut records = open()?;
        records.jump(mark)?;
        assert!(rest(records, &mut Vec::new())? == all[mark.records as usize..]);
    }
    assert!((0..).zip(&all).all(|(index, record)| record.0 == index));
    Ok(all.into_iter().map(|record| record.2).collect())
}

fn encoded(text: &str, line_end: &str, encoding: usize) -> Vec<u8> {
    let text = text.replace('\n', line_end);
    let units = || format!("\u{feff}{text}").encode_utf16().collect::<Vec<_>>().into_iter();
    match encoding {
        0 => text.into(),
        1 => format!("\u{feff}{text}").into(),
        2 => units().flat_map(u16::to_le_bytes).collect(),
        3 => units().flat_map(u16::to_be_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
    }
}

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

const PIECES: [&[u8]; 18] = [
    b"a",
    b"1",
    b",",
    b";",
    b"\t",
    b"\"",
    b"\n",
    b"\n",
    b"\r",
    b" ",
    b"\0",
    b"\xe9",
    b"\xc3\xa9",
    b"\xff\xfe",
    b"\xef\xbb\xbf",
    b"sep=",
    b".",
    b"e",
];

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn any_bytes_are_read_or_refused(pieces in vec(select(&PIECES[..]), 0..24), flags in any::<[bool; 3]>()) {
        let [csv, header, skips] = flags;
        let reading = Reading { csv, header, no_header: !header, skip: skips.then_some(1), ..Reading::default() };
        for record in read(&pieces.concat(), &reading).unwrap_or_default() {
            assert!(!trimmed(&record).is_empty() && !record.contains(['\r', '\0']));
            for value in fields(&record, b';') {
                let is_number = parse(&value, DecimalMark::Point).is_some();
                assert!(is_number || value.parse::<f64>().is_err() || value.len() > 6, "{value}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn a_list_or_a_table_reads_back_however_it_was_saved(
        rows in vec(["[a-z][a-zé ,;\t\"\n]{0,30}[a-z]", "[0-9]{1,3}"], 1..9),
        repeats in select(&[1, 2500][..]),
        delimiter in select(&b",;\t"[..]),
        line_end in select(&["\n", "\r\n", "\r"][..]),
        encoding in 0..5_usize,
        gap in select(&["\n", "\n\n", "\n \u{a0}\n"][..]),
    ) {
        let row = |[name, number]: &[String; 2]| format!("{}{}{number}", as_field(name, delimiter), delimiter as char);
        let rows: Vec<_> = rows.iter().map(row).cycle().take(rows.len() * repeats).collect();
        let bytes = encoded(&rows.join(gap), line_end, encoding);
        let table = Reading { csv: true, no_header: true, delimiter: Some(delimiter), ..Reading::default() };
        assert!(read(&bytes, &table).unwrap() == rows);
        let lines = rows.iter().flat_map(|row| row.lines()).filter(|line| !line.trim().is_empty());
        assert!(lines.eq(read(&bytes, &Reading::default()).unwrap()));
    }
}
