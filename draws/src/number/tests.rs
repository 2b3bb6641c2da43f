use super::*;
use crate::At;

fn column(cells: &[&str], overflow: Overflow) -> Option<Scaled> {
    let mut amounts = Amounts::new(Rules { credits: Some(Credits::Skip), ..Rules::default() });
    cells.iter().try_for_each(|cell| amounts.push(cell, || At::Nowhere)).ok()?;
    amounts.scaled(None, overflow, &mut Vec::new()).ok()
}

fn whole(cells: &[&str]) -> Option<Vec<u64>> {
    match column(cells, Overflow::RoundUp)? {
        Scaled::Whole { values, .. } => Some(values),
        Scaled::Doubles(_) => None,
    }
}

#[test]
fn money_as_people_write_it() {
    for cell in [
        "$1,234.50",
        "1.234,50 €",
        "CHF 1'234.5",
        "1 234,5 kr",
        "1.2345e3",
        "123450%",
        "１２３４．５",
    ] {
        assert_eq!(whole(&[cell]), Some(vec![12345]), "{cell}");
    }
    assert_eq!(whole(&["12,34,567", "12,-"]), Some(vec![1_234_567, 12]));
    assert_eq!(
        whole(&["(5)", "-5", "5-", "-$5", "$-5", "−5", "-", "7"]),
        Some(vec![0, 0, 0, 0, 0, 0, 0, 7])
    );
}

#[test]
fn what_is_no_number() {
    for cell in ["", ".", "1,2,3", "1 2", "nan", "inf", "1e999", "--5", "5 apples", "0x10", "1.2.3"]
    {
        assert_eq!(whole(&[cell]), None, "{cell}");
    }
    assert_eq!(whole(&["$1", "€1"]), None);
}

#[test]
fn other_cells_settle_a_mark() {
    assert_eq!(whole(&["1,200"]), None);
    assert_eq!(whole(&["1,200", "0.5"]), Some(vec![12000, 5]));
    assert_eq!(whole(&["1,200", "0,5"]), Some(vec![12, 5]));
    assert_eq!(whole(&["1.200", "0,5"]), Some(vec![12000, 5]));
    assert_eq!(whole(&["1,200", "0,5", "0.5"]), None);
}

#[test]
fn sums_on_both_sides_of_64_bits() {
    assert_eq!(whole(&["18446744073709551614", "1"]), Some(vec![u64::MAX - 1, 1]));
    let beyond = ["18446744073709551615", "1"];
    assert_eq!(whole(&beyond), Some(vec![u64::MAX / 10 + 1, 1]));
    let doubles = column(&beyond, Overflow::NearestDoubles);
    assert!(matches!(doubles, Some(Scaled::Doubles(values)) if values == [2_f64.powi(64), 1.0]));
}
