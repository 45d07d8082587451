//! Writing a row for each edge.

use std::io::{self, Write};

use mpg_core::Player;

use crate::formats::figures::Figures;
use crate::formats::writer::Writer;
use crate::text::escape;

/// The row of a dead end has `empty` cells.
pub(crate) fn write(
    writer: &mut Writer<'_>,
    [separator, empty]: [&str; 2],
    has_owners: bool,
    needs_quotes: fn(&str) -> bool,
    figures: &Figures<'_>,
) -> io::Result<()> {
    writer.lose_names();
    writer.lose_initial();
    let (game, out) = (writer.game, &mut writer.out);
    let owners = Player::BOTH.map(|owner| format!("{separator}{owner}"));
    let no_edge = [separator, empty].concat().repeat(2 + usize::from(game.times().is_some()));
    for vertex in game.vertices() {
        let source = escape::field(game.id(vertex), needs_quotes);
        let owner = if has_owners { &owners[game.owner(vertex) as usize] } else { "" };
        if game.is_dead_end(vertex) {
            writeln!(out, "{source}{no_edge}{owner}")?;
        }
        for edge in game.moves(vertex) {
            let target = escape::field(game.id(game.target(edge)), needs_quotes);
            let (weight, time) = (figures.weight(edge), figures.time(separator, edge));
            writeln!(out, "{source}{separator}{target}{separator}{weight}{time}{owner}")?;
        }
    }
    Ok(())
}
