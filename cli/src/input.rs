//! Paths as the files of a job.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use entropool_draws::{File, List};

use crate::failure::{Result, misuse, note};
use crate::names::{is_stdin, name_of};
use crate::output::{allow_many_files, same_file};
use crate::progress::Progress;

/// `-` is standard input.
pub fn file(path: &Path) -> File {
    let file = if is_stdin(path) {
        File::from_reader(name_of(path), io::stdin())
    } else {
        File::from_path(path)
    };
    file.spill_to(tempfile::tempfile).watch(|total| {
        let mut progress = Progress::reading(total);
        move |done| progress.reach(done)
    })
}

pub fn list<'a>(paths: &[PathBuf]) -> Result<List<'a>> {
    allow_many_files();
    for (number, path) in paths.iter().enumerate() {
        if paths[..number].iter().any(|earlier| same_file(earlier, path)) {
            let name = name_of(path);
            misuse!(
                Conflict,
                "{name}: this file is given twice, so each of its records would count twice"
            );
        } else if is_stdin(path) && io::stdin().is_terminal() {
            note("Type the list, a record on each line, and end it with Ctrl-D. Or name a file.");
        }
    }
    Ok(Vec::from_iter(paths.iter().map(|path| file(path))).into())
}

/// Returns whether one of the paths is standard input.
pub fn check_one_stdin<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<bool> {
    match paths.into_iter().filter(|path| is_stdin(path)).count() {
        2.. => misuse!(Conflict, "only one of the files can be on standard input"),
        count => Ok(count == 1),
    }
}
