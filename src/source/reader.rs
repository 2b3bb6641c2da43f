//! Any `std::io::Read`.

use std::io::{self, ErrorKind, Read};
#[cfg(unix)]
use std::os::fd::{AsRawFd, RawFd};

use super::{Supply, UNNUMBERED_FAILURE};
use crate::ErrorDetail;
use crate::detail::Outcome;

pub(crate) struct Reader<R> {
    reader: R,
    /// The reader's descriptor, until it is known to be no terminal.
    #[cfg(unix)]
    suspect: Option<RawFd>,
}

impl<R: 'static> Reader<R> {
    pub fn new(reader: R) -> Self {
        Self {
            #[cfg(unix)]
            suspect: descriptor_of(&reader),
            reader,
        }
    }

    #[cfg(unix)]
    pub fn of_device(device: R) -> Self
    where
        R: AsRawFd,
    {
        Self { suspect: Some(device.as_raw_fd()), reader: device }
    }
}

/// For the standard library's ways to read a device.
#[cfg(unix)]
fn descriptor_of(reader: &dyn std::any::Any) -> Option<RawFd> {
    use std::fs::File;

    let buffered = reader.downcast_ref().map(io::BufReader::<File>::get_ref);
    let file = reader.downcast_ref::<File>().or(buffered).map(File::as_raw_fd);
    let is_stdin = reader.is::<io::Stdin>();
    file.or(is_stdin.then_some(libc::STDIN_FILENO))
}

impl<R: Read> Supply for Reader<R> {
    fn supply(&mut self, buf: &mut [u8]) -> Outcome<usize> {
        loop {
            #[cfg(unix)]
            if let Some(fd) = self.suspect {
                self.suspect = super::terminal::check(fd)?.then_some(fd);
            }
            match self.reader.read(buf) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.map_err(|error| failure(&error)),
            }
        }
    }
}

pub(super) fn failure(error: &io::Error) -> ErrorDetail {
    let code = error.raw_os_error().map_or(UNNUMBERED_FAILURE, |errno| -i64::from(errno));
    ErrorDetail::source_failed(code)
}
