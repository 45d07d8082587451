//! Pictures of games and their answers.

mod dot;
mod goal;
#[cfg(feature = "svg")]
mod placement;
#[cfg(feature = "svg")]
mod point;
#[cfg(feature = "svg")]
mod rows;
mod scene;
#[cfg(feature = "svg")]
mod svg;

use std::collections::{HashMap, HashSet};

use mpg_core::petgraph::Direction;
use mpg_core::{BestCycle, Control, EdgeIndex, NodeIndex, ParityGame, Player, Stopped, Value};

use crate::answer::Answer;
use crate::answer::by_vertex::{ByVertex, View};
use crate::answer::notation::Notation;
use crate::answer::write::report::Report;
use crate::model::Model;
use crate::text::escape::{clipped, printable};
use goal::Painter;
use scene::{Arrow, Node, Scene, Selection, Tone, WIDTH};

/// A drawing of a game with its answer: Eve's vertices are circles and Adam's squares, the colour
/// tells the winner, and the strategies are bold. Values or credits are shown if the answer has
/// them, and so are a goal, a capacity and the labels of an automaton. For a best cycle all
/// vertices are circles, and the cycle and the critical edges are bold.
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    model: &'a Model,
    answer: &'a Answer,
    notation: Notation,
    centre: Option<(NodeIndex, usize)>,
}

impl<'a> Picture<'a> {
    /// The whole game of `report`.
    pub fn of(report: &Report<'a>) -> Self {
        Self {
            model: report.input.model(),
            answer: report.answer,
            notation: report.options.notation,
            centre: None,
        }
    }

    /// Only the vertices within `depth` edges of `centre`, in either direction.
    #[must_use]
    pub fn around(self, centre: NodeIndex, depth: usize) -> Self {
        Self { centre: Some((centre, depth)), ..self }
    }

    /// Fails if drawing would pass the memory budget.
    #[doc(hidden)]
    pub fn afford(&self, control: &Control) -> Result<(), Stopped> {
        let (game, (vertices, edges)) = (self.model.arena(), self.selection());
        let name =
            |&vertex| game.name(vertex).map_or_else(|| game.id(vertex).len(), str::len) as u64;
        let nodes: u64 = vertices.iter().map(|vertex| 256 + name(vertex)).sum();
        control.afford("the picture", nodes + 80 * edges.len() as u64)
    }

    fn selection(&self) -> Selection {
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
        let mut edges =
            Vec::from_iter(edges.filter(|&edge| distances.contains_key(&game.target(edge))));
        edges.sort_unstable();
        (vertices, edges)
    }

    fn scene(&self, selection: &Selection) -> Scene {
        let mut scene = self.plain_scene(selection);
        let painter = Painter { model: self.model, notation: self.notation, selection };
        match self.answer.view() {
            View::Vertices(answer) => self.show_players(&mut scene, selection, answer),
            View::Cycle(cycle) => self.show_cycle(&mut scene, selection, cycle),
            View::Goal(answer) => painter.answer(&mut scene, answer),
            View::Controller(controller) => painter.controller(&mut scene, controller),
        }
        self.model.specification().inspect(|own| painter.specification(&mut scene, own));
        let remarks = [
            (self.model.arena().times().is_some(), "on an edge: weight : time"),
            (scene.nodes.iter().any(|node| node.initial), "double outline: the initial vertex"),
            (
                scene.nodes.iter().any(|node| node.cut),
                "dashed outline: has moves out of the picture",
            ),
        ];
        scene
            .captions
            .extend(remarks.into_iter().filter(|&(holds, _)| holds).map(|(_, text)| text.into()));
        scene
    }

