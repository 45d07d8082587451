//! Writing DIMACS graphs.

use std::io::Write;

use mpg_core::Player;

use super::{Weight, Writer, numeric_id};
use crate::WriteError;

impl<W: Write> Writer<'_, W> {
    pub(super) fn dimacs(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let [eve, adam] =
            Player::BOTH.map(|player| game.vertices().any(|v| game.owner(v) == player));
        if eve && adam {
            return Err(self.unfit("it has no owners, and both players have vertices"));
        }
        self.note_if(eve, "the owners are lost: read this with --owner eve");
        let counts_from_one =
            game.vertices().all(|v| numeric_id(game, v) == Some(v.index() as u64 + 1));
        self.note_if(!counts_from_one, "the ids are lost: vertices are numbered from 1");
        self.lose_names();
        self.lose_initial();
        self.warn_of_fractions();
        writeln!(self.out, "p sp {} {}", game.vertex_count(), game.edge_count())?;
        for edge in game.graph().edge_indices() {
            let [source, target] =
                [game.source(edge), game.target(edge)].map(|end| end.index() + 1);
            writeln!(self.out, "a {source} {target} {}", Weight(game, edge))?;
        }
        Ok(())
    }
}
