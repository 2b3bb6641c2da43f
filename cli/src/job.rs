//! Opening a list, and completing a design from the files beside it.

use std::io::Seek;
use std::path::{Path, PathBuf};

use entropool_draws::design::{Design, side_files};
use entropool_draws::guess::{Checked, Hints};
use entropool_draws::list::{MAX_IN_MEMORY, Source, read_all};
use entropool_draws::record::Stored;
use entropool_draws::record::v2::Earlier;

use crate::args::Reading;
use crate::failure::{About, Result, misuse, note};
use crate::input;
use crate::names::{Names, name_of};
use crate::output::same_file;

pub struct Job {
    pub list: Checked,
    pub names: Names,
    /// A second pass needs a copy of it.
    pub is_stream: bool,
    /// Release 1.1 took the options, and could read the file.
    pub is_from_1_1: bool,
}

impl Job {
    /// `columns` are those that the draw names.
    pub fn open(
        paths: &[PathBuf],
        reading: &Reading,
        columns: &[&str],
        mut is_from_1_1: bool,
    ) -> Result<Self> {
        let (mut sources, mut is_stream) = (Vec::new(), false);
        crate::output::allow_many_files();
        for (number, path) in paths.iter().enumerate() {
            if paths[..number].iter().any(|earlier| same_file(earlier, path)) {
                misuse!(
                    "{}: this file is given twice, so each of its records would count twice",
                    name_of(path)
                );
            }
            let opened = input::open(path, reading.sheet.as_deref())?;
            is_stream |= opened.is_stream;
            is_from_1_1 &= !opened.is_packed && !opened.source.is_workbook;
            sources.push(opened.source);
        }
        let names = Names {
            files: paths.iter().map(|path| name_of(path)).collect(),
            exclusions: Vec::new(),
        };
        let hints = Hints {
            names: &Vec::from_iter(names.files.iter().map(String::as_str)),
            columns,
            is_from_1_1,
        };
        let list = names.worded(Checked::open(sources, &reading.settings(), hints))?;
        Ok(Self { list, names, is_stream, is_from_1_1 })
    }

    /// Fills in the design's quotas and exclusions. Returns the results whose winners it excludes.
    pub fn complete(
        &mut self,
        design: &mut Design,
        quotas: Option<&Path>,
        exclusions: &[PathBuf],
    ) -> Result<Vec<Earlier>> {
        let (layout, mut earlier) = (&self.list.list.layout, Vec::new());
        if let (Design::Sample(rules), Some(path)) = (&mut *design, quotas) {
            let read = side_files::quotas(input::open_side_file(path)?, &rules.units.by, layout);
            rules.quotas = Some(Names::of(path).worded(read)?);
        }
        let Some(units) = design.units_mut() else { return Ok(earlier) };
        for path in exclusions {
            let (mut file, names, name) =
                (input::rereadable(path, MAX_IN_MEMORY)?, Names::of(path), name_of(path));
            let by = units.exclude_by.as_deref();
            if Stored::is_meant(&mut file) {
                let mut result = names.worded(Stored::read(file))?;
                let (winners, digests) = names.worded(result.as_exclusions(by, layout))?;
                if result.has_reserves() {
                    note(format_args!(
                        "entropool: {name}: its winners are left out, and its reserves take part"
                    ));
                }
                self.names
                    .exclusions
                    .extend((1..=winners.len()).map(|place| format!("{name}: winner {place}")));
                units.exclude.extend(winners);
                earlier.push(digests);
                continue;
            }
            file.rewind().about(&name)?;
            let entries = read_all(file)
                .and_then(Source::of_side_file)
                .and_then(|source| side_files::exclusions(source, by, layout));
            let entries = names.worded(entries)?;
            if entries.is_empty() {
                note(format_args!("entropool: {name}: it is empty, so it leaves nobody out"));
            }
            for (entry, line) in entries {
                self.names.exclusions.push(format!("{name}: line {line}"));
                units.exclude.push(entry);
            }
        }
        self.names.worded(design.respell_for(&mut self.list))?;
        Ok(earlier)
    }
}
