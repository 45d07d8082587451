//! What an exploration has found.

use mpg_core::{LabelledGame, NodeIndex, Player, Solution, Stopped};

/// The explored part of a game with the states `S` and the actions `A`, and the verdict on its start unless a limit
/// came first.
#[derive(Clone, Debug)]
pub struct Decision<S, A> {
    pub(crate) model: LabelledGame<S, A>,
    pub(crate) unexplored: Vec<NodeIndex>,
    pub(crate) verdict: Result<Solution, Stopped>,
}

impl<S, A> Decision<S, A> {
    /// Who wins the whole game from the start. `None` if a limit came first.
    pub fn winner(&self) -> Option<Player> {
        Some(self.solution().ok()?.winner(self.start()))
    }

    /// The vertex of the start.
    pub fn start(&self) -> NodeIndex {
        NodeIndex::new(0)
    }

    /// The checked proof on the [`model`](Self::model), or the limit that came first.
    ///
    /// The winner's region and moves hold in the whole game too. The other player's need not, since they are given all
    /// that is unexplored.
    pub fn solution(&self) -> Result<&Solution, Stopped> {
        self.verdict.as_ref().map_err(Clone::clone)
    }

    /// All the states that were met. The [`unexplored`](Self::unexplored) ones are dead ends of the winner's, or of
    /// Eve's if there is none.
    pub fn model(&self) -> &LabelledGame<S, A> {
        &self.model
    }

    /// The [`model`](Self::model), to keep.
    pub fn into_model(self) -> LabelledGame<S, A> {
        self.model
    }

    /// The vertices whose moves are not known, in ascending order.
    pub fn unexplored(&self) -> &[NodeIndex] {
        &self.unexplored
    }

    /// The same, with ids for the vertices of the model, as from [`LabelledGame::with_ids`].
    #[must_use]
    pub fn with_ids(self, text: impl FnMut(&S) -> String) -> Self {
        Self { model: self.model.with_ids(text), ..self }
    }
}
