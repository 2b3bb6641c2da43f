//! The values of options. Each refusal says what to give.

use std::str::FromStr;

use encoding_rs::Encoding;
use entropool_draws::design::Reserves;

type Parsed<T> = Result<T, &'static str>;

#[derive(Clone)]
pub enum Size {
    Count(u64),
    Percent(String),
}

pub fn count(text: &str) -> Parsed<u64> {
    text.parse().map_err(|_| "give a whole number from 0, such as 3. For all there are, give a large one with --at-most")
}

pub fn size(text: &str) -> Parsed<Size> {
    match text.strip_suffix('%') {
        Some(percent) => Ok(Size::Percent(percent.trim_end().into())),
        None => text.parse().map(Size::Count).map_err(|_| {
            "give a whole number from 0 such as 3, or a share such as 10%. For all the records, give 100%"
        }),
    }
}

pub fn reserves(text: &str) -> Parsed<Reserves> {
    match text.eq_ignore_ascii_case("all") {
        true => Ok(Reserves::All),
        false => text
            .parse()
            .map(Reserves::Count)
            .map_err(|_| "give a whole number from 0, or the word all"),
    }
}

pub fn sides(text: &str) -> Parsed<u32> {
    let sides = text.parse().ok().filter(|sides| (2..=256).contains(sides));
    sides.ok_or("give just the number of sides, from 2 to 256, as in --dice 6")
}

pub fn delimiter(text: &str) -> Parsed<u8> {
    entropool_draws::list::table::delimiter(text)
        .ok_or("give one mark, such as , or ; or |, or the word tab")
}

pub fn encoding(name: &str) -> Parsed<&'static Encoding> {
    entropool_draws::guess::encoding(name)
        .ok_or("give a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis")
}

pub fn time(text: &str) -> Parsed<jiff::Timestamp> {
    text.parse().map_err(
        |_| "give a date, a time and a zone, as in 2027-03-01T12:00:00Z or 2027-03-01T13:00+01:00",
    )
}

#[derive(Clone, Copy)]
pub struct Range {
    pub low: i128,
    /// How far the highest is above the lowest.
    pub span: u64,
}

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> Parsed<Self> {
        const FORM: &str = "give the lowest and the highest whole number, as in 1-49 or -10-10";
        let text = text.trim();
        let (at, dash) =
            text.char_indices().skip(1).find(|&(_, c)| matches!(c, '-' | '–')).ok_or(FORM)?;
        let bound = |text: &str| text.trim().parse::<i128>().map_err(|_| FORM);
        let (low, high) = (bound(&text[..at])?, bound(&text[at + dash.len_utf8()..])?);
        if low > high {
            return Err("the lowest number comes first");
        }
        let span =
            high.abs_diff(low).try_into().map_err(|_| "a range holds at most 2^64 numbers")?;
        Ok(Self { low, span })
    }
}
