//! A decimal number that is not negative.

use num_bigint::BigUint;

use super::{DecimalMark, Marks};

/// More digits than this are no number.
const MAX_DIGITS: usize = 2000;

/// Each power of ten that fits 64 bits.
const POWERS: [u64; 20] = {
    let (mut powers, mut exponent) = ([1; 20], 1);
    while exponent < 20 {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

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

    pub fn is_below(&self, other: &Self) -> bool {
        if self.exponent == other.exponent && self.long.is_none() && other.long.is_none() {
            return self.digits < other.digits;
        }
        let lowest = self.exponent.min(other.exponent);
        let whole = |own: &Self| {
            own.all_digits() * BigUint::from(10_u8).pow((own.exponent - lowest) as u32)
        };
        whole(self) < whole(other)
    }

    pub fn all_digits(&self) -> BigUint {
        self.long.as_deref().cloned().unwrap_or_else(|| self.digits.into())
    }

    pub(super) fn digit_text(&self) -> String {
        self.long.as_ref().map_or_else(|| self.digits.to_string(), |long| long.to_string())
    }

    /// With a decimal point, and with an exponent only where the zeros would be too many to count.
    pub fn text(&self) -> String {
        match self.exponent {
            -30..=30 => plain_text(&self.digit_text(), self.exponent),
            exponent => format!("{}e{exponent}", self.digit_text()),
        }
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
    #[inline(always)]
    pub fn scaled_up(&self, power: i32) -> Option<u64> {
        match &self.long {
            None => shifted_up(self.digits, self.exponent + power),
            Some(long) => long_shifted_up(long, self.exponent + power),
        }
    }
}

/// `digits * 10^shift` rounded up, if that fits 64 bits.
#[inline(always)]
pub(super) fn shifted_up(digits: u64, shift: i32) -> Option<u64> {
    let ten_to = POWERS.get(shift.unsigned_abs() as usize).copied();
    match digits {
        0 => Some(0),
        _ if shift >= 0 => digits.checked_mul(ten_to?),
        _ => Some(ten_to.map_or(1, |divisor| digits.div_ceil(divisor))),
    }
}

#[cold]
fn long_shifted_up(digits: &BigUint, shift: i32) -> Option<u64> {
    let divisor = BigUint::from(10_u8).pow(shift.unsigned_abs());
    // Its last digit is not zero, so there is always a fraction to round up.
    (digits / divisor + 1_u8).try_into().ok().filter(|_| shift < 0)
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
#[derive(Clone, Copy)]
pub struct Plain {
    digits: u64,
    places: usize,
    pub marks: Marks,
}

impl Plain {
    #[inline(always)]
    pub fn read(text: &str) -> Option<Self> {
        let (bytes, mut digits, mut point) = (text.as_bytes(), 0_u64, None);
        if !(1..=19).contains(&bytes.len()) || bytes == b"." {
            return None;
        }
        for (at, &byte) in bytes.iter().enumerate() {
            match byte.wrapping_sub(b'0') {
                digit @ ..10 => digits = 10 * digits + u64::from(digit),
                _ if byte == b'.' && point.is_none() => point = Some(at),
                _ => return None,
            }
        }
        let places = point.map_or(0, |at| bytes.len() - at - 1);
        let marks = match point {
            None => Marks::Nothing,
            Some(1..=3) if places == 3 && bytes[0] != b'0' => Marks::Doubtful(DecimalMark::Point),
            Some(_) => Marks::Needs(DecimalMark::Point),
        };
        Some(Self { digits, places, marks })
    }

    #[inline(always)]
    pub fn size(self) -> Decimal {
        Decimal::new(self.digits, -(self.places as i32))
    }

    /// Within two roundings.
    #[inline(always)]
    pub fn roughly(self) -> f64 {
        self.digits as f64 / POWERS[self.places] as i64 as f64
    }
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
