//! Graphs without owners whose vertices count from 1, as DIMACS and Matrix Market have them.

use std::fmt::Write;

use mpg_core::{BuildError, Game, GameBuilder, NodeIndex};

use super::Context;
use super::scanner::Scanner;
use super::weights::{Growth, Weights, unify};
use crate::error::Flaw;

/// The header alone asks for the vertices that no edge touches, so there is a limit on them.
const MAX_UNTOUCHED: u64 = 1_000_000;

/// The sizes that a header promises.
#[derive(Clone, Copy)]
pub(super) struct Promise {
    pub(super) vertices: u64,
    pub(super) edges: u64,
    pub(super) offset: usize,
}

/// The edges of one piece of a file.
#[derive(Default)]
pub(super) struct Arcs {
    pub(super) ends: Vec<[NodeIndex; 2]>,
    pub(super) weights: Weights,
}

impl Promise {
    pub(super) fn new(vertices: u64, edges: u64, offset: usize) -> Result<Self, Flaw> {
        if vertices.max(edges) > Game::MAX_SIZE as u64 {
            return Err(Flaw::at(offset, BuildError::TooLarge.to_string()));
        }
        Ok(Self { vertices, edges, offset })
    }

    /// Takes the id of a vertex.
    #[inline]
    pub(super) fn vertex(self, line: &mut Scanner<'_>) -> Result<NodeIndex, Flaw> {
        line.peek();
        let (offset, vertices) = (line.offset(), self.vertices);
        match line.natural("the id of a vertex")? {
            id if (1..=vertices).contains(&id) => Ok(NodeIndex::new(id as usize - 1)),
            id => {
                let cause = format!("there is no vertex {id}; ids run from 1 to {vertices}");
                Err(Flaw::at(offset, cause))
            }
        }
    }

    /// Fails unless `pieces` have the promised number of edges, which the format calls `what`.
    pub(super) fn check(self, pieces: &[Arcs], what: &str) -> Result<(), Flaw> {
        let Self { vertices, edges, offset } = self;
        let found: u64 = pieces.iter().map(|arcs| arcs.ends.len() as u64).sum();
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

    /// A builder with the vertices, and with the denominator that `pieces` are rewritten over.
    pub(super) fn start_game(
        self,
        pieces: &mut [Arcs],
        growth: &Growth,
        context: &mut Context<'_>,
    ) -> Result<GameBuilder, Flaw> {
        context.reader.control.afford("the game", 32 * (2 * self.vertices + self.edges))?;
        let mut game = GameBuilder::with_capacity(self.vertices as usize, self.edges as usize);
        game.set_denominator(unify(pieces.iter_mut().map(|arcs| &mut arcs.weights), growth)?);
        let (owner, mut text) = (context.sole_owner(), String::new());
        for id in 1..=self.vertices {
            text.clear();
            write!(text, "{id}").expect("a string takes any text");
            let vertex = game.vertex(owner);
            game.set_id(vertex, &text);
        }
        Ok(game)
    }
}

impl Arcs {
    pub(super) fn edges(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex, mpg_core::Int)> {
        let weighted = self.ends.iter().zip(self.weights.numerators.iter());
        weighted.map(|(&[source, target], weight)| (source, target, weight))
    }
}
