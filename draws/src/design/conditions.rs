//! Who is eligible: conditions on the cells of a record.

use super::keys::Keys;
use super::{Cells, Design, find_column};
use crate::list::Layout;
use crate::options::{Condition, WHERE};
use crate::problem::{FirstFew, problem, push};
use crate::text::{exactly, fold_into, listed, look_alike_forms, quoted, trimmed};
use crate::{At, Problem, Result};

/// Comparing more keys than this for their looks would slow a draw down, so only a public one does.
const FEW_KEYS: usize = 10_000;

/// The conditions on one column.
struct OfColumn<'a> {
    /// Its number in the list, and its place in a batch.
    column: usize,
    place: usize,
    conditions: Vec<&'a Condition>,
    keys: Keys,
    /// Whether a record with each key stays.
    verdicts: Vec<bool>,
}

fn key(text: &str, keeps_case: bool) -> String {
    let mut key = String::new();
    fold_into(&mut key, text, keeps_case);
    key
}

/// Texts that share one of these could be meant as one, like `1` and `1.0`, or `staff` and `staff.`
fn near_forms(text: &str) -> [String; 3] {
    let ([shapes, folded_shapes], bare) = (look_alike_forms(text), key(text, false));
    let number = bare.replace(',', ".").parse::<f64>().ok().filter(|number| number.abs() < 1e15);
    let plain = match (number, bare.trim_end_matches(['.', ',', ';', '!', '?', '*'])) {
        (Some(number), _) => number.to_string(),
        (None, "") => bare.clone(),
        (None, word) => word.into(),
    };
    [shapes, folded_shapes, format!("\0{plain}")]
}

/// A record stays if it matches one `=` of a column that has any, and no `!=`. Returns those that it fails.
fn failed<'a>(
    conditions: impl Iterator<Item = &'a Condition> + Clone,
    cell: &str,
    keeps_case: bool,
) -> Vec<&'a Condition> {
    let cell = key(cell, keeps_case);
    let matches = |condition: &&Condition| key(&condition.value, keeps_case) == cell;
    let wanted = conditions.clone().filter(|condition| condition.is_equal);
    match conditions.filter(|condition| !condition.is_equal).find(matches) {
        Some(barred) => vec![barred],
        None if wanted.clone().any(|condition| matches(&condition)) => Vec::new(),
        None => wanted.collect(),
    }
}

/// Such as `its "paid" is "yes" or "free", and is not "late"`, of conditions on one column.
pub(super) fn in_words<'a>(conditions: impl Iterator<Item = &'a Condition> + Clone) -> String {
    let values = |is_equal: bool| {
        let own = conditions.clone().filter(|condition| condition.is_equal == is_equal);
        Vec::from_iter(own.map(|condition| match trimmed(&condition.value) {
            "" => "empty".into(),
            value => exactly(value),
        }))
    };
    let parts = [("is", values(true), " or "), ("is not", values(false), " and not ")];
    let parts = parts.into_iter().filter(|part| !part.1.is_empty());
    let column = conditions.clone().next().map_or("", |first| trimmed(&first.column));
    format!(
        "its {} {}",
        exactly(column),
        listed(parts.map(|(verb, all, or)| format!("{verb} {}", all.join(or))))
    )
}

impl Design {
    /// The conditions on each column. One may have several names, which only the list can tell.
    pub(super) fn conditions_by<Id: PartialEq>(
        &self,
        id: impl Fn(&str) -> Id,
    ) -> Vec<(Id, Vec<&Condition>)> {
        let mut columns = Vec::<(Id, Vec<_>)>::new();
        for condition in &self.only_where {
            let own = id(&condition.column);
            match columns.iter_mut().find(|column| column.0 == own) {
                Some(column) => column.1.push(condition),
                None => columns.push((own, vec![condition])),
            }
        }
        columns
    }

