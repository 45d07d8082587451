//! Writing the formats that list vertices and then edges, each with attributes: DOT and JSON.

use std::io::{self, Write};

use mpg_core::{NodeIndex, Player};

use super::{Decimals, Time, Weight, Writer, numeric_id};
use crate::escape;

impl<W: Write> Writer<'_, W> {
    pub(super) fn dot(&mut self) -> io::Result<()> {
        let (game, out) = (self.game, &mut self.out);
        let id = |vertex| escape::dot(&game.id(vertex));
        writeln!(out, "digraph game {{")?;
        for vertex in game.vertices() {
            let (player, shape) =
                if game.owner(vertex) == Player::Eve { (0, "circle") } else { (1, "square") };
            write!(out, "  {} [player={player}, shape={shape}", id(vertex))?;
            if let Some(name) = game.name(vertex) {
                write!(out, ", name={}", escape::dot(name))?;
            }
            writeln!(
                out,
                "{}];",
                if game.initial() == Some(vertex) { ", initial=true" } else { "" }
            )?;
        }
        // A label, because Graphviz takes `weight` for a layout hint and refuses a negative one.
        for edge in game.graph().edge_indices() {
            let (source, target) = (id(game.source(edge)), id(game.target(edge)));
            let (weight, time) = (Weight(game, edge), Time("\", time=\"", game, edge));
            writeln!(out, "  {source} -> {target} [label=\"{weight}{time}\"];")?;
        }
        writeln!(out, "}}")
    }

    pub(super) fn json(&mut self) -> io::Result<()> {
        let (game, out) = (self.game, &mut self.out);
        let id = |vertex: NodeIndex| match numeric_id(game, vertex) {
            Some(number) if number < 1 << f64::MANTISSA_DIGITS => number.to_string(),
            _ => escape::json(&game.id(vertex)),
        };
        let before = |index| if index == 0 { "\n  " } else { ",\n  " };
        write!(out, "{{\"objective\": \"energy\", \"directed\": true, \"multigraph\": true,")?;
        if let Some(initial) = game.initial() {
            write!(out, " \"initial\": {},", id(initial))?;
        }
        write!(out, "\n\"nodes\": [")?;
        for vertex in game.vertices() {
            let owner = u8::from(game.owner(vertex) == Player::Adam);
            write!(out, "{}{{\"id\": {}, \"owner\": {owner}", before(vertex.index()), id(vertex))?;
            if let Some(name) = game.name(vertex) {
                write!(out, ", \"name\": {}", escape::json(name))?;
            }
            write!(out, "}}")?;
        }
        write!(out, "\n],\n\"edges\": [")?;
        // egsolver reads `effect`, and networkx `weight`.
        let (weights, times) = (Decimals::of_weights(game), Decimals::of_times(game));
        let number = |text: String| if text.contains('/') { escape::json(&text) } else { text };
        for edge in game.graph().edge_indices() {
            let (source, target, weight) =
                (id(game.source(edge)), id(game.target(edge)), number(weights.text(edge)));
            write!(
                out,
                "{}{{\"source\": {source}, \"target\": {target}, \"weight\": {weight}, \"effect\": {weight}",
                before(edge.index())
            )?;
            if let Some(times) = &times {
                write!(out, ", \"time\": {}", number(times.text(edge)))?;
            }
            write!(out, "}}")?;
        }
        writeln!(out, "\n]}}")
    }
}
