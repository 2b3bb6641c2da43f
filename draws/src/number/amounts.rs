//! A column of numbers, whose cells settle each other's marks, scaled to whole numbers.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::decimal::shifted_up;
use super::unclear::{MOST_SHOWN, Unclear};
use super::{Currency, Decimal, DecimalMark, Marks, Number, Plain};
use crate::options::{CREDITS, DECIMAL, EMPTY, Setting, choice};
use crate::problem::{fail, filled, line, misuse, problem, push};
use crate::text::{counted, quoted};
use crate::{At, Problem, Result};

choice! {
    /// What to do with a number below zero.
    Credits {
        /// It counts as 0.
        Skip = "skip",
        /// It counts by its size.
        Absolute = "absolute",
    }
}

choice! {
    /// What to do with an empty cell.
    Empty {
        /// It counts as 0.
        Skip = "skip",
    }
}

#[derive(Clone, Copy, Default)]
pub struct Rules {
    /// What messages call a number of the column.
    pub noun: &'static str,
    pub decimal: Option<DecimalMark>,
    pub credits: Option<Credits>,
    pub empty: Option<Empty>,
    /// Negative numbers are as good as any.
    pub is_signed: bool,
    /// Where semicolons separate cells, points often set off thousands.
    pub has_semicolons: bool,
    /// A cluster has the least of its cells, so a record whose cell is skipped may still be drawn.
    pub takes_least: bool,
}

/// What to do if the whole numbers pass 64 bits together.
#[derive(Clone, Copy, PartialEq)]
pub enum Overflow {
    NearestDoubles,
    RoundUp,
}

pub enum Scaled {
    /// The numbers times `10^power`.
    Whole {
        values: Vec<u64>,
        power: i32,
    },
    Doubles(Vec<f64>),
}

/// All of a number but its digits, in few bytes.
#[derive(Clone, Copy)]
struct Form {
    exponent: i16,
    doubt: Option<DecimalMark>,
    is_negative: bool,
}

#[derive(Default)]
pub struct Amounts {
    rules: Rules,
    digits: Vec<u64>,
    forms: Vec<Form>,
    long: HashMap<usize, Box<BigUint>>,
    /// For the point and the comma: whether a cell needs it, and the first that is in doubt.
    needs: [bool; 2],
    doubtful: [Option<(At, String)>; 2],
    unclear: Unclear,
    currency: Currency,
    credits: u64,
    empty: u64,
    /// The indices of the cells that the rules skip, which count as 0 in a sum and not at all in a least.
    skipped: Vec<usize>,
}

impl Amounts {
    pub fn new(rules: Rules) -> Self {
        Self { rules, ..Self::default() }
    }

    /// Takes the next cell, which is trimmed. One that is refused counts as zero.
    #[inline(always)]
    pub fn push(&mut self, text: &str, at: impl Fn() -> At) -> Result {
        let plain = match Plain::read(text) {
            Some(plain @ Plain { marks: Marks::Nothing | Marks::Needs(_), .. })
                if self.rules.decimal != Some(DecimalMark::Comma) =>
            {
                plain
            }
            _ => return self.push_any(text, &at),
        };
        self.needs[DecimalMark::Point as usize] |= plain.marks != Marks::Nothing;
        let size = plain.size();
        push(&mut self.digits, size.digits)?;
        push(
            &mut self.forms,
            Form { exponent: size.exponent as i16, doubt: None, is_negative: false },
        )
    }

    #[inline(never)]
    fn push_any(&mut self, text: &str, at: &dyn Fn() -> At) -> Result {
        let index = self.digits.len();
        push(&mut self.digits, 0)?;
        push(&mut self.forms, Form { exponent: 0, doubt: None, is_negative: false })?;
        let Some(Number { size, is_negative, marks, currency }) =
            super::read(text, self.rules.decimal)
        else {
            return self.not_a_number(text, at());
        };
        if !currency.0.is_empty() || is_negative || !size.is_in_range() {
            self.check_unusual(text, at(), &size, is_negative, currency)?;
        }
        let is_skipped = is_negative && self.rules.credits == Some(Credits::Skip);
        let mut doubt = None;
        match marks {
            Marks::Needs(mark) => self.needs[mark as usize] = true,
            Marks::Doubtful(mark) if !is_skipped => {
                self.doubtful[mark as usize].get_or_insert_with(|| (at(), text.into()));
                doubt = Some(mark);
            }
            _ => {}
        }
        if is_skipped {
            push(&mut self.skipped, index)?;
        } else {
            self.unclear.take(index, text, &size, at);
            self.digits[index] = size.digits;
            self.forms[index] = Form { exponent: size.exponent as i16, doubt, is_negative };
            if let Some(long) = size.long {
                self.long.insert(index, long);
            }
        }
        Ok(())
    }

