use proptest::prelude::*;

use super::table::{Table, in_quotes};
use super::*;

/// Each record with its line and its cells, or else the error.
fn records(
    text: &str,
    format: Format,
    reader: Reader,
) -> std::result::Result<Vec<(String, u64, Vec<String>)>, String> {
    let mut found = Vec::new();
    let mut read = || {
        let source = Source::of_bytes(text.into(), None)?;
        let dialect = Dialect { format, header: false, skip: 0, skip_last: 0, encoding: None };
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
    let read = |len| records(&("x".repeat(len) + "\n"), Format::Lines, Reader::Fastest);
    assert!(read(MAX_RECORD).is_ok() && read(MAX_RECORD + 1).is_err());
}
