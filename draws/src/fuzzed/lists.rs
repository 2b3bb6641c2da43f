//! Lists in each format, and the files beside them.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;

use super::{accepted, assert_harmless, chosen, file};
use crate::design::{Design, Pick, Selection, Summary, side_files};
use crate::guess::{self, Checked};
use crate::jobs::{Listed, Opened};
use crate::list::{Reader, packed};
use crate::options::{Quota, Reading};
use crate::{Credits, Empty, File, Job, Options, Pool, Result, Size};

fn open(bytes: &[u8], name: &str, reading: &Reading) -> Result<Checked> {
    let (list, mut options) = (File::from_bytes(name, bytes.to_vec()), Options::new());
    options.reading = reading.clone();
    match Opened::as_text(Job::Sample, &list.into(), &options)?.list {
        Listed::Text(list) => Ok(*list),
        Listed::Frame(_) => unreachable!("a file is text"),
    }
}

fn sampled(design: &Design, list: &mut Checked) -> Result<(Summary, Vec<Pick>)> {
    match design.draw(list, &mut Pool::hashed("1", 0)?)? {
        (summary, Selection::Picks(picks)) => Ok((summary, picks)),
        _ => unreachable!("each design is a sample"),
    }
}

/// Each record with its line and its first cells. A return to the records must find the same.
fn records(list: &mut Checked) -> Result<Vec<(String, u64, Vec<String>)>> {
    let mut found = Vec::new();
    list.pass(&mut |chunk| {
        for (record, &span) in chunk.records().zip(chunk.spans) {
            let cells = (0..4).map(|column| chunk.cell(span, column).into()).collect();
            found.push((record.text.to_string(), record.line, cells));
        }
        Ok(())
    })?;
    list.warnings.iter().for_each(assert_harmless);
    let again = list.list.fetch((0..list.list.count).rev()).unwrap();
    assert!(again.iter().eq(found.iter().rev().map(|record| &record.0)));
    Ok(found)
}

/// The first three bytes are the options. Every reader gives the same records, and the same draw.
pub fn text(input: &[u8]) {
    let [kind, edges, rules, bytes @ ..] = input else { return };
    let name = chosen(&["a.txt", "a.csv", "a.jsonl", "every"], *kind);
    let reading = Reading {
        every_line: name == "every",
        header: kind & 4 == 0,
        no_header: kind & 4 > 0,
        quotes: (kind >> 3) % 4 == 2,
        no_quotes: (kind >> 3) % 4 == 3,
        encoding: guess::encoding(chosen(&["", "", "", "shift_jis"], kind >> 5)),
        skip: chosen(&[None, Some(0), Some(1), Some(3)], *edges),
        skip_last: chosen(&[None, None, Some(1), Some(2)], edges >> 2),
        allow_short_rows: edges & 16 > 0,
        keep_total: edges & 32 > 0,
        ..Reading::default()
    };
    let designs = [
        Options::new().count(2).at_most(),
        Options::new().each(1).by("2"),
        Options::new().weight("3").credits(Credits::Skip).empty(Empty::Skip),
        Options::new().once_per("1").by("2").exclude_values(["a"]),
    ];
    let design = chosen(&designs, *rules).design;
    let read_by = |reader| {
        let opened = || {
            let mut list = open(bytes, name, &reading)?;
            list.list.reader = reader;
            Ok(list)
        };
        let picks = |mut list: Checked| sampled(&design, &mut list).map(|drawn| drawn.1);
        (opened().and_then(|mut list| records(&mut list)), opened().and_then(picks))
    };
    let plain = read_by(Reader::Plain);
    assert_eq!(read_by(if rules & 4 > 0 { Reader::Portable } else { Reader::Fastest }), plain);
    accepted(plain.0);
    accepted(plain.1);
}

/// Any stream ends or is refused. What gzip packs comes back, unless its end is cut off.
pub fn packed(input: &[u8]) {
    let unpacked = |bytes: &[u8]| {
        let mut text = Vec::new();
        packed::unpacked(bytes)?.take(1 << 20).read_to_end(&mut text).map(|_| text)
    };
    if packed::is_packed(input) {
        // A stream is judged in the same way when another follows it.
        if let Ok(once) = unpacked(input).map(|text| text.repeat(2))
            && once.len() < 1 << 20
        {
            assert_eq!(unpacked(&input.repeat(2)).unwrap(), once);
        }
        return;
    }
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(input).unwrap();
    let whole = packer.finish().unwrap();
    assert_eq!(unpacked(&whole).unwrap(), input);
    assert!(unpacked(&whole[..whole.len() - 1 - input.len() % 16]).is_err());
}

/// The input is an archive, or else its parts with a zero byte between them, each after its name.
pub fn workbook(input: &[u8]) {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for part in input.split(|&byte| byte == 0) {
        let (name, xml) = part.split_at(part.iter().position(|&byte| byte == b'\n').unwrap_or(0));
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        if archive.start_file(String::from_utf8_lossy(name), stored).is_ok() {
            archive.write_all(xml.trim_ascii_start()).unwrap();
        }
    }
    let built = archive.finish().unwrap().into_inner();
    let bytes = if input.starts_with(b"PK") { input } else { &built };
    let sheet = chosen(&[None, Some("1"), Some("2")], input.len() as u8).map(String::from);
    let reading = Reading { no_header: true, skip: Some(0), sheet, ..Reading::default() };
    accepted(open(bytes, "a", &reading).and_then(|mut list| records(&mut list)));
}

/// After a byte that chooses the list, the input is read as its quotas and as its exclusions.
pub fn side_file(input: &[u8]) {
    let [how, bytes @ ..] = input else { return };
    let (name, text) = chosen(
        &[
            ("a.csv", "id,site\n1,north\n2,south\n3,north\n"),
            ("a.csv", "id;site\n1;north\n\"2\n2\";south\n"),
            ("a.jsonl", "{\"id\": 1, \"site\": \"north\"}\n"),
            ("a.txt", "site\nnorth\nsouth\n"),
        ],
        *how,
    );
    let reading = Reading { header: true, ..Reading::default() };
    let mut list = open(text.as_bytes(), name, &reading).unwrap();
    let layout = list.list.layout.clone();
    let source = || file(bytes).side_source();
    let by = chosen(&[vec!["site".to_string()], vec!["2".into(), "id".into()]], how >> 2);
    let column = chosen(&[None, Some("site"), Some("1")], how >> 3);

    let quotas = accepted(source().and_then(|source| side_files::quotas(source, &by, &layout)));
    assert!(quotas.iter().flatten().all(|quota| quota.keys.len() == by.len()));
    let entries = source().and_then(|source| side_files::exclusions(source, column, &layout));
    let exclude = Vec::from_iter(accepted(entries).into_iter().flatten().map(|entry| entry.0));
    let design = match quotas.clone() {
        Some(quotas) => Design { quotas: Some(quotas), by, ..Design::default() },
        None => Design { exclude, exclude_by: column.map(String::from), ..Design::default() },
    };
    if let Some((summary, picks)) = accepted(sampled(&design, &mut list)) {
        let count =
            |quota: &Quota| if let Size::Count(count) = quota.places { Some(count) } else { None };
        // What a share comes to depends on its stratum.
        let due = quotas.map_or(Some(1), |quotas| quotas.iter().map(count).sum());
        let places = summary.strata.iter().map(|stratum| stratum.places).sum();
        assert_eq!(picks.len() as u64, due.unwrap_or(places));
        assert!(picks.iter().all(|pick| !summary.excluded.contains(&pick.record)));
    }
}
