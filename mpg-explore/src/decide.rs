//! A search on the caller's own states.

use std::fmt::Debug;
use std::hash::Hash;

use indexmap::IndexSet;
use mpg_core::{
    BuildError, Control, Error, Game, LabelledGame, NodeIndex, Player, Rational, Solution, Stage,
    Stopped, Threshold,
};

use crate::{Decision, Search, Step};

/// What the search and the solver together keep for a vertex, and for an edge.
const VERTEX_BYTES: usize = 160;
const EDGE_BYTES: usize = 112;

/// So many states of a cycle are named in an error.
const SHOWN: usize = 12;

/// Who wins from `start`, found by exploring only until one player has a proof.
///
/// `moves` gives the [`Step`]s of a state, and `owner` who chooses among them. Each is called at most once for a state,
/// and may be for any that can be reached. A failure of `moves` ends the search.
/// A player who cannot move loses, and no cycle may take the time zero.
///
/// There is a proof if the winner can keep play within finitely many states, but the search may meet very many others
/// first. Without a proof it runs until `control`
/// stops it, by [`with_max_states`](Control::with_max_states) or at the latest by its memory budget, which is 4 GiB if none
/// is set and does not count what states and actions own on the heap. That is no error: the [`Decision`] has what was explored, and no winner.
pub fn decide<S, M, I, E>(
    start: S,
    mut owner: impl FnMut(&S) -> Player,
    mut moves: impl FnMut(&S) -> Result<I, E>,
    threshold: &Threshold,
    control: &Control,
) -> Result<Decision<S, M::Action>, Error>
where
    S: Eq + Hash + Debug,
    M: Step<S>,
    I: IntoIterator<Item = M>,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    let search = Search::new(threshold.clone(), false);
    let mut walk = Walk { search, states: IndexSet::from([start]), actions: Vec::new(), control };
    let outcome = match walk.run(&mut owner, &mut moves) {
        Ok((game, solution)) => Ok((game, Ok(solution))),
        Err(Error::Stopped(limit)) => {
            walk.search.game().map(|game| (game, Err(limit))).map_err(Error::from)
        }
        Err(error) => Err(error),
    };
    let (game, verdict) = outcome.map_err(|error| walk.with_states(error))?;
    let model = LabelledGame::from_parts(game, walk.states, walk.actions);
    Ok(Decision { model, unexplored: walk.search.unexplored(), verdict })
}

/// A search, and the labels of its vertices and edges.
struct Walk<'a, S, A> {
    search: Search,
    states: IndexSet<S>,
    actions: Vec<A>,
    control: &'a Control,
}

type Move = (NodeIndex, Rational, Option<Rational>);

impl<S: Eq + Hash + Debug, A> Walk<'_, S, A> {
    fn run<I, E>(
        &mut self,
        owner: &mut impl FnMut(&S) -> Player,
        moves: &mut impl FnMut(&S) -> Result<I, E>,
    ) -> Result<(Game, Solution), Error>
    where
        I: IntoIterator<Item: Step<S, Action = A>>,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let (mut meter, mut numbered) = (self.control.meter(Stage::Solving), Vec::new());
        loop {
            while let Some(vertex) = self.search.wanted() {
                // The caller's functions may be too slow to wait for the meter.
                self.control.check()?;
                let state = &self.states[vertex.index()];
                let failure =
                    |cause: E| Error::Model { state: format!("{state:?}"), cause: cause.into() };
                let (owner, steps) = (owner(state), moves(state).map_err(failure)?);
                let (states, actions) = (self.states.len(), self.actions.len());
                let taken = steps.into_iter().try_for_each(|step| {
                    numbered.push(self.number(step)?);
                    meter.tick(1)
                });
                if let Err(limit) = taken {
                    // Half of the moves of a state would make another game. The rest may still hold a proof.
                    self.states.truncate(states);
                    self.actions.truncate(actions);
                    return self.search.verdict(self.control)?.ok_or(limit.into());
                }
                self.search.expand(vertex, owner, numbered.drain(..));
            }
            if let Some(proof) = self.search.verdict(self.control)? {
                return Ok(proof);
            }
        }
    }

    fn number(&mut self, step: impl Step<S, Action = A>) -> Result<Move, Stopped> {
        let (action, weight, time, next) = step.into_parts();
        let (target, _) = self.states.insert_full(next);
        self.actions.push(action);
        self.control.afford_exploration(self.states.len(), self.bytes())?;
        Ok((NodeIndex::new(target), weight, time))
    }

    /// About how much memory this takes during a verdict.
    fn bytes(&self) -> usize {
        self.states.len() * (VERTEX_BYTES + size_of::<(S, usize, usize)>())
            + self.actions.len() * (EDGE_BYTES + size_of::<A>())
    }

    /// `error`, with states in place of indices.
    fn with_states(&self, error: Error) -> Error {
        let Error::Input(input) = &error else { return error };
        let state = |edge, end: usize| {
            let ends = self.search.ends(edge)?;
            Some(format!("{:?}", self.states[ends[end].index()]))
        };
        let cause = match input.downcast_ref() {
            Some(&BuildError::NegativeTime(edge)) => {
                let ends = Vec::from_iter((0..2).filter_map(|end| state(edge, end)));
                format!("the edge {} has a negative time", ends.join(" -> "))
            }
            Some(BuildError::ZeroTimeCycle { edges, .. }) => {
                let stops = edges.iter().take(SHOWN).filter_map(|&edge| state(edge, 0));
                let mut stops =
                    Vec::from_iter(stops.chain((edges.len() > SHOWN).then(|| "...".into())));
                stops.extend(stops.first().cloned());
                format!("the cycle {} has the total time zero", stops.join(" -> "))
            }
            _ => return error,
        };
        Error::Input(cause.into())
    }
}
