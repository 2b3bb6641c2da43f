//! Calls on an urn. Each answers with numbers, and a double comes as its bits.

use entropool::Urn;
use entropool_draws::{Problem, Result};
use serde::Deserialize;

use crate::pools::{Given, Handle, Objects, find};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Weight {
    Whole(u64),
    Real(f64),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Call {
    Get(u64),
    Total,
    Set(Vec<u64>, Given),
    Push(Weight),
    /// From this pool, singly or so many.
    Draw(Handle, Option<u64>),
}

impl Given {
    pub fn urn(&self) -> Result<Urn> {
        Ok(match self {
            Self::Whole(weights) => Urn::new(weights)?,
            Self::Real(weights) => Urn::from_f64(weights)?,
        })
    }
}

impl Call {
    pub fn run(self, handle: Handle, objects: &mut Objects) -> Result<Vec<u64>> {
        let urn = find(&mut objects.urns, handle)?;
        let nothing = |()| Vec::new();
        Ok(match self {
            Self::Get(index) if urn.is_f64() => {
                vec![urn.get_f64(urn.check_index(index)?)?.to_bits()]
            }
            Self::Get(index) => vec![urn.get(urn.check_index(index)?)?],
            Self::Total if urn.is_f64() => vec![urn.total_f64().to_bits()],
            Self::Total => vec![urn.total()?],
            Self::Set(at, Given::Whole(weights)) => urn.set_many(&at, &weights).map(nothing)?,
            Self::Set(at, Given::Real(weights)) => urn.set_many_f64(&at, &weights).map(nothing)?,
            Self::Push(Weight::Whole(weight)) => urn.push(weight).map(nothing)?,
            Self::Push(Weight::Real(weight)) => urn.push_f64(weight).map(nothing)?,
            Self::Draw(pool, count) => {
                let pool = find(&mut objects.pools, pool)?;
                match count {
                    Some(count) => urn.draw_many(pool, count),
                    None => urn.draw(pool).map(|index| vec![index as u64]),
                }
                .map_err(|error| pool.error_detail().map_or(Problem::from(error), Problem::from))?
            }
        })
    }
}
