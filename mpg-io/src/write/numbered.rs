//! Writing the formats that have no owners and count vertices from 1: DIMACS and Matrix Market.

use std::io::Write;

use mpg_core::{EdgeIndex, Game};

use super::{Decimals, Time, Weight, Writer, numeric_id};
use crate::WriteError;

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
        self.note_if(self.has_parallel_edges(), "other tools may add up parallel edges");
        // Other tools take an `integer` to have 64 bits.
        let fit_words = game.graph().edge_weights().all(|weight| i64::try_from(weight).is_ok());
        self.note_if(weights.are_whole() && !fit_words, "other tools may round weights this large");
        let field = if weights.are_whole() && fit_words { "integer" } else { "real" };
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
        self.lose_owners()?;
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
