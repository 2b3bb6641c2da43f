//! Counting a block's lines, and giving them all the same end.

use memchr::{memchr_iter, memchr2};

use super::decode::resize;
use super::masks::for_each_mask;
use crate::Result;

pub(super) fn count(bytes: &[u8]) -> u64 {
    memchr_iter(b'\n', bytes).count() as u64
}

/// Turns CRLF and CR into LF. Returns the first line, from 0, that had LF, CRLF and CR.
pub(super) fn unify(bytes: &mut Vec<u8>) -> [Option<u64>; 3] {
    let (mut from, mut to, mut number, mut firsts) = (0, 0, 0, [None; 3]);
    while let Some(len) = memchr2(b'\n', b'\r', &bytes[from..]) {
        let kind = match bytes[from + len..] {
            [b'\n', ..] => 0,
            [_, b'\n', ..] => 1,
            _ => 2,
        };
        firsts[kind].get_or_insert(number);
        bytes.copy_within(from..from + len, to);
        bytes[to + len] = b'\n';
        (from, to, number) = (from + len + 1 + usize::from(kind == 1), to + len + 1, number + 1);
    }
    bytes.truncate(to);
    firsts
}

/// What [`unify`] does, but sooner, if all of so many `lines` end in CRLF. Returns whether they do.
pub(super) fn unify_crlf(
    bytes: &mut Vec<u8>,
    lines: u64,
    spare: &mut Vec<u8>,
    may_use_vectors: bool,
) -> Result<bool> {
    // Copying 64 bytes is quicker than copying just enough, but needs room on both sides.
    let len = bytes.len();
    resize(bytes, len + 128)?;
    resize(spare, len + 128)?;
    let (padded, out, mut to, mut are_pairs) = (&bytes[..], &mut spare[..], 0, true);
    let pieces = &padded.as_chunks().0[..len.div_ceil(64)];
    for_each_mask(pieces, b'\r', may_use_vectors, |start, mut returns| {
        let mut from = start;
        loop {
            let end = start + returns.trailing_zeros() as usize;
            out[to..to + 64].copy_from_slice(&padded[from..from + 64]);
            to += end - from;
            if returns == 0 {
                break;
            }
            (from, returns) = (end + 1, returns & (returns - 1));
            are_pairs &= padded[from] == b'\n';
        }
    });
    let returns = len.next_multiple_of(64) - to;
    let is_done = are_pairs && returns as u64 == lines;
    if is_done {
        std::mem::swap(bytes, spare);
    }
    bytes.truncate(if is_done { len - returns } else { len });
    Ok(is_done)
}
