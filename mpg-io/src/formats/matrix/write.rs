//! Writing a matrix as pandas and R read it: with commas, labels, and empty cells for no edge.

use std::io::Write;

use mpg_core::Control;

use super::CORNER;
use crate::WriteError;
use crate::escape;
use crate::write::{Decimals, Writer};

impl<W: Write> Writer<'_, W> {
    pub(crate) fn matrix(&mut self) -> Result<(), WriteError> {
        let (game, weights) = (self.game, Decimals::of_weights(self.game));
        self.lose_owners()?;
        if self.has_parallel_edges() {
            return Err(self.unfit("it has one entry for two vertices, and edges are parallel"));
        }
        let cells = (game.vertex_count() as u64).pow(2);
        let affordable = Control::default().afford_blowup("the table", cells);
        affordable.map_err(|stopped| self.unfit(format!("{stopped}; try matrix-market")))?;
        self.lose_names();
        self.lose_initial();
        self.lose_times();
        self.note_if(!weights.is_exact(), "other tools may not read fractional weights");
        let label = |vertex| {
            escape::field(&game.id(vertex), |id| id.contains([',', ';', '|', '\t', '%', '/', '{']))
        };
        write!(self.out, "{CORNER}")?;
        game.vertices().try_for_each(|vertex| write!(self.out, ",{}", label(vertex)))?;
        writeln!(self.out)?;
        for vertex in game.vertices() {
            let mut row = vec![String::new(); game.vertex_count()];
            game.moves(vertex).for_each(|edge| row[game.target(edge).index()] = weights.text(edge));
            writeln!(self.out, "{},{}", label(vertex), row.join(","))?;
        }
        Ok(())
    }
}
