//! Refusing a terminal whose driver rewrites or swallows bytes.

use std::io;
use std::os::fd::RawFd;

use libc::{tcflag_t, termios};

use crate::detail::Outcome;
use crate::{Error, ErrorDetail};

const NOT_RAW: ErrorDetail =
    ErrorDetail::new(Error::SourceInvalid, "the terminal is not in raw mode");

const ALTERING_INPUT: tcflag_t =
    libc::ISTRIP | libc::INLCR | libc::IGNCR | libc::ICRNL | libc::IXON | libc::PARMRK | LOWER_CASE;
/// IUCLC, which the libc crate lacks on most of Linux's architectures.
const LOWER_CASE: tcflag_t = match cfg!(any(target_os = "linux", target_os = "android")) {
    true if cfg!(any(target_arch = "powerpc", target_arch = "powerpc64")) => 0o10000,
    true => 0o1000,
    false => 0,
};
/// Linux heeds IEXTEN only together with ICANON or IUCLC, and `stty raw` leaves it on.
const ALTERING_LOCAL: tcflag_t =
    libc::ICANON | libc::ISIG | if cfg!(target_os = "linux") { 0 } else { libc::IEXTEN };

/// Whether `fd` may be a terminal, and so must be checked again before its next read.
pub fn check(fd: RawFd) -> Outcome<bool> {
    // SAFETY: zeros are a valid `termios`, and the kernel checks the descriptor.
    let (mode, status) = unsafe {
        let mut mode: termios = std::mem::zeroed();
        let status = libc::tcgetattr(fd, &raw mut mode);
        (mode, status)
    };
    if status != 0 {
        // A closed or hung-up descriptor says nothing about what it will be next time.
        return Ok(matches!(
            io::Error::last_os_error().raw_os_error(),
            Some(libc::EBADF | libc::EIO)
        ));
    }
    let alters = match is_master(fd) {
        true => mode.c_oflag & libc::OPOST != 0,
        false => {
            mode.c_iflag & ALTERING_INPUT != 0
                || mode.c_lflag & ALTERING_LOCAL != 0
                || mode.c_cflag & libc::CSIZE != libc::CS8
        }
    };
    if alters { Err(NOT_RAW) } else { Ok(true) }
}

/// The master of a pseudo-terminal shows the slave's settings, and reads the slave's output.
#[cfg(target_os = "linux")]
fn is_master(fd: RawFd) -> bool {
    let mut number: libc::c_uint = 0;
    // SAFETY: the request writes one unsigned int, and only a master answers it.
    unsafe { libc::ioctl(fd, libc::TIOCGPTN, &raw mut number) == 0 }
}

#[cfg(not(target_os = "linux"))]
fn is_master(_: RawFd) -> bool {
    false
}
