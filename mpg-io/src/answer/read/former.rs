//! The ids that an answer was written with, for a copy of its game that has lost them.

use std::collections::{HashMap, HashSet};

use mpg_core::{Game, NodeIndex};

use super::ids::FormerIds;
use super::root::Root;
use crate::answer::copies::POSITION;
use crate::text::escape::plain_name;
use crate::text::flaw::Flaw;
use crate::text::json::{Records, starts_object};
use crate::text::table::Table;
use crate::text::words::count;

/// The id, the position and the name of a vertex, each empty if it is not given.
type Place = [String; 3];

/// The vertex of `game` for each id in the answer `text`, if their positions give one. A name in
/// the copy must be the vertex's former name, or else its id.
pub(super) fn ids(text: &str, game: &Game) -> Option<FormerIds> {
    let places = if starts_object(text) { Root::with(text, of_json).ok() } else { of_table(text) };
    let mut vertices = HashMap::new();
    for [id, position, name] in places? {
        let vertex = NodeIndex::new(count(&position).filter(|&index| index < game.vertex_count())?);
        let former = plain_name(if name.is_empty() { &id } else { &name });
        let agrees =
            game.name(vertex).is_none_or(|name| name.is_empty() || plain_name(name) == former);
        (agrees && *vertices.entry(id).or_insert(vertex) == vertex).then_some(())?;
    }
    let are_distinct = vertices.values().collect::<HashSet<_>>().len() == vertices.len();
    (are_distinct && !vertices.is_empty()).then_some(vertices)
}

fn of_json(root: &Root<'_>) -> Result<Vec<Place>, Flaw> {
    let mut places = Vec::new();
    for (list, id) in
        [("vertices", "id"), ("rules", "id"), ("cycle", "source"), ("critical", "source")]
    {
        let mut records = Records::new([id, POSITION, "name"]);
        let records = root.items(root.get(list), |json| records.next(json).copied())?;
        places.extend(records.into_iter().flatten().map(|record| {
            record.map(|value| {
                value
                    .and_then(|value| value.scalar().ok())
                    .map_or(String::new(), |text| text.to_string())
            })
        }));
    }
    Ok(places)
}

fn of_table(text: &str) -> Option<Vec<Place>> {
    let titles = [&["id", "source"][..], &[POSITION], &["name"]];
    let (table, mut places) = (Table::find(text, &titles[..2])?, Vec::new());
    let columns = titles.map(|titles| table.column(titles).ok()?);
    let rows = table.for_each_row(table.body, |row| {
        let cell = |column: Option<usize>| Some(table.id(&row, column?)?.to_string());
        places.push(columns.map(|column| cell(column).unwrap_or_default()));
        Ok(())
    });
    rows.ok().map(|()| places)
}
