//! What stands around the digits of an amount: a currency, and a minus or parentheses.

const CODES: &str = "AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNY COP CZK DKK DZD EGP ETB EUR GBP GHS \
    HKD HUF IDR ILS INR ISK JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NPR NZD OMR PEN PHP PKR \
    PLN QAR RMB RON RSD RUB SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU VND XAF XOF ZAR";
/// Each sign, and the codes that it may stand for. A sign comes before any that is part of it.
const SIGNS: [(&str, &str); 39] = [
    ("US$", "USD"),
    ("CA$", "CAD"),
    ("AU$", "AUD"),
    ("NZ$", "NZD"),
    ("HK$", "HKD"),
    ("MX$", "MXN"),
    ("A$", "AUD"),
    ("C$", "CAD"),
    ("R$", "BRL"),
    ("S$", "SGD"),
    ("$", "USD ARS AUD BRL CAD CLP COP HKD MXN NZD SGD TWD UYU"),
    ("€", "EUR"),
    ("£", "GBP EGP"),
    ("￡", "GBP"),
    ("¥", "JPY CNY RMB"),
    ("￥", "JPY CNY RMB"),
    ("円", "JPY"),
    ("元", "CNY RMB TWD"),
    ("₹", "INR"),
    ("₽", "RUB"),
    ("₩", "KRW"),
    ("₪", "ILS"),
    ("₫", "VND"),
    ("₺", "TRY"),
    ("₴", "UAH"),
    ("₦", "NGN"),
    ("₱", "PHP"),
    ("฿", "THB"),
    ("₸", "KZT"),
    ("kr.", "DKK ISK NOK SEK"),
    ("kr", "DKK ISK NOK SEK"),
    ("zł", "PLN"),
    ("Kč", "CZK"),
    ("Ft", "HUF"),
    ("lei", "RON"),
    ("Fr.", "CHF"),
    ("Rs.", "INR LKR NPR PKR"),
    ("Rs", "INR LKR NPR PKR"),
    ("Rp", "IDR"),
];

/// The codes that an amount may be in, which are any if it shows none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Currency(pub &'static str);

impl Currency {
    /// The narrower of two, unless they cannot be the same.
    pub fn with(self, other: Self) -> Option<Self> {
        match (self.0, other.0) {
            ("", _) => Some(other),
            (_, "") => Some(self),
            (own, others) if !own.split(' ').any(|code| others.contains(code)) => None,
            (own, others) => Some(if own.len() <= others.len() { self } else { other }),
        }
    }
}

pub(super) struct Bare<'a> {
    pub digits: &'a str,
    pub is_negative: bool,
    pub currency: Currency,
}

pub(super) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '—')
}

fn without_currency(text: &str) -> Option<(&str, Currency)> {
    let is_digit = |c: char| c.is_ascii_digit();
    if text.starts_with(is_digit) && text.ends_with(is_digit) {
        return None;
    }
    let mut all = CODES.split(' ').map(|code| (code, code)).chain(SIGNS);
    all.find_map(|(written, codes)| {
        Some((text.strip_prefix(written).or(text.strip_suffix(written))?, Currency(codes)))
    })
}

/// Peels off a currency and one sign of a credit, in whatever order they stand.
pub(super) fn bare(mut text: &str) -> Option<Bare<'_>> {
    let (mut is_negative, mut currency) = (false, Currency::default());
    // A sign, a code and a minus are the most that an amount has.
    for _ in 0..4 {
        text = text.trim();
        if let Some((rest, found)) = without_currency(text) {
            (text, currency) = (rest, currency.with(found)?);
        } else if text.strip_prefix(is_dash) == Some("") && !is_negative {
            return Some(Bare { digits: "0", is_negative, currency });
        } else if let Some(whole) =
            text.strip_suffix(is_dash).and_then(|rest| rest.strip_suffix([',', '.']))
        {
            // As in "12,-", which has no cents.
            text = whole;
        } else if let Some(rest) = (text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')))
            .or(text.strip_prefix(is_dash))
            .or(text.strip_suffix(is_dash))
            .filter(|_| !is_negative)
        {
            (text, is_negative) = (rest, true);
        } else {
            return Some(Bare { digits: text, is_negative, currency });
        }
    }
    None
}
