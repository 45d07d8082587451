//! Writing the formats with a row for each edge: CSV and edge lists.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, Player};

use super::{Decimals, Weight, Writer};
use crate::escape;

impl<W: Write> Writer<'_, W> {
    pub(super) fn csv(&mut self) -> io::Result<()> {
        let game = self.game;
        writeln!(self.out, "source,target,weight,owner")?;
        let needs_quotes = |id: &str| id.contains([',', '"', '\n', '\r']);
        self.rows([",", ",,"], true, needs_quotes, |edge| Weight(game, edge).to_string())
    }

    /// The header is a comment, and owners are left out where they can be, for other tools' sake.
    pub(super) fn edge_list(&mut self) -> io::Result<()> {
        let (game, weights) = (self.game, Decimals::of(self.game));
        self.note_if(!weights.is_exact(), "other tools may not read fractional weights");
        let has_owners = game.vertices().any(|vertex| {
            // A row of nothing but empty cells would be passed over.
            game.owner(vertex) == Player::Eve
                || game.is_dead_end(vertex)
                    && game.id(vertex).trim().trim_matches('\u{1a}').is_empty()
        });
        writeln!(self.out, "# source target weight{}", if has_owners { " owner" } else { "" })?;
        let needs_quotes =
            |id: &str| id.contains(|c: char| !c.is_alphanumeric() && !"_-.".contains(c));
        self.rows([" ", " \"\" \"\""], has_owners, needs_quotes, |edge| weights.text(edge))
    }

    /// `no_edge` stands for the target and the weight in the row of a dead end.
    fn rows(
        &mut self,
        [separator, no_edge]: [&str; 2],
        has_owners: bool,
        needs_quotes: impl Fn(&str) -> bool,
        weight: impl Fn(EdgeIndex) -> String,
    ) -> io::Result<()> {
        self.lose_names();
        self.lose_initial();
        let (game, out) = (self.game, &mut self.out);
        let id = |vertex| {
            let cell = escape::cell(&game.id(vertex)).into_owned();
            if cell.is_empty() || cell.trim() != cell || needs_quotes(&cell) {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell
            }
        };
        let owners = Player::BOTH.map(|owner| format!("{separator}{owner}"));
        for vertex in game.vertices() {
            let source = id(vertex);
            let owner = if has_owners { &owners[game.owner(vertex) as usize] } else { "" };
            if game.is_dead_end(vertex) {
                writeln!(out, "{source}{no_edge}{owner}")?;
            }
            for edge in game.moves(vertex) {
                let (target, weight) = (id(game.target(edge)), weight(edge));
                writeln!(out, "{source}{separator}{target}{separator}{weight}{owner}")?;
            }
        }
        Ok(())
    }
}
