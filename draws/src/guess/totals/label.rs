//! The words that call a row a total.

use std::borrow::Cow;

use crate::text::folded;

const TOTAL_WORDS: &str = "total totals subtotal subtotals sum sums summe zwischensumme gesamt gesamtsumme \
    gesamtergebnis insgesamt totaal subtotaal eindtotaal totale totali totaux totales totalt summa suma \
    somme soma razem celkem итого всего 合計 合计 总计 小計 小计";
/// What else a label may say.
const FILLER_WORDS: &str = "all amount and balance for général general grand gross in net of overall page per sub the sous";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn words(text: &str) -> Vec<String> {
    folded(text)
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// Whether the first cell that is filled says no more than "Total".
pub fn is_named_total(cells: &[Cow<'_, str>]) -> bool {
    const LABELS: [&str; 9] = [
        "total",
        "totals",
        "grand total",
        "subtotal",
        "sum",
        "summe",
        "gesamt",
        "totaal",
        "totale",
    ];
    let label = cells.iter().find(|value| !value.is_empty());
    label.is_some_and(|label| {
        LABELS.iter().any(|known| label.trim_end_matches(':').eq_ignore_ascii_case(known))
    })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    None,
    /// Such as "Total Recall", which may be a name.
    Possible,
    /// Such as "Total", or "Total Ballots" below a header or a row that has the other word.
    Sure,
}

fn label(cell: &str, above: &[String]) -> Label {
    let words = words(cell);
    let fits = |word: &String| {
        is_among(TOTAL_WORDS, word)
            || is_among(FILLER_WORDS, word)
            || above.contains(word)
            || word.parse::<u64>().is_ok()
    };
    match words.iter().any(|word| is_among(TOTAL_WORDS, word)) {
        true if words.iter().all(fits) => Label::Sure,
        true => Label::Possible,
        false => Label::None,
    }
}

/// The surest label among a row's `cells`, and its column. `above` has the header and the row above.
pub fn surest_label(cells: &[Cow<'_, str>], above: &str) -> (Label, usize) {
    let above = words(above);
    cells.iter().map(|cell| label(cell, &above)).zip(0..).max().unwrap_or((Label::None, 0))
}
