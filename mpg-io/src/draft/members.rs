//! A set to visit, as a file marks it.

use mpg_core::Game;
use mpg_goals::Set;

use super::unread::Holder;
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::words::{is_among, truth};

/// The vertices and edges whose attribute for one set is true.
#[derive(Clone, Default)]
pub(super) struct Members {
    /// Whether anything has the attribute, true or false.
    is_known: bool,
    vertices: Vec<usize>,
    edges: Vec<usize>,
}

impl Members {
    /// Takes in the `word` that the vertex or the edge at `position` has under the set's `name`.
    pub(super) fn add(
        &mut self,
        holder: Holder,
        position: usize,
        name: &str,
        word: &Text<'_>,
    ) -> Result<(), Flaw> {
        // So pandas writes a gap in a column of flags.
        if is_among(word, &["nan"]) {
            return Ok(());
        }
        let refused = || {
            word.flaw(format!("{} must be true or false, and not {}", quoted(name), quoted(word)))
        };
        let list = if holder == Holder::Vertex { &mut self.vertices } else { &mut self.edges };
        list.extend(truth(word).ok_or_else(refused)?.then_some(position));
        self.is_known = true;
        Ok(())
    }

    pub(super) fn is_known(&self) -> bool {
        self.is_known
    }

    /// The set in `game`, where each vertex has this `index`.
    pub(super) fn to_set(&self, name: &str, game: &Game, index: impl Fn(u32) -> u32) -> Set {
        let (mut vertices, mut edges) =
            (vec![false; game.vertex_count()], vec![false; game.edge_count()]);
        self.vertices.iter().for_each(|&vertex| vertices[index(vertex as u32) as usize] = true);
        self.edges.iter().for_each(|&edge| edges[edge] = true);
        Set::new(name, game, |vertex| vertices[vertex.index()], |edge| edges[edge.index()])
    }
}
