//! Ids that have been through a column of floats: pandas writes `2.0` for `2` in one that has a gap.

use crate::escape::quoted;
use crate::read::sketch::Sketch;
use crate::text::words::{is_whole, without_point};

/// What to make of a table's ids, with the note that says so.
pub(super) enum Verdict {
    /// No number has two spellings.
    Fine,
    Same(String),
    Apart(String),
}

/// Two spellings are one vertex if all ids are whole numbers, and no source has both.
pub(super) fn judge(sketch: &Sketch<'_>) -> Verdict {
    let vertices = || 0..sketch.vertex_count() as u32;
    let twin = |float| Some([sketch.find(without_point(sketch.id(float))?)?, float]);
    let Some(first) = vertices().find_map(twin) else { return Verdict::Fine };
    let [whole, float] = first.map(|vertex| quoted(sketch.id(vertex)));
    let all_whole = vertices()
        .map(|vertex| sketch.id(vertex))
        .all(|id| is_whole(without_point(id).unwrap_or(id)));
    let are_sources = |twins: [u32; 2]| twins.iter().all(|&vertex| sketch.is_declared(vertex));
    if all_whole && !vertices().filter_map(twin).any(are_sources) {
        Verdict::Same(format!("ids such as {whole} and {float} are read as one vertex"))
    } else {
        Verdict::Apart(format!("the ids {whole} and {float} are read as two vertices"))
    }
}
