//! Graphs without owners whose vertices count from 1, as DIMACS and Matrix Market have them.

use mpg_core::{BuildError, EdgeIndex, Game};

use super::writer::{Writer, numeric_id};
use crate::error::WriteError;
use crate::text::flaw::Flaw;
use crate::text::scanner::Scanner;

/// The header alone asks for the vertices that no edge touches, so there is a limit on them.
const MAX_UNTOUCHED: u64 = 1_000_000;

/// The sizes that a header promises.
#[derive(Clone, Copy)]
pub(super) struct Promise {
    pub(super) vertices: u64,
    pub(super) edges: u64,
    pub(super) offset: usize,
}

impl Promise {
    pub(super) fn new(vertices: u64, edges: u64, offset: usize) -> Result<Self, Flaw> {
        if vertices.max(edges) > Game::MAX_SIZE as u64 {
            return Err(Flaw::at(offset, BuildError::TooLarge.to_string()));
        }
        Ok(Self { vertices, edges, offset })
    }

    /// Takes the id of a vertex.
    #[inline(always)]
    pub(super) fn vertex(self, line: &mut Scanner<'_>) -> Result<u32, Flaw> {
        let (offset, vertices) = (line.start(), self.vertices);
        match line.natural("the id of a vertex")? {
            id if (1..=vertices).contains(&id) => Ok(id as u32 - 1),
            id => {
                let cause = format!("there is no vertex {id}; ids run from 1 to {vertices}");
                Err(Flaw::at(offset, cause))
            }
        }
    }

    /// Fails unless the promised number of edges was `found`, which the format calls `what`.
    pub(super) fn check(self, found: usize, what: &str) -> Result<(), Flaw> {
        let Self { vertices, edges, offset } = self;
        let found = found as u64;
        let cause = if found != edges {
            let doubt = if found < edges { "; is it cut short?" } else { "" };
            format!("the header promises {edges} {what}, but the file has {found}{doubt}")
        } else if vertices > 2 * edges + MAX_UNTOUCHED {
            format!(
                "the header promises {vertices} vertices, past the limit of {MAX_UNTOUCHED} without any edge"
            )
        } else {
            return Ok(());
        };
        Err(Flaw::at(offset, cause))
    }
}

/// Notes what such a format loses of a game, and refuses one of two players.
pub(super) fn keep_only_the_graph(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let game = writer.game;
    writer.lose_owners()?;
    let counts_from_one =
        game.vertices().all(|v| numeric_id(game, v) == Some(v.index() as u64 + 1));
    writer.note_if(!counts_from_one, "the ids are lost: vertices are numbered from 1");
    writer.lose_names();
    writer.lose_initial();
    Ok(())
}

pub(super) fn ends(game: &Game, edge: EdgeIndex) -> [usize; 2] {
    [game.source(edge), game.target(edge)].map(|end| end.index() + 1)
}
