//! Lists of nodes and edges in JSON, as egsolver and networkx write them.

use mpg_core::Game;

use super::Context;
use super::json_value::{Json, Object, without_comments};
use super::sketch::Sketch;
use crate::error::Flaw;
use crate::escape::quoted;

const WEIGHT: &[&str] = &["weight", "effect"];

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    let text = without_comments(text);
    let root = Json::root(&text).object()?;
    if let Some(directed) = root.get(&["directed"])? {
        if directed.scalar()? == "false" {
            return Err(directed.flaw("the graph is undirected, and a game needs directed edges"));
        }
    }
    if root.get(&["nodes"])?.is_none()
        && root.get(&["version"])?.and(root.get(&["vertices"])?).is_some()
    {
        return Err(root.whole.flaw("this is a solution, not a game"));
    }
    let mut sketch = Sketch::new(context);
    let nodes = root.require(&["nodes"])?.array()?;
    let node_weights: Vec<_> =
        nodes.map(|node| add_node(&mut sketch, &node.object()?)).collect::<Result<_, _>>()?;
    for edge in root.require(&["edges", "links"])?.array()? {
        let edge = edge.object()?;
        let ends = [
            known(&sketch, edge.require(&["source", "from"])?)?,
            known(&sketch, edge.require(&["target", "to"])?)?,
        ];
        let weight = match (edge.get(WEIGHT)?, node_weights[ends[0]]) {
            (Some(weight), Some(_)) => {
                return Err(weight.flaw("both this edge and its source have a weight"));
            }
            (own, inherited) => {
                own.or(inherited).ok_or_else(|| sketch.weightless(ends, edge.whole.offset()))?
            }
        };
        sketch.add_edge(ends, &weight.scalar()?, weight.offset())?;
    }
    sketch.initial = root.get(&["initial"])?.map(|id| known(&sketch, id)).transpose()?;
    sketch.build(context)
}

/// Adds a node, and gives its weight if it has one.
fn add_node<'a>(sketch: &mut Sketch<'_>, node: &Object<'a>) -> Result<Option<Json<'a>>, Flaw> {
    let id = node.require(&["id"])?;
    let count = sketch.vertices.len();
    let vertex = sketch.mention(&id.id()?, id.offset());
    if let Some(owner) = node.get(&["owner", "player"])? {
        sketch.set_owner(vertex, &owner.scalar()?, owner.offset())?;
    }
    if vertex < count {
        return Err(id.flaw(format!("vertex {} is declared a second time", quoted(&id.id()?))));
    }
    let name = node.get(&["name"])?.or(node.get(&["label"])?);
    sketch.vertices[vertex].name = name.and_then(|name| name.scalar().ok()).map(String::from);
    node.get(WEIGHT)
}

fn known(sketch: &Sketch<'_>, id: Json<'_>) -> Result<usize, Flaw> {
    let text = id.id()?;
    sketch.find(&text).ok_or_else(|| id.flaw(format!("there is no vertex {}", quoted(&text))))
}
