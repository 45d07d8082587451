//! Parsing a long text in pieces, side by side.

use std::ops::Range;

use mpg_core::Control;
use rayon::prelude::*;

use crate::error::Flaw;

const PIECE: usize = 1 << 18;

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
    let share = control.threads().map_or(1, |threads| pieces.len() / threads.get());
    let parse = |piece| control.check().map_err(Flaw::from).and_then(|()| parse(piece));
    let results: Vec<_> = pieces.into_par_iter().with_min_len(share).map(parse).collect();
    results.into_iter().collect()
}