    #[cold]
    fn not_a_number(&mut self, text: &str, at: At) -> Result {
        let (noun, text) =
            (self.rules.noun, Some(text).filter(|text| !text.is_empty()).map(quoted));
        match text {
            None if self.rules.empty.is_some() => {
                self.empty += 1;
                push(&mut self.skipped, self.digits.len() - 1)?;
            }
            None => fail!(
                EmptyCell,
                at,
                "the {noun} is empty\nFill it in\nGive {} to leave the record out.",
                EMPTY.to("skip")
            ),
            Some(text) if self.rules.is_signed => {
                fail!(
                    NotANumber,
                    at,
                    "the {noun} {text} is not a number\nWrite numbers, or give the names in their order."
                )
            }
            Some(text) => fail!(
                NotANumber,
                at,
                "the {noun} {text} is not a number\nWrite one such as 3 or 2.5, or 0 to leave the record out."
            ),
        }
        Ok(())
    }

    #[cold]
    fn check_unusual(
        &mut self,
        text: &str,
        at: At,
        size: &Decimal,
        is_negative: bool,
        currency: Currency,
    ) -> Result {
        let Rules { noun, credits, is_signed, .. } = self.rules;
        let Some(currency) = self.currency.with(currency) else {
            fail!(
                MixedCurrencies,
                at,
                "the {noun} {} is in another currency than those above it\nConvert them to one.",
                quoted(text)
            );
        };
        self.currency = currency;
        if !size.is_in_range() {
            fail!(
                NotANumber,
                at,
                "the {noun} {} is out of range\nScale the column to between 1e-300 and 1e300.",
                quoted(text)
            );
        } else if is_negative && !is_signed && credits.is_none() {
            fail!(
                NegativeNumber,
                at,
                "the {noun} {} is negative\nGive {} to leave such credits out\nGive {} to take their size.",
                quoted(text),
                CREDITS.to("skip"),
                CREDITS.to("absolute")
            );
        }
        self.credits += u64::from(is_negative && !is_signed);
        Ok(())
    }

    /// Decides what numbers like 1,234 are, once every cell is in.
    fn settle_marks(&mut self, notes: &mut Vec<Problem>) -> Result {
        use DecimalMark::{Comma, Point};
        let [needs_point, needs_comma] = self.needs;
        let is_decimal = |mark: DecimalMark| match (needs_point, needs_comma) {
            (true, false) => Some(mark == Point),
            (false, true) => Some(mark == Comma),
            (false, false) if mark == Point && !self.rules.has_semicolons => Some(true),
            _ => None,
        };
        for mark in [Comma, Point] {
            let Some((at, text)) = &self.doubtful[mark as usize].take() else { continue };
            match is_decimal(mark) {
                Some(true) => {}
                Some(false) => {
                    let doubtful = self.forms.iter_mut().filter(|form| form.doubt == Some(mark));
                    doubtful.for_each(|form| form.exponent += 3);
                    // Without the other cell, this one would be a thousandth of that.
                    if mark == Point && !self.rules.has_semicolons {
                        notes.push(problem!(
                            UnclearDecimal,
                            *at,
                            "the {} {} counts as {}, since another cell has a decimal comma\nIf that is meant, give {}.",
                            self.rules.noun,
                            quoted(text),
                            crate::text::shown(&text.replace('.', "")),
                            DECIMAL.to("comma")
                        ));
                    }
                }
                None => fail!(
                    UnclearDecimal,
                    *at,
                    "the {} {} could be {} or {}\nGive {}\nGive {}.",
                    self.rules.noun,
                    quoted(text),
                    crate::text::shown(&text.replace([',', '.'], "")),
                    crate::text::shown(&text.replace(',', ".")),
                    DECIMAL.to("point"),
                    DECIMAL.to("comma")
                ),
            }
        }
        Ok(())
    }

