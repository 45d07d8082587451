//! A game with a goal, and that goal as a parity condition on phases.

use mpg_core::{EdgeIndex, Game, NodeIndex, Priority};

use crate::goal::Goal;

/// A game, and a goal that fits it.
///
/// Every goal is a parity condition on the vertices with their [`Phase`]s.
/// [`next_phase`](Self::next_phase) and [`priority`](Self::priority) define it.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    game: &'a Game,
    goal: &'a Goal,
}

/// Why a game and a goal make no [`Task`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TaskError {
    /// It is a ratio game.
    #[error("times do not go with priorities, sets to visit, a capacity or a controller")]
    Times,
    /// There are more or fewer priorities than vertices.
    #[error("there must be one priority for each vertex")]
    Priorities,
    /// The set with this name was made for a game of another size.
    #[error("the set {0:?} is of another game")]
    ForeignSet(String),
}

impl From<TaskError> for mpg_core::Error {
    fn from(error: TaskError) -> Self {
        Self::Input(error.into())
    }
}

/// How many of the sets to visit a play has seen, in their order, in its current lap.
///
/// In the last phase a lap has just ended, and the next step starts another. Goals without sets
/// have only the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Phase(pub u32);

impl Phase {
    /// The phase in which play starts.
    pub const START: Self = Self(0);
}

impl<'a> Task<'a> {
    /// The task of meeting `goal` in `game`.
    pub fn new(game: &'a Game, goal: &'a Goal) -> Result<Self, TaskError> {
        if game.times().is_some() {
            return Err(TaskError::Times);
        }
        if goal.priorities().is_some_and(|all| all.len() != game.vertex_count()) {
            return Err(TaskError::Priorities);
        }
        match goal.sets().iter().find(|set| !set.fits(game)) {
            Some(set) => Err(TaskError::ForeignSet(set.name().into())),
            None => Ok(Self { game, goal }),
        }
    }

    /// The game.
    #[inline]
    pub fn game(self) -> &'a Game {
        self.game
    }

    /// The goal.
    #[inline]
    pub fn goal(self) -> &'a Goal {
        self.goal
    }

    /// The highest phase, which is the number of sets to visit.
    #[inline]
    pub fn last_phase(self) -> Phase {
        Phase(self.goal.sets().len() as u32)
    }

    /// The phase after `edge` is taken in `phase`. Panics if the edge is from another game.
    #[inline]
    pub fn next_phase(self, phase: Phase, edge: EdgeIndex) -> Phase {
        let seen = if phase < self.last_phase() { phase.0 } else { 0 };
        let awaited = &self.goal.sets()[seen as usize..];
        let visited = awaited.iter().take_while(|set| set.is_visited_by(self.game, edge));
        Phase(seen + visited.count() as u32)
    }

    /// The priority of `vertex` in `phase`. Panics if the vertex is from another game.
    #[inline]
    pub fn priority(self, vertex: NodeIndex, phase: Phase) -> Priority {
        match self.goal {
            Goal::None => Priority(0),
            Goal::Parity(priorities) => priorities[vertex.index()],
            Goal::Visit(_) => Priority(1 + u64::from(phase == self.last_phase())),
        }
    }
}
