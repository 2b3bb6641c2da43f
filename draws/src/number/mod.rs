//! Numbers as people write them, read exactly.

mod amounts;
mod decimal;
mod money;
mod unclear;

pub use amounts::{Amounts, Credits, Empty, Overflow, Rules, Scaled, whole_shares};
pub use decimal::{Decimal, Plain, plain_text};
pub use money::Currency;

crate::options::choice! {
    /// What stands before the fraction of a number.
    DecimalMark {
        /// As in 2.5.
        Point = "point",
        /// As in 2,5.
        Comma = "comma",
    }
}

/// What a number shows about the decimal mark of its column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marks {
    Nothing,
    /// It can only be read with this one.
    Needs(DecimalMark),
    /// It is like 1.234 or 1,234, and was read with this one. With the other it is 1000 times that.
    Doubtful(DecimalMark),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub size: Decimal,
    pub is_negative: bool,
    pub marks: Marks,
    pub currency: Currency,
}

/// Whether it has only digits, and perhaps a minus before them and one decimal mark among them.
pub fn is_plain(text: &str) -> bool {
    let size = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    let is_digit = |c: char| c.is_ascii_digit() || ('０'..='９').contains(&c);
    size.ends_with(is_digit) && size.splitn(2, ['.', ',']).all(|part| part.chars().all(is_digit))
}

/// One text for all the ways to write a [plain](is_plain) number. A comma sets off thousands if it can.
pub fn plain_value(text: &str) -> Option<String> {
    let number = || read(text, Some(DecimalMark::Point)).or_else(|| read(text, None));
    let Number { size, is_negative, .. } = is_plain(text).then(number)??;
    let sign = if is_negative && !size.is_zero() { "-" } else { "" };
    Some(format!("{sign}{}", plain_text(&size.all_digits().to_string(), size.exponent)))
}

/// The number in a trimmed cell, with the decimal `mark` or with either.
pub fn read(text: &str, mark: Option<DecimalMark>) -> Option<Number> {
    match Plain::read(text).filter(|_| mark != Some(DecimalMark::Comma)) {
        Some(plain) => {
            let (size, marks) =
                (plain.size(), if mark.is_some() { Marks::Nothing } else { plain.marks });
            Some(Number { size, is_negative: false, marks, currency: Currency::default() })
        }
        None => read_in_full(text, mark),
    }
}

fn read_in_full(text: &str, mark: Option<DecimalMark>) -> Option<Number> {
    use DecimalMark::{Comma, Point};
    if !text.chars().any(|c| c.is_numeric() || money::is_dash(c)) {
        return None;
    }
    // As an East Asian keyboard types them.
    let narrowed = |c: char| {
        if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c }
    };
    let text: String = crate::write::unguarded(text).chars().map(narrowed).collect();
    let money::Bare { digits, is_negative, currency } = money::bare(&text)?;
    let (size, marks) = match mark {
        Some(mark) => (decimal::read(digits, mark)?, Marks::Nothing),
        None if !digits.contains(['.', ',']) => (decimal::read(digits, Point)?, Marks::Nothing),
        None => match (decimal::read(digits, Point), decimal::read(digits, Comma)) {
            (Some(size), Some(_)) if digits.contains('.') => (size, Marks::Doubtful(Point)),
            (Some(_), Some(size)) => (size, Marks::Doubtful(Comma)),
            (Some(size), None) => (size, Marks::Needs(Point)),
            (None, size) => (size?, Marks::Needs(Comma)),
        },
    };
    Some(Number { is_negative: is_negative && !size.is_zero(), size, marks, currency })
}

#[cfg(test)]
mod tests;
