//! A borrowed Unix file descriptor.

use std::io::{self, Read};
use std::os::fd::{AsRawFd, RawFd};

/// Unlike a `File`, this may be closed under us, which is then an ordinary error.
pub(crate) struct Descriptor(pub RawFd);

impl AsRawFd for Descriptor {
    fn as_raw_fd(&self) -> RawFd {
        self.0
    }
}

impl Read for Descriptor {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        // SAFETY: `buf` is writable for its length, and the kernel checks the descriptor.
        let count = unsafe { libc::read(self.0, buf.as_mut_ptr().cast(), buf.len()) };
        usize::try_from(count).map_err(|_| io::Error::last_os_error())
    }
}
