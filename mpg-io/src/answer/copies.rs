//! Holding an answer against a copy of its game in another format, which may have grouped the edges
//! or numbered the vertices anew.

use std::collections::{HashMap, HashSet};

use mpg_core::{Game, NodeIndex};

use super::ids::FormerIds;
use crate::error::Flaw;
use crate::read::json_value::{Json, starts_object, without_comments};
use crate::read::table::Table;
use crate::text::words::count;
use crate::write::numeric_ids;

/// The title of a vertex's place among all, from 0. For an edge it is that of the source.
pub(super) const POSITION: &str = "position";

/// How far the edges of a game are sorted. Formats only ever sort them further, and a copy that is
/// sorted no further than its original has the same order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EdgeOrder {
    Any,
    BySource,
    ByEnds,
}

impl EdgeOrder {
    pub(super) fn of(game: &Game) -> Self {
        let ends = || game.graph().raw_edges().iter().map(|edge| (edge.source(), edge.target()));
        match ends().is_sorted_by_key(|(source, _)| source) {
            false => Self::Any,
            true if ends().is_sorted() => Self::ByEnds,
            true => Self::BySource,
        }
    }

    /// Its word in a JSON answer, which has none for the strictest.
    pub(super) fn name(self) -> Option<&'static str> {
        match self {
            Self::Any => Some("any"),
            Self::BySource => Some("source"),
            Self::ByEnds => None,
        }
    }

    pub(super) fn read(word: Json<'_>) -> Result<Self, Flaw> {
        let name = word.scalar()?;
        let order =
            [Self::Any, Self::BySource].into_iter().find(|order| order.name() == Some(&name));
        order.ok_or_else(|| word.flaw("the order must be any or source"))
    }
}

/// Whether some format would put the edges of `game` in another order.
pub(super) fn may_reorder(game: &Game) -> bool {
    EdgeOrder::of(game) < if has_one_owner(game) { EdgeOrder::ByEnds } else { EdgeOrder::BySource }
}

/// Whether some format would give the vertices of `game` other ids.
pub(super) fn may_renumber(game: &Game) -> bool {
    if has_one_owner(game) { !counts_from(1, game) } else { numeric_ids(game).is_none() }
}

/// Only then can it be written in the formats without owners.
fn has_one_owner(game: &Game) -> bool {
    let mut owners = game.graph().node_weights();
    owners.next().is_none_or(|first| owners.all(|owner| owner == first))
}

fn counts_from(first: usize, game: &Game) -> bool {
    game.vertices().all(|vertex| game.id(vertex) == (first + vertex.index()).to_string())
}

/// Whether the answer `text` has positions, and `game` can be a copy that has lost its ids. Such a
/// copy counts from 1, or counts from 0 and names every vertex.
pub(super) fn may_be_renumbered(text: &str, game: &Game) -> bool {
    let is_named = |vertex| game.name(vertex).is_some();
    (game.vertices().all(is_named) && counts_from(0, game) || counts_from(1, game))
        && text.contains(POSITION)
}

/// The vertex of `game` for each id in the answer `text`, by its position.
pub(super) fn former_ids(text: &str, game: &Game) -> Option<FormerIds> {
    let pairs = if starts_object(text) { of_json(&without_comments(text)) } else { of_table(text) };
    let mut vertices = HashMap::new();
    for (id, position) in pairs? {
        let vertex = NodeIndex::new(count(&position).filter(|&index| index < game.vertex_count())?);
        (*vertices.entry(id).or_insert(vertex) == vertex).then_some(())?;
    }
    let are_distinct = vertices.values().collect::<HashSet<_>>().len() == vertices.len();
    (are_distinct && !vertices.is_empty()).then_some(vertices)
}

fn of_json(text: &str) -> Option<Vec<(String, String)>> {
    let (root, mut pairs) = (Json::root(text).object().ok()?, Vec::new());
    for (list, id) in [("vertices", "id"), ("cycle", "source"), ("critical", "source")] {
        let Some(list) = root.get(&[list]).ok()? else { continue };
        for item in list.array().ok()? {
            let item = item.object().ok()?;
            let field = |name| Some(item.require(&[name]).ok()?.scalar().ok()?.into_owned());
            pairs.push((field(id)?, field(POSITION)?));
        }
    }
    Some(pairs)
}

fn of_table(text: &str) -> Option<Vec<(String, String)>> {
    let (table, mut pairs) = (Table::find(text, &[&["id", "source"], &[POSITION]])?, Vec::new());
    let (id, position) = (table.column(&["id", "source"]).ok()??, table.column(&[POSITION]).ok()?);
    let rows = table.for_each_row(|row| {
        let cells = [table.id(&row, id), row.cell(position)];
        pairs.push(cells.map(|cell| cell.map_or("", |(text, _)| text).to_owned()).into());
        Ok(())
    });
    rows.ok().map(|()| pairs)
}
