//! Results go to stdout, or to a file that appears only once it is whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{About, Result, fail};

pub type Out<'a> = BufWriter<&'a mut dyn Write>;

fn buffered(to: &mut dyn Write, produce: impl FnOnce(&mut Out<'_>) -> Result) -> Result {
    let mut out = BufWriter::with_capacity(128 << 10, to);
    produce(&mut out)?;
    Ok(out.flush()?)
}

/// The file that `path` leads to, unless it is a device or a pipe, which cannot be replaced.
fn replaceable(path: &Path) -> Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => fail!("{}: this is a folder", path.display()),
        Ok(found)
            if !found.is_file()
                || path.starts_with("/dev/fd")
                || path == Path::new("/dev/stdout") =>
        {
            Ok(None)
        }
        Ok(_) => fs::canonicalize(path).map(Some).about(path.display()),
        Err(_) => Ok(Some(path.into())),
    }
}

fn draft_beside(path: &Path) -> Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    // Unlike the crate's own way to open it, this gives the usual permissions.
    let draft = tempfile::Builder::new()
        .prefix(".entropool")
        .make_in(folder, |path| File::create_new(path));
    let draft = draft.about(format_args!("cannot write {}", path.display()))?;
    if let Ok(earlier) = fs::metadata(path) {
        draft.as_file().set_permissions(earlier.permissions()).about(path.display())?;
    }
    Ok(draft)
}

/// Finds a bad path before any randomness is spent.
pub fn check(path: Option<&Path>) -> Result {
    match path.filter(|&path| path != Path::new("-")).map(replaceable).transpose()?.flatten() {
        Some(path) => draft_beside(&path).map(drop),
        None => Ok(()),
    }
}

pub fn write(path: Option<&Path>, produce: impl FnOnce(&mut Out<'_>) -> Result) -> Result {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else {
        return buffered(&mut io::stdout().lock(), produce);
    };
    let Some(target) = replaceable(path)? else {
        return buffered(
            &mut File::options().append(true).open(path).about(path.display())?,
            produce,
        );
    };
    let mut draft = draft_beside(&target)?;
    buffered(draft.as_file_mut(), produce)?;
    draft.as_file().sync_all()?;
    draft.persist(target).map(drop).about(path.display())
}

/// Like [`write`], but a file that is there already stays. Returns false then.
pub fn write_new(path: &Path, text: &str) -> Result<bool> {
    let Some(target) = replaceable(path)?.filter(|_| path != Path::new("-")) else {
        return write(Some(path), |out| Ok(out.write_all(text.as_bytes())?)).map(|()| true);
    };
    let mut draft = draft_beside(&target)?;
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    match draft.persist_noclobber(target) {
        Err(refused) if refused.error.kind() == io::ErrorKind::AlreadyExists => Ok(false),
        persisted => persisted.map(|_| true).about(path.display()),
    }
}

pub fn line(out: &mut Out<'_>, text: &str) -> Result {
    out.write_all(text.as_bytes())?;
    Ok(out.write_all(b"\n")?)
}

/// Record numbers, from 1.
pub fn positions(out: &mut Out<'_>, indices: &[u64]) -> Result {
    indices.iter().try_for_each(|index| Ok(writeln!(out, "{}", index + 1)?))
}
