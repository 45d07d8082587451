//! Holding an answer against a copy of its game in another format, which may have grouped the edges
//! or numbered the vertices anew.

use std::collections::{HashMap, HashSet};

use mpg_core::{Game, NodeIndex};

use super::ids::FormerIds;
use crate::error::Flaw;
use crate::read::json_value::{Json, starts_object, without_comments};
use crate::read::table::Table;
use crate::text::words::count;
use crate::write::{numeric_ids, plain_name};
use crate::{Format, Input};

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

/// Whether `input` can be a copy that has lost its ids. Some formats count from 1. Others count from
/// 0, and name every vertex.
pub(super) fn may_be_renumbered(input: &Input) -> bool {
    let game = input.model().arena();
    matches!(input.format(), Format::Dimacs | Format::MatrixMarket)
        || game.vertices().all(|vertex| game.name(vertex).is_some()) && counts_from(0, game)
}

/// The vertex of that copy for each id in the answer `text`, if their positions give one. A name in
/// the copy must be the vertex's former name, or else its id.
pub(super) fn former_ids(text: &str, game: &Game) -> Option<FormerIds> {
    let places =
        if starts_object(text) { of_json(&without_comments(text)) } else { of_table(text) };
    let mut vertices = HashMap::new();
    for [id, position, name] in places? {
        let vertex = NodeIndex::new(count(&position).filter(|&index| index < game.vertex_count())?);
        let former = plain_name(if name.is_empty() { &id } else { &name });
        game.name(vertex)
            .is_none_or(|name| name.is_empty() || plain_name(name) == former)
            .then_some(())?;
        (*vertices.entry(id).or_insert(vertex) == vertex).then_some(())?;
    }
    let are_distinct = vertices.values().collect::<HashSet<_>>().len() == vertices.len();
    (are_distinct && !vertices.is_empty()).then_some(vertices)
}

/// The id, the position and the name of a vertex, each empty if it is not given.
type Place = [String; 3];

fn of_json(text: &str) -> Option<Vec<Place>> {
    let (root, mut places) = (Json::root(text).object().ok()?, Vec::new());
    for (list, id) in [("vertices", "id"), ("cycle", "source"), ("critical", "source")] {
        let Some(list) = root.get(&[list]).ok()? else { continue };
        for item in list.array().ok()? {
            let item = item.object().ok()?;
            let field = |name| Some(item.require(&[name]).ok()?.scalar().ok()?.into_owned());
            places.push([id, POSITION, "name"].map(|name| field(name).unwrap_or_default()));
        }
    }
    Some(places)
}

fn of_table(text: &str) -> Option<Vec<Place>> {
    let (table, mut places) = (Table::find(text, &[&["id", "source"], &[POSITION]])?, Vec::new());
    let columns =
        [&["id", "source"][..], &[POSITION], &["name"]].map(|titles| table.column(titles).ok()?);
    let rows = table.for_each_row(|row| {
        let cell = |column: Option<usize>| Some(table.id(&row, column?)?.0.to_owned());
        places.push(columns.map(|column| cell(column).unwrap_or_default()));
        Ok(())
    });
    rows.ok().map(|()| places)
}
