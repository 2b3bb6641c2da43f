//! Where a path leads, however it is spelt, and whether or not a file is there yet.

use std::path::{Component, Path, PathBuf};

use super::os::{self, same_file};
use crate::names::is_stdin;

/// As many as Linux follows in one path. More are taken to be a loop.
const MOST_LINKS: u32 = 40;

/// A path from the root, with no symbolic link and no `..` in it.
pub struct Place(PathBuf);

impl Place {
    pub fn of(path: &Path) -> Self {
        let mut place = Self(std::env::current_dir().unwrap_or_default());
        place.follow(path, &mut 0);
        place
    }

    /// Unlike `canonicalize`, this goes on through folders and targets that are still to be made.
    fn follow(&mut self, path: &Path, links: &mut u32) {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = self.0.pop(),
                _ => self.0.push(component),
            }
            if *links < MOST_LINKS
                && let Ok(target) = self.0.read_link()
            {
                *links += 1;
                self.0.pop();
                self.follow(&target, links);
            }
        }
    }

    /// Hard links and mounts give several places to one file, or to one folder.
    pub fn is(&self, other: &Self) -> bool {
        let (one, other) = (&self.0, &other.0);
        let folders = one.parent().zip(other.parent());
        one == other
            || same_file(one, other)
            || one.file_name() == other.file_name()
                && folders.is_some_and(|(one, other)| same_file(one, other))
    }

    /// Whether they are one, or one would have to become a folder above the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        let is_above = |upper: &Path, lower: &Path| lower.starts_with(upper) && !upper.is_dir();
        self.is(other) || is_above(&self.0, &other.0) || is_above(&other.0, &self.0)
    }
}

/// A descriptor may be appending, so it is written to as it is.
pub fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc")
}

/// Whether there is a file that output to this path would take the place of.
pub fn is_replaced(path: &Path) -> bool {
    !is_stdin(path)
        && path.is_file()
        && !is_descriptor(path)
        && !os::is_open_as(path, 1)
        && !os::is_open_as(path, 2)
}