    /// What a number counts as, once the marks are settled.
    pub fn value(&self, index: usize) -> String {
        let is_negative = self.rules.is_signed && self.forms[index].is_negative;
        format!("{}{}", if is_negative { "-" } else { "" }, self.get(index).text())
    }

    /// A sentence for each of the largest cells that could be read in two ways, once every cell is in.
    pub fn readings(&mut self, notes: &mut Vec<Problem>) -> Result<Vec<String>> {
        self.settle_marks(notes)?;
        let size = |index: usize| self.get(index).nearest_double();
        let mut cells = Vec::from_iter(self.unclear.cells());
        cells.sort_by(|one, other| size(other.index).total_cmp(&size(one.index)));
        let noun = self.rules.noun;
        let mut sentences = Vec::from_iter(cells.iter().take(MOST_SHOWN).map(|cell| {
            let place =
                if let At::Line(own) = cell.at { format!(" on {}", line(own)) } else { "".into() };
            format!(
                "The {noun} {}{place} counts as {}.",
                quoted(&cell.text),
                self.value(cell.index)
            )
        }));
        sentences.extend(match self.unclear.count - sentences.len() {
            0 => None,
            1 => Some(format!("1 more {noun} is written in such a way, and is no larger.")),
            more => {
                Some(format!("{more} more {noun}s are written in such ways, and none is larger."))
            }
        });
        Ok(sentences)
    }

    fn get(&self, index: usize) -> Decimal {
        let long = if self.long.is_empty() { None } else { self.long.get(&index).cloned() };
        Decimal { digits: self.digits[index], long, exponent: self.forms[index].exponent.into() }
    }

    fn all(&self) -> impl Iterator<Item = Decimal> {
        (0..self.digits.len()).map(|index| self.get(index))
    }

    /// Each number's place among the distinct ones, from the lowest.
    pub fn ranks(&mut self) -> Result<Vec<u32>> {
        self.settle_marks(&mut Vec::new())?;
        let key = |(size, form): (Decimal, &Form)| {
            let digits = size.digit_text();
            let magnitude =
                if size.is_zero() { i32::MIN } else { digits.len() as i32 + size.exponent };
            match form.is_negative {
                true => Ok(std::cmp::Reverse((magnitude, digits))),
                false => Err((magnitude, digits)),
            }
        };
        let keys: Vec<_> = self.all().zip(&self.forms).map(key).collect();
        let mut distinct = Vec::from_iter(&keys);
        distinct.sort();
        distinct.dedup();
        Ok(keys.iter().map(|key| distinct.partition_point(|&lower| lower < key) as u32).collect())
    }

    /// Makes every number 0 but the least of each of so many `units`, given the unit of each number.
    ///
    /// Returns the units whose least is 0, though another is not. The marks must have been settled.
    pub fn keep_least(&mut self, unit_of: &[u32], units: usize) -> Result<Vec<u32>> {
        let (mut least, mut has_any) =
            (filled(usize::MAX, units as u64)?, filled(false, units as u64)?);
        for (index, &unit) in unit_of.iter().enumerate() {
            let (own, number) = (&mut least[unit as usize], self.get(index));
            has_any[unit as usize] |= !number.is_zero();
            if self.skipped.binary_search(&index).is_err()
                && (*own == usize::MAX || number.is_below(&self.get(*own)))
            {
                *own = index;
            }
        }
        let is_emptied =
            |&unit: &u32| has_any[unit as usize] && self.get(least[unit as usize]).is_zero();
        let emptied = (0..units as u32).filter(is_emptied).collect();
        // The exponents stay, since all cells settle the power of ten.
        let is_least = |index: usize| least[unit_of[index] as usize] == index;
        self.digits
            .iter_mut()
            .enumerate()
            .filter(|each| !is_least(each.0))
            .for_each(|each| *each.1 = 0);
        self.long.retain(|&index, _| is_least(index));
        Ok(emptied)
    }

    fn fit_at(&self, power: i32) -> bool {
        let add = |sum: u64, index| sum.checked_add(self.scaled_up(index, power)?);
        (0..self.digits.len()).try_fold(0, add).is_some()
    }

