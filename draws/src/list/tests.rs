use proptest::prelude::*;

use super::census::Census;
use super::table::{Table, in_quotes};
use super::*;

fn headless(format: Format) -> Dialect {
    Dialect { format, header: false, skip: 0, skip_last: 0, encoding: None }
}

/// Each record with its line and its cells, or else the error.
fn records(
    text: impl AsRef<[u8]>,
    format: Format,
    reader: Reader,
) -> std::result::Result<Vec<(String, u64, Vec<String>)>, String> {
    let mut found = Vec::new();
    let mut read = || {
        let source = Source::text(Box::new(text.as_ref().to_vec()));
        let dialect = headless(format);
        let mut list = List::open(vec![source], dialect)?;
        list.reader = reader;
        list.pass(true, &mut |chunk| {
            for (record, &span) in chunk.records().zip(chunk.spans) {
                let cells = (0..span.width as usize).map(|column| chunk.cell(span, column).into());
                found.push((record.text.into(), record.line, cells.collect()));
            }
            Ok(())
        })
    };
    read().map(|()| found).map_err(|problem| format!("{:?}: {}", problem.at, problem.cause))
}

fn formats() -> [Format; 4] {
    let unquoted = Table { quotes: false, ..Table::of(b',') };
    [Format::Lines, Format::EveryLine, Format::Table(Table::of(b',')), Format::Table(unquoted)]
}

const PIECES: &str = "(a|bcdefghij|,|,|\n|\n|\r\n|\r|\"|\"\"|,\"x,\ny\",| |\u{a0}|é){0,70}";

proptest! {
    #![proptest_config(crate::seeded_cases(60))]

    #[test]
    fn the_fast_readers_agree_with_the_plain_one_at_every_offset(pieces in PIECES) {
        for (offset, format) in (0..64).zip(formats().into_iter().cycle()).chain((0..64).map(|offset| (offset, formats()[2]))) {
            let text = format!("{}\n{pieces}\n{}", "x".repeat(offset), "y,z\n".repeat(20));
            let plain = records(&text, format, Reader::Plain);
            prop_assert_eq!(&records(&text, format, Reader::Portable), &plain);
            prop_assert_eq!(&records(&text, format, Reader::Fastest), &plain);
        }
    }

    #[test]
    fn the_quick_way_with_line_ends_agrees_with_the_plain_one(
        lines in "([aé]{0,70}\r\n){1,9}",
        flaw in "(|||\n|\r|\0)",
    ) {
        for offset in 0..130 {
            let text = "x".repeat(offset) + &lines + &flaw + &lines.repeat(1 + offset % 2);
            let (mut quick, mut plain) = (text.clone().into_bytes(), text.clone().into_bytes());
            let (lines, mut spare) = (line_ends::count(&quick), vec![b'\r'; 99]);
            let is_done = line_ends::unify_crlf(&mut quick, lines, &mut spare, offset % 3 > 0);
            prop_assert_eq!(is_done, Ok(line_ends::unify(&mut plain) == [None, Some(0), None]));
            prop_assert_eq!(&quick[..], if flaw.contains(['\n', '\r']) { text.as_bytes() } else { &plain });
        }
    }

    #[test]
    fn a_table_comes_back_as_it_was_written(
        rows in prop::collection::vec(["x[a,\"\n é]{0,9}x", "[a-z]{0,3}"], 1..9),
        line_end in "\n|\r\n|\r",
    ) {
        let rows = Vec::from_iter(rows.iter().map(|[first, second]| format!("{},{second}", in_quotes(first))));
        // After a long first row, the others lie across the end of the first block.
        let long = "x".repeat(decode::HEAD + ahead::BLOCK - 500) + ",y";
        let expected = Vec::from_iter([long].into_iter().chain(rows.iter().cycle().take(400).cloned()));
        let text = expected.join("\n").replace('\n', &line_end);
        let found = records(&text, formats()[2], Reader::Fastest).unwrap();
        prop_assert!(found.iter().map(|record| &record.0).eq(&expected));
    }
}

#[test]
fn a_record_on_both_sides_of_the_limit() {
    let read = |len| records("x".repeat(len) + "\n", Format::Lines, Reader::Fastest);
    assert!(read(MAX_RECORD).is_ok() && read(MAX_RECORD + 1).is_err());
}

