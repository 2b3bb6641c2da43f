//! `entropool assign`.

use std::io::Write;

use crate::args::Assign;
use crate::failure::{Result, counted, fail, misuse};
use crate::list::table::{as_field, fields, raw_fields};
use crate::list::{Layout, Table, folded};
use crate::output::{self, Out};

pub fn run(args: &Assign) -> Result {
    let (job, groups) = (&args.job, args.groups.map_or(args.sizes.len() as u64, u64::from));
    if !args.names.is_empty() && args.names.len() as u64 != groups {
        misuse!(
            "--names has {}, for {}",
            counted(args.names.len(), "name"),
            counted(groups, "group")
        );
    }
    let (mut list, mut randomness) = super::begin(job)?;
    if !job.positions {
        list.keep_for_later()?;
    }
    list.scan(|_| Ok(()))?;
    let (n, records) = (list.count, counted(list.count, "record"));
    let sum: u128 = args.sizes.iter().copied().map(u128::from).sum();
    let sizes = match args.groups {
        Some(_) if groups > n => {
            fail!("{}: {groups} groups were asked for, but it has only {records}", list.name)
        }
        Some(_) => (0..groups).map(|group| n / groups + u64::from(group < n % groups)).collect(),
        None if sum != n.into() => {
            fail!("{}: the sizes add up to {sum}, but it has {records}", list.name)
        }
        None => args.sizes.clone(),
    };
    let drawn = randomness.draw(|pool| pool.partition(&sizes))?;
    let name = |index: u64| {
        let group = drawn[index as usize] as usize;
        args.names.get(group).cloned().unwrap_or_else(|| (group + 1).to_string())
    };
    output::write(job.output.as_deref(), |out| {
        if job.positions {
            return (0..n).try_for_each(|index| {
                write_row(out, None, &(index + 1).to_string(), &name(index))
            });
        }
        if let Some(header) = &list.layout.header {
            write_row(out, list.layout.table, header, &column_name(&list.layout, header))?;
        }
        list.reread(|record| write_row(out, list.layout.table, record.text, &name(record.index)))
    })?;
    randomness.finish(None);
    Ok(())
}

/// "group", or "group 2" if that is taken.
fn column_name(layout: &Layout, header: &str) -> String {
    let delimiter = layout.table.map_or(b'\t', |table| table.delimiter);
    let mut name = "group".to_string();
    for number in 2.. {
        if fields(header, delimiter).all(|taken| folded(&taken) != name) {
            break;
        }
        name = format!("group {number}");
    }
    name
}

/// In a table the new cell is in the same column of every row. A plain line gets it after a tab.
fn write_row(out: &mut Out<'_>, table: Option<Table>, row: &str, cell: &str) -> Result {
    let Some(Table { delimiter, width, .. }) = table else {
        return Ok(writeln!(out, "{row}\t{}", as_field(cell, b'\t'))?);
    };
    if width == 1 && fields(row, delimiter).skip(1).any(|value| !value.is_empty()) {
        write!(out, "{}{}", as_field(row, delimiter), delimiter as char)?;
    } else {
        for field in raw_fields(row, delimiter).chain(std::iter::repeat("")).take(width) {
            out.write_all(field.as_bytes())?;
            out.write_all(&[delimiter])?;
        }
    }
    output::line(out, &as_field(cell, delimiter))
}
