//! Ids that have been through a column of floats: pandas writes `2.0` for `2` in one that has a gap,
//! and other tools write `NA` or `nan` for the gap itself.

use crate::draft::roster::Roster;
use crate::note::{Note, plain};
use crate::text::escape::quoted;
use crate::text::numeral::is_numeral;
use crate::text::words::{NoNumber, is_entry, is_whole, without_point};

/// If some number has two spellings: whether they are one vertex, and the note that says so. They
/// are if all ids are whole numbers, and no source has both.
pub(super) fn judge(roster: &Roster<'_>) -> Option<(bool, Note)> {
    let twin = |float| Some([roster.find(without_point(roster.id(float))?)?, float]);
    let [whole, float] = roster.vertices().find_map(twin)?.map(|vertex| quoted(roster.id(vertex)));
    let mut ids = roster.vertices().map(|vertex| roster.id(vertex));
    let are_sources = |twins: [u32; 2]| twins.iter().all(|&vertex| roster.is_declared(vertex));
    let are_one = ids.all(|id| is_whole(without_point(id).unwrap_or(id)))
        && !roster.vertices().filter_map(twin).any(are_sources);
    let note = match are_one {
        true => format!("ids such as {whole} and {float} are read as one vertex"),
        false => format!("the ids {whole} and {float} are read as two vertices"),
    };
    Some((are_one, plain(note)))
}

/// The note on an id that tools write in place of a number, if all others are numbers.
pub(super) fn stand_in(roster: &Roster<'_>) -> Option<Note> {
    let ids = || roster.vertices().map(|vertex| roster.mentioned(vertex));
    let first = quoted(&ids().find(|id| NoNumber::of(id).is_some())?);
    let note = format!("{first} is read as a vertex, though among numbers it may mark a gap");
    (ids().any(|id| is_numeral(&id)) && ids().all(|id| is_entry(&id))).then(|| plain(note))
}
