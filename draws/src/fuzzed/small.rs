//! Checkpoints, rolls and numbers.

use num_bigint::BigUint;
use sha2::{Digest, Sha256};

use super::{accepted, chosen};
use crate::number::{
    self, Amounts, Credits, DecimalMark, Empty, Overflow, Rules, Scaled, plain_text,
};
use crate::{At, Pool, Thrown};

/// A pool that is restored saves the same bytes, and draws what its copy does.
pub fn checkpoint(input: &[u8]) {
    // No fuzzer would find the checksum.
    let sealed = [input, &Sha256::digest(input)].concat();
    for saved in [input, &sealed] {
        let Ok(mut pool) = Pool::restore(saved) else { continue };
        assert_eq!(pool.save().unwrap(), saved);
        let drawn = pool.subset(49, 6);
        assert_eq!(drawn, Pool::restore(saved).unwrap().subset(49, 6));
        if let Ok(members) = drawn {
            assert!(members.len() == 6 && members.is_sorted_by(|a, b| a < b) && members[5] < 49);
        }
    }
}

/// No roll is lost, made up or out of range.
pub fn rolls(input: &[u8]) {
    let [sides, line @ ..] = input else { return };
    let line = String::from_utf8_lossy(line);
    let thrown = if *sides == 0 { Thrown::Coin } else { Thrown::Die(u32::from(*sides) + 1) };
    let Some(digits) = accepted(thrown.digits(&line)) else { return };
    assert!(digits.iter().all(|&digit| u32::from(digit) < thrown.radix()));
    let face = |&digit: &u8| match thrown {
        Thrown::Coin => ["h", "t"][usize::from(digit)].to_string(),
        Thrown::Die(_) => (u32::from(digit) + 1).to_string(),
    };
    let faces = Vec::from_iter(digits.iter().map(face));
    assert_eq!(thrown.digits(&faces.join(" ")), Ok(digits));
    let marks = |text: &str| text.replace(|c| !matches!(c, '1'..='9' | 'h' | 't'), "");
    assert_eq!(marks(&line.to_ascii_lowercase()), marks(&faces.concat()));
}

fn check_cell(cell: &str, mark: Option<DecimalMark>) {
    let found = number::read(cell, mark);
    if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        // A plus sign takes it the long way.
        assert_eq!(number::read(&format!("+{cell}"), mark), found, "{cell}");
    }
    let Some(number) = found.filter(|number| number.size.exponent.abs() < 500) else { return };
    let plain = plain_text(&number.size.all_digits().to_string(), number.size.exponent);
    if plain.len() < 2000 {
        assert_eq!(number::read(&plain, Some(DecimalMark::Point)).unwrap().size, number.size);
    }
}

/// Each line is a cell of one column. Scaling keeps their ratios, or else rounds none to zero.
pub fn numbers(input: &[u8]) {
    let [how, text @ ..] = input else { return };
    let text = String::from_utf8_lossy(text);
    let decimal = chosen(&[None, Some(DecimalMark::Point), Some(DecimalMark::Comma)], *how);
    let rules = Rules {
        decimal,
        credits: Some(Credits::Absolute),
        empty: Some(Empty::Skip),
        has_semicolons: how & 4 > 0,
        ..Rules::default()
    };
    let (mut amounts, mut sizes) = (Amounts::new(rules), Vec::new());
    for cell in text.lines().map(str::trim) {
        check_cell(cell, decimal);
        let size = accepted(amounts.push(cell, || At::Line(1))).and(number::read(cell, decimal));
        sizes.push(size.map(|number| number.size).unwrap_or_default());
    }
    let (overflow, mut notes) =
        (chosen(&[Overflow::NearestDoubles, Overflow::RoundUp], how / 8), vec![]);
    match accepted(amounts.scaled(None, overflow, &mut notes)) {
        Some(Scaled::Whole { values, power }) => {
            assert!(values.iter().map(|&value| u128::from(value)).sum::<u128>() >> 64 == 0);
            let is_rounded = notes.iter().any(|note| note.cause.contains("rounded"));
            for (value, size) in values.into_iter().zip(sizes) {
                assert_eq!(value == 0, size.is_zero());
                if decimal.is_some() && !is_rounded {
                    let scale = BigUint::from(10_u8).pow((size.exponent + power) as u32);
                    assert_eq!(BigUint::from(value), size.all_digits() * scale);
                }
            }
        }
        Some(Scaled::Doubles(values)) => {
            for (value, size) in values.into_iter().zip(sizes) {
                assert!(value.is_finite() && (value == 0.0) == size.is_zero());
            }
        }
        None => {}
    }
}
