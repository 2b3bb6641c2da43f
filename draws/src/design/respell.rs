//! Spelling the rules' texts as the list does, with or without the apostrophe that guards a formula.
//!
//! Matching itself knows no guard, so a stored plan keeps its meaning, and a new one says whom it means.

use std::collections::HashMap;

use super::{Design, find_column};
use crate::Result;
use crate::guess::Checked;
use crate::list::Layout;
use crate::options::BY;
use crate::text::{folded, trimmed};
use crate::write::{defused, unguarded};

/// Where a text is looked for: in a column, or else as a whole record or its first cell.
type Place = Option<usize>;

/// A text as it is given, and then each other way in which a list may have it.
pub fn spellings(text: &str, place: Place, layout: &Layout) -> Vec<String> {
    let ways: [fn(&str) -> String; 2] =
        [|cell| defused(cell).into(), |cell| unguarded(cell).into()];
    let (mut all, table) = (vec![text.to_string()], layout.dialect.table());
    for way in ways {
        all.extend(Some(way(trimmed(text))).filter(|other| other != trimmed(text)));
        if let Some(table) = table.filter(|_| place.is_none())
            && table.fields(text).any(|cell| way(&cell) != cell)
        {
            let cells = table.fields(text).map(|cell| table.as_field(&way(&cell)).into_owned());
            all.push(Vec::from_iter(cells).join(&char::from(table.delimiter).to_string()));
        }
    }
    all
}

fn keys(text: &str, place: Place, layout: &Layout) -> impl Iterator<Item = (Place, String)> {
    let as_record = place.is_none().then(|| layout.key(text));
    as_record.into_iter().chain([folded(text)]).map(move |key| (place, key))
}

/// Makes it the name that the header has.
pub fn respell_column(name: &mut String, layout: &Layout) {
    let is_there = |name: &String| layout.names.iter().any(|own| folded(own) == folded(name));
    if let Some(own) = spellings(name, Some(0), layout).into_iter().find(is_there) {
        *name = own;
    }
}

impl Design {
    /// Each text that stands for a cell or a record. A column that is missing is reported later.
    fn texts_mut(&mut self, layout: &Layout) -> Vec<(Place, &mut String)> {
        let place = |name: &String| find_column(&layout.names, layout.width(), name, BY).ok();
        let (mut texts, by) = (Vec::new(), Vec::from_iter(self.by.iter().map(place)));
        for quota in self.quotas.iter_mut().flatten() {
            texts.extend(by.iter().copied().zip(&mut quota.keys));
        }
        if let Some(tiers) = &mut self.priority {
            texts.extend(std::iter::repeat(place(&tiers.column)).zip(&mut tiers.order));
        }
        for condition in &mut self.only_where {
            texts.push((place(&condition.column), &mut condition.value));
        }
        texts.extend(
            std::iter::repeat(self.exclude_by.as_ref().and_then(place)).zip(&mut self.exclude),
        );
        texts
    }

    /// Respells its columns, exclusions, quotas and tiers. A text that the list has is left as it is.
    ///
    /// This takes a pass over the list only if one of them could have a guard.
    pub fn respell_for(&mut self, list: &mut Checked) -> Result {
        let layout = &list.list.layout.clone();
        for (_, value) in
            self.values_mut().into_iter().filter(|each| each.0.info().kind.names_columns())
        {
            value.columns_mut().into_iter().for_each(|name| respell_column(name, layout));
        }
        let (mut doubtful, mut is_listed) = (Vec::new(), HashMap::new());
        for (place, text) in self.texts_mut(layout) {
            let all = spellings(text, place, layout);
            if all.len() > 1 {
                let keys = all.iter().flat_map(|each| keys(each, place, layout));
                is_listed.extend(keys.map(|key| (key, false)));
                doubtful.push((place, text, all));
            }
        }
        let mut places = Vec::from_iter(doubtful.iter().map(|each| each.0));
        places.sort_unstable();
        places.dedup();
        if places.is_empty() {
            return Ok(());
        }
        // The list's own checks wait for the draw's pass, which knows where the numbers are.
        list.list.pass(false, &mut |chunk| {
            for record in chunk.records() {
                for &place in &places {
                    let cell = folded(&layout.cell(record.text, place.unwrap_or(0)));
                    for key in
                        place.is_none().then(|| layout.key(record.text)).into_iter().chain([cell])
                    {
                        is_listed.entry((place, key)).and_modify(|is_listed| *is_listed = true);
                    }
                }
            }
            Ok(())
        })?;
        for (place, text, all) in doubtful {
            let fits = |each: &String| keys(each, place, layout).any(|key| is_listed[&key]);
            if let Some(own) = all.into_iter().find(fits) {
                *text = own;
            }
        }
        Ok(())
    }
}