    #[inline(always)]
    fn scaled_up(&self, index: usize, power: i32) -> Option<u64> {
        match self.long.is_empty() {
            true => shifted_up(self.digits[index], i32::from(self.forms[index].exponent) + power),
            false => self.get(index).scaled_up(power),
        }
    }

    /// The sum for each of so many `units`, given the unit of each number, or else the numbers.
    pub fn scaled(
        mut self,
        units: Option<(&[u32], usize)>,
        overflow: Overflow,
        notes: &mut Vec<Problem>,
    ) -> Result<Scaled> {
        self.settle_marks(notes)?;
        notes.extend(self.remarks());
        let exact = self.forms.iter().fold(0, |places, form| places.max(-i32::from(form.exponent)));
        let mut power = exact;
        if !self.fit_at(exact) {
            if overflow == Overflow::NearestDoubles {
                return self.nearest_doubles(units, exact).map(Scaled::Doubles);
            }
            // At the lowest of these, every number is rounded up to 1.
            let powers = Vec::from_iter(-310..exact);
            power = powers[powers.partition_point(|&power| self.fit_at(power)) - 1];
            let step = super::plain_text("1", -power);
            notes.push(problem!(
                Rounded,
                At::List,
                "the sizes have too many digits to add up exactly, so each was rounded up to a multiple of {step}"
            ));
        }
        for index in 0..self.digits.len() {
            self.digits[index] = self.scaled_up(index, power).unwrap_or(0);
        }
        let Some((unit_of, units)) = units else {
            return Ok(Scaled::Whole { values: self.digits, power });
        };
        let mut values = filled(0, units as u64)?;
        unit_of.iter().zip(self.digits).for_each(|(&unit, value)| values[unit as usize] += value);
        Ok(Scaled::Whole { values, power })
    }

    fn nearest_doubles(&self, units: Option<(&[u32], usize)>, places: i32) -> Result<Vec<f64>> {
        let Some((unit_of, units)) = units else {
            return Ok(self.all().map(|each| each.nearest_double()).collect());
        };
        let mut sums = filled(BigUint::ZERO, units as u64)?;
        for (&unit, each) in unit_of.iter().zip(self.all()) {
            sums[unit as usize] +=
                each.all_digits() * BigUint::from(10_u8).pow((each.exponent + places) as u32);
        }
        let nearest = |sum: BigUint| {
            Decimal { digits: 0, long: Some(sum.into()), exponent: -places }.nearest_double()
        };
        Ok(sums.into_iter().map(nearest).collect())
    }

    fn remarks(&self) -> impl Iterator<Item = Problem> {
        let skipped = match self.rules.takes_least {
            true => "passed over, so the rest of the cluster gives its weight",
            false => "left out",
        };
        let fate =
            if self.rules.credits == Some(Credits::Skip) { skipped } else { "taken by size" };
        let credits =
            problem!(NegativeNumber, At::List, "{}: {fate}", counted(self.credits, "credit"));
        let empty = problem!(
            EmptyCell,
            At::List,
            "{} with an empty {}: {skipped}",
            counted(self.empty, "record"),
            self.rules.noun
        );
        [(self.credits, credits), (self.empty, empty)]
            .into_iter()
            .filter(|each| each.0 > 0)
            .map(|each| each.1)
    }
}

/// Shares as the smallest whole numbers in the same ratio.
pub fn whole_shares<'a>(
    shares: impl Iterator<Item = &'a str>,
    setting: Setting,
) -> Result<Vec<u64>> {
    let mut amounts = Amounts::new(Rules { decimal: Some(DecimalMark::Point), ..Rules::default() });
    for text in shares {
        if amounts.push(text.trim(), || At::Nowhere).is_err()
            || amounts.get(amounts.digits.len() - 1).is_zero()
        {
            misuse!(
                BadValue,
                At::Nowhere,
                "{setting} has the share {}\nGive numbers above 0, such as 80 or 0.8.",
                quoted(text)
            );
        }
    }
    let Scaled::Whole { values, .. } =
        amounts.scaled(None, Overflow::NearestDoubles, &mut Vec::new())?
    else {
        misuse!(BadValue, At::Nowhere, "the shares of {setting} have too many digits\nRound them.");
    };
    let common = values.iter().fold(0, |mut a, &(mut b)| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    });
    Ok(values.iter().map(|value| value / common).collect())
}
