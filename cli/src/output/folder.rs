//! A file for each group.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use entropool_draws::design::{Assign, Assigned};
use entropool_draws::guess::{Checked, extension};
use entropool_draws::list::{Format, Layout};
use entropool_draws::text::{folded, harmless, quoted};

use super::draft::Draft;
use super::records::{begin, each_member};
use super::sink::{Kind, Target};
use super::{Destination, Files, Finished, same_file};
use crate::failure::{Result, fail, misuse};
use crate::names::{Names, name_of};

/// Each has a file open until all are whole.
const MAX_GROUPS: usize = 1000;

pub struct Folder<'a> {
    path: &'a Path,
    /// What follows a group's name.
    suffix: String,
    files: &'a Files<'a>,
}

fn is_file_name(name: &str) -> bool {
    let is_odd = |c: char| matches!(c, '/' | '\\') || cfg!(windows) && c == ':';
    !name.trim().is_empty()
        && !name.starts_with('.')
        && !name.contains(is_odd)
        && harmless(name) == name
        && name.len() <= 200
}

impl<'a> Folder<'a> {
    /// The files are of the list's kind, and are compressed if the folder's name or the list's says so.
    pub fn new(
        path: &'a Path,
        rules: &Assign,
        layout: &Layout,
        files: &'a Files<'a>,
    ) -> Result<Self> {
        let mut seen = HashSet::new();
        if let Some(name) =
            rules.names.iter().find(|name| !is_file_name(name) || !seen.insert(folded(name)))
        {
            misuse!(
                "--into cannot call a file {}. Give --names that differ, with no slash and no dot at the start.",
                quoted(name)
            );
        } else if path.exists() && !path.is_dir() {
            fail!("{}: this is not a folder", name_of(path));
        }
        let list = files.inputs()[0];
        let own = extension(&list.file_name().unwrap_or_default().to_string_lossy());
        let kind = match layout.dialect.format {
            _ if !layout.is_from_workbook
                && (1..=8).contains(&own.len())
                && own.bytes().all(|byte| byte.is_ascii_alphanumeric())
                && own != "gz"
                && own != "zst" =>
            {
                &own
            }
            Format::Table(table) if table.delimiter == b'\t' => "tsv",
            Format::Table(_) => "csv",
            Format::JsonLines => "jsonl",
            Format::Lines | Format::EveryLine => "txt",
        };
        let packing = |path: &Path| match Kind::named(path) {
            Kind::Gzip => Some(".gz"),
            Kind::Zstd => Some(".zst"),
            Kind::Text | Kind::Workbook => None,
        };
        let folder = Self {
            path,
            suffix: format!(".{kind}{}", packing(path).or(packing(list)).unwrap_or_default()),
            files,
        };
        let known = rules
            .groups
            .map_or(rules.sizes.len().max(rules.shares.len()), |groups| groups as usize);
        folder.destinations(rules, known.max(1))?;
        // Where the list settles how many groups there are, any of these may be needed.
        let most = if rules.names.is_empty() { MAX_GROUPS } else { rules.names.len() };
        for group in 0..if known == 0 { most as u32 } else { 0 } {
            files.check_later("--into", &folder.file(rules.name(group)))?;
        }
        Ok(folder)
    }

    /// A name such as `train.csv.gz` or `train.xlsx` is taken as it is.
    fn file(&self, name: String) -> PathBuf {
        self.path.join(if Kind::named(Path::new(&name)) == Kind::Text {
            name + &self.suffix
        } else {
            name
        })
    }

    fn destinations(&self, rules: &Assign, groups: usize) -> Result<Vec<Destination>> {
        if groups > MAX_GROUPS {
            misuse!(
                "--into writes at most {MAX_GROUPS} files, and there are {groups} groups. Use --grouped."
            );
        }
        let paths: Vec<_> = (0..groups as u32).map(|group| self.file(rules.name(group))).collect();
        paths.iter().try_for_each(|path| self.files.check_later("--into", path))?;
        // The folder is made only once every file is whole.
        let existing =
            self.path.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
        let destination = |(number, path): (usize, &PathBuf)| match path.symlink_metadata() {
            _ if paths[..number].contains(path) => {
                misuse!("{}: two groups would have this file. Give other --names.", name_of(path))
            }
            Ok(found)
                if !found.is_file()
                    || self.files.inputs().iter().any(|input| same_file(input, path)) =>
            {
                fail!(
                    "{}: this is an input, a link or a folder, and it was left alone. Choose another folder.",
                    name_of(path)
                )
            }
            Ok(_) => Destination::new(Some(path)),
            Err(_) => Ok(Destination {
                kind: Kind::named(path),
                target: Target::Draft(Draft::in_folder(existing, path)?),
                path: path.clone(),
            }),
        };
        paths.iter().enumerate().map(destination).collect()
    }

    pub fn write(
        &self,
        (list, names): (&mut Checked, &Names),
        rules: &Assign,
        assigned: &Assigned,
    ) -> Result<Vec<Finished>> {
        let layout = list.list.layout.clone();
        let files = self
            .destinations(rules, assigned.sizes.len())?
            .into_iter()
            .map(|to| begin(to, (&layout, &[]), &[], false));
        let mut files = files.collect::<Result<Vec<_>>>()?;
        each_member((list, names), assigned, |_, record, group| {
            let (sink, rewriter) = &mut files[group as usize];
            sink.row_by(|row| rewriter.write(record, &[], row))
        })?;
        files.into_iter().map(|(sink, _)| sink.finish()).collect()
    }
}