#[test]
fn the_census_sees_each_byte_at_each_place() {
    for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..140).map(move |at| (byte, at))) {
        let mut bytes = [b'x'; 140];
        bytes[at] = byte;
        let expected = Census {
            lines: (byte == b'\n').into(),
            has_cr_or_zero: byte == b'\r' || byte == 0,
            is_ascii: byte < 128,
        };
        assert_eq!(Census::portable(&bytes), expected);
        assert_eq!(Census::of(&bytes), expected);
    }
}

/// Enough rows of two cells for some dozen blocks, most of which two threads make.
fn long_rows(row: impl Fn(usize) -> String) -> Vec<String> {
    let rows = (ahead::LONG as usize + 12 * ahead::BLOCK) / 500;
    (0..rows).map(|index| format!("{},{}", row(index), "x".repeat(450 + index % 100))).collect()
}

#[test]
fn two_threads_give_the_rows_in_their_order() {
    // In the second list most blocks end inside quotes.
    let spanning = |index| format!("\"{index}{}\"", "\n".repeat(index % 3) + &"\né".repeat(30));
    for rows in [long_rows(|index| index.to_string()), long_rows(spanning)] {
        let lines = rows
            .iter()
            .scan(1, |line, row| Some(std::mem::replace(line, *line + row.lines().count() as u64)));
        let expected = Vec::from_iter(rows.iter().cloned().zip(lines));
        for line_end in ["\n", "\r\n"] {
            let text = rows.join("\n").replace('\n', line_end);
            let found = records(text, formats()[2], Reader::Fastest).unwrap();
            assert!(found.into_iter().map(|(row, line, _)| (row, line)).eq(expected.clone()));
        }
    }
}

#[test]
fn two_threads_name_the_first_bad_line() {
    let rows = long_rows(|index| if index == 2 { "é".into() } else { index.to_string() });
    let flaws: [(&[u8], &str); 3] =
        [(b"\0", "zero byte"), (b"\x81", "not valid UTF-8"), (b"\xe9", "this is not UTF-8, but")];
    // One line in each of the last blocks, whichever thread makes it.
    for (line, (flaw, cause)) in (1..rows.len()).rev().step_by(500).zip(flaws.repeat(3)) {
        let mut lines = Vec::from_iter(rows.iter().map(|row| row.clone().into_bytes()));
        lines[line - 1].extend(flaw);
        lines.iter_mut().skip(line + 600).for_each(|later| later.push(0));
        let problem = records(lines.join(&b'\n'), formats()[2], Reader::Fastest).unwrap_err();
        assert!(problem.starts_with(&format!("Line({line}): ")), "{line}: {problem}");
        assert!(problem.contains(cause), "{problem}");
    }
}

#[test]
fn a_read_that_fails_late_ends_the_pass() {
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("unplugged"))
        }
    }
    let text = long_rows(|index| index.to_string()).join("\n");
    let dialect = headless(Format::Lines);
    for missing in (0..6).map(|blocks| blocks * ahead::BLOCK) {
        let input = std::io::Read::chain(&text.as_bytes()[missing..], Broken);
        let mut text = Text::new(Box::new(input), &dialect, 1).unwrap();
        let outcome = ahead::each_block(&mut text, &Ok, &mut |block| {
            assert!(!block.text.is_empty(), "a failure is no end");
            Ok(())
        });
        assert!(outcome.unwrap_err().cause.contains("unplugged"));
    }
}

#[test]
fn a_return_finds_records_of_very_different_lengths() {
    let rows = long_rows(|index| {
        "y".repeat(if index % 97 == 0 { 30_000 } else { 1 }) + &index.to_string()
    });
    let source = Source::text(Box::new(rows.join("\r\n").into_bytes()));
    let dialect = headless(formats()[2]);
    let mut list = List::open(vec![source], dialect).unwrap();
    list.pass(false, &mut |_| Ok(())).unwrap();
    let wanted = (0..rows.len()).rev().step_by(49);
    let fetched = list.fetch(wanted.clone().map(|index| index as u64)).unwrap();
    assert!(fetched.iter().eq(wanted.map(|index| &rows[index])));
}
