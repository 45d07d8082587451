//! Pictures of games and their answers.

mod dot;
#[cfg(feature = "svg")]
mod placement;
#[cfg(feature = "svg")]
mod point;
#[cfg(feature = "svg")]
mod rows;
#[cfg(feature = "svg")]
mod svg;

use std::collections::HashMap;

use mpg_core::petgraph::Direction;
use mpg_core::{EdgeIndex, NodeIndex, Player};

use crate::escape::{clipped, printable};
use crate::write::Weight;
use crate::{Answer, Model, Report};

/// A drawing of a game with its answer: Eve's vertices are circles and Adam's squares, the colour
/// tells the winner, and the strategies are bold. Values or credits are shown if the answer has
/// them.
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    model: &'a Model,
    answer: &'a Answer,
    centre: Option<(NodeIndex, usize)>,
}

/// From Okabe and Ito's palette for colour-blind readers: the line, and a tint of it to fill with.
fn colours(winner: Player) -> (&'static str, &'static str) {
    match winner {
        Player::Eve => ("#0072b2", "#c4e2f6"),
        Player::Adam => ("#d55e00", "#fbd9ad"),
    }
}

const PLAIN_LINE: &str = "#808080";

/// What is to be drawn, in printable text.
struct Scene {
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
    /// Lines for the legend, beyond shapes and colours.
    captions: Vec<String>,
}

struct Node {
    lines: Vec<String>,
    /// The label without cuts.
    full_name: String,
    owner: Player,
    winner: Player,
    initial: bool,
    /// Whether some of its moves lead out of the picture.
    cut: bool,
}

struct Arrow {
    ends: [usize; 2],
    label: String,
    /// Who wins the source, if a strategy takes this edge.
    chosen: Option<Player>,
}

impl<'a> Picture<'a> {
    /// The whole game of `report`.
    pub fn of(report: &Report<'a>) -> Self {
        Self { model: report.input.model(), answer: report.answer, centre: None }
    }

    /// Only the vertices within `depth` edges of `centre`, in either direction.
    #[must_use]
    pub fn around(self, centre: NodeIndex, depth: usize) -> Self {
        Self { centre: Some((centre, depth)), ..self }
    }

    /// The vertices and the edges to draw, in the game's order.
    fn selection(&self) -> (Vec<NodeIndex>, Vec<EdgeIndex>) {
        let game = self.model.arena();
        let Some((centre, depth)) = self.centre else {
            return (game.vertices().collect(), game.graph().edge_indices().collect());
        };
        let mut distances = HashMap::from([(centre, 0)]);
        let mut vertices = vec![centre];
        let mut next = 0;
        while let Some(&vertex) = vertices.get(next).filter(|vertex| distances[vertex] < depth) {
            next += 1;
            let distance = distances[&vertex] + 1;
            for direction in [Direction::Outgoing, Direction::Incoming] {
                for neighbour in game.graph().neighbors_directed(vertex, direction) {
                    distances.entry(neighbour).or_insert_with(|| {
                        vertices.push(neighbour);
                        distance
                    });
                }
            }
        }
        vertices.sort_unstable();
        let edges = vertices.iter().flat_map(|&vertex| game.moves(vertex));
        let edges = edges.filter(|&edge| distances.contains_key(&game.target(edge))).collect();
        (vertices, edges)
    }

    fn scene(&self, (vertices, edges): &(Vec<NodeIndex>, Vec<EdgeIndex>)) -> Scene {
        let (game, numbers) = (self.model.arena(), self.answer.numbers());
        let position = |vertex| vertices.binary_search(&vertex);
        let node = |&vertex: &NodeIndex| {
            let id = game.id(vertex);
            let full_name = printable(game.name(vertex).unwrap_or(&id)).into_owned();
            let priority = self.model.parity().map(|parity| parity.priority(vertex).0.to_string());
            let mut lines = wrapped(&full_name);
            lines.extend(
                priority.or(numbers(vertex)).map(|number| format!("({})", clipped(&number, 12))),
            );
            Node {
                lines,
                full_name,
                owner: game.owner(vertex),
                winner: self.answer.winner(vertex),
                initial: game.initial() == Some(vertex),
                cut: game.graph().neighbors(vertex).any(|target| position(target).is_err()),
            }
        };
        let arrow = |&edge: &EdgeIndex| {
            let (source, weight) = (game.source(edge), Weight(game, edge).to_string());
            Some(Arrow {
                ends: [position(source).ok()?, position(game.target(edge)).ok()?],
                label: if self.model.parity().is_some() {
                    String::new()
                } else {
                    clipped(&weight, 12).into()
                },
                chosen: (self.answer.strategy().get(source) == Some(edge))
                    .then(|| self.answer.winner(source)),
            })
        };
        let nodes: Vec<Node> = vertices.iter().map(node).collect();
        let number = self.model.parity().map(|_| "priority").or(self.answer.measure());
        let captions = [
            number.map(|title| format!("in brackets: the {title}")),
            nodes
                .iter()
                .any(|node| node.initial)
                .then(|| "double outline: the initial vertex".into()),
            nodes
                .iter()
                .any(|node| node.cut)
                .then(|| "dashed outline: has moves out of the picture".into()),
        ];
        Scene {
            nodes,
            arrows: edges.iter().filter_map(arrow).collect(),
            captions: captions.into_iter().flatten().collect(),
        }
    }
}

/// A name on up to three short lines, broken at blanks where there are any.
fn wrapped(name: &str) -> Vec<String> {
    const WIDTH: usize = 12;
    let (mut lines, mut rest) = (Vec::new(), name);
    while let Some((limit, _)) = rest.char_indices().nth(WIDTH).filter(|_| lines.len() < 2) {
        let end = rest[..limit].rfind([' ', '_', '-']).map_or(limit, |at| at + 1);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines.push(clipped(rest, WIDTH).into());
    lines
}
