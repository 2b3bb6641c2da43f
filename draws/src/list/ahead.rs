//! Reading and decoding on a second thread, while the first finds the records.

use std::sync::mpsc;
use std::thread;

use super::decode::{Block, Text};
use crate::Result;

/// Waking the other thread is dear, and a larger block would leave the cache.
pub(super) const BLOCK: usize = 256 << 10;
/// A shorter input is not worth a thread.
const LONG: u64 = 2 << 20;

/// Gives each block to `visit`, the empty one at the end too. The thread changes no result.
pub(super) fn each_block(text: &mut Text<'_>, mut visit: impl FnMut(&Block) -> Result) -> Result {
    let (mut block, mut has_tried) = (Block::default(), false);
    loop {
        block = text.next(block, BLOCK)?;
        visit(&block)?;
        if block.text.is_empty() {
            return Ok(());
        }
        if !has_tried && text.bytes_read() > LONG {
            has_tried = true;
            if let Some(outcome) = read_ahead(text, &mut visit) {
                return outcome;
            }
        }
    }
}

/// `None` if no thread can be had, as in a browser.
fn read_ahead(text: &mut Text<'_>, visit: &mut impl FnMut(&Block) -> Result) -> Option<Result> {
    if cfg!(target_family = "wasm") {
        return None;
    }
    thread::scope(|scope| {
        let ((send_full, full), (send_spare, spare)) = (mpsc::sync_channel(2), mpsc::channel());
        let read = move || {
            loop {
                let block = text.next(spare.try_recv().unwrap_or_default(), BLOCK);
                let is_last = !block.as_ref().is_ok_and(|block| !block.text.is_empty());
                if send_full.send(block).is_err() || is_last {
                    return;
                }
            }
        };
        thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, read).ok()?;
        Some(full.into_iter().try_for_each(|block| {
            let block = block?;
            visit(&block)?;
            // The reader may have ended.
            _ = send_spare.send(block);
            Ok(())
        }))
    })
}
