//! Making the blocks of a long input on two threads.
//!
//! They take turns to read. Each then checks and scans its own block, which is still in its cache.
//! The first thread visits all blocks in their order, and makes one only when none is waiting.

use std::sync::{Mutex, mpsc};
use std::thread;

use super::block::Block;
use super::decode::Pieces;
use super::text::Text;
use crate::Result;

/// Taking turns is dear, and a larger block would leave the cache.
pub(super) const BLOCK: usize = 256 << 10;
/// A shorter input is not worth a thread.
pub(super) const LONG: u64 = 2 << 20;
/// How many blocks the helper may be ahead.
const AHEAD: usize = 3;
const ATTEMPTS: usize = 200;

type Scan<'a> = dyn Fn(Block) -> Result<Block> + Sync + 'a;
type Visit<'a> = dyn FnMut(&Block) -> Result + 'a;

/// Gives each block to `visit`, the empty one at the end too. The helper changes no result.
pub(super) fn each_block(text: &mut Text<'_>, scan: &Scan<'_>, visit: &mut Visit<'_>) -> Result {
    let (mut block, mut has_tried) = (Block::default(), false);
    loop {
        block = scan(text.next(block, BLOCK)?)?;
        visit(&block)?;
        if block.text.is_empty() {
            return Ok(());
        }
        if !has_tried && text.pieces.bytes_read > LONG {
            has_tried = true;
            if let Some(outcome) = with_helper(text, &mut block, scan, visit) {
                return outcome;
            }
        }
    }
}

/// Tries for about the time that a block takes. Going to sleep and being woken would take longer.
fn soon<T>(mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    (0..ATTEMPTS).find_map(|_| {
        attempt().or_else(|| {
            thread::yield_now();
            None
        })
    })
}

fn received<T>(channel: &mpsc::Receiver<T>) -> Option<T> {
    soon(|| channel.try_recv().ok()).or_else(|| channel.recv().ok())
}

struct Turns<'a, 'input> {
    pieces: &'a mut Pieces<'input>,
    /// The number of the next turn, while there is one.
    next: Option<u64>,
}

/// The next block and the number of its turn. `None` after the last one, and after a failed read.
fn make(
    turns: &Mutex<Turns<'_, '_>>,
    mut spare: Block,
    scan: &Scan<'_>,
) -> Option<(u64, Result<Block>)> {
    let (turn, piece) = {
        let mut turns = soon(|| turns.try_lock().ok()).or_else(|| turns.lock().ok())?;
        let (turn, piece) = (turns.next?, turns.pieces.next(spare.take_bytes(), BLOCK));
        turns.next = piece.as_ref().is_ok_and(|piece| !piece.bytes.is_empty()).then_some(turn + 1);
        (turn, piece)
    };
    Some((turn, piece.and_then(|piece| spare.filled(piece)).and_then(scan)))
}

/// `None` if no thread can be had, as in a browser.
fn with_helper(
    text: &mut Text<'_>,
    own_spare: &mut Block,
    scan: &Scan<'_>,
    visit: &mut Visit<'_>,
) -> Option<Result> {
    if cfg!(target_family = "wasm") {
        return None;
    }
    let turns = &Mutex::new(Turns { pieces: &mut text.pieces, next: Some(0) });
    thread::scope(|scope| {
        let ((send_made, made), (send_spare, spares)) = (mpsc::channel(), mpsc::channel());
        let help = move || {
            let spares = std::iter::repeat_with(Block::default)
                .take(AHEAD)
                .chain(std::iter::from_fn(|| received(&spares)));
            let mut blocks = spares.map_while(|spare| make(turns, spare, scan));
            // It ends early if the first thread has.
            _ = blocks.try_for_each(|(_, block)| send_made.send(block).ok());
        };
        thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, help).ok()?;
        let (mut own, mut due) = (None, 0);
        let mut visit_all = || loop {
            // Without a block of our own, the helper's next one is the one that is due.
            let waiting = if own.is_none() { made.try_recv().ok() } else { None };
            if own.is_none() && waiting.is_none() {
                own = make(turns, std::mem::take(own_spare), scan);
            }
            let (is_own, block) = match own.take_if(|(turn, _)| *turn == due) {
                Some((_, block)) => (true, block),
                None => (false, waiting.or_else(|| received(&made)).expect("the helper's block")),
            };
            let block = text.numbering.place(block)?;
            visit(&block)?;
            if block.text.is_empty() {
                return Ok(());
            } else if is_own {
                *own_spare = block;
            } else {
                // The helper may have ended.
                _ = send_spare.send(block);
            }
            due += 1;
        };
        Some(visit_all())
    })
}
