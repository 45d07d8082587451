//! Parsing a long text in pieces, side by side.

use std::ops::Range;

use mpg_core::Control;
use rayon::prelude::*;

use crate::error::Flaw;

pub(super) const PIECE: usize = 1 << 18;

/// Cuts `text` from `start` on after lines that `may_end` a piece, and parses each piece. The
/// result, or the error, is the same on any number of threads.
pub(super) fn parse<T: Send>(
    text: &str,
    start: usize,
    may_end: impl Fn(&[u8]) -> bool,
    control: &Control,
    parse: impl Fn(Range<usize>) -> Result<T, Flaw> + Sync,
) -> Result<Vec<T>, Flaw> {
    let (bytes, mut pieces, mut first) = (text.as_bytes(), Vec::new(), start);
    while first < text.len() {
        let mut end = text.len().min(first + PIECE);
        // The first line found is only a tail, and cannot be judged.
        for (index, line) in bytes[end..].split_inclusive(|&byte| byte == b'\n').enumerate() {
            end += line.len();
            if index > 0 && may_end(line) {
                break;
            }
        }
        pieces.push(first..end);
        first = end;
    }
    let parse = |piece| control.check().map_err(Flaw::from).and_then(|()| parse(piece));
    side_by_side(pieces, control, parse).into_iter().collect()
}

/// Does `work` on each of `items`, on as many threads as `control` allows.
pub(super) fn side_by_side<T: Send, R: Send>(
    items: Vec<T>,
    control: &Control,
    work: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    let share = control.threads().map_or(1, |threads| items.len() / threads.get());
    items.into_par_iter().with_min_len(share).map(work).collect()
}
