//! Writing the formats with a row for each edge: CSV and edge lists.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, Player};

use super::{Decimals, Time, Weight, Writer};
use crate::escape;

impl<W: Write> Writer<'_, W> {
    pub(super) fn csv(&mut self) -> io::Result<()> {
        let game = self.game;
        let time = if game.times().is_some() { ",time" } else { "" };
        writeln!(self.out, "source,target,weight{time},owner")?;
        let needs_quotes = |id: &str| id.contains(',');
        let numbers = |edge| format!("{}{}", Weight(game, edge), Time(",", game, edge));
        self.rows([",", ""], true, needs_quotes, numbers)
    }

    /// The header is a comment, and owners are left out where they can be, for other tools' sake.
    pub(super) fn edge_list(&mut self) -> io::Result<()> {
        let (game, weights) = (self.game, Decimals::of_weights(self.game));
        let times = Decimals::of_times(game);
        self.note_if(!weights.is_exact(), "other tools may not read fractional weights");
        let has_owners = game.vertices().any(|vertex| {
            // A row of nothing but empty cells would be passed over.
            game.owner(vertex) == Player::Eve
                || game.is_dead_end(vertex)
                    && game.id(vertex).trim().trim_matches('\u{1a}').is_empty()
        });
        let time = if times.is_some() { " time" } else { "" };
        let owner = if has_owners { " owner" } else { "" };
        writeln!(self.out, "# source target weight{time}{owner}")?;
        let needs_quotes = |id: &str| {
            let is_plain = |c: char| c.is_alphanumeric() || "_-.".contains(c);
            !id.starts_with(is_plain) || id.contains(|c| !is_plain(c) && !":/@+".contains(c))
        };
        let is_changed = |vertex| escape::field(&game.id(vertex), needs_quotes) != game.id(vertex);
        self.note_if(
            game.vertices().any(is_changed),
            "networkx does not read ids in quotes; GraphML and JSON suit it",
        );
        self.note_if(
            game.vertices().any(|vertex| game.is_dead_end(vertex)),
            "networkx does not read the row of a dead end; GraphML and JSON suit it",
        );
        let numbers = |edge| match &times {
            Some(times) => format!("{} {}", weights.text(edge), times.text(edge)),
            None => weights.text(edge),
        };
        self.rows([" ", "\"\""], has_owners, needs_quotes, numbers)
    }

    /// The row of a dead end has `empty` cells. `numbers` gives the weight of an edge, and its time.
    fn rows(
        &mut self,
        [separator, empty]: [&str; 2],
        has_owners: bool,
        needs_quotes: impl Fn(&str) -> bool,
        numbers: impl Fn(EdgeIndex) -> String,
    ) -> io::Result<()> {
        self.lose_names();
        self.lose_initial();
        let (game, out) = (self.game, &mut self.out);
        let id = |vertex| escape::field(&game.id(vertex), &needs_quotes);
        let owners = Player::BOTH.map(|owner| format!("{separator}{owner}"));
        let no_edge = [separator, empty].concat().repeat(2 + usize::from(game.times().is_some()));
        for vertex in game.vertices() {
            let source = id(vertex);
            let owner = if has_owners { &owners[game.owner(vertex) as usize] } else { "" };
            if game.is_dead_end(vertex) {
                writeln!(out, "{source}{no_edge}{owner}")?;
            }
            for edge in game.moves(vertex) {
                let (target, numbers) = (id(game.target(edge)), numbers(edge));
                writeln!(out, "{source}{separator}{target}{separator}{numbers}{owner}")?;
            }
        }
        Ok(())
    }
}
