//! Writing the formats in which any text can be an id: DOT, JSON and CSV.

use std::io::{self, Write};

use mpg_core::{NodeIndex, Player};

use super::{Weight, Writer, numeric_id};
use crate::WriteError;
use crate::escape::{self, printable, quoted};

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
            writeln!(out, "  {source} -> {target} [label=\"{}\"];", Weight(game, edge))?;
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
        for edge in game.graph().edge_indices() {
            let (source, target, weight) =
                (id(game.source(edge)), id(game.target(edge)), Weight(game, edge).to_string());
            let effect = if weight.contains('/') { escape::json(&weight) } else { weight };
            write!(
                out,
                "{}{{\"source\": {source}, \"target\": {target}, \"effect\": {effect}}}",
                before(edge.index())
            )?;
        }
        writeln!(out, "\n]}}")
    }

    pub(super) fn csv(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        if let Some(id) =
            game.vertices().map(|v| game.id(v)).find(|id| id.is_empty() || id.trim() != id)
        {
            return Err(self.unfit(format!(
                "the id {} is empty or has blanks at an end",
                quoted(&printable(&id))
            )));
        }
        self.lose_names();
        self.lose_initial();
        let mut table = csv::Writer::from_writer(&mut self.out);
        let mut row = |cells: [&str; 4]| table.write_record(cells).map_err(crate::error::of_csv);
        let id = |vertex| escape::cell(&game.id(vertex)).into_owned();
        row(["source", "target", "weight", "owner"])?;
        for vertex in game.vertices() {
            let (source, owner) = (id(vertex), game.owner(vertex).to_string());
            if game.is_dead_end(vertex) {
                row([&source, "", "", &owner])?;
            }
            for edge in game.moves(vertex) {
                row([&source, &id(game.target(edge)), &Weight(game, edge).to_string(), &owner])?;
            }
        }
        Ok(table.flush()?)
    }
}