    /// The graph alone.
    fn plain_scene(&self, (vertices, edges): &Selection) -> Scene {
        let game = self.model.arena();
        let position = |vertex| vertices.binary_search(&vertex);
        let node = |&vertex: &NodeIndex| {
            let full_name = printable(game.name(vertex).unwrap_or(&game.id(vertex))).into_owned();
            Node {
                lines: wrapped(&full_name),
                full_name,
                shape: Player::Eve,
                tone: Tone::Plain,
                initial: game.initial() == Some(vertex),
                cut: game.graph().neighbors(vertex).any(|target| position(target).is_err()),
            }
        };
        let arrow = |&edge: &EdgeIndex| {
            let numbers = [
                self.model.weighted().map(|_| game.weight(edge)),
                game.times().map(|_| game.time(edge)),
            ];
            let texts = numbers.iter().flatten().map(|number| self.notation.within(WIDTH, number));
            Arrow {
                // The selection has both ends of each of its edges.
                ends: [game.source(edge), game.target(edge)]
                    .map(|end| vertices.partition_point(|&v| v < end)),
                label: texts.collect::<Vec<_>>().join(" : "),
                tone: Tone::Plain,
            }
        };
        let (nodes, arrows) =
            (vertices.iter().map(node).collect(), edges.iter().map(arrow).collect());
        Scene { nodes, arrows, has_players: false, captions: Vec::new() }
    }

    fn show_players(&self, scene: &mut Scene, (vertices, edges): &Selection, answer: ByVertex<'_>) {
        let game = self.model.arena();
        for (node, &vertex) in scene.nodes.iter_mut().zip(vertices) {
            let priority = |parity: &ParityGame| Value::Finite(parity.priority(vertex).0.into());
            let number = self.model.parity().map(priority).or_else(|| answer.number(vertex));
            let notation =
                if self.model.parity().is_some() { Notation::Exact } else { self.notation };
            node.lines.extend(number.map(|number| match number {
                Value::Finite(number) => format!("({})", notation.within(WIDTH, &number)),
                infinite => format!("({infinite})"),
            }));
            (node.shape, node.tone) = (game.owner(vertex), Tone::Won(answer.winner(vertex)));
        }
        for (arrow, &edge) in scene.arrows.iter_mut().zip(edges) {
            if answer.strategy().get(game.source(edge)) == Some(edge) {
                arrow.tone = Tone::Won(answer.winner(game.source(edge)));
            }
        }
        let number = self.model.parity().map(|_| "priority").or(answer.measure());
        scene.captions.extend(number.map(|title| format!("in brackets: the {title}")));
        scene.has_players = true;
    }

    fn show_cycle(&self, scene: &mut Scene, (vertices, edges): &Selection, cycle: &BestCycle) {
        let game = self.model.arena();
        let critical = cycle.critical_edges().unwrap_or_default();
        for (tone, marked) in [(Tone::Critical, critical), (Tone::Best, cycle.edges())] {
            for position in
                marked.iter().filter_map(|&edge| vertices.binary_search(&game.source(edge)).ok())
            {
                scene.nodes[position].tone = tone;
            }
            let marked: HashSet<_> = marked.iter().collect();
            let arrows = scene.arrows.iter_mut().zip(edges);
            arrows
                .filter(|(_, edge)| marked.contains(edge))
                .for_each(|(arrow, _)| arrow.tone = tone);
        }
        let payoff = if game.times().is_some() { "ratio" } else { "mean" };
        let shown = |value: &Value| {
            value.finite().map_or(value.to_string(), |value| self.notation.within(WIDTH, value))
        };
        scene.captions.push(match cycle.edges() {
            [] if game.has_zero_time_cycle() => "there is no cycle with a weight or a time".into(),
            [] => "there is no cycle".into(),
            _ => format!(
                "blue: a cycle of the {} {payoff}, {}",
                cycle.extremum(),
                shown(cycle.value())
            ),
        });
        if critical.len() > cycle.edges().len() {
            scene.captions.push("orange: on another that is as good".into());
        }
    }
}

/// A name on up to three short lines, broken at blanks where there are any.
fn wrapped(name: &str) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), name);
    while let Some((limit, _)) = rest.char_indices().nth(WIDTH).filter(|_| lines.len() < 2) {
        let end = rest[..limit].rfind([' ', '_', '-']).map_or(limit, |at| at + 1);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines.push(clipped(rest, WIDTH).into());
    lines
}
