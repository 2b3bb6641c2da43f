//! A decimal number that is not negative.

use num_bigint::BigUint;

use super::{DecimalMark, Marks};

/// More digits than this are no number.
const MAX_DIGITS: usize = 2000;

/// `digits * 10^exponent`, with no zero at the end of the digits.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Decimal {
    pub digits: u64,
    /// The digits, if they pass 64 bits.
    pub long: Option<Box<BigUint>>,
    pub exponent: i32,
}

impl Decimal {
    #[inline(always)]
    pub fn new(mut digits: u64, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        Self { digits, long: None, exponent }
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.digits == 0 && self.long.is_none()
    }

    pub fn all_digits(&self) -> BigUint {
        self.long.as_deref().cloned().unwrap_or_else(|| self.digits.into())
    }

    pub(super) fn digit_text(&self) -> String {
        self.long.as_ref().map_or_else(|| self.digits.to_string(), |long| long.to_string())
    }

    pub fn nearest_double(&self) -> f64 {
        format!("{}e{}", self.digit_text(), self.exponent).parse().unwrap_or(f64::INFINITY)
    }

    /// Whether a double can tell it from zero and from infinity.
    #[inline(always)]
    pub fn is_in_range(&self) -> bool {
        self.long.is_none() && self.exponent.abs() < 280
            || self.nearest_double().is_normal()
            || self.nearest_double().is_subnormal()
    }

    /// Times `10^power` and rounded up, if that fits 64 bits.
    #[inline]
    pub fn scaled_up(&self, power: i32) -> Option<u64> {
        let shift = self.exponent + power;
        let ten_to = 10_u64.checked_pow(shift.unsigned_abs());
        match &self.long {
            None if self.digits == 0 => Some(0),
            None if shift >= 0 => self.digits.checked_mul(ten_to?),
            None => Some(ten_to.map_or(1, |divisor| self.digits.div_ceil(divisor))),
            Some(_) if shift >= 0 => None,
            // Its last digit is not zero, so there is always a fraction to round up.
            Some(long) => {
                (&**long / BigUint::from(10_u8).pow(shift.unsigned_abs()) + 1_u8).try_into().ok()
            }
        }
    }
}

/// `digits * 10^exponent` with no exponent and no needless zero.
pub fn plain_text(digits: &str, exponent: i32) -> String {
    let places = exponent.unsigned_abs() as usize;
    if digits == "0" || exponent >= 0 {
        return digits.to_string() + &"0".repeat(if digits == "0" { 0 } else { places });
    }
    let padded = format!("{digits:0>0$}", places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    format!("{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').into()
}

/// The usual case, quickly: up to 19 digits with at most a point.
#[inline(always)]
pub(super) fn read_plain(text: &str) -> Option<(Decimal, Marks)> {
    let (bytes, mut digits, mut point) = (text.as_bytes(), 0_u64, None);
    if !(1..=19).contains(&bytes.len()) || bytes == b"." {
        return None;
    }
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = 10 * digits + u64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(at),
            _ => return None,
        }
    }
    let places = point.map_or(0, |at| bytes.len() - at - 1);
    let marks = match point {
        None => Marks::Nothing,
        Some(1..=3) if places == 3 && bytes[0] != b'0' => Marks::Doubtful(DecimalMark::Point),
        Some(_) => Marks::Needs(DecimalMark::Point),
    };
    Some((Decimal::new(digits, -(places as i32)), marks))
}

/// The digits of a whole number, whose groups may be set off by `mark` or by spaces.
fn ungrouped(text: &str, mark: char) -> Option<String> {
    let groups: Vec<&str> =
        text.split([mark, ' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’']).collect();
    let [first, middle @ .., last] = &groups[..] else { return Some(text.into()) };
    // India writes pairs before the last three digits, as in 12,34,567.
    let fit = |len: usize| {
        (1..=len).contains(&first.len()) && middle.iter().all(|group| group.len() == len)
    };
    let is_grouped = !text.starts_with('0') && last.len() == 3 && (fit(3) || mark == ',' && fit(2));
    is_grouped.then(|| groups.concat())
}

/// The number that `text` is with this decimal mark, unless it is none.
pub(super) fn read(text: &str, mark: DecimalMark) -> Option<Decimal> {
    let (point, grouping) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (text, percent) = text.strip_suffix('%').map_or((text, 0), |number| (number.trim_end(), 2));
    let text = text.strip_prefix('+').unwrap_or(text);
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = number.split_once(point).unwrap_or((number, ""));
    let digits = ungrouped(whole, grouping)? + fraction;
    if !(1..=MAX_DIGITS).contains(&digits.len())
        || !digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let significant = digits.trim_end_matches('0');
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - percent - fraction.len() as i32
        + (digits.len() - significant.len()) as i32;
    Some(match significant.parse() {
        Ok(digits) => Decimal::new(digits, exponent),
        Err(_) if significant.is_empty() => Decimal::default(),
        Err(_) => Decimal { digits: 0, long: Some(Box::new(significant.parse().ok()?)), exponent },
    })
}
