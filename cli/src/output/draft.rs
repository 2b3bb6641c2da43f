//! A file that has no name until it is whole, so that no failure or signal leaves half of one.

use std::fs::{self, File, Permissions};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use entropool_draws::Kind;
use tempfile::TempPath;

use super::os;
use crate::failure::{About, Result, fail};
use crate::names::name_of;

pub struct Draft {
    pub file: File,
    /// Where it is written, which may be above a folder that is still to be made.
    folder: PathBuf,
    path: PathBuf,
    is_linkable: bool,
    replaces: bool,
    permissions: Option<Permissions>,
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        Self::in_folder(folder_of(path), path)
    }

    pub fn in_folder(folder: &Path, path: &Path) -> Result<Self> {
        let (file, is_linkable) = match os::nameless_in(folder) {
            Ok(file) => (file, true),
            Err(_) => (
                tempfile::tempfile_in(folder)
                    .map_err(|error| error.kind())
                    .about(Kind::Unwritable, format_args!("cannot write {}", name_of(path)))?,
                false,
            ),
        };
        let permissions = fs::metadata(path).ok().map(|earlier| earlier.permissions());
        Ok(Self {
            file,
            folder: folder.into(),
            path: path.into(),
            is_linkable,
            replaces: true,
            permissions,
        })
    }

    pub fn keep_from_replacing(&mut self) -> Result {
        if self.path.symlink_metadata().is_ok() {
            fail!(
                Unwritable,
                "{}: a file of this name exists, and it was left alone. Choose another name.",
                name_of(&self.path)
            );
        }
        self.replaces = false;
        Ok(())
    }

    pub fn keep_secret(&mut self) {
        self.permissions = os::for_owner_only();
    }

    /// Gives it a hidden name, which is removed if it goes no further.
    fn stage(&mut self) -> io::Result<TempPath> {
        let restrict = |file: &File| {
            self.permissions.clone().map_or(Ok(()), |permissions| file.set_permissions(permissions))
        };
        restrict(&self.file)?;
        let name = |path: &Path| {
            if self.is_linkable && os::link(&self.file, path).is_ok() {
                return Ok(());
            }
            let (mut copy, mut whole) = (File::create_new(path)?, &self.file);
            let copied = restrict(&copy)
                .and_then(|()| whole.rewind())
                .and_then(|()| io::copy(&mut whole, &mut copy));
            copied.and_then(|_| copy.sync_all()).inspect_err(|_| _ = fs::remove_file(path))
        };
        Ok(tempfile::Builder::new()
            .prefix(".entropool")
            .make_in(&self.folder, name)?
            .into_temp_path())
    }
}

/// Output that is whole. If it is a file, that has not appeared yet.
#[derive(Default)]
#[must_use]
pub struct Finished(pub(super) Option<Draft>);

/// Lets all the files appear. Whatever is likely to fail is done before the first does.
pub fn publish(all: impl IntoIterator<Item = Finished>) -> Result {
    let mut drafts: Vec<_> = all.into_iter().filter_map(|finished| finished.0).collect();
    // Those that may not replace a file go first, since they can still be taken back.
    drafts.sort_by_key(|draft| draft.replaces);
    os::undisturbed(|| {
        let staged = drafts.iter_mut().map(|draft| {
            draft
                .stage()
                .about(Kind::Unwritable, format_args!("cannot write {}", name_of(&draft.path)))
        });
        let (staged, mut new) = (staged.collect::<Result<Vec<_>>>()?, Vec::<&PathBuf>::new());
        for (draft, staged) in drafts.iter().zip(staged) {
            let is_new = draft.path.symlink_metadata().is_err();
            let persisted = fs::create_dir_all(folder_of(&draft.path)).and_then(|()| {
                // Only now can a file system that ignores case show that two new names are one.
                if new.iter().any(|path| os::same_file(path, &draft.path)) {
                    return Err(io::Error::other("two outputs would be this one file"));
                }
                Ok(if draft.replaces {
                    staged.persist(&draft.path)
                } else {
                    staged.persist_noclobber(&draft.path)
                }?)
            });
            if persisted.is_err() {
                new.iter().for_each(|path| _ = fs::remove_file(path));
            }
            persisted.about(Kind::Unwritable, name_of(&draft.path))?;
            new.extend(is_new.then_some(&draft.path));
        }
        Ok(())
    })
}
