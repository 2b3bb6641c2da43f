//! The operating system's generator.
//!
//! No descriptor outlives a read. A host may close any descriptor and get its number back for a
//! file, and whoever had kept the number would then draw from that file.

use std::io;

use super::Supply;
use super::reader::failure;
use crate::detail::Outcome;

pub(crate) struct Os;

impl Supply for Os {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        loop {
            match read(buf) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(failure(&error)),
                Ok(0) => return Err(failure(&io::ErrorKind::UnexpectedEof.into())),
                Ok(count) => return Ok(count),
            }
        }
    }
}

/// The getrandom crate keeps a descriptor here, in a static program or on an old kernel.
#[cfg(any(target_os = "linux", target_os = "android"))]
fn read(buf: &mut [u8]) -> io::Result<usize> {
    // SAFETY: `buf` is writable for its length.
    let count = unsafe { libc::syscall(libc::SYS_getrandom, buf.as_mut_ptr(), buf.len(), 0) };
    usize::try_from(count).or_else(|_| match io::Error::last_os_error() {
        // The kernel predates the call, or a sandbox forbids it.
        error if matches!(error.raw_os_error(), Some(libc::ENOSYS | libc::EPERM)) => {
            read_device(buf)
        }
        error => Err(error),
    })
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn read(buf: &mut [u8]) -> io::Result<usize> {
    // On these the crate keeps a descriptor too.
    #[cfg(unix)]
    if cfg!(any(target_os = "haiku", target_os = "nto", target_os = "aix")) {
        return read_device(buf);
    }
    let io_error = |error: getrandom::Error| {
        error.raw_os_error().map_or(io::ErrorKind::Other.into(), io::Error::from_raw_os_error)
    };
    getrandom::fill(buf).map(|()| buf.len()).map_err(io_error)
}

#[cfg(unix)]
fn read_device(buf: &mut [u8]) -> io::Result<usize> {
    use std::fs::File;
    use std::io::Read;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::FileTypeExt;

    // Early in a boot urandom answers before it is seeded. This one turns readable once it is.
    let random = File::open("/dev/random")?;
    let mut wanted = libc::pollfd { fd: random.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    // SAFETY: the pointer is to one valid entry.
    if unsafe { libc::poll(&raw mut wanted, 1, -1) } < 0 {
        return Err(io::Error::last_os_error());
    }
    let mut device = File::open("/dev/urandom")?;
    // A chroot may have a plain file of that name.
    if !device.metadata()?.file_type().is_char_device() {
        return Err(io::Error::from_raw_os_error(libc::ENODEV));
    }
    device.read(buf)
}
