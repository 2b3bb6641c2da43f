//! `entropool assign`.

use entropool_draws::design::{Design, Outcome};

use super::list_draw::ListDraw;
use crate::args::Assign;
use crate::failure::Result;
use crate::output::{Folder, write_assignment, write_positions};

pub fn run(args: &Assign, is_from_1_1: bool) -> Result {
    let rules = args.rules.assignment(&args.units);
    let (mut draw, to) = ListDraw::begin(
        Design::Assign(rules.clone()),
        (&args.job, &args.report),
        (&args.units, None),
        is_from_1_1,
    )?;
    let files = std::mem::take(&mut draw.files);
    let folder = args
        .into
        .as_ref()
        .map(|path| Folder::new(path, &rules, &draw.job.list.list.layout, &files))
        .transpose()?;
    let (Outcome::Assign(assigned), report) = draw.draw()? else {
        unreachable!("the design is an assignment")
    };
    let group_of = |index: u64| assigned.groups[index as usize];
    let members = assigned.members().map(|member| member.0);
    let order = args.grouped.then(|| {
        let mut order = Vec::from_iter(members.clone());
        order.sort_by_key(|&index| group_of(index));
        order
    });
    let (list, named) = ((&mut draw.job.list, &draw.job.names), |index: u64| {
        (index, Some(rules.name(group_of(index))))
    });
    let written = match (folder, order) {
        (Some(folder), _) => folder.write(list, &rules, &assigned),
        (None, Some(order)) if args.job.positions => {
            write_positions(to, order.into_iter().map(named), true).map(|file| vec![file])
        }
        (None, None) if args.job.positions => {
            write_positions(to, members.map(named), true).map(|file| vec![file])
        }
        (None, order) => {
            write_assignment(to, list, (&rules, &assigned), order, false).map(|file| vec![file])
        }
    };
    draw.end(written, report)
}
