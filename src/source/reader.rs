//! Any `std::io::Read`.

use std::io::{ErrorKind, Read};

use super::{Source, failure_code};

pub(crate) struct Reader<R>(pub R);

impl<R: Read + Send> Source for Reader<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize, i64> {
        loop {
            match self.0.read(buf) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.map_err(|error| failure_code(error.raw_os_error())),
            }
        }
    }
}
