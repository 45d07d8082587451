//! Writing a matrix as pandas and R read it: with commas, labels, and empty cells for no edge.

use std::io::Write;

use mpg_core::Control;

use super::labels::CORNER;
use crate::error::WriteError;
use crate::formats::figures::Figures;
use crate::formats::writer::Writer;
use crate::text::escape;

pub(super) fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let game = writer.game;
    writer.lose_owners()?;
    if writer.has_parallel_edges() {
        return Err(writer.unfit("it has one entry for two vertices, and edges are parallel"));
    }
    let cells = (game.vertex_count() as u64).pow(2);
    let affordable = Control::default().afford_blowup("the table", cells);
    affordable.map_err(|stopped| writer.unfit(format!("{stopped}; try matrix-market")))?;
    writer.lose_names();
    writer.lose_initial();
    writer.lose_times();
    let figures = writer.spell(Figures::decimals(game));
    let label = |vertex| {
        escape::field(game.id(vertex), |id| id.contains([',', ';', '|', '\t', '%', '/', '{']))
    };
    write!(writer.out, "{CORNER}")?;
    game.vertices().try_for_each(|vertex| write!(writer.out, ",{}", label(vertex)))?;
    writeln!(writer.out)?;
    for vertex in game.vertices() {
        let mut row = vec![String::new(); game.vertex_count()];
        game.moves(vertex)
            .for_each(|edge| row[game.target(edge).index()] = figures.weight(edge).to_string());
        writeln!(writer.out, "{},{}", label(vertex), row.join(","))?;
    }
    Ok(())
}
