//! What writing files needs from the operating system. Where it has none of that, a plainer way is taken.

#![allow(unsafe_code)]

pub use imp::*;

#[cfg(unix)]
mod imp {
    use std::ffi::CString;
    use std::fs::{self, File};
    use std::io;
    use std::mem::MaybeUninit;
    use std::os::fd::AsFd;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::path::Path;

    fn identity(found: io::Result<fs::Metadata>) -> Option<(u64, u64)> {
        found.ok().map(|found| (found.dev(), found.ino()))
    }

    fn c_path(path: &Path) -> io::Result<CString> {
        Ok(CString::new(path.as_os_str().as_bytes())?)
    }

    pub fn same_file(one: &Path, other: &Path) -> bool {
        identity(fs::metadata(one)).is_some_and(|one| Some(one) == identity(fs::metadata(other)))
    }

    /// Whether `path` leads to the file that is open as stdin (0), stdout (1) or stderr (2).
    pub fn is_open_as(path: &Path, stream: u8) -> bool {
        let descriptor = match stream {
            0 => io::stdin().as_fd().try_clone_to_owned(),
            1 => io::stdout().as_fd().try_clone_to_owned(),
            _ => io::stderr().as_fd().try_clone_to_owned(),
        };
        identity(descriptor.and_then(|own| File::from(own).metadata()))
            .is_some_and(|own| Some(own) == identity(fs::metadata(path)))
    }

    pub fn may_write(path: &Path) -> bool {
        // SAFETY: the path is a C string.
        c_path(path).is_ok_and(|path| unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0)
    }

    pub fn for_owner_only() -> Option<fs::Permissions> {
        Some(fs::Permissions::from_mode(0o600))
    }

    /// Raises the limit on open files as far as it may go.
    pub fn allow_many_files() {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: both calls get a valid pointer, and a failure changes nothing.
        unsafe {
            if libc::getrlimit(libc::RLIMIT_NOFILE, &raw mut limit) == 0 {
                limit.rlim_cur = limit.rlim_max;
                libc::setrlimit(libc::RLIMIT_NOFILE, &raw const limit);
            }
        }
    }

    /// Runs `work` with every signal held back. No other thread may be running.
    pub fn undisturbed<T>(work: impl FnOnce() -> T) -> T {
        let (mut all, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: `sigfillset` fills the first set, and `pthread_sigmask` the second.
        unsafe {
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), before.as_mut_ptr());
        }
        let result = work();
        // SAFETY: that set was filled above.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut()) };
        result
    }

    /// A file with no name, of which nothing is left however the process ends.
    #[cfg(target_os = "linux")]
    pub fn nameless_in(folder: &Path) -> io::Result<File> {
        use std::os::unix::fs::OpenOptionsExt;
        File::options().read(true).write(true).custom_flags(libc::O_TMPFILE).open(folder)
    }

    /// Gives such a file a name.
    #[cfg(target_os = "linux")]
    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let (from, to) = (
            CString::new(format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file)))?,
            c_path(name)?,
        );
        // SAFETY: both paths are C strings.
        let status = unsafe {
            libc::linkat(
                libc::AT_FDCWD,
                from.as_ptr(),
                libc::AT_FDCWD,
                to.as_ptr(),
                libc::AT_SYMLINK_FOLLOW,
            )
        };
        if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    }
}

#[cfg(not(unix))]
mod imp {
    use std::path::Path;

    pub fn same_file(one: &Path, other: &Path) -> bool {
        one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
    }

    pub fn is_open_as(_: &Path, _: u8) -> bool {
        false
    }

    pub fn may_write(_: &Path) -> bool {
        true
    }

    pub fn for_owner_only() -> Option<std::fs::Permissions> {
        None
    }

    pub fn allow_many_files() {}

    pub fn undisturbed<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}

#[cfg(not(target_os = "linux"))]
pub fn nameless_in(_: &std::path::Path) -> std::io::Result<std::fs::File> {
    Err(std::io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
pub fn link(_: &std::fs::File, _: &std::path::Path) -> std::io::Result<()> {
    Err(std::io::ErrorKind::Unsupported.into())
}
