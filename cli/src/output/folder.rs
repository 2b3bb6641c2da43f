//! A file for each group.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use entropool_draws::text::{folded, harmless, quoted};
use entropool_draws::{Opening, Options, Outcome, OutputFormat};

use super::draft::Draft;
use super::{Destination, Files, Finished, Target, same_file};
use crate::failure::{Result, fail, misuse, warn};
use crate::names::name_of;

/// Each has a file open until all are whole.
const MAX_GROUPS: usize = 1000;

pub struct Folder<'a> {
    path: &'a Path,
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

/// That of a list's file, before any of compression, if it is fit for other files.
fn own_extension(list: &Path) -> Option<String> {
    let name = list.file_name()?.to_string_lossy().to_ascii_lowercase();
    let bare = name.strip_suffix(".gz").or(name.strip_suffix(".zst")).unwrap_or(&name);
    let own = Path::new(bare).extension()?.to_str()?;
    let is_fit =
        (1..=8).contains(&own.len()) && own.bytes().all(|byte| byte.is_ascii_alphanumeric());
    (is_fit && own != "gz" && own != "zst").then(|| own.into())
}

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path, files: &'a Files<'a>) -> Self {
        Self { path, files }
    }

    /// Checks the files before the draw, as far as the options tell which they are.
    pub fn check(&self, options: &Options, list: Opening) -> Result {
        let names = options.group_names().map(|names| Vec::from_iter(names.take(MAX_GROUPS + 1)));
        let mut seen = HashSet::new();
        if let Some(name) =
            names.iter().flatten().find(|name| !is_file_name(name) || !seen.insert(folded(name)))
        {
            misuse!(
                BadValue,
                "--into cannot call a file {}. Give --names that differ, with no slash and no dot at the start.",
                quoted(name)
            );
        } else if self.path.exists() && !self.path.is_dir() {
            fail!(Unwritable, "{}: this is not a folder", name_of(self.path));
        }
        let extension = self.extension(list.extension, list.is_from_workbook);
        self.destinations(names.clone().unwrap_or(vec!["1".into()]), &extension)?;
        // Where the list settles how many groups there are, any of these may be needed.
        for group in (1..=MAX_GROUPS).filter(|_| names.is_none()) {
            self.files.check_later("--into", &self.file(group.to_string(), &extension))?;
        }
        Ok(())
    }

    /// The list's own if that is text, or else the one that `suits` its rows.
    fn extension(&self, suits: &str, is_from_workbook: bool) -> String {
        own_extension(self.files.inputs()[0]).filter(|_| !is_from_workbook).unwrap_or(suits.into())
    }

    /// It is compressed if the folder's name or the list's says so. A name such as `train.csv.gz` or
    /// `train.xlsx` is taken as it is.
    fn file(&self, name: String, extension: &str) -> PathBuf {
        let packing = |path: &Path| match OutputFormat::of_name(path) {
            OutputFormat::Gzip => Some(".gz"),
            OutputFormat::Zstd => Some(".zst"),
            _ => None,
        };
        let packing = packing(self.path).or(packing(self.files.inputs()[0])).unwrap_or_default();
        match OutputFormat::of_name(&name) {
            OutputFormat::Text => self.path.join(format!("{name}.{extension}{packing}")),
            _ => self.path.join(name),
        }
    }

    fn destinations(&self, names: Vec<String>, extension: &str) -> Result<Vec<Destination>> {
        if names.len() > MAX_GROUPS {
            misuse!(
                TooLarge,
                "--into writes at most {MAX_GROUPS} files, and there are more groups. Use --grouped."
            );
        }
        let paths = Vec::from_iter(names.into_iter().map(|name| self.file(name, extension)));
        paths.iter().try_for_each(|path| self.files.check_later("--into", path))?;
        // The folder is made only once every file is whole.
        let existing =
            self.path.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
        let destination = |(number, path): (usize, &PathBuf)| match path.symlink_metadata() {
            _ if paths[..number].contains(path) => {
                misuse!(
                    Conflict,
                    "{}: two groups would have this file. Give other --names.",
                    name_of(path)
                )
            }
            Ok(found)
                if !found.is_file()
                    || self.files.inputs().iter().any(|input| same_file(input, path)) =>
            {
                fail!(
                    Unwritable,
                    "{}: this is an input, a link or a folder, and it was left alone. Choose another folder.",
                    name_of(path)
                )
            }
            Ok(_) => Destination::new(Some(path)),
            Err(_) => Ok(Destination {
                format: OutputFormat::of_name(path),
                target: Target::Draft(Draft::in_folder(existing, path)?),
                path: path.clone(),
            }),
        };
        paths.iter().enumerate().map(destination).collect()
    }

    /// A split that replaces an earlier one may leave some of its files, whose rows are now in two.
    fn warn_of_leftovers(&self, files: &[Destination]) {
        let Some(replaced) = files.iter().find(|file| file.path.exists()) else { return };
        let entries = self.path.read_dir().into_iter().flatten().flatten();
        let mut others = Vec::from_iter(entries.map(|entry| entry.path()).filter(|path| {
            path.extension() == replaced.path.extension()
                && files.iter().all(|file| file.path != *path)
                && !self.files.inputs().iter().any(|input| same_file(input, path))
        }));
        others.sort();
        if let [first, more @ ..] = &others[..] {
            let more =
                if more.is_empty() { String::new() } else { format!(" and {} more", more.len()) };
            warn(format_args!(
                "this split does not write {}{more}. Delete what is left of an earlier split, since its rows are now in other files too.",
                name_of(first)
            ));
        }
    }

    pub fn write(&self, outcome: &Outcome<'_>) -> Result<Vec<Finished>> {
        let extension = self.extension(outcome.extension(), outcome.is_from_workbook());
        let names = outcome.groups().take(MAX_GROUPS + 1).map(|group| group.name).collect();
        let mut files = self.destinations(names, &extension)?;
        self.warn_of_leftovers(&files);
        outcome.write_groups(
            &mut files.iter_mut().map(Destination::open).collect::<Result<Vec<_>>>()?,
        )?;
        files.into_iter().map(Destination::finish).collect()
    }
}
