//! Writing the formats that have no owners and count vertices from 1: DIMACS and Matrix Market.

use std::io::Write;

use mpg_core::{EdgeIndex, Game, Player};

use super::{Decimals, Time, Weight, Writer, numeric_id};
use crate::WriteError;
use crate::hint::OWNERS_LOST;

impl<W: Write> Writer<'_, W> {
    pub(super) fn dimacs(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        self.keep_only_the_graph()?;
        self.warn_of_fractions();
        writeln!(self.out, "p sp {} {}", game.vertex_count(), game.edge_count())?;
        for edge in game.graph().edge_indices() {
            let [source, target] = ends(game, edge);
            writeln!(
                self.out,
                "a {source} {target} {}{}",
                Weight(game, edge),
                Time(" ", game, edge)
            )?;
        }
        Ok(())
    }

    pub(super) fn matrix_market(&mut self) -> Result<(), WriteError> {
        let (game, weights) = (self.game, Decimals::of_weights(self.game));
        self.keep_only_the_graph()?;
        self.lose_times();
        self.note_if(!weights.is_exact(), "other tools may not read fractional weights");
        let mut places: Vec<_> = game.graph().edge_indices().map(|edge| ends(game, edge)).collect();
        places.sort_unstable();
        let has_repeats = places.windows(2).any(|pair| pair[0] == pair[1]);
        self.note_if(has_repeats, "other tools may add up parallel edges");
        let field = if weights.are_whole() { "integer" } else { "real" };
        writeln!(self.out, "%%MatrixMarket matrix coordinate {field} general")?;
        writeln!(self.out, "{0} {0} {1}", game.vertex_count(), game.edge_count())?;
        for edge in game.graph().edge_indices() {
            let [source, target] = ends(game, edge);
            writeln!(self.out, "{source} {target} {}", weights.text(edge))?;
        }
        Ok(())
    }

    fn keep_only_the_graph(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let [eve, adam] =
            Player::BOTH.map(|player| game.vertices().any(|v| game.owner(v) == player));
        if eve && adam {
            return Err(self.unfit("it has no owners, and both players have vertices"));
        }
        self.note_if(eve, OWNERS_LOST);
        let counts_from_one =
            game.vertices().all(|v| numeric_id(game, v) == Some(v.index() as u64 + 1));
        self.note_if(!counts_from_one, "the ids are lost: vertices are numbered from 1");
        self.lose_names();
        self.lose_initial();
        Ok(())
    }
}

fn ends(game: &Game, edge: EdgeIndex) -> [usize; 2] {
    [game.source(edge), game.target(edge)].map(|end| end.index() + 1)
}
