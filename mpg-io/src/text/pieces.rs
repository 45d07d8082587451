//! Parsing a long text in pieces, side by side.

use std::ops::Range;

use mpg_core::Control;
use rayon::prelude::*;

use super::flaw::Flaw;

pub(super) const PIECE: usize = 1 << 18;

/// Parses the records in `range`. `seam` guesses where the first after some offset starts, and
/// `parse` reads a piece as if the text ended with it.
///
/// A piece that starts at a record and has no fault proves that the next starts at a record too.
/// After a fault, the rest is parsed as one piece. So the result is the same on any number of threads.
pub(crate) fn parse<T: Send>(
    range: Range<usize>,
    seam: impl Fn(usize) -> Option<usize>,
    control: &Control,
    parse: impl Fn(Range<usize>) -> Result<T, Flaw> + Sync,
) -> Result<Vec<T>, Flaw> {
    let parse = |piece| control.check().map_err(Flaw::from).and_then(|()| parse(piece));
    let (ranges, mut pieces) = (cut(range.clone(), seam), Vec::new());
    for (parsed, piece) in side_by_side(ranges.clone(), control, parse).into_iter().zip(ranges) {
        let is_faulty = parsed.as_ref().is_err_and(|flaw| !flaw.is_stop());
        if is_faulty && piece.end < range.end {
            pieces.push(parse(piece.start..range.end)?);
            break;
        }
        pieces.push(parsed?);
    }
    Ok(pieces)
}

/// `range` in pieces, which end where `seam` says.
pub(super) fn cut(range: Range<usize>, seam: impl Fn(usize) -> Option<usize>) -> Vec<Range<usize>> {
    let piece = |start: usize| {
        let end = Some(start + PIECE).filter(|&end| end < range.end).and_then(&seam);
        (start < range.end).then(|| start..end.map_or(range.end, |end| end.min(range.end)))
    };
    std::iter::successors(piece(range.start), |last| piece(last.end)).collect()
}

/// The seams of `text` that follow the lines which `may_end` a record.
pub(crate) fn after_lines(
    text: &str,
    may_end: fn(&[u8]) -> bool,
) -> impl Fn(usize) -> Option<usize> {
    move |mut end| {
        let mut lines = text.as_bytes()[end..].split_inclusive(|&byte| byte == b'\n');
        // The first is only a tail, and cannot be judged.
        end += lines.next()?.len();
        lines.inspect(|line| end += line.len()).any(may_end).then_some(end)
    }
}

/// Does `work` on each of `items`, on as many threads as `control` allows.
pub(crate) fn side_by_side<T: Send, R: Send>(
    items: Vec<T>,
    control: &Control,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let share = control.threads().map_or(1, |threads| items.len() / threads.get());
    let (work, mut results): (&(dyn Fn(T) -> R + Sync), _) = (&work, Vec::new());
    items.into_par_iter().with_min_len(share).map(work).collect_into_vec(&mut results);
    results
}
