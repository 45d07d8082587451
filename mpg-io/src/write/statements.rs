//! Writing the formats that have one statement for each vertex.

use std::io::{self, Write};

use mpg_core::{NodeIndex, ParityGame, Player};

use super::{Time, Weight, Writer, numeric_ids};
use crate::escape::{printable, quoted};
use crate::hint::LOOKS_LIKE_PARITY;
use crate::{Format, WriteError};

impl<W: Write> Writer<'_, W> {
    pub(super) fn statements(&mut self, parity: Option<&ParityGame>) -> Result<(), WriteError> {
        let game = self.game;
        match self.format {
            Format::Pgsolver if parity.is_none() => {
                return Err(
                    self.unfit("it has weights, not priorities; try vertex-weights or energy")
                );
            }
            Format::VertexWeights => self.check_vertex_weights()?,
            _ => {}
        }
        let own_ids = numeric_ids(game);
        let renumbered = own_ids.is_none();
        self.note_if(
            renumbered,
            "the ids are lost: vertices are numbered, and named by their id if they have no name",
        );
        let ids = own_ids.unwrap_or_else(|| (0..game.vertex_count() as u64).collect());
        self.header(&ids)?;
        let mut changed_names = false;
        for vertex in game.vertices() {
            self.statement(vertex, &ids, parity)?;
            let id = renumbered.then(|| game.id(vertex));
            if let Some(name) = game.name(vertex).or(id.as_deref()) {
                changed_names |= self.name(name)?;
            }
            writeln!(self.out, ";")?;
        }
        self.note_if(changed_names, "quotes and line breaks in names are lost");
        if self.format != Format::Arena {
            self.lose_times();
            self.warn_of_fractions();
        }
        Ok(())
    }

    fn check_vertex_weights(&mut self) -> Result<(), WriteError> {
        let graph = self.game.graph();
        for vertex in self.game.vertices() {
            let mut weights = graph.edges(vertex).map(|edge| edge.weight());
            if weights.next().is_some_and(|first| weights.any(|weight| weight != first)) {
                let id = quoted(&printable(&self.game.id(vertex)));
                return Err(
                    self.unfit(format!("the edges from vertex {id} differ in weight; try energy"))
                );
            }
        }
        let telling =
            |edge| self.game.weight(edge).denominator() != 1.into() || graph[edge].is_negative();
        self.note_if(!graph.edge_indices().any(telling), LOOKS_LIKE_PARITY);
        Ok(())
    }

    /// Each format gets the size that its own tools write: the highest id, or one more.
    fn header(&mut self, ids: &[u64]) -> io::Result<()> {
        let highest = ids.iter().max();
        let count = highest.map_or(0, |id| id.saturating_add(1));
        match (self.format, highest) {
            (Format::Arena, None) => writeln!(self.out, "arena;"),
            (Format::Arena, Some(highest)) => writeln!(self.out, "arena {highest};"),
            (Format::Energy, _) => writeln!(self.out, "energy {count};"),
            (Format::Pgsolver, Some(highest)) => writeln!(self.out, "parity {highest};"),
            _ => writeln!(self.out, "parity {count};"),
        }?;
        match self.game.initial() {
            Some(initial) if self.format != Format::Energy => {
                writeln!(self.out, "start {};", ids[initial.index()])?
            }
            _ => self.lose_initial(),
        }
        Ok(())
    }

    fn statement(
        &mut self,
        vertex: NodeIndex,
        ids: &[u64],
        parity: Option<&ParityGame>,
    ) -> io::Result<()> {
        let (game, out) = (self.game, &mut self.out);
        let (id, owner) = (ids[vertex.index()], game.owner(vertex));
        let digit = u8::from(owner == Player::Adam);
        let mut moves = game.moves(vertex).peekable();
        match (self.format, parity, moves.peek()) {
            (Format::Arena, ..) => {
                write!(out, "{id} {}", if owner == Player::Eve { "MAX" } else { "MIN" })
            }
            (Format::Energy, ..) => write!(out, "{id} {digit}"),
            (Format::Pgsolver, Some(parity), _) => {
                write!(out, "{id} {} {digit}", parity.priority(vertex).0)
            }
            (.., Some(&edge)) => write!(out, "{id} {} {digit}", Weight(game, edge)),
            (.., None) => write!(out, "{id} 0 {digit}"),
        }?;
        for (position, edge) in moves.enumerate() {
            let (before, target) =
                (if position == 0 { ' ' } else { ',' }, ids[game.target(edge).index()]);
            match self.format {
                Format::Arena => {
                    write!(out, "{before}{target}:{}{}", Weight(game, edge), Time(":", game, edge))
                }
                Format::Energy => write!(out, "{before}{target} {}", Weight(game, edge)),
                _ => write!(out, "{before}{target}"),
            }?;
        }
        Ok(())
    }

    /// Tells whether the name had to change. Only an arena has escapes.
    fn name(&mut self, name: &str) -> io::Result<bool> {
        if self.format == Format::Arena {
            let escaped = crate::escape::dot(name).replace('\n', "\\n").replace('\r', "\\r");
            return write!(self.out, " {escaped}").map(|()| false);
        }
        let plain = plain_name(name);
        write!(self.out, " \"{plain}\"").map(|()| plain != name)
    }
}

/// `name` as the formats without escapes have it.
pub(crate) fn plain_name(name: &str) -> String {
    name.replace('"', "'").replace(['\n', '\r'], " ")
}
