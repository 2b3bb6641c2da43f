//! The range of `numbers`.

use std::str::FromStr;

#[derive(Clone, Copy)]
pub struct Range {
    pub low: i128,
    /// How far the highest is above the lowest.
    pub span: u64,
}

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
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