    /// In words, the first condition that a record does not meet.
    pub fn unmet_condition(&self, layout: &Layout, record: &str) -> Option<String> {
        let columns =
            self.conditions_by(|name| find_column(&layout.names, layout.width(), name, WHERE).ok());
        columns.into_iter().find_map(|(column, all)| {
            let unmet = failed(all.into_iter(), &layout.cell(record, column?), self.keep_case);
            (!unmet.is_empty()).then(|| in_words(unmet.into_iter()))
        })
    }
}

pub(super) struct Conditions<'a> {
    columns: Vec<OfColumn<'a>>,
    keeps_case: bool,
}

impl<'a> Conditions<'a> {
    /// `in_list` has the column of each condition, and the first of those has this place in a batch.
    pub fn new(rules: &'a Design, in_list: &[usize], first_place: usize) -> Self {
        let mut columns = Vec::<OfColumn<'_>>::new();
        for ((condition, &column), place) in rules.only_where.iter().zip(in_list).zip(first_place..)
        {
            match columns.iter_mut().find(|known| known.column == column) {
                Some(known) => known.conditions.push(condition),
                None => {
                    let (conditions, keys) = (vec![condition], Keys::new(rules.keep_case));
                    columns.push(OfColumn {
                        column,
                        place,
                        conditions,
                        keys,
                        verdicts: Vec::new(),
                    });
                }
            }
        }
        Self { columns, keeps_case: rules.keep_case }
    }

    #[inline(always)]
    pub fn drop_row(&mut self, cells: &[Cells<'_>], row: usize) -> Result<bool> {
        if self.columns.is_empty() { Ok(false) } else { self.judge(cells, row) }
    }

    /// Every column is read, so that each of their values is noted.
    fn judge(&mut self, cells: &[Cells<'_>], row: usize) -> Result<bool> {
        let mut stays = true;
        for OfColumn { place, conditions, keys, verdicts, .. } in &mut self.columns {
            let number = keys.number(&cells[*place], row)?;
            if number as usize == verdicts.len() {
                let own = conditions.iter().copied();
                push(verdicts, failed(own, keys.spelling(number), self.keeps_case).is_empty())?;
            }
            stays &= verdicts[number as usize];
        }
        Ok(!stays)
    }

    /// Of values that no record has, and of keys that only look like a value.
    pub fn warnings(&mut self, is_public: bool) -> Vec<Problem> {
        let mut found = FirstFew::default();
        for OfColumn { conditions, keys, .. } in &mut self.columns {
            let mut forms = hashbrown::HashMap::new();
            for Condition { column, value, .. } in conditions.iter() {
                let (column, own) = (quoted(column), keys.find(value));
                if own.is_none() && trimmed(value).is_empty() {
                    found.add(|| {
                        problem!(
                            UnmatchedCondition,
                            At::List,
                            "no record has an empty cell in the column {column}"
                        )
                    });
                } else if own.is_none() {
                    found.add(|| problem!(
                        UnmatchedCondition,
                        At::List,
                        "no record has {} in the column {column}\nCheck its spelling in {WHERE}.",
                        quoted(value)
                    ));
                }
                forms.extend(near_forms(value).map(|form| (form, (column.clone(), value))));
            }
            let named = Vec::from_iter(conditions.iter().filter_map(|each| keys.find(&each.value)));
            let compared = if is_public || keys.len() <= FEW_KEYS { keys.len() as u32 } else { 0 };
            for other in
                (0..compared).filter(|key| !named.contains(key)).map(|key| keys.spelling(key))
            {
                if let Some((column, value)) =
                    near_forms(other).iter().find_map(|form| forms.get(form))
                {
                    found.add(|| problem!(
                        LookAlikes,
                        At::List,
                        "in the column {column}, {} looks like the condition's {}, but does not count as it\nIf they are one, spell them in one way.",
                        exactly(other),
                        exactly(value)
                    ));
                }
            }
        }
        found.into_warnings("about the conditions")
    }
}
