//! A column of weights, as exact decimal numbers.

use entropool::Weights;

use super::table::fields;
use super::{Layout, Name, Record, folded};
use crate::args::DecimalMark;
use crate::failure::{About, Result, fail, misuse, quoted};

/// `digits * 10^exponent`, with no zero at the end of the digits, unless they pass 64 bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decimal {
    digits: Option<u64>,
    exponent: i32,
    nearest: f64,
}

const ZERO: Decimal = Decimal { digits: Some(0), exponent: 0, nearest: 0.0 };

/// The digits of a whole number, whose groups of three may be set off by `mark` or by spaces.
fn ungrouped(text: &str, mark: char) -> Option<String> {
    let groups: Vec<&str> = text.split([mark, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let is_grouped = (1..=3).contains(&groups[0].len())
        && !text.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    (groups.len() == 1 || is_grouped).then(|| groups.concat())
}

/// The number that `text` is with this decimal mark, unless it is none.
pub fn parse(text: &str, mark: DecimalMark) -> Option<Decimal> {
    // As an East Asian keyboard types them.
    let narrowed = |c: char| {
        if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c }
    };
    let text: String = text.chars().map(narrowed).collect();
    let (point, grouping) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (text, percent) =
        text.strip_suffix('%').map_or((&text[..], 0), |number| (number.trim_end(), 2));
    let text = text.strip_prefix('+').unwrap_or(text);
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = number.split_once(point).unwrap_or((number, ""));
    let digits = ungrouped(whole, grouping)? + fraction;
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let significant = digits.trim_end_matches('0');
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - percent - fraction.len() as i32
        + (digits.len() - significant.len()) as i32;
    match format!("{significant}e{exponent}").parse() {
        Ok(nearest) => Some(Decimal { digits: significant.parse().ok(), exponent, nearest }),
        Err(_) => Some(ZERO),
    }
}

pub struct Column<'a> {
    wanted: &'a str,
    mark: Option<DecimalMark>,
    name: Name,
    number: usize,
    weights: Vec<Decimal>,
    /// Whether some weight can only be read with a point, and some only with a comma.
    needs: (bool, bool),
    /// The first weight like 1.234, which was read with a point.
    doubtful: Option<(u64, String)>,
}

impl<'a> Column<'a> {
    pub fn new(wanted: &'a str, mark: Option<DecimalMark>, name: Name) -> Self {
        Self {
            wanted,
            mark,
            name,
            number: 0,
            weights: Vec::new(),
            needs: (false, false),
            doubtful: None,
        }
    }

    fn find(&self, layout: &Layout, delimiter: u8) -> Result<usize> {
        let (header, wanted) = (layout.header.as_deref().unwrap_or_default(), folded(self.wanted));
        let named =
            fields(header, delimiter).enumerate().filter(|(_, name)| folded(name) == wanted);
        match (&named.map(|(number, _)| number).collect::<Vec<_>>()[..], wanted.parse::<usize>()) {
            (&[number], _) => Ok(number),
            ([], Ok(number @ 1..)) => Ok(number - 1),
            ([], _) if layout.header.is_none() => {
                misuse!("with --no-header, give --weight the column's number, from 1")
            }
            ([], _) => fail!(
                "{}: no column is called {}. The header is {}.",
                self.name,
                quoted(self.wanted),
                quoted(header)
            ),
            _ => fail!(
                "{}: several columns are called {}. Give --weight a number, from 1.",
                self.name,
                quoted(self.wanted)
            ),
        }
    }

    /// Takes each record of a table in turn. One that is left out weighs nothing.
    pub fn note(&mut self, layout: &Layout, record: Record<'_>, is_excluded: bool) -> Result {
        let (delimiter, width) =
            layout.table.map_or((b',', 1), |table| (table.delimiter, table.width));
        if record.index == 0 {
            self.number = self.find(layout, delimiter)?;
        }
        // In a table of one column, a comma separates nothing.
        let is_whole_row = width == 1 && self.number == 0 && !record.text.contains('"');
        let text = match is_whole_row {
            true => super::trimmed(record.text).into(),
            false => fields(record.text, delimiter).nth(self.number).unwrap_or_default(),
        };
        let weight = if is_excluded { ZERO } else { self.read(&text, record.line)? };
        self.weights.try_reserve(1)?;
        self.weights.push(weight);
        Ok(())
    }

    fn read(&mut self, text: &str, line: u64) -> Result<Decimal> {
        let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
        let with =
            |mark| parse(unsigned, mark).filter(|_| self.mark.is_none_or(|given| given == mark));
        let is_marked = unsigned.contains(['.', ',']);
        let weight = match (
            with(DecimalMark::Point),
            if is_marked || self.mark.is_some() { with(DecimalMark::Comma) } else { None },
        ) {
            (Some(_), Some(_)) if text.contains(',') => return self.refuse_as_unclear(text, line),
            (Some(weight), Some(_)) => {
                self.doubtful.get_or_insert_with(|| (line, text.into()));
                weight
            }
            (Some(weight), None) => {
                self.needs.0 |= is_marked;
                weight
            }
            (None, Some(weight)) => {
                self.needs.1 = true;
                weight
            }
            (None, None) => fail!(
                "{}: the weight {} is not a number. Write one such as 3 or 2.5, or 0 to leave the record out.",
                self.name.at(line),
                quoted(text)
            ),
        };
        if weight != ZERO && unsigned.len() < text.len() {
            fail!(
                "{}: the weight {} is negative. Write 0 to leave the record out.",
                self.name.at(line),
                quoted(text)
            );
        } else if weight != ZERO && (weight.nearest == 0.0 || weight.nearest.is_infinite()) {
            fail!(
                "{}: the weight {} is out of range. Scale the weights to between 1e-300 and 1e300.",
                self.name.at(line),
                quoted(text)
            );
        }
        Ok(weight)
    }

    fn refuse_as_unclear<T>(&self, text: &str, line: u64) -> Result<T> {
        fail!(
            "{}: the weight {} could be {} or {}. Give --decimal point or --decimal comma.",
            self.name.at(line),
            quoted(text),
            text.replace([',', '.'], ""),
            text.replace(',', ".")
        )
    }

    /// The table, unless every weight is zero.
    pub fn finish(self, layout: &Layout) -> Result<Option<Weights>> {
        // Where semicolons separate cells, points often set off thousands.
        let has_semicolons = layout.table.is_some_and(|table| table.delimiter == b';');
        if let Some((line, text)) =
            self.doubtful.as_ref().filter(|_| self.needs.1 || has_semicolons && !self.needs.0)
        {
            return self.refuse_as_unclear(text, *line);
        }
        if self.weights.iter().all(|&weight| weight == ZERO) {
            return Ok(None);
        }
        let places = self.weights.iter().fold(0, |places, weight| places.max(-weight.exponent));
        let whole = |weight: &Decimal| match weight.digits? {
            0 => Some(0),
            digits => digits.checked_mul(10_u64.checked_pow((weight.exponent + places) as u32)?),
        };
        let wholes: Option<Vec<u64>> = self.weights.iter().map(whole).collect();
        match wholes.filter(|wholes| {
            wholes.iter().try_fold(0_u64, |sum, &each| sum.checked_add(each)).is_some()
        }) {
            Some(wholes) => Ok(Some(Weights::new(&wholes)?)),
            None => {
                let nearest: Vec<f64> = self.weights.iter().map(|weight| weight.nearest).collect();
                Weights::from_f64(&nearest).map(Some).about(&self.name)
            }
        }
    }
}
